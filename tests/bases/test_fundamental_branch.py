"""What the `branch` rule may assume of fundamental bases, each assumption with its forged twin."""

import json
from itertools import combinations

import pytest
from hypothesis import given

from certify.bases import minimum_basis
from checker import Rejected, check_lines
from checker.bases import leaves_once, rules_out
from checker.graph import Graph
from tests.bases import brute
from tests.bases.samples import multidigraphs, seeded, split

# Three triangles in a ring, whose inner sides form a fourth. Each outer one has arcs of its own.
RING = [(0, 3), (3, 1), (0, 1), (1, 4), (4, 2), (1, 2), (2, 5), (5, 0), (2, 0)]
A, B, C = [1, 2, -3], [4, 5, -6], [7, 8, -9]


def check(basis_class, value, tree):
    """Check a bound on the ring, whose four triangles weigh 12 and whose fundamental minimum is 13."""
    header = json.loads(next(minimum_basis(RING, basis_class="fundamental").certificate.lines()))
    header["claim"] |= {"class": basis_class, "lower_bound": str(value)}
    bound = {"rule": "branch", "value": str(value), "below": "7", "tree": tree}
    lines = [header, bound, {"rule": "basis", "bounds": [2]}]
    return check_lines(json.dumps(line).encode() for line in lines)


def condition(*arguments):
    with pytest.raises(Rejected) as caught:
        check(*arguments)
    return caught.value.condition


def test_a_class_leaf_holds_when_the_forced_cycles_span_too_much():
    assert check("fundamental", 13, [A, B, C, "class", 2, 2, 2]).claim["weight"] == "13"
    assert condition("fundamental", 13, [A, B, "class", 2, 2]) == "R2"
    assert condition("weakly-fundamental", 13, [A, B, C, "class", 2, 2, 2]) == "R2"


def test_a_completion_skips_cycles_that_leave_twice():
    assert check("fundamental", 13, [A, B, 2, 2, 2]).claim["lower_bound"] == "13"
    assert condition("fundamental", 14, [A, B, 2, 2, 2]) == "R3"
    assert condition("fundamental", 13, [A, 2, 2]) == "R3"
    assert condition("weakly-fundamental", 13, [A, B, 2, 2, 2]) == "R3"


@seeded(40)
@given(multidigraphs(vertices=6, rank=4))
def test_no_part_of_a_fundamental_basis_is_ruled_out_or_skipped(rows):
    arcs, _ = split(rows)
    graph = Graph(6, tuple(arcs))
    for basis in brute.fundamental_bases(arcs):
        for size in range(len(basis) + 1):
            for forced in map(list, combinations(basis, size)):
                assert not rules_out(graph, forced, "fundamental")
                assert all(map(leaves_once(graph, forced), basis))
