"""The graph that every solver works on."""

from collections.abc import Hashable
from dataclasses import dataclass
from fractions import Fraction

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
