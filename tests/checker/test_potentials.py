"""Potentials in the place of a group's roots."""

from collections import Counter
from itertools import product
from random import Random

from checker import Rejected, check_lines
from tests.checker.forging import (
    Forgery,
    closed,
    each,
    edit,
    encode,
    malformed,
    ranged,
    require_rejected,
    sized,
)
from tests.checker.good import bounded, figures, instead


def on_theta(weights, cycles, dual, other, slopes, rises, field=0) -> list:
    """Three arcs from 0 to 1. The second cycle's dual has potentials, which rise by these amounts."""
    arcs = [(0, 1)] * 3
    potentials = {"other": [[1, 2, 3], other], "slopes": slopes, "heights": [[0, rise] for rise in rises]}
    first = {"roots": [0], "duals": [[0, [abs(cycles[0][1])], [1]]]}
    second = {"roots": [], "duals": [[1, [1, 2, 3], dual]], "potentials": potentials}
    claim = figures(arcs, weights, cycles, "integral")
    return bounded(arcs, claim, claim["weight"], {"rule": "duals", "field": field, "groups": [first, second]})


GOOD = on_theta([1, 2, 4], [[1, -2], [1, -3]], [0, 0, 1], [0, 1, 0], [1, 1], [-1, 0])
KEY = "2.groups.1.potentials"
TWO_DUALS = {"2.groups.1.duals": lambda duals: [[0, [2], [1]], *duals], "2.groups.0.duals": []}
FORGERIES = [
    Forgery("first potential too steep", "D8", "arc 3", GOOD, {f"{KEY}.heights.0.1": 0}),
    Forgery("second potential too steep", "D8", "arc 3", GOOD, {f"{KEY}.heights.1.1": 1}),
    Forgery("potential too steep backward", "D8", "arc 1", GOOD, {f"{KEY}.heights.0.1": -2}),
    Forgery(
        "potentials for a cycle that is not the lightest",
        "D8",
        "arc 3",
        GOOD,
        instead(on_theta([2, 1, 4], [[1, -2], [1, -3]], [0, 0, 1], [0, 0, 0], [0, 0], [-1, -1])),
    ),
    Forgery("potentials in another unit", "D8", "arc", GOOD, {"claim.weights.1": "9/4"}, alone=False),
    malformed("potentials for two duals", "T5", "needed 1 entries", GOOD, TWO_DUALS),
    closed("potentials", GOOD, KEY),
    *ranged("first slope", GOOD, f"{KEY}.slopes.0", 0),
    *ranged("second slope", GOOD, f"{KEY}.slopes.1", 0, 5),
    *sized("slopes", GOOD, f"{KEY}.slopes", 2),
    *sized("other vector", GOOD, f"{KEY}.other", 2),
    *sized("potentials", GOOD, f"{KEY}.heights", 2),
    *sized("heights", GOOD, f"{KEY}.heights.1", 2),
]


@each(FORGERIES)
def test_forgery(forgery):
    require_rejected(forgery)


def test_null_stands_for_no_potentials():
    assert check_lines(encode(edit(GOOD, {KEY: None, "2.groups.1.roots": [0]}))).claim == GOOD[0]["claim"]


def test_no_potentials_prove_a_false_minimum():
    """The heights are the best that there are, for each random choice of the rest."""
    generator, outcomes = Random(0), Counter()
    for weights in product(range(4), repeat=3):
        needed = weights[0] + weights[2]
        for _ in range(25):
            other, slopes = [0, *generator.choices(range(-1, 2), k=2)], generator.choices(range(-2, 5), k=2)
            factors = (needed, slopes[0]), (needed - slopes[1], -slopes[1])
            rises = [
                min(w - a * s - b * t for w, s, t in zip(weights, [0, 0, 1], other, strict=True))
                for a, b in factors
            ]
            cycles, field = [[1, -2], [1, -3]], generator.choice([0, 2, 3])
            try:
                check_lines(encode(on_theta(weights, cycles, [0, 0, 1], other, slopes, rises, field)))
            except Rejected:
                continue
            outcomes[weights[0] == min(weights)] += 1
    assert not outcomes[False]
    assert outcomes[True] > 30
