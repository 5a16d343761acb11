"""Read a file of claims. docs/claims.md describes the format."""

import os
import re
import tomllib
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from reprlib import repr as brief
from typing import Any, NamedTuple, TypeVar

from certify.bases.classes import CLASSES
from certify.claims.questions import (
    FIELD_NAMES,
    AllMinors,
    Domination,
    Minimum,
    NoForwardBasis,
    Question,
    Status,
)
from certify.errors import InputError
from certify.files import StrPath
from certify.graphs import Graph, as_graph, exact_weight, read_graph
from certify.graphs.named import is_name

MOST_BYTES = 2**24
COMMON_KEYS = ("id", "kind", "graph", "statement", "certificate")
KEYS = {
    "opt-in": ("over",),
    "opt-out": ("over",),
    "forbidden-minor": ("over",),
    "minors": ("minors", "over"),
    "minimum": ("value", "class", "forward", "weight"),
    "no-forward-basis": ("class",),
    "domination": ("value", "target", "bases", "over"),
}
REQUIRED: Any = object()
LONG_STRING = re.compile(r"#[^\n]*|\"\"\".*?\"\"\"|'''.*?'''", re.DOTALL)
STATEMENT = re.compile(r"""\s*(?:(\[\[?)\s*["']?([\w-]+)["']?\s*\]\]?\s*$|["']?([\w-]+)["']?\s*[=.])""")

T = TypeVar("T")


@dataclass(frozen=True)
class Claim:
    id: str
    statement: str
    question: Question
    certificate: Path | None


class ClaimsFile(NamedTuple):
    title: str
    claims: list[Claim]


class Table:
    """A TOML table that knows the lines of its keys, for error messages. The key "" is its header."""

    def __init__(self, values: dict[str, Any], lines: dict[str, int]) -> None:
        self.values, self.lines = values, lines

    @contextmanager
    def at(self, key: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(f"line {self.lines.get(key, self.lines[''])}: {error}") from None

    def get(self, key: str, read: Callable[[Any], T], default: T = REQUIRED) -> T:
        with self.at(key):
            if key not in self.values:
                if default is REQUIRED:
                    raise InputError(f"this claim needs the key `{key}`")
                return default
            try:
                return read(self.values[key])
            except InputError as error:
                raise InputError(f"{key}: {error}") from None

    def allow(self, keys: Collection[str], where: str) -> None:
        for key in self.values:
            with self.at(key):
                if key not in keys:
                    raise InputError(f"unknown key {brief(key)}; {where} takes {', '.join(keys)}")


def key_lines(source: str) -> list[dict[str, int]]:
    """The line of each key, first at the top level and then in each [[claim]]. tomllib keeps none."""
    bare = LONG_STRING.sub(lambda match: "\n" * match.group().count("\n"), source)
    tables = [{"": 1}]
    for number, line in enumerate(bare.split("\n"), 1):
        if match := STATEMENT.match(line):
            brackets, table, key = match.groups()
            tables[0 if table else -1].setdefault(table or key, number)
            if (brackets, table) == ("[[", "claim"):
                tables.append({"": number})
    return tables


def text(value: Any) -> str:
    if not isinstance(value, str) or not value.strip():
        raise InputError(f"expected some text in quotes, found {brief(value)}")
    if not "".join(value.split()).isprintable():
        raise InputError(f"{brief(value)} has a control character")
    return value


def sentence(value: Any) -> str:
    return " ".join(text(value).split())


def word(value: Any) -> str:
    if text(value).split() != [value]:
        raise InputError(f"{brief(value)} has a space")
    return text(value)


def one_of(options: Collection[str]) -> Callable[[Any], str]:
    def read(value: Any) -> str:
        if text(value) not in options:
            raise InputError(f"expected one of {', '.join(options)}, found {brief(value)}")
        return text(value)

    return read


def flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"expected true or false, found {brief(value)}")
    return value


def count(value: Any) -> int:
    if type(value) is not int or value < 1:
        raise InputError(f"expected a whole number, at least 1, found {brief(value)}")
    return value


def array(value: Any) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"expected an array, found {brief(value)}")
    return value


def certificate_name(value: Any) -> str:
    if not text(value).endswith((".jsonl", ".jsonl.gz")):
        raise InputError(f"the name must end in .jsonl or .jsonl.gz, unlike {brief(value)}")
    return text(value)


def row(number: int, cells: Any) -> tuple[Any, ...]:
    """An arc written in place. Its ends become text, so that 1 and "1" are one vertex."""
    if not isinstance(cells, list) or len(cells) not in (2, 3) or {*map(type, cells)} - {int, str}:
        raise InputError(f"row {number}: expected [from, to] or [from, to, weight], found {brief(cells)}")
    return str(cells[0]), str(cells[1]), *cells[2:]


class Reader:
    """Turns the tables of one file into claims. A graph that several of them name is read once."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.named_graph = cache(self.read_named)

    def read_named(self, name: str, weight: str | None) -> Graph:
        path = self.folder / name
        if not is_name(name):
            return as_graph(path, weight=weight)
        if os.path.isfile(path):
            raise InputError(f"{name} is both a file and a graph's name; write ./{name} for the file")
        return read_graph(name, format="name", weight=weight)

    def graph(self, value: Any, weight: str | None = "unit") -> Graph:
        if isinstance(value, list):
            return as_graph([row(*pair) for pair in enumerate(value, 1)], weight=weight)
        return self.named_graph(text(value), weight)

    def question(self, table: Table, kind: str) -> Question:
        weight = table.get("weight", text, None) if kind == "minimum" else "unit"
        graph = table.get("graph", lambda value: self.graph(value, weight))
        over = table.get("over", one_of(FIELD_NAMES), "directed")
        forward = kind == "no-forward-basis" or table.get("forward", flag, False)
        with table.at("graph"):
            if forward and not graph.directed:
                raise InputError("graph: it is undirected, but a forward cycle follows the arcs' directions")
        match kind:
            case "minors":
                return AllMinors(graph, table.get("minors", self.graphs), over)
            case "minimum":
                basis_class = table.get("class", one_of(CLASSES), "undirected")
                return Minimum(
                    graph, table.get("value", exact_weight), basis_class, "all" if forward else "any"
                )
            case "no-forward-basis":
                return NoForwardBasis(graph, table.get("class", one_of(CLASSES), "directed"))
            case "domination":
                from certify.optin.dominate import read_target

                size = len(graph.arcs)
                default = read_target(2, size)
                target = table.get("target", lambda value: read_target(not_table(value), size), default)
                value, bases = table.get("value", exact_weight), table.get("bases", count, None)
                return Domination(graph, target, value, bases, over)
        return Status(graph, kind, over)

    def graphs(self, value: Any) -> tuple[Graph, ...]:
        return tuple(map(self.graph, array(value)))

    def claim(self, table: Table) -> Claim:
        kind = table.get("kind", one_of(KEYS))
        table.allow(COMMON_KEYS + KEYS[kind], f"a claim of the kind {kind}")
        name, question = table.get("id", word), self.question(table, kind)
        subject = table.values["graph"] if isinstance(table.values["graph"], str) else "The graph"
        statement = table.get("statement", sentence, f"{subject} {question.words()}.")
        certificate = table.get("certificate", certificate_name, None)
        return Claim(name, statement, question, self.folder / certificate if certificate else None)


def not_table(value: Any) -> Any:
    if isinstance(value, dict):
        raise InputError("expected a number or an array, found a table")
    return value


def claim_tables(value: Any) -> list[dict[str, Any]]:
    if not isinstance(value, list) or not all(isinstance(item, dict) for item in value):
        raise InputError("each claim must start with [[claim]], in double brackets")
    return value


def parse(path: Path) -> tuple[str, dict[str, Any]]:
    """The text of the file, and its content. A decimal number stays text, so that it stays exact."""
    try:
        with path.open("rb") as stream:
            data = stream.read(MOST_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read: {getattr(error, 'strerror', error)}") from None
    if len(data) > MOST_BYTES:
        raise InputError(f"longer than {MOST_BYTES:,} bytes; keep large graphs in files of their own")
    try:
        source = data.decode("utf-8-sig")
        return source, tomllib.loads(source, parse_float=lambda number: number.replace("_", ""))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"line {line}: not UTF-8, which TOML must be") from None
    except ValueError as error:
        raise InputError(f"not valid TOML: {error}") from None
    except RecursionError:
        raise InputError("not valid TOML: nested too deeply") from None


def read_claims(path: StrPath) -> ClaimsFile:
    """The title and the claims of a file, with their graphs read. Nothing is solved or checked yet."""
    try:
        return _read(Path(path))
    except InputError as error:
        raise InputError(f"{os.fspath(path)}: {error}") from None


def _read(path: Path) -> ClaimsFile:
    source, content = parse(path)
    top_lines, *claim_lines = key_lines(source)
    top = Table(content, top_lines)
    top.allow(("title", "claim"), "the file")
    tables: list[dict[str, Any]] = top.get("claim", claim_tables, [])
    if not tables:
        raise InputError("there is no [[claim]]")
    if len(claim_lines) != len(tables):  # they are written in place, as claim = [{...}]
        claim_lines = [{"": top_lines.get("claim", 1)}] * len(tables)
    reader = Reader(path.parent)
    claims: dict[str, Claim] = {}
    for table in map(Table, tables, claim_lines):
        claim = reader.claim(table)
        with table.at("id"):
            if claims.setdefault(claim.id, claim) is not claim:
                raise InputError(f"id: an earlier claim is also called {claim.id}")
    return ClaimsFile(top.get("title", sentence, path.name), list(claims.values()))
