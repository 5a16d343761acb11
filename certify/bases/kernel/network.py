"""A graph in arrays, and the roots from which it is searched."""

import numpy as np

from certify.bases.kernel.jit import Array, Records, compiled, helper, record

LIMB = 62  # a weight is high·2^62 + low, in a unit that makes `low` 0 unless the weights are very large
ARC = record("high low", "tail head")
MOVE = record("high low", "to arc")
NEVER = np.iinfo(np.int32).max


class Network:
    """Some arcs as moves, lightest first at each vertex.

    The moves of vertex v along its arcs are `moves[ahead[v]:ahead[v + 1]]`, and `behind` gives those
    against them. Without directions, both give all.
    """

    def __init__(self, vertices: int, arcs: Records, numbers: Array, directed: bool) -> None:
        self.arcs, self.numbers, self.directed = arcs, numbers, directed
        tails, heads = arcs["tail"][numbers], arcs["head"][numbers]
        origins = np.concatenate((tails, heads + vertices if directed else heads))
        moves = np.empty(len(origins), MOVE)
        moves["to"] = np.concatenate((heads, tails))
        moves["arc"] = np.concatenate((numbers, -numbers))
        moves["high"], moves["low"] = np.tile(arcs["high"][numbers], 2), np.tile(arcs["low"][numbers], 2)
        self.moves = moves.take(np.lexsort((moves["high"], origins)))
        starts = np.zeros(2 * vertices + 1, np.int64)
        np.cumsum(np.bincount(origins, minlength=2 * vertices), out=starts[1:])
        self.ahead = starts[: vertices + 1]
        self.behind = starts[vertices:] if directed else self.ahead
        self.graph = self.moves, self.ahead, self.behind, directed
        self.spare = np.stack((np.diff(self.ahead), np.diff(self.behind))) - (1 if directed else 2)
        self.priority = np.empty(vertices, np.int64)  # 0 for the best root
        self.priority[np.argsort(-self.spare.sum(axis=0), kind="stable")] = np.arange(vertices)

    def cover(self, numbers: Array, urgency: Array) -> tuple[Array, Array]:
        """Roots that remove an end of each of these arcs, the most urgent arcs first. See `remove`."""
        tails, heads = self.arcs["tail"][numbers], self.arcs["head"][numbers]
        better = np.where(self.priority[tails] <= self.priority[heads], tails, heads)
        order = np.lexsort((self.priority[better], -urgency))
        return self.remove(better[order], (tails + heads - better)[order])

    def remove(self, vertices: Array, partners: Array) -> tuple[Array, Array]:
        """Make each vertex a root unless it or its partner is gone, as the `duals` rule removes roots.

        Return the roots, and for each vertex the position of the root with which it goes.
        """
        size = len(self.priority)
        roots, stack, goes_with = np.empty(size, np.int32), np.empty(size, np.int32), np.full(size, NEVER)
        count = _remove(*self.graph, vertices, partners, self.spare.copy(), stack, roots, goes_with)
        return roots[:count], goes_with

    def core(self) -> Array:
        """The arcs that are left when the vertices that are dead ends have been removed."""
        ends = np.flatnonzero(self.spare.min(axis=0) < 0).astype(np.int32)
        stays = self.remove(ends, ends)[1] == NEVER
        arcs = self.arcs.take(self.numbers)
        return self.numbers.compress(stays[arcs["tail"]] & stays[arcs["head"]])


@compiled
def _remove(
    moves: Records,
    ahead: Array,
    behind: Array,
    directed: bool,
    vertices: Array,
    partners: Array,
    spare: Array,
    stack: Array,
    roots: Array,
    goes_with: Array,
) -> int:
    """`spare[0]` and `spare[1]` count the moves, ahead and behind, that a vertex can afford to lose."""
    count = 0
    for index in range(len(vertices)):
        root = vertices[index]
        if goes_with[root] == NEVER and goes_with[partners[index]] == NEVER:
            roots[count] = stack[0] = root
            goes_with[root] = count
            size = 1
            while size:
                size -= 1
                vertex = stack[size]
                size = _cut_off(moves, ahead, vertex, spare[1], goes_with, stack, size)
                if directed:
                    size = _cut_off(moves, behind, vertex, spare[0], goes_with, stack, size)
            count += 1
    return count


@helper
def _cut_off(
    moves: Records, starts: Array, vertex: int, spare: Array, goes_with: Array, stack: Array, size: int
) -> int:
    """Take a move from each neighbour, and stack those that are left with too few."""
    for index in range(starts[vertex], starts[vertex + 1]):
        other = moves[index].to
        spare[other] -= 1
        if spare[other] < 0 and goes_with[other] == NEVER:
            goes_with[other] = goes_with[vertex]
            stack[size] = other
            size += 1
    return size
