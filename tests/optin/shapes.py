"""Graphs and independent judges for the tests of opt-in graphs."""

import itertools

import networkx as nx
from hypothesis import strategies as st
from sympy import GF, QQ
from sympy.polys.matrices import DomainMatrix

from certify.optin.shapes import Shape
from tests.bases import brute

FIGURE_3 = Shape(
    8,
    [
        pair
        for pair in itertools.combinations(range(8), 2)
        if pair not in {(0, 1), (0, 5), (1, 2), (3, 4), (3, 6)}
    ],
)


def complete(n):
    return Shape(n, list(itertools.combinations(range(n), 2)))


def to_networkx(shape):
    graph = nx.MultiGraph()
    graph.add_nodes_from(range(shape.vertices))
    graph.add_edges_from(shape.edges)
    return graph


@st.composite
def multigraphs(draw, vertices=7, edges=16):
    n = draw(st.integers(1, vertices))
    vertex = st.integers(0, n - 1)
    return Shape(n, draw(st.lists(st.tuples(vertex, vertex), max_size=edges)))


def is_unique_minimum(edges, weights, basis, field=0):
    """By the definition: every other cycle depends on the basis cycles that are strictly lighter than it."""
    chords = brute.chords(edges)
    domain = GF(field) if field else QQ

    def matrix(cycles):
        rows = [[domain((arc in cycle) - (-arc in cycle)) for arc in chords] for cycle in cycles]
        return DomainMatrix(rows, (len(rows), len(chords)), domain)

    own = {frozenset(map(abs, cycle)) for cycle in basis}
    others = [cycle for cycle in brute.all_cycles(edges) if frozenset(map(abs, cycle)) not in own]
    own_weights = [brute.weight_of([cycle], weights) for cycle in basis]
    others = [cycle for cycle in others if brute.weight_of([cycle], weights) <= max(own_weights)]
    coordinates = (matrix(others) * matrix(basis).inv()).to_list()
    return all(
        not value or weight < brute.weight_of([cycle], weights)
        for cycle, row in zip(others, coordinates, strict=True)
        for value, weight in zip(row, own_weights, strict=True)
    )


def is_model(host, minor, branch_sets):
    """Disjoint connected sets, with an edge between two of them for each edge of the minor."""
    vertices = [vertex for part in branch_sets for vertex in part]
    return (
        len(branch_sets) == len(minor)
        and len(vertices) == len(set(vertices))
        and all(part and nx.is_connected(host.subgraph(part)) for part in branch_sets)
        and all(any(nx.edge_boundary(host, branch_sets[u], branch_sets[v])) for u, v in minor.edges())
    )
