"""`certify check`: the checker, optionally with the graph that the certificates must be about."""

import argparse
import json
import sys
from fractions import Fraction
from functools import cache, partial
from itertools import islice
from typing import Any

from certify.cli.common import ANSWERED, BAD_INPUT, REJECTED, note
from certify.cli.graph_options import add_graph_options, graphs_from
from certify.errors import InputError
from certify.graphs import Graph, describe
from checker import Rejected, check_file
from checker.__main__ import add_limit_options, limits_from

WEIGHTED = ("basis", "flawed-basis")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificates", nargs="+", metavar="CERT", help="JSON Lines, plain or gzipped")
    parser.add_argument("--graph", metavar="GRAPH", help="also require that each claim is about this graph")
    parser.add_argument("--json", action="store_true", help="print one JSON object per certificate")
    add_limit_options(parser)
    add_graph_options(parser)


def difference(claim: dict[str, Any], graph: Graph) -> str | None:
    """How the claim's graph differs from this one. Weights count where the claim is about a basis."""
    vertices, arcs = claim["graph"]["vertices"], claim["graph"]["arcs"]
    if (vertices, len(arcs)) != (len(graph.names), len(graph.arcs)):
        return (
            f"it has {vertices} vertices and {len(arcs)} arcs, not {len(graph.names)} and {len(graph.arcs)}"
        )
    for number, (claimed, given) in enumerate(zip(arcs, graph.arcs, strict=True), 1):
        if tuple(claimed) != given:
            return f"its arc {number} joins the vertices at positions {tuple(claimed)}, not {given}"
    if claim["kind"] in WEIGHTED:
        for number, (text, weight) in enumerate(zip(claim["weights"], graph.weights, strict=True), 1):
            if Fraction(text) != weight:
                return f"its arc {number} weighs {text}, not {weight} (see --weight)"
    return None


def required_graph(arguments: argparse.Namespace, weighted: bool) -> Graph:
    graphs = list(islice(graphs_from(arguments.graph, arguments, weight=None if weighted else "unit"), 2))
    if len(graphs) != 1:
        raise InputError(f"{arguments.graph}: --graph needs exactly one graph")
    note(describe(graphs[0]))
    return graphs[0]


def run(arguments: argparse.Namespace) -> int:
    read_once, status = cache(partial(required_graph, arguments)), ANSWERED
    for path in arguments.certificates:
        try:
            accepted = check_file(path, limits_from(arguments))
            weighted = accepted.claim["kind"] in WEIGHTED or arguments.graph == "-"  # a pipe is read once
            problem = arguments.graph is not None and difference(accepted.claim, read_once(weighted))
            outcome, words = ANSWERED, accepted.sentence
            if problem:
                outcome, words = REJECTED, f"the proof holds, but not for {arguments.graph}: {problem}"
        except Rejected as error:
            outcome, words = REJECTED, str(error)
        except OSError as error:
            outcome, words = BAD_INPUT, str(error.strerror)
        if arguments.json:
            print(
                json.dumps({"certificate": path, "accepted": outcome == ANSWERED, "message": words}),
                flush=True,
            )
        else:
            label = {ANSWERED: "accepted", REJECTED: "REJECTED", BAD_INPUT: "cannot read"}[outcome]
            print(f"{path}: {label}: {words}", file=sys.stderr if outcome else sys.stdout, flush=True)
        status = max(status, outcome)
    return status
