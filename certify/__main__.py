"""`python -m certify`: the same as the `certify` command."""

import sys

from certify.cli import main

if __name__ == "__main__":
    sys.exit(main())
