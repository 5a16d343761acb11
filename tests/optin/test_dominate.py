from fractions import Fraction

import networkx as nx
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.solvers.simplex import lpmax

import certify
from tests.bases import brute
from tests.optin.shapes import multigraphs, to_networkx


def dual_optimum(edges, target):
    """The dual LP over every basis, by sympy's exact simplex method."""
    usages = {
        tuple(sum(arc in cycle or -arc in cycle for cycle in basis) for arc in range(1, len(edges) + 1))
        for basis in brute.all_bases(edges, "directed")
    }
    y, level = sympy.symbols(f"y:{len(edges)}"), sympy.Symbol("level")
    rows = [level <= sum(count * weight for count, weight in zip(usage, y, strict=True)) for usage in usages]
    objective = level - sum(sympy.Rational(bound) * weight for bound, weight in zip(target, y, strict=True))
    value, _ = lpmax(objective, [*rows, sum(y) <= 1, level >= 0, *(weight >= 0 for weight in y)])
    return Fraction(int(value.p), int(value.q))


@settings(max_examples=40, derandomize=True, deadline=None)
@given(multigraphs(vertices=4, edges=6), st.data())
def test_the_optimum_agrees_with_an_lp_over_all_bases(shape, data):
    graph = to_networkx(shape)
    edges = list(graph.edges())
    bounds = st.fractions(0, 2, max_denominator=3)
    target = data.draw(st.lists(bounds, min_size=len(edges), max_size=len(edges)))
    result = certify.dominate(graph, target=target)
    assert result.checked
    assert result.value == (dual_optimum(edges, target) if brute.rank(edges) else 0)


@pytest.mark.parametrize("n", [5, 6, 7, 9])
def test_complete_graphs_reach_the_average_usage_of_triangles(n):
    """By symmetry the optimum is uniform, and no basis has fewer arcs than one of triangles."""
    result = certify.dominate(f"K{n}")
    assert result.value == max(0, Fraction(3 * (n - 2), n) - 2)
    assert sum(term.multiplier for term in result.combination) == 1
    for arc in range(len(result.target)):
        assert sum(term.multiplier * term.usage[arc] for term in result.combination) <= 2 + result.value


def test_k7_is_dominated_once_a_triangle_is_added():
    target = [2 + (max(edge) < 3) for edge in nx.complete_graph(7).edges]
    assert certify.dominate("K7", target=target).value == 0


@pytest.mark.parametrize(
    ("target", "cause"),
    [([2, 2], "one per arc"), (-1, "negative"), ("two", "two"), ({0: 2}, "order of the arcs")],
)
def test_a_bad_target_is_refused(target, cause):
    with pytest.raises(certify.InputError, match=cause):
        certify.dominate("K4", target=target)


def test_out_of_time_is_undecided():
    with pytest.raises(certify.Undecided):
        certify.dominate("K7", time_limit=0)
