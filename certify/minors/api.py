"""The public functions about opt-in graphs and forbidden minors.

All take `over` ("directed" for Q, "undirected" for GF(2)), `time_limit` in seconds, `check`, and for long
searches `jobs` (None for every core), `store` (an SQLite file to resume from) and a Dask `scheduler`.
"""

from certify.deadline import Deadline
from certify.errors import InputError
from certify.files import StrPath
from certify.graphs import Graph, GraphLike, as_graph
from certify.minors.results import MinorList, Verdict
from certify.minors.search import Search
from certify.minors.solver import Solver

MOST_VERTICES = 20


def classify(
    graph: GraphLike,
    *,
    over: str = "directed",
    time_limit: float | None = None,
    check: bool = True,
    jobs: int | None = 1,
    store: StrPath | None = None,
    scheduler: str | None = None,
) -> Verdict:
    """Is some minimum cycle basis integral under all weights (Definition 5.1)? The graph's own are ignored.

    >>> classify("K5").verdict, classify("K8").verdict
    ('opt-in', 'opt-out')
    """
    with Solver(Search(over, store, jobs, scheduler), check) as solver:
        return solver.classify(as_graph(graph, weight="unit"), Deadline(time_limit))


def audit(
    graph: GraphLike,
    *,
    over: str = "directed",
    time_limit: float | None = None,
    check: bool = True,
    jobs: int | None = 1,
    store: StrPath | None = None,
    scheduler: str | None = None,
) -> Verdict:
    """Is the graph a forbidden minor, opt-out but not minimal, or opt-in?

    >>> audit("K8").verdict
    'not-minimal'
    """
    with Solver(Search(over, store, jobs, scheduler), check) as solver:
        return solver.classify(as_graph(graph, weight="unit"), Deadline(time_limit), auditing=True)


def forbidden_minors(
    graph: GraphLike,
    *,
    over: str = "directed",
    time_limit: float | None = None,
    check: bool = True,
    jobs: int | None = 1,
    store: StrPath | None = None,
    scheduler: str | None = None,
) -> MinorList:
    """Every forbidden minor inside the graph (Algorithm 2).

    >>> forbidden_minors("P5,2")
    MinorList(over='directed', forbidden_minors=(), complete=True, checked=True)
    """
    with Solver(Search(over, store, jobs, scheduler), check) as solver:
        return solver.list_minors(as_graph(graph, weight="unit"), Deadline(time_limit))


def complete_graph(vertices: int) -> Graph:
    if type(vertices) is not int or not 1 <= vertices <= MOST_VERTICES:
        raise InputError(f"a census needs from 1 to {MOST_VERTICES} vertices, not {vertices!r}")
    return as_graph(f"K{vertices}")


def census(
    vertices: int,
    *,
    over: str = "directed",
    time_limit: float | None = None,
    check: bool = True,
    jobs: int | None = 1,
    store: StrPath | None = None,
    scheduler: str | None = None,
) -> MinorList:
    """Every forbidden minor with at most this many vertices: those inside the complete graph."""
    with Solver(Search(over, store, jobs, scheduler), check) as solver:
        return solver.list_minors(complete_graph(vertices), Deadline(time_limit))
