"""The command-line options that say how a graph is read."""

import argparse
from collections.abc import Iterator

from certify.graphs import Graph, read_graphs


def add_graph_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that `graphs_from` uses. The caller adds the GRAPH argument itself."""
    parser.add_argument("--format", help="the graph's format (default: detected)")
    parser.add_argument("--weight", metavar="unit|span|COLUMN", help="which weights to use")


def graphs_from(source: str, args: argparse.Namespace, *, weight: str | None = None) -> Iterator[Graph]:
    """The graphs of `source`, read as `args` say. A command that ignores weights passes `weight="unit"`."""
    return read_graphs(source, format=args.format, weight=weight or args.weight)
