"""Graphs, cycles and separated parts."""

import random

import networkx

from checker.graph import Graph, strong_arcs
from tests.checker.forging import Forgery, closed, each, malformed, ranged, require_rejected, sized
from tests.checker.good import K5, MINIMUM, PLANAR, certificate

# Two digons that share a vertex, and a third digon beside the first: 5 directed cycles, μ = 4.
ARCS = [(0, 1), (1, 0), (1, 2), (2, 1), (0, 1), (1, 0)]
STEP = {"rule": "extra-cycle", "cycles": [[1, 2], [1, 6], [5, 2], [5, 6], [3, 4]]}
CYCLES = certificate("no-forward-basis", ARCS, {"class": "fundamental"}, STEP)
SPLIT = certificate(
    "opt-in", ARCS, {}, {"rule": "split", "parts": [[1, 2, 5, 6], [3, 4]], "links": [None] * 2}
)
NO_PARTS = {"2.parts": [], "2.links": []}

FORGERIES = [
    closed("graph", PLANAR, "claim.graph"),
    *ranged("vertex count", PLANAR, "claim.graph.vertices", 0),
    *ranged("head of the last arc", PLANAR, "claim.graph.arcs.-1.1", 0, 2),
    *sized("last arc", PLANAR, "claim.graph.arcs.-1", 2),
    *ranged("arc of a part", SPLIT, "2.parts.-1.-1", 1, 6),
    malformed("cycle without arcs", "C1", "needs an arc", CYCLES, {"2.cycles.-1": []}),
    malformed("arc 0 in a cycle", "T7", "at least 1, found 0", CYCLES, {"2.cycles.-1.-1": 0}),
    malformed("arc beyond the graph, backward", "T8", "at most 6, found 7", CYCLES, {"2.cycles.-1.-1": -7}),
    malformed("arc there and back", "T9", "found [3, 3]", CYCLES, {"2.cycles.-1": [3, -3]}),
    Forgery("path that does not close", "C2", "unlike in [1, 3]", CYCLES, {"2.cycles.-1": [1, 3]}),
    Forgery("one arc as a cycle", "C2", "unlike in [3]", CYCLES, {"2.cycles.-1": [3]}),
    Forgery(
        "wrong sign", "C2", "unlike in [2, 6, -5]", MINIMUM, {"claim.graph.arcs.-1": [3, 2]}, alone=False
    ),
    Forgery("figure of eight", "C3", "visits (0, 1, 2, 1)", CYCLES, {"2.cycles.-1": [1, 3, 4, 2]}),
    Forgery("cycle between two parts", "C4", "add up to 4, found 3", SPLIT, {"2.parts.-1": [3]}),
    Forgery(
        "no parts",
        "C4",
        "add up to 6, found 0",
        SPLIT,
        {"claim.graph": {"vertices": 5, "arcs": K5}, **NO_PARTS},
    ),
    Forgery("part counted twice", "T9", "the arcs of the parts", SPLIT, {"2.parts": [[1, 2, 5], [1, 2, 5]]}),
]


@each(FORGERIES)
def test_forgery(forgery):
    require_rejected(forgery)


def test_ranks_and_strong_arcs_agree_with_networkx():
    generator = random.Random(0)
    for _ in range(200):
        arcs = tuple((generator.randrange(6), generator.randrange(6)) for _ in range(generator.randrange(11)))
        graph, other = Graph(6, arcs), networkx.MultiDiGraph(arcs)
        components = networkx.number_weakly_connected_components(other)
        assert (
            graph.rank(graph.numbers)
            == graph.rank(list(graph.numbers))
            == len(arcs) - len(other) + components
        )
        expected = {number for number, (u, v) in enumerate(arcs, 1) if networkx.has_path(other, v, u)}
        assert strong_arcs(graph) == expected
