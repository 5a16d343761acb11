"""What the names of columns mean."""

import re

from certify.graphs.attributes import simplified
from certify.graphs.weights import looks_numeric

WEIGHT_NAMES = ("weight", "weights", "edgeweight", "w", "gewicht")
MEASURE_NAMES = ("length", "cost", "distance")

_LONGEST_NAME = 60
_NOUN = "(?:node|vertex|event|stop|station|point|bus|id|index|name)"
_TAIL = re.compile(f"{_NOUN}*(?:source|src|from|tail|origin|start|left|von|quelle){_NOUN}*")
_HEAD = re.compile(f"{_NOUN}*(?:target|tgt|dst|dest|destination|to|head|end|right|nach|ziel){_NOUN}*")
_SHORT_TAIL = re.compile(f"u|i|v1|{_NOUN}+[1au]")
_SHORT_HEAD = re.compile(f"v|j|v2|{_NOUN}+[2bv]")
_LABEL = re.compile(
    r"(edge|arc|link|activity|row)?(id|index|key|no|nr|number|label|name|type)?|unnamed\d+|column\d+"
)


def end_columns(cells: list[str]) -> tuple[list[int], list[int]]:
    """The positions of the cells that name a column of tails, and of those that name one of heads."""
    names = {at: simplified(cell) for at, cell in enumerate(cells) if 0 < len(cell) <= _LONGEST_NAME}
    for tail, head in ((_TAIL, _HEAD), (_SHORT_TAIL, _SHORT_HEAD)):
        tails = [at for at, name in names.items() if tail.fullmatch(name)]
        heads = [at for at, name in names.items() if head.fullmatch(name)]
        if tails and heads:
            return tails, heads
    return [], []


def names_ends(cells: list[str]) -> bool:
    """Whether a row could be a header that names the columns of the tails and the heads."""
    tails, heads = end_columns(cells)
    return bool(tails) and not any(map(looks_numeric, cells[: max(*tails, *heads, 2) + 1]))


def is_column_name(cell: str) -> bool:
    """Whether a word is much likelier to name a column than a vertex."""
    name = simplified(cell)
    known = is_weight(cell) or _TAIL.fullmatch(name) or _HEAD.fullmatch(name)
    return bool(known) and len(name) > 1


def could_be_vertex(cell: str) -> bool:
    """Whether a column's name is one that people also give to vertices, such as `u` or `node1`."""
    name = simplified(cell)
    return name in ("start", "end") or bool(_SHORT_TAIL.fullmatch(name) or _SHORT_HEAD.fullmatch(name))


def is_label(cell: str) -> bool:
    """Whether a column of this name identifies its row, and so is no weight even if it holds numbers."""
    return bool(_LABEL.fullmatch(simplified(cell)))


def is_weight(cell: str) -> bool:
    """Whether a column of this name holds weights."""
    return simplified(cell) in WEIGHT_NAMES + MEASURE_NAMES
