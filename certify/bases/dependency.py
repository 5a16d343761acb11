"""Linear dependencies among cycles."""

from collections.abc import Iterable, Iterator

from checker.algebra import Span, Vector


def dependencies(rows: Iterable[tuple[int, Vector]], field: int) -> Iterator[dict[int, int]]:
    """For each labelled row that the earlier ones span: coefficients, by label, that give the sum 0.

    Labels are not negative. Each row carries its own as an extra column below all arcs, so a row that
    elimination empties is left with the record of what was done to it.
    """
    span = Span(field)
    for label, row in rows:
        span.add({**row, -1 - label: 1})
        if (pivot := next(reversed(span.rows))) < 0:
            yield {-1 - column: value for column, value in sorted(span.rows.pop(pivot).items(), reverse=True)}
