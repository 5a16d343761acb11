"""Linear independence of cycles, one at a time, over Q (field 0) or GF(field)."""

from collections.abc import Container, Iterable, Iterator
from fractions import Fraction
from math import lcm

Vector = dict[int, int]
Entries = dict[int, int | Fraction]


def vector(cycle: Iterable[int], columns: Container[int]) -> Vector:
    """The signs with which a cycle passes those of its arcs that are columns."""
    return {abs(arc): arc // abs(arc) for arc in cycle if abs(arc) in columns}


class Span:
    """Independent vectors, each scaled so that its highest column, which no other leads with, holds 1."""

    def __init__(self, field: int) -> None:
        self.field = field
        self.leading: dict[int, Entries] = {}

    def residue(self, row: Vector) -> Entries:
        """What is left of a vector once its highest column leads none of ours."""
        left: Entries = dict(row)
        while left and (known := self.leading.get(top := max(left))):
            multiple = left[top]
            for column, value in known.items():
                entry = left.pop(column, 0) - multiple * value
                if entry := entry % self.field if self.field else entry:
                    left[column] = entry
        return left

    def keep(self, residue: Entries) -> None:
        lead = residue[max(residue)]
        inverse = lead  # right for ±1, and keeps the entries whole
        if abs(lead) != 1:
            inverse = pow(int(lead), -1, self.field) if self.field else 1 / Fraction(lead)
        self.leading[max(residue)] = {column: value * inverse for column, value in residue.items()}

    def add(self, row: Vector) -> bool:
        """Take the vector in if it is independent, and tell whether it was."""
        if residue := self.residue(row):
            self.keep(residue)
        return bool(residue)


def dependencies(rows: Iterable[tuple[int, Vector]], field: int) -> Iterator[dict[int, int]]:
    """For each labelled row that the earlier ones span: whole coefficients, by label, that give the sum 0.

    Labels are not negative. Each row carries its own as an extra column below all arcs, so a row that
    elimination empties is left with the record of what was done to it.
    """
    span = Span(field)
    for label, row in rows:
        residue = span.residue({**row, -1 - label: 1})
        if max(residue) > 0:
            span.keep(residue)
        else:
            scale = lcm(*(value.denominator for value in residue.values()))
            yield {-1 - column: int(residue[column] * scale) for column in sorted(residue, reverse=True)}
