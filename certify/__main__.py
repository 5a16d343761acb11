"""`python -m certify`: the same as the `certify` command."""

from certify.cli import command

if __name__ == "__main__":
    command()
