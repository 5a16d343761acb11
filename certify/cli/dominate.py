"""`certify dominate`: the domination LP, primal and dual."""

import argparse

from certify.cli.common import ANSWERED, GRAPH_HELP, add_solving_options, deliver, input_graphs
from certify.cli.graph_options import add_graph_options
from certify.cli.searching import add_over_option, code_of
from certify.optin.dominate import DominationResult, dominate


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help=GRAPH_HELP)
    text = "one number, or one per arc in input order, separated by commas (default: 2)"
    parser.add_argument("--target", default="2", metavar="VECTOR", help=text)
    add_over_option(parser)
    add_solving_options(parser)
    add_graph_options(parser)


def result_text(result: DominationResult) -> str:
    lines = [f"z* = {result.value}: the target is {'not ' if result.value else ''}dominated"]
    lines.append("convex combination (multiplier, determinant, cycles through each arc):")
    width = max(len(str(term.multiplier)) for term in result.combination)
    for term in result.combination:
        lines.append(
            f"  {term.multiplier!s:>{width}}  det {term.determinant}  {' '.join(map(str, term.usage))}"
        )
    lines.append(f"dual weights: {' '.join(map(str, result.dual_weights))}")
    return "\n".join(lines)


def run(arguments: argparse.Namespace) -> int:
    entries = arguments.target.strip("[]() ").replace(",", " ").split()
    target = entries[0] if len(entries) == 1 else entries
    for graph in input_graphs(arguments, weight="unit"):
        check = not arguments.no_check
        result = dominate(
            graph, target=target, over=arguments.over, time_limit=arguments.time_limit, check=check
        )
        deliver(arguments, result.certificate, code_of(graph) | result.to_json(), result_text(result))
    return ANSWERED
