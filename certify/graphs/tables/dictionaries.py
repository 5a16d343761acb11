"""The edge lists that networkx writes by default, with rows such as `1 2 {'weight': 0.5}`."""

import re

from certify.errors import InputError
from certify.graphs.attributes import REPEATED, AttributeGraph, at_line
from certify.graphs.model import Graph
from certify.graphs.options import Options
from certify.graphs.source import Line

_ROW = re.compile(r"([^\s,{]++)[\s,]([^\s,{]++)[\s,]\{(.*)\}")
_STRING = r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+\""""
_ITEM = re.compile(
    rf"""\s*+({_STRING}):\s*+({_STRING}|\([^()]*+\)|\[[^\[\]]*+\]|[\w.+-]++(?:\([^()]*+\))?)\s*+(?:,|$)"""
)
_WRAPPED = re.compile(r"(?:np\.\w+|Decimal)\('?([^']*)'?\)|Fraction\((-?\d+), (\d+)\)")


def has_dictionaries(lines: list[Line]) -> bool:
    """Whether the first row ends in a dictionary."""
    return bool(_ROW.fullmatch(lines[0][1].strip()))


def read_dictionaries(lines: list[Line], options: Options) -> Graph:
    """The graph of such rows. The dictionaries are parsed, never evaluated."""
    graph = AttributeGraph(options.limits, at_line)
    for number, line in lines:
        row = _ROW.fullmatch(line.strip())
        if row is None:
            raise InputError(f"line {number}: expected `u v {{...}}` as on line {lines[0][0]}")
        tail, head, items = row.groups()
        graph.mention_vertex(tail, number)
        graph.mention_vertex(head, number)
        graph.add_arc(tail, head, _values(items, number), number)
    return graph.finish(options.weight, True, "networkx edge list")


def _values(items: str, line: int) -> dict[str, object]:
    values: dict[str, object] = {}
    position = 0
    while position < len(items):
        item = _ITEM.match(items, position)
        if item is None:
            raise InputError(f"line {line}: cannot read the dictionary; save the graph as GraphML instead")
        name, value, position = item[1][1:-1], item[2].strip("'\""), item.end()
        if wrapped := _WRAPPED.fullmatch(item[2]):
            value = "/".join(filter(None, wrapped.groups()))
        values[name] = REPEATED if name in values else value
    return values
