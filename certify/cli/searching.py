"""What `classify`, `audit`, `minors` and `census` share: options, progress, and the words for answers."""

import argparse
import sys
import time
from collections.abc import Iterable

from certify.cli.common import ANSWERED, UNDECIDED, add_solving_options, deliver
from certify.deadline import Deadline
from certify.graphs import Graph, from_graph6, to_graph6
from certify.graphs.model import counted
from certify.minors.results import MinorList, Verdict
from certify.minors.search import Search, edge_count
from certify.minors.solver import Solver

QUIET_SECONDS = 5
LISTED_NAMES = 12
FIELD_NAMES = {"directed": "Q", "undirected": "GF(2)"}


def add_over_option(parser: argparse.ArgumentParser) -> None:
    text = "take minimum bases over Q (directed, the default) or over GF(2) (undirected)"
    parser.add_argument("--over", choices=FIELD_NAMES, default="directed", help=text)


def add_search_options(parser: argparse.ArgumentParser) -> None:
    add_over_option(parser)
    add_solving_options(parser)
    group = parser.add_argument_group("long searches")
    group.add_argument("--jobs", type=int, metavar="N", help="worker processes (default: every core)")
    group.add_argument(
        "--store", metavar="FILE", help="keep finished work in this SQLite file, and resume from it"
    )
    group.add_argument("--scheduler", metavar="ADDRESS", help="run on the workers of this Dask scheduler")


class Progress:
    """Prints the latest state every few seconds, so that a quick search prints nothing."""

    def __init__(self, is_saved: bool) -> None:
        self.started = self.printed = time.monotonic()
        self.advice = "" if is_saved else " (with --store FILE this search could be resumed)"

    def __call__(self, state: str) -> None:
        now = time.monotonic()
        if now - self.printed >= QUIET_SECONDS:
            print(f"[{now - self.started:.0f} s] {state}{self.advice}", file=sys.stderr, flush=True)
            self.printed, self.advice = now, ""


def open_solver(arguments: argparse.Namespace) -> Solver:
    progress = Progress(arguments.store is not None)
    search = Search(arguments.over, arguments.store, arguments.jobs, arguments.scheduler, progress)
    return Solver(search, check=not arguments.no_check)


def verdict_text(answer: Verdict) -> str:
    graph, lines = answer.graph, [f"{answer.verdict} over {FIELD_NAMES[answer.over]}"]
    if answer.reason:
        lines[0] += f": {answer.reason}"
    if answer.minor:
        kind = "forbidden minor" if answer.verdict == "not-minimal" else "opt-out minor"
        lines.append(f"{kind}: {answer.minor.graph6}, with the branch sets")
        for index, part in enumerate(answer.minor.branch_sets):
            more = f" and {len(part) - LISTED_NAMES} more" if len(part) > LISTED_NAMES else ""
            lines.append(f"  {index}: {' '.join(map(str, part[:LISTED_NAMES]))}{more}")
    if answer.weights and answer.cycles:
        lines.append("weights:")
        lines += [
            f"  {graph.names[u]} {graph.names[v]} {w}"
            for (u, v), w in zip(graph.arcs, answer.weights, strict=True)
        ]
        total = sum(cycle.weight for cycle in answer.cycles)
        lines.append(f"the unique minimum basis has weight {total} and determinant {answer.determinant}:")
        lines += [f"  {cycle.weight}: {' '.join(map(str, cycle.vertices))}" for cycle in answer.cycles]
    elif answer.weights:
        lines.append(
            f"under the lifted weights (see --json), every minimum basis has determinant {answer.determinant}"
        )
    return "\n".join(lines)


def stream_line(answer: Verdict, code: str) -> str:
    inside = f" {answer.minor.graph6}" if answer.minor and answer.verdict == "not-minimal" else ""
    return f"{code} {answer.verdict}{inside}"


def code_of(graph: Graph) -> dict[str, str]:
    """The JSON key that tells the answers to a graph6 stream apart."""
    return {"graph6": to_graph6(len(graph.names), graph.arcs)} if graph.origin == "graph6" else {}


def judge(arguments: argparse.Namespace, graphs: Iterable[Graph], *, auditing: bool) -> int:
    """Answer each graph as it arrives. Graph6 input from a pipe or a file gets one line per graph."""
    status = ANSWERED
    with open_solver(arguments) as solver:
        for graph in graphs:
            answer = solver.classify(graph, Deadline(arguments.time_limit), auditing=auditing)
            is_stream = graph.origin == "graph6" and not arguments.graph.startswith("g6:")
            summary = code_of(graph) | answer.to_json()
            if is_stream and not arguments.json:
                mark = " unchecked" if arguments.no_check else ""
                deliver(
                    arguments,
                    answer.certificate,
                    summary,
                    stream_line(answer, summary["graph6"]) + mark,
                    brief=True,
                )
            else:
                deliver(arguments, answer.certificate, summary, verdict_text(answer))
            if answer.verdict == "undecided":
                status = UNDECIDED
    return status


def list_text(answer: MinorList) -> str:
    count = counted(len(answer.forbidden_minors), "forbidden minor")
    field = FIELD_NAMES[answer.over]
    if answer.complete:
        lines = [f"exactly {count} over {field}"]
    else:
        lines = [f"incomplete: {answer.reason}", f"{count} over {field} found so far, UNCHECKED"]
    if code := code_of(answer.graph):
        lines[0] = f"{code['graph6']}: {lines[0]}"
    for key in answer.forbidden_minors:
        lines.append(f"  {key}  {len(from_graph6(key).names)} vertices, {edge_count(key)} edges")
    return "\n".join(lines)


def list_minors(arguments: argparse.Namespace, graphs: Iterable[Graph]) -> int:
    status = ANSWERED
    with open_solver(arguments) as solver:
        for graph in graphs:
            answer = solver.list_minors(graph, Deadline(arguments.time_limit))
            deliver(arguments, answer.certificate, code_of(graph) | answer.to_json(), list_text(answer))
            if not answer.complete:
                status = UNDECIDED
    return status
