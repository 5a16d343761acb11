"""The node-link JSON of networkx and d3, with its edges under "edges" or "links"."""

import json
import re
from collections.abc import Hashable, Iterator
from typing import Any

from certify.errors import InputError
from certify.graphs.attributes import REPEATED, AttributeGraph
from certify.graphs.limits import Limits
from certify.graphs.model import Graph
from certify.graphs.options import Options
from certify.graphs.source import line_at

_STRUCTURE = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{}]', re.DOTALL)
_SURROGATE = re.compile(r"[\ud800-\udfff]")


class _Object(dict[str, Any]):
    """A JSON object that knows where it starts in the text."""

    __slots__ = ("offset",)
    offset: int


def read_node_link(text: str, options: Options) -> Iterator[Graph]:
    """The graph of a node-link document. Repeated edges are kept, whatever "multigraph" says."""

    def locate(item: _Object) -> str:
        return f"line {line_at(text, item.offset)}"

    item = document = _parse(text, options.limits)
    try:
        directed = document.get("directed", False)
        if not isinstance(directed, bool):
            raise InputError('"directed" must be true or false, once')
        if "edges" in document and "links" in document:
            raise InputError('there are both "edges" and "links"')
        nodes = _objects(document, "nodes")
        edges = _objects(document, "links" if "links" in document else "edges")
        by_position = not any("id" in node for node in nodes)
        vertices, arcs = [], []
        for position, item in enumerate(nodes):
            vertices.append((position if by_position else _take_name(item, "id"), item))
        for item in edges:
            arcs.append((_take_name(item, "source"), _take_name(item, "target"), item))
            item.pop("key", None)
    except InputError as error:
        raise InputError(f"{locate(item)}: {error}") from None
    graph = AttributeGraph(options.limits, locate)
    for name, node in vertices:
        graph.add_vertex(name, node)
    for tail, head, edge in arcs:
        graph.add_arc(tail, head, edge, edge)
    yield graph.finish(options.weight, directed, "node-link JSON")


def _parse(text: str, limits: Limits) -> _Object:
    """Numbers other than short integers stay text, so that none is rounded."""
    offsets = iter(_object_offsets(text, limits))

    def build(pairs: list[tuple[str, Any]]) -> _Object:
        result = _Object()
        result.offset = next(offsets)
        for key, value in pairs:
            result[key] = REPEATED if key in result else value
        return result

    try:
        document = json.loads(
            text,
            object_pairs_hook=build,
            parse_float=str,
            parse_constant=str,
            parse_int=lambda digits: int(digits) if len(digits) <= 20 else digits,
        )
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}: the JSON is damaged or cut short: {error.msg}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply for Python") from None
    if not isinstance(document, _Object):
        raise InputError('line 1: node-link JSON is an object with "nodes", and "edges" or "links"')
    return document


def _object_offsets(text: str, limits: Limits) -> list[int]:
    """Where each object starts, in the order in which they end. Refuses deep nesting on the way."""
    offsets, starts = [], []
    for match in _STRUCTURE.finditer(text):
        token = match.group()
        if token in ("[", "{"):
            starts.append(match.start())
            if len(starts) > limits.nesting:
                raise InputError(f"line {line_at(text, match.start())}: {limits.exceeded('nesting')}")
        elif token in ("]", "}") and starts:
            start = starts.pop()
            if token == "}":
                offsets.append(start)
    return offsets


def _objects(document: _Object, key: str) -> list[_Object]:
    items = document.get(key)
    if not isinstance(items, list) or not all(isinstance(item, _Object) for item in items):
        raise InputError(f'node-link JSON needs one list of objects called "{key}"')
    return items


def _take_name(item: _Object, key: str) -> Hashable:
    if item.get(key, REPEATED) is REPEATED:
        raise InputError(f'expected exactly one "{key}"')
    return _name(item.pop(key), key)


def _name(value: object, key: str) -> Hashable:
    if isinstance(value, list):  # networkx writes a tuple as a list
        return tuple(_name(part, key) for part in value)
    if type(value) is int or (isinstance(value, str) and not _SURROGATE.search(value)):
        return value
    raise InputError(f'"{key}" must be a valid string, a number or a list of them')
