"""Minimum bases of every class, forward or not: the ten cells of the paper's Table 1."""

from fractions import Fraction

from certify.bases.algebra import whole_weights
from certify.bases.existence import ear_cycles, extra_cycle_witness, one_way_witness, refusal
from certify.bases.kernel import field_minimum
from certify.bases.result import BasisResult, Forward, basis_result
from certify.bases.structure import strong_arcs
from certify.deadline import Deadline
from certify.errors import InputError
from certify.graphs import Graph, GraphLike, as_graph, require_directed

CLASSES = ("fundamental", "weakly-fundamental", "integral", "undirected", "directed")  # each inside the next
FIELDS = {"directed": 0, "undirected": 2}


def minimum_basis(
    graph: GraphLike,
    *,
    basis_class: str = "undirected",
    forward: bool = False,
    most_forward: bool = False,
    weight: str | None = None,
    time_limit: float | None = None,
    check: bool = True,
) -> BasisResult:
    """The lightest cycle basis of a class, with a certified lower bound.

    `basis_class` is "directed" (over Q), "undirected" (over GF(2)), "integral", "weakly-fundamental" or
    "fundamental". With `forward` every cycle must be directed, and the verdict is "none" if that cannot
    be. With `most_forward` as many as possible are. For the last three classes the verdict is "bounded"
    when the search ends with a gap; the first two raise `Undecided` at the time limit.

    >>> result = minimum_basis("K4", basis_class="integral")
    >>> result.verdict, result.rank, result.weight
    ('optimal', 3, 9)
    """
    deadline = Deadline(time_limit)
    graph = as_graph(graph, weight=weight)
    mode = forward_mode(graph, basis_class, forward, most_forward)
    numbers = range(1, len(graph.arcs) + 1)
    strong = strong_arcs(graph.arcs, numbers) if mode != "any" else []
    field = FIELDS.get(basis_class)
    if mode == "all":
        witness = one_way_witness(graph, strong)
        if witness is None and basis_class == "fundamental":
            witness = extra_cycle_witness(graph, ear_cycles(graph.arcs, strong))
            field = 2  # without a witness there is only one forward basis
        if witness is not None:
            return refusal(witness, basis_class, check)

    if field is None:
        raise InputError(f"the class {basis_class} is not available yet")
    forward_arcs = numbers if mode == "all" else strong
    weights, scale = whole_weights(graph.weights)
    found = field_minimum(
        len(graph.names), graph.arcs, weights, field, forward_arcs=forward_arcs, deadline=deadline
    )
    return basis_result(
        graph,
        found.cycles,
        basis_class=basis_class,
        forward=mode,
        lower_bound=Fraction(found.weight, scale),
        bound_steps=[{"rule": "duals", "field": field, "groups": found.groups}],
        check=check,
    )


def forward_mode(graph: Graph, basis_class: str, forward: bool, most_forward: bool) -> Forward:
    """Refuse options that do not fit together or do not fit the graph, and name what they ask for."""
    if basis_class not in CLASSES:
        raise InputError(f"unknown class {basis_class!r}; choose from {', '.join(CLASSES)}")
    if forward and most_forward:
        raise InputError("ask for a forward basis or a most-forward one, not both")
    if most_forward and basis_class == "fundamental":
        raise InputError(
            "most-forward bases are not offered for the class fundamental, to which Proposition 3.2 "
            "does not extend; use weakly-fundamental or a wider class"
        )
    if forward or most_forward:
        require_directed(graph)
    return "all" if forward else "most" if most_forward else "any"
