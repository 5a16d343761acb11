"""The kernel in plain Python: for small graphs, and for weights of any size."""

import heapq
import math

from certify.bases.algebra import SignedArcs, chords
from certify.bases.kernel.problem import TOO_FEW_CYCLES, FieldMinimum, Group, Phase, Problem
from certify.bases.kernel.quotient import Quotient
from certify.errors import SolverBug

Moves = list[list[tuple[int, int, int]]]  # per vertex: (key, next vertex, signed arc), lightest first
Tree = dict[int, tuple[int, int, int, int]]  # vertex -> (key, parent, signed arc from it, branch)


class OverBudget(Exception):
    """The work allowed is spent."""


class Search:
    """Horton's walks in one phase. An arc's key is its weight followed by one bit per arc, so no two
    cycles have the same key, and their keys are in the order that breaks ties."""

    def __init__(self, problem: Problem, phase: Phase, budget: float) -> None:
        self.problem, self.phase, self.budget = problem, phase, budget
        self.shift = len(problem.arcs) + 2
        self.ahead: Moves = [[] for _ in problem.names]
        self.behind: Moves = [[] for _ in problem.names] if phase.directed else self.ahead
        for weight, arc in sorted((problem.weights[arc - 1], arc) for arc in phase.arcs):
            tail, head = problem.arcs[arc - 1]
            key = weight << self.shift | 1 << arc
            self.ahead[tail].append((key, head, arc))
            self.behind[head].append((key, tail, -arc))

    def spend(self, work: int) -> None:
        self.problem.deadline.enforce()
        self.budget -= work
        if self.budget < 0:
            raise OverBudget

    def cover(self, arcs: list[int]) -> list[int]:
        """Roots that remove an end of each arc in turn: the end with more arcs."""
        roots: dict[int, None] = {}
        for arc in arcs:
            tail, head = self.problem.arcs[arc - 1]
            if tail not in roots and head not in roots:
                roots[tail if len(self.ahead[tail]) >= len(self.behind[head]) else head] = None
        return list(roots)

    def walks(self, roots: list[int], low: int, high: int) -> list[list[int]]:
        """The walks through these roots with weights in [low, high), lightest first."""
        low, high, directed = low << self.shift, high << self.shift, self.phase.directed
        found: list[tuple[int, list[int]]] = []
        gone: set[int] = set()
        for root in roots:
            out = shortest_paths(self.ahead, root, high if directed else high // 2, gone)
            back = shortest_paths(self.behind, root, high, gone) if directed else out
            count = len(found)
            for tail, (distance, _, last, branch) in out.items():
                for key, head, arc in self.ahead[tail]:
                    if arc < 0 or head not in back or not low <= distance + key + back[head][0] < high:
                        continue
                    if head in out and out[head][2] == arc:
                        continue
                    if directed or (last != -arc and (branch != back[head][3] or tail == root)):
                        walk = [*reversed(climb(out, tail, 1)), arc, *climb(back, head, -1)]
                        found.append((distance + key + back[head][0], walk))
            gone.add(root)
            self.spend(len(out) + len(back) + 3 * (len(found) - count))
        return [walk for _, walk in sorted(found)]


def shortest_paths(moves: Moves, root: int, radius: int, gone: set[int]) -> Tree:
    tree: Tree = {root: (0, root, 0, root)}
    queue = [(0, root)]
    while queue:
        distance, vertex = heapq.heappop(queue)
        if distance == tree[vertex][0]:
            for key, other, arc in moves[vertex]:
                if (length := distance + key) >= radius:
                    break
                if other not in gone and (other not in tree or length < tree[other][0]):
                    tree[other] = (length, vertex, arc, other if vertex == root else tree[vertex][3])
                    heapq.heappush(queue, (length, other))
    return tree


def climb(tree: Tree, vertex: int, sign: int) -> list[int]:
    """The arcs of the path from the root to a vertex, last first, each times the sign."""
    path = []
    while tree[vertex][2]:
        _, vertex, arc, _ = tree[vertex]
        path.append(sign * arc)
    return path


def from_lowest_arc(walk: list[int], problem: Problem) -> SignedArcs:
    """The cycle in the caller's numbers, starting with its lowest arc, walked forward."""
    lowest = min(walk, key=abs)
    if lowest < 0:
        walk = [-arc for arc in reversed(walk)]
    start, numbers = walk.index(abs(lowest)), problem.numbers
    return tuple([numbers[arc - 1] if arc > 0 else -numbers[-arc - 1] for arc in walk[start:] + walk[:start]])


def minimum(problem: Problem, budget: float = math.inf) -> FieldMinimum:
    """Raises `OverBudget` once the work, in units of about a microsecond, passes the budget."""
    weights = [0, *problem.weights]
    lightest_first = sorted(range(1, len(weights)), key=weights.__getitem__)
    outside = chords(len(problem.names), problem.arcs, lightest_first)
    quotient = Quotient(problem.field, ({arc: 1} for arc in reversed(outside)))
    cycles: list[SignedArcs] = []
    groups: list[Group] = []
    weight, total = 0, sum(weights)
    for phase in problem.phases():
        search = Search(problem, phase, budget)
        low, high = 0, 3 * weights[lightest_first[len(lightest_first) // 2]] + 1
        leap, duals = 0, []
        listed: list[int] = []
        while len(cycles) < phase.rank:
            if low > total:
                raise SolverBug(TOO_FEW_CYCLES)
            count = len(cycles)
            labelled = [arc for arc in phase.arcs if quotient.labels.get(arc) and weights[arc] < high]
            for walk in search.walks(search.cover(labelled), low, high):
                before = quotient.work
                if dual := quotient.take([(arc, 1) if arc > 0 else (-arc, -1) for arc in walk]):
                    duals.append(
                        (len(cycles), [problem.numbers[arc - 1] for arc in dual], list(dual.values()))
                    )
                    listed += dual
                    cycles.append(from_lowest_arc(walk, problem))
                    weight += sum([weights[abs(arc)] for arc in walk])
                    if len(cycles) == phase.rank:
                        break
                search.spend(len(walk) + (quotient.work - before) // 4)
            leap = 0 if len(cycles) > count else 2 * leap + 1  # cross a gap in the weights quickly
            low, high = high, high + (high << leap) // 2 + 1
        groups.append({"roots": [problem.names[root] for root in search.cover(listed[::-1])], "duals": duals})
        budget = search.budget
    return FieldMinimum(cycles, weight, groups)
