"""The kernel in plain Python: for small graphs, and for weights of any size."""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Sequence

from certify.bases.algebra import SignedArcs, chords
from certify.bases.kernel.problem import FieldMinimum, Group, Problem
from certify.bases.kernel.quotient import Quotient

Moves = dict[int, list[tuple[int, int, int]]]  # vertex -> (next vertex, key, signed arc)
Tree = dict[int, tuple[int, int, int, int]]  # vertex -> (key, parent, signed arc from it, branch)


class Network:
    """Some arcs, with keys that break ties: an arc's weight, followed by one bit for each arc."""

    def __init__(self, problem: Problem, numbers: Sequence[int], directed: bool) -> None:
        self.problem, self.directed, self.shift = problem, directed, len(numbers) + 1
        self.ahead: Moves = defaultdict(list)
        self.behind: Moves = defaultdict(list) if directed else self.ahead
        for bit, arc in enumerate(numbers):
            tail, head = problem.arcs[arc - 1]
            key = problem.weights[arc - 1] << self.shift | 1 << bit
            self.ahead[tail].append((head, key, arc))
            self.behind[head].append((tail, key, -arc))
        self.order = sorted(self.ahead, key=lambda v: (-len(self.ahead[v]) - len(self.behind[v]), v))

    def candidates(self, low: int, high: int) -> Iterator[SignedArcs]:
        """Horton's walks with weights in [low, high), lightest first."""
        low, high = low << self.shift, high << self.shift
        found = []
        gone: set[int] = set()
        for root in self.order:
            self.problem.deadline.enforce()
            out = shortest_paths(self.ahead, root, high if self.directed else high // 2, gone)
            back = shortest_paths(self.behind, root, high, gone) if self.directed else out
            for tail, (distance, _, _, branch) in out.items():
                for head, key, arc in self.ahead[tail]:
                    if arc < 0 or head not in back or (head in out and out[head][2] == arc):
                        continue
                    if not self.directed and (out[tail][2] == -arc or branch == back[head][3] != root):
                        continue
                    if low <= (length := distance + key + back[head][0]) < high:
                        walk = (*reversed(climb(out, tail)), arc, *(-step for step in climb(back, head)))
                        found.append((length, walk))
            gone.add(root)
        return (walk for _, walk in sorted(found))


def shortest_paths(moves: Moves, root: int, radius: int, gone: set[int]) -> Tree:
    tree: Tree = {root: (0, root, 0, root)}
    queue = [(0, root)]
    while queue:
        distance, vertex = heapq.heappop(queue)
        if distance == tree[vertex][0]:
            for other, key, arc in moves[vertex]:
                if other not in gone and distance + key < (tree[other][0] if other in tree else radius):
                    tree[other] = (distance + key, vertex, arc, other if vertex == root else tree[vertex][3])
                    heapq.heappush(queue, (distance + key, other))
    return tree


def climb(tree: Tree, vertex: int) -> list[int]:
    """The arcs of the path from the root to a vertex, last first."""
    path = []
    while tree[vertex][2]:
        _, vertex, arc, _ = tree[vertex]
        path.append(arc)
    return path


def minimum(problem: Problem) -> FieldMinimum:
    others = sorted(set(problem.part).difference(problem.forward))
    free = chords(problem.vertices, problem.arcs, [*problem.forward, *others])
    quotient = Quotient(problem.field, ({arc: 1} for arc in free))
    first = len(set(free).intersection(problem.forward))
    cycles: list[SignedArcs] = []
    groups: list[Group] = []
    for numbers, directed, rank in (problem.forward, True, first), (problem.part, False, len(free)):
        if len(cycles) == rank:
            continue
        network = Network(problem, numbers, directed)
        low, high = 0, 4 * sorted(problem.weights[arc - 1] for arc in numbers)[len(numbers) // 2] + 1
        while len(cycles) < rank:
            duals = []
            for walk in network.candidates(low, high):
                problem.deadline.enforce()
                if dual := quotient.take(walk):
                    duals.append([len(cycles), list(dual), list(dual.values())])
                    cycles.append(walk if max(walk) > 0 else tuple(-arc for arc in reversed(walk)))
                    if len(cycles) == rank:
                        break
            if duals:
                groups.append({"roots": network.order, "duals": duals})
            low, high = high, 2 * high
    return FieldMinimum(
        cycles, sum(problem.weights[abs(arc) - 1] for cycle in cycles for arc in cycle), groups
    )
