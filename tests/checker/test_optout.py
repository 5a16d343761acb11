"""The rules `unique`, `lift` and `proper-minor`."""

from tests.checker.forging import (
    DROP,
    Forgery,
    closed,
    each,
    edit,
    malformed,
    ranged,
    require_rejected,
    sized,
)
from tests.checker.good import (
    H_ITSELF,
    H_LINE,
    K4,
    OPT_OUT,
    PENDANT,
    SQUARES,
    SUBDIVIDED,
    TRIANGLES,
    UNIQUE,
    H,
    beyond_h,
    certificate,
    graph,
    instead,
)

WEIGHTS = UNIQUE["weights"]
DEAR = str(sum(map(int, WEIGHTS)) + 1)
IDENTITY = {"forest": [], "anchors": list(range(11)), "arcs": list(range(1, 18))}


def unique(arcs, weights, cycles, determinant: int) -> list:
    data = {"weights": list(map(str, weights)), "cycles": cycles}
    return certificate("opt-out", arcs, {**data, "determinant": determinant}, {"rule": "unique", **data})


def lifted(arcs, more_weights: list[str], forest: list[int]) -> list:
    """The claim that a graph whose first 17 arcs model H is opt-out."""
    claim = {"weights": WEIGHTS + more_weights, "determinant": 2, "cycles": None}
    return certificate(
        "opt-out",
        arcs,
        claim,
        OPT_OUT[1],
        {"rule": "lift", "minor": 2, "model": {**IDENTITY, "forest": forest}},
    )


DOUBLED = [*SUBDIVIDED, [10, 11]]
LIFT = lifted(DOUBLED, ["0", DEAR], [18])
ONCE = edit(lifted(H, [], []), {"3.graph": graph(H)})
TWICE = [*ONCE, {"rule": "lift", "minor": 3, "model": IDENTITY}]
THROUGH_A_ZERO = {
    "claim": {**ONCE[0]["claim"], "graph": graph(PENDANT), "weights": [*WEIGHTS, "0"]},
    "3": {**LIFT[2], "graph": graph(PENDANT)},
    "4.model": {"forest": [], "anchors": list(range(12)), "arcs": list(range(1, 19))},
}
LAST_TWO_SWAPPED = {
    "3.model.arcs": [*range(1, 16), 17, 16],
    "claim.weights": [*WEIGHTS[:15], WEIGHTS[16], WEIGHTS[15], "0", DEAR],
}
PROPER = beyond_h(
    "not-minimal", PENDANT, {"minor": graph(H)}, {"rule": "proper-minor", "minor": H_LINE, "model": IDENTITY}
)
SOME = {"rule": "split", "graph": graph(H), "parts": [list(range(1, 18))], "links": [H_ITSELF]}

FORGERIES = [
    Forgery(
        "integral minimum",
        "U1",
        "above 1, found 1",
        OPT_OUT,
        instead(unique(K4, [2, 2, 2, 1, 1, 1], TRIANGLES[1:], 1)),
    ),
    malformed("forest", "U1", "found 1", OPT_OUT, instead(unique([(0, 1)], [1], [], 1))),
    malformed("last cycle missing", "U1", "found 0", OPT_OUT, {"2.cycles.-1": DROP}),
    Forgery("heavier basis", "U2", "the only minimum", OPT_OUT, instead(unique(K4, [1] * 6, SQUARES, 2))),
    Forgery("tie at weight 0", "U2", "the only minimum", OPT_OUT, instead(unique(K4, [0] * 6, SQUARES, 2))),
    Forgery(
        "tie with a parallel arc",
        "U2",
        "the only minimum",
        OPT_OUT,
        instead(unique([*H, H[-1]], [*WEIGHTS, WEIGHTS[-1]], [*UNIQUE["cycles"], [17, -18]], 2)),
    ),
    Forgery("minimum over another field", "U2", "the only minimum", OPT_OUT, {"claim.over": "undirected"}),
    Forgery("other weights than were proved", "S4", "weights:", OPT_OUT, {"claim.weights.-1": "1"}),
    Forgery("other determinant", "S4", "determinant:", OPT_OUT, {"claim.determinant": 3}),
    Forgery("lifted basis called unique", "S4", "cycles:", ONCE, {"claim.cycles": UNIQUE["cycles"]}),
    Forgery("dear arc too cheap", "S4", "weights:", LIFT, {"claim.weights.-1": str(int(DEAR) - 1)}),
    *sized("weights of a unique step", OPT_OUT, "2.weights", 17),
    Forgery(
        "cycle contracted",
        "M1",
        "arc 19 closes a cycle",
        LIFT,
        {"3.model.forest": [18, 19], "claim.weights.-1": "0"},
    ),
    Forgery(
        "two anchors in one tree",
        "M2",
        "branch set of its own",
        LIFT,
        instead(lifted([*H, [0, 1]], ["0"], [18])),
    ),
    Forgery(
        "last two arcs swapped", "M3", "arc 17 must join the branch sets of 8 and 10", LIFT, LAST_TWO_SWAPPED
    ),
    Forgery(
        "last arc stops short",
        "M3",
        "arc 17 must join the branch sets of 9 and 10",
        ONCE,
        {"claim.graph.arcs.-1": [9, 9], "3.graph": None},
    ),
    Forgery("minor with a weight 0", "M4", "line 3 must be positive", TWICE, THROUGH_A_ZERO),
    Forgery(
        "arc out of the model's reach",
        "M5",
        "connect the two ends",
        lifted(PENDANT, ["0"], [18]),
        {"3.model.forest": [], "claim.weights.-1": DEAR},
    ),
    malformed("arc both contracted and kept", "T9", "the arcs of the model", LIFT, {"3.model.forest": [17]}),
    *sized("anchors", LIFT, "3.model.anchors", 11),
    *sized("arcs of a model", LIFT, "3.model.arcs", 17),
    *ranged("anchor", LIFT, "3.model.anchors.-1", 0, 11),
    Forgery(
        "graph with a forbidden minor called one",
        "M6",
        "must prove a forbidden minor",
        [*PROPER[:-1], SOME, PROPER[-1]],
        {"-1.minor": H_LINE + 1},
    ),
    malformed("opt-in graph called a forbidden minor", "M6", "line 2 must prove", PROPER, {"-1.minor": 2}),
    Forgery("graph as its own proper minor", "M7", "must be smaller", PROPER, {"claim.graph": graph(H)}),
    Forgery("minor that is not inside", "M3", "arc 17 must join", PROPER, {"claim.graph.arcs.16": [9, 11]}),
    Forgery("other minor than was proved", "S4", "minor:", PROPER, {"claim.minor": graph(K4)}),
    closed("unique", OPT_OUT, "2"),
    closed("lift", LIFT, "3"),
    closed("model", LIFT, "3.model"),
    closed("proper-minor", PROPER, "-1"),
]


@each(FORGERIES)
def test_forgery(forgery):
    require_rejected(forgery)
