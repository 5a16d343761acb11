"""Read graphs from a file, from standard input or by name."""

import os
import sys
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from certify.errors import InputError
from certify.files import StrPath
from certify.graphs.attributes import AttributeGraph
from certify.graphs.graph6 import from_graph6
from certify.graphs.limits import DEFAULT_LIMITS
from certify.graphs.model import Graph
from certify.graphs.named import is_name, named_graph


def read_graphs(source: StrPath, *, format: str | None = None, weight: str | None = None) -> Iterator[Graph]:
    """The graphs in a file, on standard input ("-"), or of a name such as "K7"."""
    try:
        if isinstance(source, str) and is_name(source):
            yield named_graph(source, DEFAULT_LIMITS)
        elif source == "-":
            yield from _read(sys.stdin, format, weight)
        else:
            with open(source, encoding="utf-8") as stream:
                yield from _read(stream, format, weight)
    except (InputError, OSError, UnicodeError) as error:
        raise InputError(f"{os.fspath(source)}: {error}") from None


def read_graph(source: StrPath, *, format: str | None = None, weight: str | None = None) -> Graph:
    """The one graph of `source`."""
    graphs = list(islice(read_graphs(source, format=format, weight=weight), 2))
    if len(graphs) != 1:
        raise InputError(f"{os.fspath(source)}: expected exactly one graph")
    return graphs[0]


def _read(stream: Iterable[str], format: str | None, weight: str | None) -> Iterator[Graph]:
    lines = ((number, line) for number, line in enumerate(stream, 1) if line.strip())
    first = list(islice(lines, 1))
    if first and (format == "graph6" or len(first[0][1].split()) == 1):
        yield from (from_graph6(line) for _, line in chain(first, lines))
        return
    graph = AttributeGraph(DEFAULT_LIMITS, "line {}".format)
    rows = [(number, line) for number, line in chain(first, lines) if not line.startswith("#")]
    timetable = any(";" in line for _, line in rows)
    for number, line in rows:
        if not timetable:
            cells, columns = line.split(), ["from", "to", "weight"]
        elif ";" in line:
            cells = [cell.strip() for cell in line.split(";") if '"' not in cell]
            columns = ["id", "from", "to", "lower", "upper", "weight"]
        else:
            continue
        values = dict(zip(columns, cells, strict=False))
        ends = values.pop("from"), values.pop("to")
        for end in ends:
            if end not in graph.index:
                graph.add_vertex(end, number)
        graph.add_arc(*ends, values, number)
    yield graph.finish(weight or ("span" if timetable else None), directed=True, origin="table")
