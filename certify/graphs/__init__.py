"""Graphs: the model, the named families and the file readers."""

from certify.graphs.convert import GraphLike, as_graph
from certify.graphs.graph6 import from_graph6, to_graph6
from certify.graphs.limits import Limits
from certify.graphs.model import Graph, Weight, describe, require_directed
from certify.graphs.reading import read_graph, read_graphs
from certify.graphs.weights import exact_weight

__all__ = [
    "Graph",
    "GraphLike",
    "Limits",
    "Weight",
    "as_graph",
    "describe",
    "exact_weight",
    "from_graph6",
    "read_graph",
    "read_graphs",
    "require_directed",
    "to_graph6",
]
