"""Potentials for the long duals of a regular torus or tube, which spare the checker a search from each root.

Where equally light long cycles fill a mesh, bundles of roots rule out nothing. See docs/format.md.
A vector here is an array that is indexed by signed arc, so that a negative index counts from the end.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from certify.bases.algebra import SignedArcs
from certify.bases.field_solver.problem import Group, Problem
from certify.jit import Array, compiled

VISITS = 200  # for each vertex and dual, after which the roots are left to do the job
LARGEST = 2**31  # of what an arc gains, so that no height can overflow


class Failed(Exception):
    """There are no potentials, or they are too hard to find."""


def add_potentials(problem: Problem, cycles: list[SignedArcs], lone: list[Group]) -> None:
    """Put potentials in the place of the roots of these one or two groups, each with a single dual."""
    mesh, entries = Mesh(problem), [group["duals"][0] for group in lone]
    long = [index for index, _, _ in entries]
    short = [cycle for index, cycle in enumerate(cycles) if index not in long]
    duals = [
        mesh.vector(arcs, _signs(arcs, short) if problem.field == 2 else values)
        for _, arcs, values in entries
    ]
    for group, index, dual, other in zip(lone, long, duals, reversed(duals), strict=True):
        try:
            potentials = mesh.potentials(np.array(cycles[index]), dual, other)
        except Failed:
            return
        group.update(roots=[], duals=[(index, *_listed(dual))], potentials=potentials)


def _signs(arcs: Sequence[int], cycles: list[SignedArcs]) -> list[int]:
    """Signs for a dual over GF(2), such that a cycle which crosses it twice does so in both directions."""
    alike: dict[int, list[int]] = defaultdict(list)  # signed arcs that must get the same sign
    both_ways = {*arcs, *(-arc for arc in arcs)}
    for cycle in cycles:
        if len(crossing := both_ways.intersection(cycle)) == 2:
            a, b = crossing
            for one, other in (a, -b), (-b, a), (b, -a), (-a, b):
                alike[one].append(other)
    signs: dict[int, int] = {}
    for start in arcs:
        waiting = [start]
        for arc in waiting:  # the list grows as we go
            if arc not in signs:
                signs[arc], signs[-arc] = 1, -1
                waiting += alike[arc]
    return [signs[arc] for arc in arcs]


def _listed(vector: Array) -> tuple[list[int], list[int]]:
    arcs = np.flatnonzero(vector[: len(vector) // 2 + 1])
    return arcs.tolist(), vector[arcs].tolist()


class Mesh:
    def __init__(self, problem: Problem) -> None:
        tails, heads = np.array(problem.arcs).T
        self.visits = 0
        self.tails, self.heads = np.r_[0, tails, heads[::-1]], np.r_[0, heads, tails[::-1]]
        self.weights = np.r_[0, problem.weights, problem.weights[::-1]]
        self.leaving = 1 + self.tails[1:].argsort(kind="stable")
        self.starts = self.tails[self.leaving].searchsorted(np.arange(len(problem.names) + 1))

    def vector(self, arcs: Sequence[int], values: Sequence[int]) -> Array:
        vector = np.zeros(len(self.weights), np.int64)
        vector[np.array(arcs)], vector[np.negative(arcs)] = values, np.negative(values)
        return vector

    def potentials(self, cycle: Array, dual: Array, other: Array) -> Group:
        """The value of the key `potentials`. The other vector is first made to vanish on the cycle."""
        self.visits = VISITS * len(self.starts)
        other = other - other[cycle].sum() * dual[cycle].sum() * dual
        needed = int(self.weights[cycle].sum())
        alpha, first = beta, second = self.tilt(needed * dual, other)
        if alpha:
            alpha, other = abs(alpha), np.sign(alpha) * other
            beta, second = self.tilt(needed * dual, -dual - other)
        if not 0 <= beta <= needed:
            raise Failed
        return {"other": _listed(other), "slopes": [alpha, beta], "heights": [first, second]}

    def tilt(self, base: Array, step: Array) -> tuple[int, list[int]]:
        """The slope nearest to 0 at which no cycle weighs less than its product with `base + slope * step`,
        and the heights that show it. Each cycle that does weigh less tells how far the slope must go."""
        slope = 0
        while self.visits > 0 and int(base.max()) + abs(slope) * int(step.max()) < LARGEST:
            heights, _, queue, _ = state = np.zeros((4, len(self.starts) - 1), np.int64)
            costs = self.weights - base - slope * step
            size, self.visits = _relax(
                self.starts, self.leaving, self.tails, self.heads, costs, state, self.visits
            )
            if not size and self.visits > 0:
                return slope, heights.tolist()
            rate, room = int(step[queue[:size]].sum()), int((self.weights - base)[queue[:size]].sum())
            if rate == 0 or rate * slope > 0:
                break
            slope = room // rate if rate > 0 else -(room // -rate)
        raise Failed


@compiled
def _relax(
    starts: Array, leaving: Array, tails: Array, heads: Array, costs: Array, state: Array, visits: int
) -> tuple[int, int]:
    """Bellman and Ford: lower the heights until none rises by more than the cost of an arc.

    Return the size of a cycle of negative cost, which is then in the queue, or 0; and the visits left.
    """
    heights, entered, queue, is_waiting = state[0], state[1], state[2], state[3]
    size, first = len(queue), 0
    for vertex in range(size):
        queue[vertex], is_waiting[vertex] = vertex, 1
    while size and visits > 0:
        vertex = queue[first]
        first, size, visits, is_waiting[vertex] = (first + 1) % len(queue), size - 1, visits - 1, 0
        for index in range(starts[vertex], starts[vertex + 1]):
            arc = leaving[index]
            head, height = heads[arc], heights[vertex] + costs[arc]
            if height < heights[head]:
                heights[head], entered[head] = height, arc
                if not is_waiting[head]:
                    queue[(first + size) % len(queue)], is_waiting[head] = head, 1
                    size += 1
        if first == 0:  # now and then, follow the arcs back until they end or must have gone round
            for _ in range(len(queue)):
                vertex = tails[entered[vertex]] if entered[vertex] else vertex
            if entered[vertex]:
                queue[0], size = entered[vertex], 1
                while tails[queue[size - 1]] != vertex:
                    queue[size] = entered[tails[queue[size - 1]]]
                    size += 1
                return size, visits
    return 0, visits
