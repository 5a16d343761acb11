"""Decide what each column of a table holds."""

from dataclasses import dataclass

from certify.errors import InputError
from certify.graphs.attributes import LOWER_NAMES, UPPER_NAMES, find_name, listed, simplified, weight_sources
from certify.graphs.options import TIMETABLE_FORMATS, Options
from certify.graphs.tables.headers import Header
from certify.graphs.tables.rows import Row, width_of
from certify.graphs.tables.timetables import Timetable, timetable_of_header, timetable_of_rows
from certify.graphs.tables.vocabulary import MEASURE_NAMES, WEIGHT_NAMES, end_columns, is_label
from certify.graphs.weights import looks_numeric, quoted


@dataclass(frozen=True)
class Layout:
    """The columns' names, the positions of the tail and the head, and where the names came from."""

    names: list[str]
    ends: tuple[int, int]
    header: Header | None = None
    timetable: Timetable | None = None

    @property
    def value_columns(self) -> list[int]:
        """The positions of the columns besides the ends."""
        return [at for at in range(len(self.names)) if at not in self.ends]


def find_layout(header: Header | None, rows: list[Row], options: Options, semicolons: bool) -> Layout:
    """The layout that the header, the format or the number of columns gives."""
    if header is not None:
        names = [name or f"column {at}" for at, name in enumerate(header.names[: width_of(header.names)], 1)]
        ends = _ends(names, header.line, options)
        timetable = timetable_of_header(header.names, ends)
        if timetable is None and options.format in TIMETABLE_FORMATS:
            timetable = timetable_of_rows(rows, options.format, semicolons)
        return Layout(names, ends, header, timetable)
    line, cells = rows[0]
    if options.columns is None and (timetable := timetable_of_rows(rows, options.format, semicolons)):
        return Layout(timetable.columns, _ends(timetable.columns, line, options), timetable=timetable)
    names = [f"column {at}" for at in range(1, width_of(cells) + 1)]
    if options.columns is not None:
        return Layout(names, _ends(names, line, options))
    margin = next(at for at, cell in enumerate(cells) if cell)
    if any(any(row[:margin]) for _, row in rows):
        raise InputError(f"line {line}: a vertex is missing")
    if len(names) - margin < 2:
        raise InputError(
            f"line {line}: expected an arc `u v` or `u v weight`, found only {quoted(cells[margin])}; "
            "see --format, --delimiter and --header"
        )
    if len(names) - margin > 3:
        raise _which_columns(line, f"{len(names) - margin} columns and no header that names the ends")
    if len(names) - margin == 3:
        _require_numbers(rows, margin + 2)
        names[-1] = "weight"
    return Layout(names, (margin, margin + 1))


def _require_numbers(rows: list[Row], column: int) -> None:
    """Words in the third column mean a header, an adjacency list or a name with a space in it."""
    for line, cells in rows:
        if column < len(cells) and cells[column] and not looks_numeric(cells[column]):
            header = f"if this is the header, pass --header {line}; " if line == rows[0][0] else ""
            raise InputError(
                f"line {line}: the weight {quoted(cells[column])} is not a number; {header}"
                "if the third column holds no weights, pass --columns 1,2"
            )


def _ends(names: list[str], line: int, options: Options) -> tuple[int, int]:
    if options.columns is not None:
        tail, head = (_position(column, names, line) for column in options.columns)
        if tail == head:
            raise InputError("--columns needs two different columns")
        return tail, head
    tails, heads = end_columns(names)
    if len(tails) == len(heads) == 1:
        return tails[0], heads[0]
    if tails:
        raise _which_columns(line, f"each of {listed([names[at] for at in tails + heads])} could be an end")
    if len(names) in (2, 3) and not any(map(is_label, names[:2])):
        return 0, 1
    raise _which_columns(line, f"cannot tell the ends among {listed(names)}")


def _position(column: str, names: list[str], line: int) -> int:
    if column not in names and column in map(str, range(1, len(names) + 1)):
        return int(column) - 1
    found = find_name([column], names)
    if found is None:
        raise InputError(f"line {line}: there is no column {quoted(column)}, only {listed(names)}")
    return names.index(found)


def _which_columns(line: int, cause: str) -> InputError:
    return InputError(f"line {line}: {cause}; pass --columns FROM,TO with their names or positions")


def require_rectangle(rows: list[Row], layout: Layout) -> None:
    """Every row has every column: a short one may be cut off, and a long one has shifted cells."""
    width = len(layout.names)
    for line, cells in rows:
        if len(cells) != width and (len(cells) < width or any(cells[width:])):
            model = layout.header.line if layout.header else rows[0][0]
            owner = layout.timetable.title if layout.timetable and not layout.header else f"line {model}"
            found = len(cells) if len(cells) < width else width_of(cells)
            hint = (
                f"; if line {model} is no arc, pass --header {model}" if _starts_oddly(rows, layout) else ""
            )
            raise InputError(f"line {line}: expected {width} cells as in {owner}, found {found}{hint}")
    if layout.header is not None:
        tail, head = layout.ends
        words = simplified(layout.names[tail]), simplified(layout.names[head])
        for line, cells in rows:
            if not cells[tail].isdigit() and (simplified(cells[tail]), simplified(cells[head])) == words:
                if width == 2 or any(map(looks_numeric, cells)):
                    continue
                raise InputError(f"line {line}: the header occurs again; keep one table in a file")


def _starts_oddly(rows: list[Row], layout: Layout) -> bool:
    """Whether only the first row differs in length, as a title would."""
    uniform = len(rows) > 2 and len({len(cells) for _, cells in rows[1:]}) == 1
    return uniform and layout.header is None and layout.timetable is None


def numeric_columns(rows: list[Row], layout: Layout) -> list[str]:
    """The names of the columns that could be meant as weights."""
    return [
        layout.names[at]
        for at in layout.value_columns
        if not is_label(layout.names[at]) and any(looks_numeric(cells[at]) for _, cells in rows)
    ]


def weight_columns(rows: list[Row], layout: Layout, weight: str | None) -> list[int]:
    """The positions of the columns that make the weight: none for unit, two for the span, else one."""
    columns = layout.value_columns
    names = [layout.names[at] for at in columns]
    if weight not in names and weight in [str(at + 1) for at in columns]:
        return [int(str(weight)) - 1]
    try:
        chosen = weight if weight is not None else _default_weight(rows, layout, names)
        return [columns[names.index(name)] for name in weight_sources(chosen, names, ())]
    except InputError as error:
        raise InputError(f"line {layout.header.line if layout.header else rows[0][0]}: {error}") from None


def _default_weight(rows: list[Row], layout: Layout, names: list[str]) -> str:
    if layout.timetable is not None:
        return layout.timetable.weight
    if found := find_name(WEIGHT_NAMES, names):
        return found
    choices = [name for name in names if simplified(name) in MEASURE_NAMES]
    if find_name(LOWER_NAMES, names) and find_name(UPPER_NAMES, names):
        choices.append("span")
    if len(choices) > 1:
        raise InputError(f"the weights could be any of {listed(choices)}; choose with --weight")
    if not choices and len(names) == 1:
        choices = numeric_columns(rows, layout)
    return choices[0] if choices else "unit"
