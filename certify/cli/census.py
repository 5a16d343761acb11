"""`certify census`: every forbidden minor on at most N vertices."""

import argparse

from certify.cli.searching import add_search_options, list_minors
from certify.minors.api import complete_graph


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--vertices", type=int, required=True, metavar="N", help="the most vertices")
    add_search_options(parser)


def run(arguments: argparse.Namespace) -> int:
    return list_minors(arguments, [complete_graph(arguments.vertices)])
