"""The light cycles of a small block: their greedy completions, and why a completion misses its class."""

from collections import Counter
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from itertools import chain

from certify.bases.algebra import cycle_rank
from certify.bases.dependency import Span, dependencies
from certify.bases.search.instance import Basis, Effort, Instance
from certify.bases.structure import both_ways, ends, moves_along, search


class Pool:
    """Cycles by increasing weight, known by their positions."""

    def __init__(self, block: Instance, cycles: Basis, fundamental: bool, effort: Effort) -> None:
        self.cycles = sorted(cycles, key=block.weigh)
        self.block, self.fundamental, self.effort = block, fundamental, effort
        self.rank = cycle_rank(block.vertices, block.arcs)
        self.weights = [block.weigh(cycle) for cycle in self.cycles]
        self.rows = block.rows(self.cycles)
        self.bit_rows = [sum(1 << arc for arc in row) for row in self.rows]
        self.supports = [frozenset(map(abs, cycle)) for cycle in self.cycles]
        self.departures = [[(abs(arc), ends(block.arcs, arc)[0]) for arc in cycle] for cycle in self.cycles]
        effort.spend(200 * len(cycles))

    def complete(self, forced: Sequence[int], banned: Container[int], prime: int) -> list[int] | None:
        """The forced cycles and their greedy completion over GF(prime); None if they are dependent."""
        is_new = self._independence_test(prime)
        if not all(map(is_new, forced)):
            return None
        taken = list(forced)
        tried = len(forced)
        allowed = (position for position in range(len(self.cycles)) if position not in banned)
        for position in self._leaving_once(forced, allowed) if self.fundamental else allowed:
            if len(taken) == self.rank:
                break
            tried += 1
            if is_new(position):
                taken.append(position)
        self.effort.spend(200 + tried * (10 if prime == 2 else 60))
        return taken

    def _independence_test(self, prime: int) -> Callable[[int], bool]:
        """A function that takes a cycle into a growing span, and tells whether it was outside."""
        span = Span(prime)
        pivots: dict[int, int] = {}

        def add_bits(position: int) -> bool:
            row = self.bit_rows[position]
            while (pivot := row.bit_length()) in pivots:
                row ^= pivots[pivot]
            if row:
                pivots[pivot] = row
            return row != 0

        return add_bits if prime == 2 else lambda position: span.add(self.rows[position])

    def _leaving_once(self, forced: Sequence[int], positions: Iterable[int]) -> Iterator[int]:
        """A fundamental cycle has one chord, so it leaves no component of the forced cycles twice."""
        uses = self._uses(forced)
        self.effort.spend(25 * len(uses))
        component = list(range(self.block.vertices))
        moves = moves_along(self.block.arcs, both_ways(uses))
        for vertex, (parent, _) in search(moves, moves).items():
            component[vertex] = component[parent]
        for position in positions:
            self.effort.spend(12)
            starts = [component[start] for arc, start in self.departures[position] if arc not in uses]
            if len(set(starts)) == len(starts):
                yield position

    def spans_too_much(self, forced: Sequence[int]) -> bool:
        """In a fundamental basis, the arcs of any k cycles have rank k."""
        self.effort.spend(20 * len(forced))
        return cycle_rank(self.block.vertices, self.block.arcs, self._uses(forced)) > len(forced)

    def _uses(self, positions: Sequence[int]) -> Counter[int]:
        return Counter(chain.from_iterable(self.supports[position] for position in positions))

    def covered(self, basis: Sequence[int], forced: Sequence[int]) -> list[int]:
        """A cycle without an arc of its own and some that cover it, few of them unforced; or nothing."""
        uses = self._uses(basis)
        free = [position for position in basis if position not in forced]
        conflicts = []
        for position in basis:
            if all(uses[arc] > 1 for arc in self.supports[position]):
                conflict = dict.fromkeys([*forced, position])
                bare = self.supports[position].difference(
                    *(self.supports[p] for p in forced if p != position)
                )
                while bare:
                    _, cover = min((-len(bare & self.supports[p]), p) for p in free if p != position)
                    conflict[cover] = None
                    bare -= self.supports[cover]
                conflicts.append(list(conflict))
                self.effort.spend(8 * len(basis))
        return min(conflicts, key=len, default=[])

    def dependent(self, basis: Sequence[int], prime: int) -> list[int]:
        """The cycles of the first dependency over GF(prime)."""
        self.effort.spend(150 * len(basis))
        return list(next(dependencies(((position, self.rows[position]) for position in basis), prime)))
