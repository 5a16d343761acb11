import itertools

import networkx as nx
import pytest

from certify.deadline import Deadline
from certify.minors import embedding
from certify.optin.shapes import Shape
from tests.optin.shapes import complete, is_model, to_networkx

K5 = complete(5)
K33 = Shape(6, list(itertools.product(range(3), range(3, 6))))


def is_found(graph, minor, branches):
    if branches is None:
        return False
    branch_sets = [[v for v in branches if branches[v] == place] for place in range(minor.vertices)]
    assert is_model(graph, to_networkx(minor), branch_sets)
    return True


@pytest.mark.parametrize("seed", range(25))
def test_sat_finds_k5_or_k33_exactly_in_the_non_planar_graphs(seed):
    """Wagner's theorem, with networkx's planarity test as the judge."""
    graph = nx.connected_watts_strogatz_graph(8, 4, 0.5, seed=seed)
    graph.remove_edges_from(list(nx.minimum_spanning_edges(graph, data=False))[: seed % 3])
    host = Shape(8, list(graph.edges))
    found = [is_found(graph, minor, embedding.by_sat(host, minor, Deadline())) for minor in (K5, K33)]
    assert any(found) != nx.is_planar(graph)


def test_contraction_finds_k5_in_a_torus_and_never_in_a_grid():
    for periodic in True, False:
        graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(8, 8, periodic=periodic))
        found = embedding.by_contraction(Shape(64, list(graph.edges)), [K5], seed=0)
        assert is_found(graph, K5, found and found[1]) == periodic
