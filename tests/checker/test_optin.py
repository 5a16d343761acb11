"""The rules `planar`, `split` and `deletion`, and links."""

import random
from itertools import combinations

import networkx
import pytest

from checker import check_lines
from checker.optin import kernel
from tests.checker.forging import (
    DROP,
    Forgery,
    closed,
    each,
    encode,
    malformed,
    ranged,
    require_rejected,
    sized,
)
from tests.checker.good import (
    H_ITSELF,
    H_LINE,
    H_LINKS,
    K4,
    K5,
    PENDANT,
    PLANAR,
    TRIANGLE,
    H,
    beyond_h,
    certificate,
    graph,
    instead,
)


def in_arc_order(arcs) -> list:
    """The claim that listing each vertex's arcs by number draws the graph in the plane."""
    rotation = [[] for _ in range(graph(arcs)["vertices"])]
    for number, (tail, head) in enumerate(arcs, 1):
        rotation[tail].append(number)
        rotation[head].append(-number)
    return certificate("opt-in", arcs, {}, {"rule": "planar", "rotation": rotation})


def deletion(arcs, cycles, lemma: dict) -> dict:
    tables = {"cycles": cycles, "bases": [list(range(len(cycles)))], "automorphisms": []}
    return {"rule": "deletion", "deletions": [None] * len(arcs), **tables, "lemmas": [lemma]}


def one_cycle(arcs) -> list:
    lemma = {"rule": "dominated", "vector": [2] * len(arcs), "bases": [0], "multipliers": [1]}
    return certificate("opt-in", arcs, {}, deletion(arcs, [list(range(1, len(arcs) + 1))], lemma))


def whole(arcs, link) -> dict:
    return {"rule": "split", "parts": [list(range(1, len(arcs) + 1))], "links": [link]}


ROTATION = [[1, 4, -3], [2, 5, -1], [3, 6, -2], [-4, -5, -6]]
LINKED = certificate("opt-in", K4, {}, {"rule": "planar", "rotation": ROTATION}, whole(K4, [2, [3, 2, 1, 0]]))
DELETION = one_cycle(TRIANGLE)
WHEEL = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 4), (1, 4), (2, 4), (3, 4)]
WHEEL_DRAWN = {
    "rule": "planar",
    "graph": graph(WHEEL),
    "rotation": [[1, 5, -4], [2, 6, -1], [3, 7, -2], [4, 8, -3], [-5, -6, -7, -8]],
}
MAPPED = certificate("opt-in", WHEEL, {}, WHEEL_DRAWN, whole(WHEEL, [2, [0, 1, 2, 3, 4]]))
CONTAINS_H = beyond_h(
    "minors", H, {"minors": [graph(H)]}, whole(H, H_ITSELF), {"rule": "list", "minors": H_LINE + 1}
)
PENDANT_CAP = {"rule": "cap", "vector": [0] * 17 + [1], "arc": 18}
PENDANT_STEP = {
    **deletion(PENDANT, [], PENDANT_CAP),
    "bases": [],
    "deletions": [*H_LINKS["deletions"], H_ITSELF],
}
H_AS_OPT_IN = {"kind": "opt-in", "graph": graph(H)}

FORGERIES = [
    Forgery(
        "arcs listed at other vertices",
        "P1",
        "vertex 0",
        PLANAR,
        {"2.rotation": lambda old: old[1:] + old[:1]},
    ),
    Forgery("last vertex lists its arcs twice", "P1", "vertex 2", PLANAR, {"2.rotation.-1": [3, -2, 3, -2]}),
    malformed("last vertex omits an arc", "P1", "vertex 2", PLANAR, {"2.rotation.-1.-1": DROP}),
    Forgery("last vertex turned over", "P2", "has 4 faces, found 2", LINKED, {"2.rotation.-1": [-6, -5, -4]}),
    Forgery("K5 drawn", "P2", "has 7 faces", PLANAR, instead(in_arc_order(K5))),
    Forgery(
        "K5 among loops and isolated vertices",
        "P2",
        "has 11 faces",
        PLANAR,
        instead(in_arc_order([*K5, (7, 7), (9, 9)])),
    ),
    *sized("rotation", PLANAR, "2.rotation", 3),
    Forgery("kernel without a link", "K1", "vertices [0, 1, 2, 3]", LINKED, {"3.links.-1": None}),
    Forgery(
        "K5 mapped into a wheel",
        "K2",
        "which the graph of line 2 lacks",
        MAPPED,
        {"claim.graph": graph(K5), "3": whole(K5, [2, [0, 1, 2, 3, 4]])},
    ),
    Forgery(
        "two images swapped",
        "K2",
        "which the graph of line 2 lacks",
        MAPPED,
        {"3.links.0.1": [0, 1, 3, 2, 4]},
    ),
    Forgery(
        "last edge missing",
        "K2",
        "mapped to 3-4",
        MAPPED,
        {
            "2": {
                **WHEEL_DRAWN,
                "graph": graph(WHEEL[:-1]),
                "rotation": [[1, 5, -4], [2, 6, -1], [3, 7, -2], [4, -3], [-5, -6, -7]],
            }
        },
    ),
    Forgery(
        "triangle inherits a forbidden minor",
        "K3",
        "must reach all",
        CONTAINS_H,
        {"claim.graph": graph(TRIANGLE), "-2": whole(TRIANGLE, [H_LINE, []])},
    ),
    malformed(
        "two vertices with one image", "T9", "vertices: needed distinct", LINKED, {"3.links.0.1.-1": 1}
    ),
    *sized("images", LINKED, "3.links.0.1", 4),
    *sized("link", LINKED, "3.links.0", 2),
    *sized("links", LINKED, "3.links", 1),
    *ranged("image", LINKED, "3.links.0.1.-1", 0, 3),
    malformed("step that cites itself", "T8", "at most 2, found 3", LINKED, {"3.links.0.0": 3}),
    Forgery(
        "link to an opt-out fact",
        "S1",
        "must be of the sort Minors",
        CONTAINS_H,
        {"-2.links.0.0": H_LINE - 1},
        alone=False,
    ),
    Forgery(
        "part with a forbidden minor",
        "S4",
        "the last line proves some",
        CONTAINS_H,
        {"claim": H_AS_OPT_IN, "-1": DROP},
    ),
    Forgery("loop", "E1", "no loops", DELETION, instead(one_cycle([(0, 0)]))),
    Forgery("antiparallel arcs", "E1", "no parallel arcs", DELETION, instead(one_cycle([(0, 1), (1, 0)]))),
    Forgery(
        "last deletion opt-out",
        "E2",
        "must be opt-in",
        CONTAINS_H,
        {"claim": {"kind": "opt-in", "graph": graph(PENDANT)}, "-1": PENDANT_STEP, "-2": WHEEL_DRAWN},
    ),
    *sized("deletions", DELETION, "2.deletions", 3),
    Forgery("no lemmas", "E3", "must end with a vector", DELETION, {"2.lemmas": []}),
    Forgery("last lemma with a 3", "E3", "at most 2", DELETION, {"2.lemmas.0.vector.-1": 3}),
    closed("planar", PLANAR, "2"),
    closed("split", LINKED, "3"),
    closed("deletion", DELETION, "2"),
]


@each(FORGERIES)
def test_forgery(forgery):
    require_rejected(forgery)


@pytest.mark.parametrize("arcs", [[], [(0, 0)], [(0, 1), (1, 2)], [(0, 1), (1, 0), (3, 3)]])
def test_degenerate_graphs_are_planar(arcs):
    assert check_lines(encode(in_arc_order(arcs))).sentence.endswith("is opt-in")


def test_the_kernel_does_not_depend_on_the_order():
    generator = random.Random(0)
    for _ in range(300):
        pairs = [(generator.randrange(9), generator.randrange(9)) for _ in range(generator.randrange(22))]
        reduced = networkx.Graph((u, v) for u, v in pairs if u != v)
        while low := [vertex for vertex, degree in reduced.degree if degree <= 2]:
            vertex = generator.choice(low)
            reduced.add_edges_from(combinations(list(reduced[vertex]), 2))
            reduced.remove_node(vertex)
        assert kernel(pairs) == {vertex: set(reduced[vertex]) for vertex in reduced}
