"""The light cycles of a block, with an estimate of what listing them will cost the checker."""

from typing import NamedTuple

from certify.bases.algebra import SignedArcs
from certify.bases.search.instance import Instance

Exits = list[list[tuple[int, int]]]  # per vertex: (signed arc, where it leads)


class Listing(NamedTuple):
    cycles: list[SignedArcs] | None
    """None if there were too many."""
    moves: int


def distances_to(goal: int, entries: Exits, block: Instance, most: int) -> dict[int, int]:
    """Bellman and Ford's relaxation, up to a distance; the blocks that get listed are small."""
    distance, changed = {goal: 0}, [goal]
    for vertex in changed:  # the list grows as we go
        for arc, other in entries[vertex]:
            length = distance[vertex] + block.weights[abs(arc) - 1]
            if length < distance.get(other, most + 1):
                distance[other] = length
                changed.append(other)
    return distance


def light_cycles(block: Instance, directed: bool, below: int, most_cycles: int, most_moves: int) -> Listing:
    """Each cycle lighter than `below`, found as its highest arc and a path back through lower ones."""
    exits: Exits = [[] for _ in range(block.vertices)]
    entries = [[] for _ in exits] if directed else exits
    cycles: list[SignedArcs] = []
    moves = 0
    for highest, (tail, head) in enumerate(block.arcs, 1):
        remaining = distances_to(tail, entries, block, below)
        moves += len(remaining)
        path: list[tuple[int, int, int]] = []  # (signed arc, the vertex it reaches, the weight so far)
        on_path: set[int] = set()
        choices = [iter([(highest, head)])]
        while choices:
            arc, vertex = next(choices[-1], (0, 0))
            if not arc:
                choices.pop()
                on_path.discard(path.pop()[1] if path else -1)
            elif vertex not in on_path:
                moves += 1 + (len(path) + 1) // 8
                weight = (path[-1][2] if path else 0) + block.weights[abs(arc) - 1]
                if vertex == tail and weight < below:
                    cycles.append((*(step[0] for step in path), arc))
                elif weight + remaining.get(vertex, below) < below:
                    path.append((arc, vertex, weight))
                    on_path.add(vertex)
                    choices.append(reversed(exits[vertex]))
                if len(cycles) > most_cycles or moves > most_moves:
                    return Listing(None, moves)
        exits[tail].append((highest, head))
        entries[head].append((-highest, tail))
    return Listing(cycles, moves)
