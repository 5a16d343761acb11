"""Linear dependencies among cycles."""

from collections.abc import Iterable

from checker.algebra import Span, Vector


def first_dependency(rows: Iterable[tuple[int, Vector]], field: int) -> dict[int, int]:
    """Coefficients, by label, with which the first few of the labelled rows add up to 0; else nothing.

    Labels are not negative. Each row carries its own as an extra column below all arcs, so a row that
    elimination empties is left with the record of what was done to it.
    """
    span = Span(field)
    for label, row in rows:
        span.add({**row, -1 - label: 1})
        if (pivot := next(reversed(span.rows))) < 0:
            return {-1 - column: value for column, value in sorted(span.rows[pivot].items(), reverse=True)}
    return {}
