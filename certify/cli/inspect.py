"""`certify inspect`: judge a basis that another tool produced."""

import argparse
from collections.abc import Iterator

from certify.bases import Inspection, inspect_basis
from certify.bases.inspection.notation import NOTATIONS, PREFERENCES
from certify.bases.witness import spell
from certify.cli.basis import FORWARD, LISTED, add_class_options, only_graph, problem_options, sized
from certify.cli.common import ANSWERED, GRAPH_HELP, add_solving_options, deliver, note
from certify.cli.graph_options import add_graph_options
from certify.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help=GRAPH_HELP)
    parser.add_argument(
        "basis", metavar="BASIS", help="a file or -: JSON, a printed Python list, or a cycle on each line"
    )
    meanings = "; ".join(f"{name}: {meaning}" for name, meaning in NOTATIONS.items())
    parser.add_argument(
        "--notation", choices=NOTATIONS, metavar="NOTATION", help=f"needed if several fit. {meanings}"
    )
    parser.add_argument(
        "--prefer", choices=PREFERENCES, help="which cycle is meant if the vertices fit several"
    )
    add_class_options(parser)
    add_graph_options(parser)
    add_solving_options(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.graph == arguments.basis == "-":
        raise InputError("only one of GRAPH and BASIS can come from standard input")
    found = inspect_basis(
        only_graph(arguments, "a basis belongs to one"),
        arguments.basis,
        notation=arguments.notation,
        prefer=arguments.prefer,
        **problem_options(arguments),
    )
    note(f"{arguments.basis}: read as {NOTATIONS[found.notation]}")
    if found.certificate is None and arguments.output:
        note(f"{arguments.output}: not written, since a certificate is about cycles")
    deliver(arguments, found.certificate, found.to_json(), "\n".join(report(found)))
    return ANSWERED


def report(found: Inspection) -> Iterator[str]:
    yield f"{found.verdict}: {found.reason}"
    if found.verdict == "not-cycles":
        return
    if found.exchange is not None:
        for position in found.exchange.removed[:LISTED]:
            cycle = found.cycles[position]
            yield f"  out: cycle {position + 1}, {spell(found.graph, cycle.arcs)}  (weight {cycle.weight})"
        for cycle in found.exchange.added[:LISTED]:
            yield f"  in: {spell(found.graph, cycle.arcs, whole=True)}  (weight {cycle.weight})"
        if len(found.exchange.added) > LISTED:
            yield f"  and {len(found.exchange.added) - LISTED} more of each; --json gives all"
    size = sized(found.graph, len(found.cycles), found.weight)
    yield f"judged in the class {FORWARD[found.forward]}{found.basis_class}: {size}"
    if found.narrowest is not None:
        for name, evidence in found.classes.items():
            yield f"  {name}: {'yes' if evidence.holds else 'no'}, {evidence.reason}"
