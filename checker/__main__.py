"""`python -m checker CERT...`: exit 0 if all are accepted, 1 if one is rejected, 2 if one is unreadable."""

import argparse
import dataclasses
import sys

from checker import Limits, Rejected, check_file


def add_limit_options(parser: argparse.ArgumentParser) -> None:
    for limit in dataclasses.fields(Limits):
        text = f"{limit.metadata['counts']} (default {limit.default:,})"
        option = "--max-" + limit.name.replace("_", "-")
        parser.add_argument(option, dest=limit.name, type=int, default=limit.default, metavar="N", help=text)


def limits_from(arguments: argparse.Namespace) -> Limits:
    return Limits(**{limit.name: getattr(arguments, limit.name) for limit in dataclasses.fields(Limits)})


def main() -> None:
    parser = argparse.ArgumentParser(prog="checker", description="Check cycle certificates.")
    parser.add_argument("certificates", nargs="+", metavar="CERT", help="JSON Lines, plain or gzipped")
    add_limit_options(parser)
    arguments = parser.parse_args()
    status = 0
    for path in arguments.certificates:
        try:
            sentence = check_file(path, limits_from(arguments)).sentence
        except Rejected as error:
            print(f"{path}: REJECTED: {error}", file=sys.stderr)
            status = max(status, 1)
        except OSError as error:
            print(f"{path}: cannot read: {error.strerror}", file=sys.stderr)
            status = 2
        else:
            print(f"{path}: accepted: {sentence}")
    sys.exit(status)


if __name__ == "__main__":
    main()
