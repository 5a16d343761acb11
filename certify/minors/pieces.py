"""Smaller minors of a host: its blocks, its 3-connected pieces, and the core of a basis."""

from collections.abc import Iterator
from typing import Any

from certify.bases.algebra import peel
from certify.deadline import Deadline
from certify.minors.models import Branches, Obstruction, compose, kernel_branches
from certify.optin.oracle import Counterexample, integral_minimum
from certify.optin.shapes import Edge, Shape, blocks, kernel

SCANNED_EDGES = 20_000_000  # the budget for finding separating pairs

Piece = tuple[Shape, Branches]


def nonempty_kernels(shape: Shape) -> list[Piece]:
    """The kernels of a graph's blocks, each as a minor of the graph."""
    kernels = (kernel(shape.edges[index] for index in part) for part in blocks(shape))
    return [(reduced.shape, kernel_branches(reduced)) for reduced in kernels if reduced.kept]


def without(shape: Shape, *vertices: int) -> Any:
    """The igraph graph in which these vertices have lost their edges."""
    graph = shape.igraph()
    graph.delete_edges(sorted({edge for vertex in vertices for edge in graph.incident(vertex, mode="all")}))
    return graph


def sides(shape: Shape, u: int, v: int) -> Iterator[Piece]:
    """Each side of a separating pair, with another side contracted to an edge between the two."""
    side_of = without(shape, u, v).connected_components()
    labels = sorted(set(side_of) - {side_of[u], side_of[v]})
    for label, other in zip(labels, labels[1:] + labels[:1], strict=True):
        branches = {x: x if side == label else u for x, side in enumerate(side_of) if side in (label, other)}
        branches |= {u: u, v: v}
        reduced = kernel(
            (branches[x], branches[y]) for x, y in shape.edges if x in branches and y in branches
        )
        if reduced.kept:
            yield reduced.shape, compose(branches, kernel_branches(reduced))


def triconnected_pieces(host: Shape, deadline: Deadline) -> Iterator[Piece]:
    """Cut a 2-connected kernel at separating pairs. A 3-connected minor of it lies in one of the pieces."""
    waiting: list[Piece] = [(host, {vertex: vertex for vertex in range(host.vertices)})]
    budget = SCANNED_EDGES
    while waiting:
        shape, branches = waiting.pop()
        for u in range(shape.vertices):
            deadline.enforce()
            budget -= len(shape.edges)
            if budget <= 0:
                return
            if partners := without(shape, u).articulation_points():
                parts = sorted(sides(shape, u, partners[0]), key=lambda part: -len(part[0].edges))
                waiting += [(part, compose(branches, inner)) for part, inner in parts]
                break
        else:
            yield shape, branches


def chain_weights(weights: dict[Edge, int], kept: list[int]) -> dict[Edge, int]:
    """The length of each path between kept vertices whose inner vertices have degree 2, by its two ends."""
    around: dict[int, dict[int, int]] = {}
    for (u, v), weight in weights.items():
        around.setdefault(u, {})[v] = around.setdefault(v, {})[u] = weight
    lengths = {}
    for start in kept:
        for first, length in around[start].items():
            previous, vertex = start, first
            while len(around[vertex]) == 2:
                previous, vertex = vertex, next(other for other in around[vertex] if other != previous)
                length += around[previous][vertex]
            lengths[start, vertex] = length
    return lengths


def core_obstruction(host: Shape, found: Counterexample, field: int) -> Obstruction | None:
    """The part of a counterexample that matters. Its unpeelable cycles are the only minimum basis of their
    own edges, and one block of those has a determinant above 1."""
    used = sorted({abs(arc) - 1 for position in peel(found.cycles)[1] for arc in found.cycles[position]})
    for part in blocks(Shape(host.vertices, [host.edges[index] for index in used])):
        weights = {host.edges[used[index]]: found.weights[used[index]] for index in part}
        reduced = kernel(weights)
        lengths = chain_weights(weights, reduced.kept)
        try:
            ends = ((reduced.kept[u], reduced.kept[v]) for u, v in reduced.shape.edges)
            integral_minimum(reduced.shape, [lengths[pair] for pair in ends], field)
        except Counterexample as inner:
            return Obstruction(reduced.shape, inner.weights, kernel_branches(reduced))
    return None
