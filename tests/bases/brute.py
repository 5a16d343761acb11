"""Brute force for small graphs, straight from the definitions. It shares no code with the product.

A graph is a list of arcs (tail, head). A cycle is a tuple of signed arc numbers in walking order.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations

Arcs = Sequence[tuple[int, int]]
Cycle = tuple[int, ...]
CLASSES = ("fundamental", "weakly-fundamental", "integral", "undirected", "directed")


def all_cycles(arcs: Arcs) -> list[Cycle]:
    """Every cycle once, starting along its lowest arc. A directed cycle so has only positive numbers."""
    found = []

    def extend(path: Cycle, seen: tuple[int, ...], goal: int) -> None:
        if seen[-1] == goal:
            found.append(path)
            return
        for number in range(path[0] + 1, len(arcs) + 1):
            tail, head = arcs[number - 1]
            for signed, start, stop in ((number, tail, head), (-number, head, tail)):
                if start == seen[-1] and stop not in seen:
                    extend((*path, signed), (*seen, stop), goal)

    for number, (tail, head) in enumerate(arcs, 1):
        extend((number,), (head,), tail)
    return found


def is_forward(cycle: Cycle) -> bool:
    return min(cycle) > 0 or max(cycle) < 0


def weight_of(cycles: Sequence[Cycle], weights: Sequence) -> int | Fraction:
    return sum(weights[abs(arc) - 1] for cycle in cycles for arc in cycle)


def chords(arcs: Arcs) -> list[int]:
    """The arcs outside the first spanning forest."""
    label = {vertex: vertex for arc in arcs for vertex in arc}
    found = []
    for number, (tail, head) in enumerate(arcs, 1):
        old, new = label[tail], label[head]
        if old == new:
            found.append(number)
        label = {vertex: new if value == old else value for vertex, value in label.items()}
    return found


def rank(arcs: Arcs) -> int:
    return len(chords(arcs))


def determinant(arcs: Arcs, cycles: Sequence[Cycle]) -> int:
    """|det| on the chords, by Gaussian elimination; 0 for the wrong number of cycles."""
    columns = chords(arcs)
    if len(cycles) != len(columns):
        return 0
    rows = [[(arc in cycle) - (-arc in cycle) for arc in columns] for cycle in cycles]
    product = Fraction(1)
    for column in range(len(columns)):
        pivot = next((row for row in rows if row[column]), None)
        if pivot is None:
            return 0
        rows.remove(pivot)
        product *= pivot[column]
        for index, row in enumerate(rows):
            if row[column]:
                factor = Fraction(row[column], pivot[column])
                rows[index] = [a - factor * b for a, b in zip(row, pivot, strict=True)]
    return int(abs(product))


def new_arcs(cycle: Cycle, others: Sequence[Cycle]) -> set[int]:
    return set(map(abs, cycle)) - {abs(arc) for other in others for arc in other}


def is_ordering(cycles: Sequence[Cycle]) -> bool:
    """Whether, in this order, each cycle has an arc that no earlier one has."""
    return all(new_arcs(cycle, cycles[:index]) for index, cycle in enumerate(cycles))


def has_ordering(cycles: Sequence[Cycle]) -> bool:
    """Any cycle that can come last may be put last, since an ordering stays one without it."""
    for index, cycle in enumerate(cycles):
        others = [*cycles[:index], *cycles[index + 1 :]]
        if new_arcs(cycle, others):
            return has_ordering(others)
    return not cycles


def is_fundamental(arcs: Arcs, cycles: Sequence[Cycle]) -> bool:
    """Whether these are the fundamental cycles of a forest: that left by taking an own arc out of each."""
    own = [new_arcs(cycle, [*cycles[:index], *cycles[index + 1 :]]) for index, cycle in enumerate(cycles)]
    if len(cycles) != rank(arcs) or not all(own):
        return False
    removed = set(map(min, own))
    return rank([arc for number, arc in enumerate(arcs, 1) if number not in removed]) == 0


def in_class(arcs: Arcs, cycles: Sequence[Cycle], basis_class: str) -> bool:
    if basis_class == "fundamental":
        return is_fundamental(arcs, cycles)
    if basis_class == "weakly-fundamental":
        return len(cycles) == rank(arcs) and has_ordering(cycles)
    value = determinant(arcs, cycles)
    return {"integral": value == 1, "undirected": value % 2 == 1, "directed": value != 0}[basis_class]


def narrowest(arcs: Arcs, cycles: Sequence[Cycle]) -> str | None:
    return next((name for name in CLASSES if in_class(arcs, cycles, name)), None)


def all_bases(arcs: Arcs, basis_class: str, *, forward: bool = False) -> Iterator[tuple[Cycle, ...]]:
    cycles = [cycle for cycle in all_cycles(arcs) if is_forward(cycle) or not forward]
    return (basis for basis in combinations(cycles, rank(arcs)) if in_class(arcs, basis, basis_class))


def minimum(
    arcs: Arcs, weights: Sequence, basis_class: str, *, forward: bool = False, most_forward: bool = False
) -> tuple[Cycle, ...] | None:
    """A lightest basis of the class, or None. With `most_forward`, more forward cycles come first."""
    cycles = [cycle for cycle in all_cycles(arcs) if is_forward(cycle) or not forward]
    cost = {cycle: weight_of([cycle], weights) for cycle in cycles}

    def merit(basis: tuple[Cycle, ...]) -> tuple:
        return -sum(map(is_forward, basis)) if most_forward else 0, sum(map(cost.get, basis))

    candidates = sorted(combinations(cycles, rank(arcs)), key=merit)
    return next((basis for basis in candidates if in_class(arcs, basis, basis_class)), None)


def minimum_weight(arcs: Arcs, weights: Sequence, basis_class: str, **options: bool) -> int | Fraction | None:
    basis = minimum(arcs, weights, basis_class, **options)
    return None if basis is None else weight_of(basis, weights)


def span_dimension(arcs: Arcs, cycles: Sequence[Cycle]) -> int:
    """The dimension over Q of what the cycles span."""
    rows = [[(arc in cycle) - (-arc in cycle) for arc in chords(arcs)] for cycle in cycles]
    dimension = 0
    for column in range(rank(arcs)):
        if pivot := next((row for row in rows if row[column]), None):
            dimension += 1
            rows = [
                [pivot[column] * a - row[column] * b for a, b in zip(row, pivot, strict=True)] for row in rows
            ]
    return dimension


def fundamental_bases(arcs: Arcs) -> Iterator[list[Cycle]]:
    """The basis of each spanning forest. This reaches larger graphs than `all_bases`."""
    cycles = {cycle: set(map(abs, cycle)) for cycle in all_cycles(arcs)}
    for kept in combinations(range(1, len(arcs) + 1), len(arcs) - rank(arcs)):
        if rank([arcs[arc - 1] for arc in kept]) == 0:
            yield [cycle for cycle, support in cycles.items() if len(support.difference(kept)) == 1]


def weakly_fundamental_weight(
    arcs: Arcs, weights: Sequence, *, forward: bool = False, most_forward: bool = False
) -> int | Fraction | None:
    """`minimum_weight` for this class, by trying every last cycle and new arc. It reaches some 14 arcs."""
    cycles = [(cycle, frozenset(map(abs, cycle))) for cycle in all_cycles(arcs)]

    @cache
    def best(left: frozenset[int]) -> tuple | None:
        last = {}
        inside = [(cycle, support) for cycle, support in cycles if support <= left]
        for cycle, support in inside:
            if is_forward(cycle) or not forward:
                merit = (-(most_forward and is_forward(cycle)), weight_of([cycle], weights))
                last.update((arc, merit) for arc in support if arc not in last or merit < last[arc])
        if not inside:
            return 0, 0
        on_cycles = frozenset().union(*(support for _, support in inside))
        options = ((merit, best(on_cycles - {arc})) for arc, merit in last.items())
        return min(((a[0] + b[0], a[1] + b[1]) for a, b in options if b is not None), default=None)

    found = best(frozenset(range(1, len(arcs) + 1)))
    return None if found is None else found[1]
