"""The graph that every solver works on."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from certify.errors import InputError

Weight = int | Fraction


@dataclass(frozen=True)
class Graph:
    """A directed multigraph with exact, non-negative weights.

    Vertex `v` is `names[v]`. Arcs are told apart by position: arc number `i`, counted from 1,
    is `arcs[i - 1]`, a pair (tail, head) of vertex indices, and weighs `weights[i - 1]`.
    """

    names: tuple[Hashable, ...]
    arcs: tuple[tuple[int, int], ...]
    weights: tuple[Weight, ...]
    weight_name: str = "unit"
    """Where the weights came from: "unit", "span" or the name of a column or attribute."""
    directed: bool = True
    """False when the source gives no directions, so that the forward options cannot apply."""
    origin: str = field(default="", compare=False)
    """The format that the graph was read from, in words."""
    keys: tuple[Hashable, ...] | None = field(default=None, compare=False, repr=False)
    """The key of each arc, if the graph came from a networkx multigraph."""
    notes: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """What the reader skipped or assumed, for the user to see."""

    def __post_init__(self) -> None:
        if len(self.weights) != len(self.arcs):
            raise InputError(f"a graph with {len(self.arcs)} arcs cannot have {len(self.weights)} weights")

    def edge(self, number: int) -> tuple[Hashable, ...]:
        """Arc `number` as its owner knows it: `(u, v)`, or `(u, v, key)` from a networkx multigraph.

        Numbers count from 1. A negative number, as in a cycle that walks the arc backward,
        gives the same edge, still from tail to head.
        """
        if not 1 <= abs(number) <= len(self.arcs):
            raise InputError(f"there is no arc {number}: the arcs are numbered 1 to {len(self.arcs)}")
        position = abs(number) - 1
        tail, head = self.arcs[position]
        ends = (self.names[tail], self.names[head])
        return ends if self.keys is None else (*ends, self.keys[position])

    def to_networkx(self) -> Any:
        """A networkx `MultiDiGraph`, or `MultiGraph` if undirected; edges carry `weight` and `number`."""
        import networkx

        result = networkx.MultiDiGraph() if self.directed else networkx.MultiGraph()
        result.add_nodes_from(self.names)
        for number, weight in enumerate(self.weights, 1):
            result.add_edge(*self.edge(number), weight=weight, number=number)
        return result


def describe(graph: Graph) -> str:
    """Say in one line what was read: vertices, arcs, weights, format, and anything assumed."""
    vertices = counted(len(graph.names), "vertex", "vertices")
    arcs = counted(len(graph.arcs), "arc" if graph.directed else "edge")
    if graph.weight_name in ("unit", "span"):
        weights = f"{graph.weight_name} weights"
    else:
        weights = f"weights from {graph.weight_name!r}"
    remarks = "; ".join(filter(None, (graph.origin, *graph.notes)))
    return f"{vertices}, {arcs}, {weights}" + (f" ({remarks})" if remarks else "")


def counted(count: int, singular: str, plural: str = "") -> str:
    """A count with its noun: "1 arc", "2 arcs"."""
    return f"{count} {singular if count == 1 else plural or singular + 's'}"


def require_directed(graph: Graph) -> None:
    """Refuse a graph whose source gives no directions, since "forward" then has no meaning."""
    if not graph.directed:
        origin = f" ({graph.origin})" if graph.origin else ""
        raise InputError(
            f"the input{origin} is undirected, so --forward and --most-forward cannot apply: a forward "
            "cycle follows the direction of each of its arcs. Give the arcs as an edge list, where the "
            "row `u v` is an arc from u to v, or in another directed form"
        )
