"""Rules that show that no forward basis exists."""

from typing import Any

from checker.bases import is_directed
from checker.facts import Context, NoForwardBasis, expect
from checker.graph import arcs_of, read_cycle, read_cycles, read_vertices
from checker.limits import Rejected
from checker.reading import fields


def one_way(step: Any, context: Context) -> NoForwardBasis:
    """No arc leaves the set, so no directed cycle uses an arc that enters it. This cycle does use one,
    so the directed cycles do not span it, over any field."""
    cycle, closed = fields(step, "step", "cycle", "closed")
    claim = expect(context.claim, NoForwardBasis, "the claim")
    graph = claim.graph
    inside = set(read_vertices(closed, graph))
    for arc, (tail, head) in enumerate(graph.arcs, 1):
        if tail in inside and head not in inside:
            raise Rejected("F1", f"no arc may leave the closed set, but arc {arc} does")
    if len({graph.ends(arc)[0] in inside for arc in read_cycle(cycle, graph)}) != 2:
        raise Rejected("F2", "the cycle needs a vertex inside the closed set and one outside it")
    return NoForwardBasis(graph, claim.basis_class)


def extra_cycle(step: Any, context: Context) -> NoForwardBasis:
    """A forward fundamental basis would hold every directed cycle, and there are more than μ."""
    (listed,) = fields(step, "step", "cycles")
    graph = context.claim.graph
    cycles = read_cycles(listed, graph)
    if not all(map(is_directed, cycles)):
        raise Rejected("F3", "every cycle must be directed")
    found = len(set(map(arcs_of, cycles)))
    if found <= graph.mu:
        raise Rejected("F4", f"needed more than {graph.mu} distinct cycles, found {found}")
    return NoForwardBasis(graph, "fundamental")
