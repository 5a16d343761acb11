"""Seeded families of graphs."""

import math
import random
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
    rows = zip(graph.arcs, graph.weights, strict=True)
    path.write_text("".join(f"{tail} {head} {weight}\n" for (tail, head), weight in rows))
    return path
