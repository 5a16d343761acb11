"""Witnesses that no forward basis exists."""

from tests.checker.forging import Forgery, closed, each, malformed, ranged, require_rejected
from tests.checker.good import PLANAR, certificate

ARCS = [(0, 1), (1, 2), (0, 2), (0, 3), (3, 0), (2, 4), (4, 2)]
ONE_WAY = certificate(
    "no-forward-basis",
    ARCS,
    {"class": "directed"},
    {"rule": "one-way", "cycle": [1, 2, -3], "closed": [2, 4]},
)
EXTRA = certificate(
    "no-forward-basis",
    [(0, 1), (0, 1), (1, 0), (1, 0)],
    {"class": "fundamental"},
    {"rule": "extra-cycle", "cycles": [[1, 3], [1, 4], [2, 3], [-2, -4]]},
)

FORGERIES = [
    Forgery("last arc leaves the set", "F1", "arc 7 does", ONE_WAY, {"claim.graph.arcs.-1": [4, 0]}),
    Forgery("first arc leaves the set", "F1", "arc 1 does", ONE_WAY, {"2.closed": [0, 2, 3, 4]}),
    Forgery("empty set", "F2", "a vertex inside", ONE_WAY, {"2.closed": []}),
    Forgery("set of all vertices", "F2", "one outside", ONE_WAY, {"2.closed": [0, 1, 2, 3, 4]}),
    Forgery("cycle that misses the set", "F2", "a vertex inside", ONE_WAY, {"2.cycle": [4, 5]}),
    *ranged("vertex of the closed set", ONE_WAY, "2.closed.-1", 0, 4),
    Forgery("last cycle not directed", "F3", "must be directed", EXTRA, {"2.cycles.-1": [1, -2]}),
    Forgery(
        "exactly μ cycles",
        "F4",
        "more than 3 distinct cycles, found 3",
        EXTRA,
        {"2.cycles": lambda old: old[:3]},
    ),
    Forgery("cycle again from another start", "F4", "found 3", EXTRA, {"2.cycles.-1": [3, 1]}),
    Forgery("cycle again backward", "F4", "found 3", EXTRA, {"2.cycles.-1": [-3, -1]}),
    Forgery("no cycles", "F4", "found 0", EXTRA, {"2.cycles": []}),
    Forgery(
        "extra cycle for a wider class", "S4", "basis_class:", EXTRA, {"claim.class": "weakly-fundamental"}
    ),
    malformed("one-way without its claim", "S1", "the claim must be", PLANAR, {"2": ONE_WAY[1]}),
    closed("one-way", ONE_WAY, "2"),
    closed("extra-cycle", EXTRA, "2"),
]


@each(FORGERIES)
def test_forgery(forgery):
    require_rejected(forgery)
