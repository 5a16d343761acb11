"""The rules `forbidden`, `union` and `list`."""

import random
from itertools import combinations_with_replacement

import networkx

from checker.graph import neighbours
from checker.limits import Budget, Limits
from checker.minors import isomorphic
from tests.checker.forging import Forgery, closed, each, ranged, require_rejected, sized
from tests.checker.good import (
    FORBIDDEN,
    H_ITSELF,
    H_LINE,
    H_LINKS,
    K4,
    PENDANT,
    SUBDIVIDED,
    UNIQUE,
    H,
    beyond_h,
    graph,
    subdivided_cycles,
    without_labels,
)


def with_last(deletion, contraction) -> dict:
    """H's links, and those for one more arc."""
    return {
        "deletions": [*H_LINKS["deletions"], deletion],
        "contractions": [*H_LINKS["contractions"], contraction],
    }


def not_minimal(name: str, arcs, weight: str, cycles, links: dict) -> Forgery:
    """An opt-out graph with one arc more than H, claimed to be a forbidden minor."""
    unique = {"rule": "unique", "weights": [*UNIQUE["weights"], weight], "cycles": cycles}
    steps = {"-2": unique, "-1": {"rule": "forbidden", "opt-out": H_LINE + 1, **links}}
    return Forgery(
        name,
        "X2",
        "must be opt-in",
        without_labels(FORBIDDEN + FORBIDDEN[-2:]),
        {"claim.graph": graph(arcs), **steps},
    )


def listing(line: int) -> dict:
    return {"rule": "list", "minors": line}


UNION = beyond_h(
    "minors",
    PENDANT,
    {"minors": [graph(H)]},
    {"rule": "union", **with_last(H_ITSELF, H_ITSELF)},
    listing(H_LINE + 1),
)
OF_K4 = {
    "claim.graph": graph(K4),
    "claim.minors": [],
    "-2": {"rule": "union", "deletions": [None] * 6, "contractions": [None] * 6},
}
BY_CONTRACTION = with_last(H_LINKS["deletions"][-1], H_ITSELF)
BY_CONTRACTION["contractions"][16] = [H_LINE, list(range(11))]
BY_DELETION = with_last(H_ITSELF, H_LINKS["contractions"][-1])
BY_DELETION["deletions"][16] = H_ITSELF

# H twice, side by side; and H with its vertices numbered backward, proved a second time.
MIRROR = [[10 - u, 10 - v] for u, v in H]
MIRROR_LINKS = {key: [[line, images[::-1]] for line, images in links] for key, links in H_LINKS.items()}
TWO_COPIES = beyond_h(
    "minors",
    H + [[u + 11, v + 11] for u, v in H],
    {"minors": [graph(H)]},
    {"rule": "unique", "graph": graph(MIRROR), **UNIQUE},
    {"rule": "forbidden", "opt-out": H_LINE + 1, **MIRROR_LINKS},
    {"rule": "split", "parts": [list(range(1, 18)), list(range(18, 35))], "links": [H_ITSELF, H_ITSELF]},
    listing(H_LINE + 3),
)
COUNTED_TWICE = {
    "-2.links.-1": [H_LINE + 2, list(range(10, -1, -1))],
    "claim.minors": [graph(H), graph(MIRROR)],
}

FORGERIES = [
    Forgery(
        "isolated vertex",
        "X1",
        "no isolated vertex",
        without_labels(FORBIDDEN),
        {"claim.graph.vertices": 12, "-2.graph": None},
    ),
    not_minimal("only a contraction is opt-out", SUBDIVIDED, "0", subdivided_cycles(), BY_CONTRACTION),
    not_minimal("only a deletion is opt-out", [*H, H[-1]], "99", [*UNIQUE["cycles"], [17, -18]], BY_DELETION),
    Forgery(
        "last contraction without a link", "K1", "a link is needed", FORBIDDEN, {"-1.contractions.-1": None}
    ),
    Forgery("last deletion without a link", "K1", "a link is needed", FORBIDDEN, {"-1.deletions.-1": None}),
    *sized("contractions", FORBIDDEN, "-1.contractions", 17),
    Forgery("union of opt-in graphs", "X3", "must have a forbidden minor", UNION, OF_K4),
    Forgery(
        "union as a forbidden minor",
        "S4",
        "verdict:",
        UNION,
        {"claim": {"kind": "forbidden-minor", "graph": graph(PENDANT)}, "-1": UNION[-2]},
    ),
    Forgery("one minor under two numberings", "X4", "minor 1 is isomorphic", TWO_COPIES, COUNTED_TWICE),
    Forgery("minor left out", "S4", "minors:", UNION, {"claim.minors": []}),
    Forgery("minor listed twice", "S4", "minors:", UNION, {"claim.minors": [graph(H)] * 2}),
    Forgery("list of another graph", "S4", "graph:", UNION, {"-1.minors": H_LINE}),
    *ranged("listed line", UNION, "-1.minors", 2, H_LINE + 1),
    closed("forbidden", FORBIDDEN, "-1"),
    closed("union", UNION, "-2"),
    closed("list", UNION, "-1"),
]


@each(FORGERIES)
def test_forgery(forgery):
    require_rejected(forgery)


def test_isomorphism_agrees_with_networkx():
    generator, answers = random.Random(0), []
    graphs = [networkx.random_regular_graph(3, 8, seed=seed) for seed in range(14)]
    for one, other in combinations_with_replacement(graphs, 2):
        names = generator.sample(range(8), 8)
        renamed = neighbours((names[u], names[v]) for u, v in other.edges)
        answers.append(isomorphic(neighbours(one.edges), renamed, Budget(Limits())))
        assert answers[-1] == networkx.is_isomorphic(one, other)
    assert set(answers) == {True, False}
