"""Listing all sums gives the answer that the search gives, in every field of the result."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import numpy
import pytest

from certify import Graph, InputError, Undecided, as_graph, minimum_basis
from certify.bases import subsets
from tests.bases.samples import steps


def random_graph(generator: Random) -> Graph:
    """A multigraph that may have loops, dead ends and several components."""
    vertices = generator.randint(1, 14)
    size = generator.randint(0, vertices + 7)
    arcs = tuple(tuple(generator.choices(range(vertices), k=2)) for _ in range(size))
    values = generator.choice([[1], [0], [7], [0, 1], [1, 2, 3], [Fraction(1, 2), 1], range(10**6)])
    return Graph(tuple(f"v{v}" for v in range(vertices)), arcs, tuple(generator.choices(values, k=size)))


def test_the_result_is_that_of_the_search(monkeypatch):
    graphs = [random_graph(Random(seed)) for seed in range(500)]
    listed = list(map(minimum_basis, graphs))
    monkeypatch.setattr(subsets, "MOST_VERTICES", 0)
    for graph, result in zip(graphs, listed, strict=True):
        searched = minimum_basis(graph)
        assert (result, repr(result), repr(result.cycles)) == (
            searched,
            repr(searched),
            repr(searched.cycles),
        )
        assert result.certificate.check() == searched.certificate.check()
        assert (steps(result)[0]["rule"] == "subsets") == (result.rank <= subsets.MOST_CYCLES)
    assert {result.narrowest for result in listed} == {"fundamental", "weakly-fundamental"}


def test_no_time_means_undecided():
    with pytest.raises(Undecided):
        minimum_basis("K4", time_limit=0)


def test_a_graph_that_can_change_is_looked_at_each_time():
    arcs = [(0, 1), (1, 0)]
    graph = Graph((0, 1), arcs, (1, 1))
    assert minimum_basis(graph).weight == 2
    arcs[0] = 0, 2
    with pytest.raises(InputError, match="arc 1"):
        minimum_basis(graph)


def test_a_changed_copy_of_a_graph_is_looked_at_again():
    with pytest.raises(InputError, match="arc 1"):
        minimum_basis(replace(as_graph("C3"), weights=(-1, 1, 1)))


def test_pairs_in_an_array_give_a_certificate_that_can_be_written():
    graph = Graph((0, 1, 2), numpy.array([(0, 1), (1, 2), (2, 0)], object), (1, 1, 1))
    assert minimum_basis(graph).certificate.check().claim["weight"] == "3"
