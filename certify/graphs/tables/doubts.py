"""Rows that parse as arcs but may be something else. Each check refuses, or returns notes for the user."""

import re
from collections import Counter

from certify.errors import InputError
from certify.graphs.tables.headers import header_or_arc
from certify.graphs.tables.layout import Layout
from certify.graphs.tables.rows import Row, width_of
from certify.graphs.tables.vocabulary import is_column_name
from certify.graphs.weights import looks_numeric


def require_only_arcs(rows: list[Row], ends: tuple[int, int], has_header: bool) -> tuple[str, ...]:
    """Refuse a row that is more likely a header in unknown words; return a note if it only might be."""
    tail, head = ends
    uses = Counter(cells[end] for _, cells in rows for end in ends)
    words = {name for name in uses if not looks_numeric(name)}
    lone = [
        (line, [cells[tail], cells[head]])
        for line, cells in (rows if words else ())
        if all(cells[end] in words and uses[cells[end]] == 1 for end in ends)
        and not any(map(looks_numeric, cells))
    ]
    if lone and 2 * len(lone) == len(words) < len(uses):
        raise header_or_arc(*lone[0])
    line, cells = rows[0]
    if has_header or not lone or lone[0][0] != line:
        return ()
    if any(is_column_name(cells[end]) for end in ends):
        raise header_or_arc(*lone[0])
    return (f"line {line} is read as an arc, see --header",) if len(rows) > 1 else ()


def require_no_counts(rows: list[Row]) -> tuple[str, ...]:
    """Many programs write the numbers of vertices and arcs first, and that line looks like an arc."""
    line, cells = rows[0]
    if width_of(cells) != 2 or len(rows) < 2 or cells[1] != str(len(rows) - 1):
        return ()
    names = {cell for _, row in rows[1:] for cell in row[:2]}
    if not all(re.fullmatch(r"[0-9]{1,9}", name) for name in (cells[0], *names)):
        return ()
    vertices, arcs = int(cells[0]), int(cells[1])
    if len(names) > vertices or max(map(int, names)) > vertices:
        return ()
    if (arcs < vertices or len(names) < 3) and len(cells) == len(rows[1][1]):
        return (f"line {line} is read as an arc, not as counts, see --header",)
    raise InputError(
        f"line {line}: this could be an arc, or the numbers of vertices and arcs; "
        f"pass --header {line} to skip it, or --header none"
    )


def require_no_matrix(rows: list[Row]) -> None:
    """Only with three columns can an adjacency matrix pass for a list of weighted arcs."""
    if len(rows) != 3:
        return
    matrix = [tuple(cells) for _, cells in rows]
    if matrix == list(zip(*matrix, strict=False)) and all(matrix[at][at] == "0" for at in range(3)):
        raise InputError(
            f"line {rows[0][0]}: this looks like an adjacency matrix, which is not read; "
            "if the rows are arcs `u v weight`, pass --format edgelist"
        )


def note_row_numbers(rows: list[Row], layout: Layout) -> tuple[str, ...]:
    """`id u v` passes for `u v weight`, but its first column counts the rows and outruns the others."""
    if layout.ends != (0, 1) or len(layout.names) != 3 or rows[0][1][0] not in ("0", "1"):
        return ()
    if any(cells[0] != str(number) for number, (_, cells) in enumerate(rows, int(rows[0][1][0]))):
        return ()
    last = rows[-1][1][0]
    if len(rows) < 4 or not all(cells[2].isdigit() and last not in cells[1:] for _, cells in rows):
        return ()
    return ("column 1 is read as the tails, though it counts the rows, see --columns",)
