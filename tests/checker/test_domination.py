"""The domination LP, and the lemmas of a deletion step."""

from tests.bases import brute
from tests.checker.forging import (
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
    FORBIDDEN,
    H_LINKS,
    K4,
    PLANAR,
    SQUARES,
    TRIANGLES,
    UNIQUE,
    certificate,
    graph,
    groups,
)

# Each three of K4's triangles are a basis. The mean of the four uses every arc 3/2 times.
STEP = {
    "rule": "domination",
    "cycles": TRIANGLES + SQUARES,
    "bases": [[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]],
    "multipliers": [1, 1, 1, 1],
    "weights": ["1/6"] * 6,
    "minimum": TRIANGLES[:3],
    "groups": groups(K4, TRIANGLES[:3]),
}
LP = certificate(
    "domination", K4, {"target": ["1"] * 6, "value": "1/2", "bases": 4, "columns": "integral"}, STEP
)
SLACK = edit(LP, {"claim.target": ["3"] * 6, "claim.value": "0"})
WITH_SQUARES = edit(SLACK, {"2.bases.-1": [4, 5, 6], "claim.columns": "not all integral"})
ONE_BASIS = {"2.bases": [[0, 1, 2]], "2.multipliers": [1], "claim.bases": 1, "claim.value": "1"}
BY_SQUARES = {"2.minimum": SQUARES, "2.groups": groups(K4, SQUARES)}
NO_ARCS = certificate(
    "domination",
    [],
    {"target": [], "value": "0", "bases": 1, "columns": "integral"},
    {**STEP, "cycles": [], "bases": [[]], "multipliers": [1], "weights": [], "minimum": [], "groups": []},
)

# K4 with a pendant arc 7 at vertex 3 is opt-in, by a lemma of each sort.
# The automorphisms rotate arcs 4, 5 and 6.
TAILED = [*K4, (3, 4)]
DELETION = {
    "rule": "deletion",
    "deletions": [None] * 6 + [[2, [0, 1, 2, 3]]],
    "cycles": TRIANGLES + SQUARES,
    "bases": [[0, 1, 2], [1, 2, 3]],
    "automorphisms": [[0, 1, 2, 3, 4], [1, 2, 0, 3, 4], [2, 0, 1, 3, 4]],
    "lemmas": [
        {"rule": "cap", "vector": [0, 0, 0, 0, 0, 3, 0], "arc": 6},
        {"rule": "cap", "vector": [0, 0, 0, 0, 0, 0, 1], "arc": 7},
        {
            "rule": "parity",
            "vector": [0, 0, 0, 2, 2, 2, 1],
            "vertex": 3,
            "children": [[0, 1], [0, 2], [0, 0], [1, 0]],
        },
        {
            "rule": "cut",
            "vector": [0, 0, 0, 1, 2, 0, 1],
            "weights": [0, 0, 0, 1, 1, 1, 0],
            "children": [[1, 0], [0, 2], [1, 0]],
        },
        {"rule": "dominated", "vector": [2, 2, 1, 2, 2, 2, 0], "bases": [0, 1], "multipliers": [1, 1]},
    ],
}
DRAWING = {
    "rule": "planar",
    "graph": graph(K4),
    "rotation": [[1, 4, -3], [2, 5, -1], [3, 6, -2], [-4, -5, -6]],
}
LEMMAS = certificate("opt-in", TAILED, {}, DRAWING, DELETION)
CAP, PARITY, CUT, DOMINATED = (f"3.lemmas.{index}" for index in (0, 2, 3, 4))
ONE_LEMMA = [{"rule": "dominated", "vector": [2] * 6, "bases": [0, 1], "multipliers": [1, 1]}]
PLAIN = certificate(
    "opt-in", K4, {}, {**DELETION, "deletions": [None] * 6, "automorphisms": [], "lemmas": ONE_LEMMA}
)


def about_h(name: str, condition: str, reason: str, over: str, *lemmas: dict, **keys) -> Forgery:
    """The false claim that the forbidden minor H is opt-in. Its deletions are."""
    step = {
        **DELETION,
        "deletions": H_LINKS["deletions"],
        "cycles": [],
        "bases": [],
        "automorphisms": [],
        **keys,
    }
    edits = {"claim.kind": "opt-in", "claim.over": over, "-2": FORBIDDEN[1], "-1": {**step, "lemmas": lemmas}}
    return Forgery(name, condition, reason, FORBIDDEN, edits, alone=condition != "V8")


H_WEIGHTS = list(map(int, UNIQUE["weights"]))
H_MINIMUM = brute.weight_of(UNIQUE["cycles"], H_WEIGHTS)
H_CUT = {"rule": "cut", "vector": [9] * 17, "weights": H_WEIGHTS, "children": []}
H_DOMINATED = {"rule": "dominated", "vector": [2] * 17, "bases": [0], "multipliers": [1]}

FORGERIES = [
    Forgery(
        "last basis dependent",
        "V1",
        "basis 3 must be directed, but has determinant 0",
        WITH_SQUARES,
        {"2.bases.-1": [4, 5, 5]},
    ),
    Forgery("last basis empty", "V1", "determinant 0", WITH_SQUARES, {"2.bases.-1": []}),
    Forgery(
        "even determinant over GF(2)", "V1", "must be undirected", WITH_SQUARES, {"claim.over": "undirected"}
    ),
    Forgery(
        "combination of nothing",
        "V2",
        "needs a basis",
        NO_ARCS,
        {"2.bases": [], "2.multipliers": [], "claim.bases": 0},
    ),
    Forgery("dual weights doubled", "V3", "found 2", LP, {**ONE_BASIS, "2.weights": ["1/3"] * 6}),
    Forgery("dual weights a unit too large", "V3", "found 6/5", SLACK, {"2.weights": ["1/5"] * 6}),
    Forgery("feasible but not optimal", "V4", "dual value 1/2 must meet the primal value 1", LP, ONE_BASIS),
    Forgery(
        "excess on the last arc",
        "V4",
        "dual value 0 must meet the primal value 1/2",
        SLACK,
        {"claim.target.-1": "1", "claim.value": "1/2"},
    ),
    Forgery("dual value from a heavy basis", "D6", "heavier cycle", LP, {**ONE_BASIS, **BY_SQUARES}),
    Forgery(
        "dual value over another field",
        "D5",
        "non-zero product",
        edit(SLACK, {**BY_SQUARES, "2.weights": ["0"] * 6}),
        {"claim.over": "undirected"},
    ),
    Forgery("value below the optimum", "S4", "value:", LP, {"claim.value": "0"}),
    Forgery("fewer bases than were used", "S4", "bases:", LP, {"claim.bases": 3}),
    Forgery("determinant 2 called integral", "S4", "integral:", WITH_SQUARES, {"claim.columns": "integral"}),
    Forgery(
        "basis that takes no part",
        "T7",
        "multipliers: needed at least 1, found 0",
        WITH_SQUARES,
        {"2.multipliers.-1": 0},
    ),
    Forgery("negative multiplier", "T7", "found -1", SLACK, {"2.multipliers.-1": -1}),
    *sized("multipliers", LP, "2.multipliers", 4),
    *sized("dual weights", LP, "2.weights", 6),
    *ranged("cycle of a basis", LP, "2.bases.-1.-1", 0, 6),
    malformed("domination without its claim", "S1", "the claim must be", PLANAR, {"2": STEP}),
    closed("domination", LP, "2"),
    Forgery(
        "last basis of determinant 2",
        "V1",
        "basis 2 must be integral",
        LEMMAS,
        {"3.bases": [[0, 1, 2], [1, 2, 3], [4, 5, 6]]},
    ),
    malformed(
        "lemma without bases",
        "V2",
        "lemma 4: a convex combination",
        LEMMAS,
        {f"{DOMINATED}.bases": [], f"{DOMINATED}.multipliers": []},
    ),
    malformed(
        "map that moves an edge off the graph",
        "V5",
        "unlike [3, 1, 2, 0, 4]",
        LEMMAS,
        {"3.automorphisms.-1": [3, 1, 2, 0, 4]},
    ),
    malformed(
        "map that is no permutation", "T9", "vertices: needed distinct", LEMMAS, {"3.automorphisms.-1.0": 0}
    ),
    *sized("automorphism", LEMMAS, "3.automorphisms.-1", 5),
    Forgery(
        "combination above the first arc",
        "V6",
        "arc 1: needed at most 1, found 3/2",
        LEMMAS,
        {f"{DOMINATED}.vector.0": 1},
    ),
    Forgery(
        "combination above the last arc",
        "V6",
        "arc 6: needed at most 1, found 3/2",
        PLAIN,
        {"2.lemmas.0.vector.-1": 1},
    ),
    Forgery("even sum", "V7", "odd sum at vertex 3", LEMMAS, {f"{PARITY}.vector.-1": 2}),
    Forgery("cut that is tight", "V8", "below the minimum 4, found 4", LEMMAS, {f"{CUT}.vector.5": 1}),
    Forgery(
        "cut without weights",
        "V8",
        "below the minimum 0, found 0",
        LEMMAS,
        {f"{CUT}.weights": [0] * 7, f"{CUT}.children": []},
    ),
    about_h("cut above the minimum over Q", "V8", f"below the minimum {H_MINIMUM},", "directed", H_CUT),
    about_h(
        "cut above the minimum over GF(2)", "V8", f"below the minimum {H_MINIMUM + 1},", "undirected", H_CUT
    ),
    about_h(
        "dominated by the counterexample",
        "V1",
        "has determinant 2",
        "directed",
        H_DOMINATED,
        cycles=UNIQUE["cycles"],
        bases=[list(range(7))],
    ),
    Forgery(
        "cap that is reached", "V9", "arc 6: needed more than 2, found 2", LEMMAS, {f"{CAP}.vector.5": 2}
    ),
    about_h(
        "cap at μ",
        "V9",
        "needed more than 7, found 2",
        "directed",
        {"rule": "cap", "vector": [2] * 17, "arc": 2},
    ),
    Forgery(
        "last child not covered",
        "V10",
        "raised on arc 7, the vector must cover lemma 0",
        LEMMAS,
        {f"{PARITY}.children.-1": [0, 0]},
    ),
    Forgery(
        "automorphism applied backward", "V10", "raised on arc 4", LEMMAS, {f"{PARITY}.children.0": [0, 2]}
    ),
    Forgery("child of a cut not covered", "V10", "raised on arc 6", LEMMAS, {f"{CUT}.children.-1": [0, 0]}),
    *sized("children of a parity lemma", LEMMAS, f"{PARITY}.children", 4),
    *sized("children of a cut", LEMMAS, f"{CUT}.children", 3),
    *sized("child", LEMMAS, f"{CUT}.children.-1", 2),
    *sized("vector", LEMMAS, f"{DOMINATED}.vector", 7),
    *sized("weights of a cut", LEMMAS, f"{CUT}.weights", 7),
    *ranged("cited lemma", LEMMAS, f"{PARITY}.children.-1.0", 0, 1),
    *ranged("cited automorphism", LEMMAS, f"{PARITY}.children.-1.1", 0, 2),
    *ranged("cited basis", LEMMAS, f"{DOMINATED}.bases.-1", 0, 1),
    *ranged("entry of a vector", LEMMAS, f"{CAP}.vector.-1", 0),
    *ranged("weight of a cut", LEMMAS, f"{CUT}.weights.-1", 0),
    *ranged("vertex of a parity lemma", LEMMAS, f"{PARITY}.vertex", 0, 4),
    *ranged("arc of a cap", LEMMAS, f"{CAP}.arc", 1, 7),
    malformed("unknown lemma", "T10", "lemma rule", LEMMAS, {f"{CAP}.rule": "obvious"}),
    malformed("lemma as a number", "T1", "lemma: needed an object", LEMMAS, {CAP: 0}),
    *(closed(f"lemma {path[-1]}", LEMMAS, path) for path in (CAP, PARITY, CUT, DOMINATED)),
]


@each(FORGERIES)
def test_forgery(forgery):
    require_rejected(forgery)
