"""Which arcs a digraph can lose and still have a forward basis."""

from collections import defaultdict

from certify.bases.search.instance import Effort, Instance
from certify.bases.structure import strong_arcs


class StrongArcs:
    """The forward arcs that lie on directed cycles. They stay so when a last ear is taken away."""

    def __init__(self, piece: Instance, effort: Effort) -> None:
        self.arcs, self.effort = piece.arcs, effort
        self.leaving: dict[int, dict[int, int]] = defaultdict(dict)  # vertex -> arc -> its other end
        self.entering: dict[int, dict[int, int]] = defaultdict(dict)
        effort.spend(10 * len(piece.forward))
        for arc in strong_arcs(piece.arcs, sorted(piece.forward)):
            tail, head = piece.arcs[arc - 1]
            self.leaving[tail][arc], self.entering[head][arc] = head, tail

    def last_ear(self, arc: int) -> list[int] | None:
        """The unbranched path through the arc, or None if it has no bypass. Empty if the arc is not here."""
        start, stop = self.arcs[arc - 1]
        if arc not in self.leaving[start]:
            return []
        ear = [arc]
        while start != stop and len(self.leaving[start]) == len(self.entering[start]) == 1:
            ((arc, start),) = self.entering[start].items()
            ear.append(arc)
        while start != stop and len(self.leaving[stop]) == len(self.entering[stop]) == 1:
            ((onward, stop),) = self.leaving[stop].items()
            ear.append(onward)
        if start != stop and len(self.entering[stop]) == 1:
            return None
        reached, queue = {start}, [start]
        for vertex in queue:  # the list grows as we go
            if vertex == stop:
                break
            fresh = {head for other, head in self.leaving[vertex].items() if other != arc} - reached
            reached |= fresh
            queue += fresh
        self.effort.spend(20 + 6 * len(queue))
        return ear if stop in reached else None

    def remove(self, ear: list[int]) -> None:
        for arc in ear:
            tail, head = self.arcs[arc - 1]
            del self.leaving[tail][arc], self.entering[head][arc]
