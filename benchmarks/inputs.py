"""Seeded families of graphs."""

import math
import random
from fractions import Fraction
from itertools import product
from pathlib import Path
from typing import Any

import networkx as nx

from certify.graphs import Graph

SEED = 1


def grid(side: int) -> Any:
    return nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))


def sparse(vertices: int, edges: int) -> Any:
    return nx.gnm_random_graph(vertices, edges, seed=SEED)


def cubic(vertices: int) -> Any:
    return nx.random_regular_graph(3, vertices, seed=SEED)


def geometric(vertices: int) -> Any:
    """Random points in a square, joined within the distance that gives about 4 edges per vertex."""
    return nx.random_geometric_graph(vertices, math.sqrt(8.1 / math.pi / vertices), seed=SEED)


def complete(vertices: int) -> Any:
    return nx.complete_graph(vertices)


def with_weights(network: Any, heaviest: int = 1) -> Graph:
    """The graph with random whole weights from 1 to `heaviest`."""
    rng = random.Random(SEED)
    arcs = tuple(network.edges)
    return Graph(tuple(range(len(network))), arcs, tuple(rng.randint(1, heaviest) for _ in arcs))


def write(graph: Graph, path: Path) -> Path:
    """The graph as an edge list. A weight that is not whole must be the shortest decimal of a float."""
    weights = (weight if weight.denominator == 1 else float(weight) for weight in graph.weights)
    rows = zip(graph.arcs, weights, strict=True)
    path.write_text("".join(f"{tail} {head} {weight}\n" for (tail, head), weight in rows))
    return path


def subdivided(network: Any, pieces: int) -> Any:
    """Each edge replaced by a path of so many edges."""
    result = nx.Graph()
    for number, (u, v) in enumerate(network.edges):
        nx.add_path(result, [u, *((number, step) for step in range(1, pieces)), v])
    return nx.convert_node_labels_to_integers(result)


def doughnut(around: int, across: int) -> Graph:
    """A triangulated torus in space. Its points are shaken a little, and the weights are their distances."""
    rng, points = random.Random(SEED), []
    for ring, step in product(range(around), range(across)):
        turn = math.tau * (ring + rng.uniform(-0.2, 0.2)) / around
        roll = math.tau * (step + rng.uniform(-0.2, 0.2)) / across
        points.append((*(f(turn) * (3 + math.cos(roll)) for f in (math.cos, math.sin)), math.sin(roll)))
    arcs = tuple(
        (ring * across + step, (ring + forward) % around * across + (step + sideways) % across)
        for ring, step in product(range(around), range(across))
        for forward, sideways in ((1, 0), (0, 1), (1, 1))
    )
    lengths = tuple(Fraction(str(math.dist(points[u], points[v]))) for u, v in arcs)
    return Graph(tuple(range(len(points))), arcs, lengths)


def plate(side: int, holes: int) -> Any:
    """A square grid with `holes` × `holes` square holes, each two fifths as wide as its share of the side."""
    network, share = nx.grid_2d_graph(side, side), side // holes
    inside = {place for place in range(holes * share) if 3 * share <= 10 * (place % share) < 7 * share}
    network.remove_nodes_from(product(inside, inside))
    return nx.convert_node_labels_to_integers(network)


def handles(side: int, holes: int) -> Any:
    """Two plates, joined along their borders and round each hole."""
    half = plate(side, holes)
    network = nx.disjoint_union(half, half)
    network.add_edges_from((vertex, vertex + len(half)) for vertex in half if half.degree(vertex) < 4)
    return network


def torus(side: int, twist: int = 0, turn: int = 1) -> Any:
    """A square grid whose opposite borders are joined, one pair after a shift by `twist`.

    With `turn` = -1 that pair is also mirrored, which gives a Klein bottle.
    """
    network = nx.grid_2d_graph(side, side, periodic=(False, True))
    network.add_edges_from(((side - 1, step), (0, (turn * step + twist) % side)) for step in range(side))
    return nx.convert_node_labels_to_integers(network)
