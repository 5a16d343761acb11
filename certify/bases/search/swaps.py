"""Light fundamental bases: grow several spanning trees, and improve the best by swapping arcs."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from random import Random

from certify.bases.algebra import chords
from certify.bases.search.instance import Basis, Effort, Instance
from certify.bases.structure import both_ways, fundamental_cycles, moves_along

ROOTS = 24  # trees are grown from this many vertices
DESCENTS = 6  # and this many of them are improved
FULL_PULL = 4


class TreeBasis:
    """The fundamental cycles of a spanning tree, as sets of arcs, kept up to date under swaps."""

    def __init__(self, block: Instance, basis: Basis, effort: Effort) -> None:
        """Each cycle of `basis` starts with its chord."""
        self.weights, self.effort = [0, *block.weights], effort
        self.weight = block.weigh(*basis)
        self.chords = [cycle[0] for cycle in basis]
        self.cycles = [set(map(abs, cycle)) for cycle in basis]
        self.through: dict[int, set[int]] = defaultdict(set)
        for index, cycle in enumerate(self.cycles):
            for arc in cycle:
                self.through[arc].add(index)
        self.history: list[tuple[int, int, int]] = []

    def changes(self, arc: int) -> list[tuple[int, int]]:
        """For each cycle through the arc: the change in weight if the arc becomes its chord, and its index.

        The swap adds that cycle, modulo 2, to every other one through the arc.
        """
        crossing = [self.cycles[index] for index in self.through[arc]]
        uses = Counter(chain.from_iterable(crossing))
        self.effort.spend(50 + len(uses) + uses.total())
        cost = {other: self.weights[other] * (len(crossing) + 1 - 2 * count) for other, count in uses.items()}
        totals = (sum(map(cost.__getitem__, cycle)) for cycle in crossing)
        return sorted(zip(totals, self.through[arc], strict=True))

    def swap(self, arc: int, change: int, index: int) -> None:
        cycle, others = self.cycles[index], self.through[arc] - {index}
        self.effort.spend(20 + len(cycle) * len(others))
        for other in others:
            self.cycles[other] ^= cycle
        for member in cycle:
            self.through[member] ^= others
        self.history.append((self.chords[index], -change, index))
        self.chords[index] = arc
        self.weight += change

    def improve(self, arcs: Iterable[int], random: Random) -> None:
        """Make the best swap at each of these arcs, and look again along every cycle that gained."""
        waiting = dict.fromkeys(arcs)
        while waiting and not self.effort.is_over():
            arc, _ = waiting.popitem()
            if len(self.through[arc]) < 2:
                continue
            change, index = self.changes(arc)[0]
            if change < 0 or (change == 0 and random.getrandbits(1)):  # level swaps lead off plateaus
                self.swap(arc, change, index)
            if change < 0:
                waiting.update(dict.fromkeys(sorted(self.cycles[index])))

    def descend(self, random: Random) -> None:
        before = self.weight + 1
        while self.weight < before:
            before = self.weight
            self.improve(random.sample(sorted(self.through), len(self.through)), random)

    def kick(self, random: Random) -> None:
        """Make a few swaps at random, close together, and improve. Go back if that ends heavier."""
        before = self.weight
        self.history.clear()
        touched = sorted(random.choice(self.cycles))
        for _ in range(random.randint(1, 4)):
            arc = random.choice(touched)
            change, index = random.choice(self.changes(arc))
            touched += sorted(self.cycles[random.choice(sorted(self.through[arc]))] | self.cycles[index])
            self.swap(arc, change, index)
        self.improve(random.sample(touched, len(touched)), random)
        if self.weight > before:
            for step in self.history[::-1]:
                self.swap(*step)


def light_fundamental(block: Instance, field_basis: Basis, goal: int, kicks: int, effort: Effort) -> Basis:
    """A light fundamental basis. The search stops at the weight `goal`, or after so many vain kicks."""
    random = Random(kicks)
    starts: list[Basis] = []
    growing = effort.share(5)
    for closing in _chord_sets(block, field_basis, random):
        basis = _tree_basis(block, closing)
        growing.spend(25 * len(block.arcs) + 3 * sum(map(len, basis)))
        starts = heapq.nsmallest(DESCENTS, [*starts, basis], key=lambda start: block.weigh(*start))
        if growing.is_over() or block.weigh(*basis) == goal:
            break

    best = TreeBasis(block, starts[0], effort)
    best.descend(random)
    reserve = effort.left // 2
    for start in starts[1:]:
        if best.weight == goal or effort.left <= reserve or effort.is_over():
            break
        rival = TreeBasis(block, start, effort)
        rival.descend(random)
        best = min(best, rival, key=lambda tree: tree.weight)

    vain = 0
    while vain < kicks and best.weight > goal and not effort.is_over():
        before = best.weight
        best.kick(random)
        vain = 0 if best.weight < before else vain + 1
    return _tree_basis(block, best.chords)


def _tree_basis(block: Instance, closing: Iterable[int]) -> Basis:
    outside = set(closing)
    return fundamental_cycles(
        block.arcs, (arc for arc in block.numbers if arc not in outside), sorted(outside)
    )


def _chord_sets(block: Instance, field_basis: Basis, random: Random) -> Iterator[Iterable[int]]:
    """The chords of promising trees: the lightest, the one a minimum basis uses most, and grown ones."""
    uses = Counter(map(abs, chain.from_iterable(field_basis)))
    for key in (lambda arc: (block.weights[arc - 1], -uses[arc]), lambda arc: -uses[arc]):
        yield chords(block.vertices, block.arcs, sorted(block.numbers, key=key))
    busiest = list(dict.fromkeys(end for arc, _ in uses.most_common() for end in block.arcs[arc - 1]))
    others = busiest[ROOTS // 2 :]
    for root in busiest[: ROOTS // 2] + random.sample(others, min(len(others), ROOTS // 2)):
        for pull in (FULL_PULL, 2, 1):
            yield set(block.numbers).difference(_grow(block, root, pull))


def _grow(block: Instance, root: int, pull: int) -> Iterator[int]:
    """The arcs of a tree between Prim's (pull 0) and Dijkstra's (FULL_PULL)."""
    moves = moves_along(block.arcs, both_ways(block.numbers))
    reached = set()
    queue = [(0, 0, 0, root, 0)]
    while queue:
        _, depth, distance, vertex, last = heapq.heappop(queue)
        if vertex in reached:
            continue
        reached.add(vertex)
        yield abs(last)
        for other, arc in moves[vertex]:
            if other not in reached:
                weight = block.weights[abs(arc) - 1]
                heapq.heappush(
                    queue, (pull * distance + FULL_PULL * weight, depth + 1, distance + weight, other, arc)
                )
