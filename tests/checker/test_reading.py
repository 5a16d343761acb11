"""Strict parsing: Python's own traps, and every type."""

import os

import pytest

from checker import check_lines
from tests.checker.forging import DROP, Forgery, each, edit, encode, malformed, ranged, require_rejected
from tests.checker.good import MINIMUM, PLANAR, SAMPLES, sample
from tests.checker.test_bases import BLOCKS
from tests.checker.test_domination import LEMMAS


def respelled(name: str, condition: str, reason: str, old: bytes, new: bytes, alone: bool = True) -> Forgery:
    return Forgery(name, condition, reason, PLANAR, rewrite=lambda data: data.replace(old, new), alone=alone)


def weight(name: str, text: str, alone: bool = False) -> Forgery:
    return Forgery(name, "T12", "needed a number such as", MINIMUM, {"claim.weight": text}, alone=alone)


def places(value, path: str, shape: str):
    """Every value inside this one, as (shape, path, value). The like entries of an array share a shape."""
    if isinstance(value, dict):
        name = value.get("rule") or value.get("kind")
        shape = f"true in {name}" if name else shape
    yield shape, path, value
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from places(inner, f"{path}.{key}", f"{shape}.{key}")
    elif isinstance(value, list):
        is_tuple = ".children." in path or len(set(map(type, value))) > 1
        for index, inner in enumerate(value):
            yield from places(
                inner, f"{path}.{index}", f"{shape}.{index if is_tuple and len(value) <= 3 else '*'}"
            )


def mistyped() -> list[Forgery]:
    """`true` in the place of each sort of value that some good certificate has."""
    found = {}
    for good in sorted(
        [LEMMAS, BLOCKS, *map(sample, sorted(os.listdir(SAMPLES)))], key=lambda good: -len(str(good))
    ):
        for number, line in enumerate(good, 1):
            for shape, path, value in places(line, str(number), "true in header"):
                is_word = isinstance(value, str) and value[0].isalpha() and ".labels" not in path
                condition = (
                    "T10" if is_word else {dict: "T1", list: "T4", int: "T6", str: "T11"}.get(type(value))
                )
                if condition and ".tree." not in path:  # a node may have several types
                    found[shape] = malformed(shape, condition, "found True", good, {path: True})
    return list(found.values())


RULE = b'"rule"'
FORGERIES = [
    respelled("data after the value", "J1", "Extra data", b"]]}\n", b"]]} {}\n", False),
    respelled("last line cut short", "J1", "line 2: needed one JSON value", b"]]}\n", b"]]", False),
    respelled("empty last line", "J1", "line 3: needed one JSON value", b"]]}\n", b"]]}\n\n", False),
    respelled("Latin-1", "J1", "can't decode byte 0xe4", b"planar", b"pl\xe4nar", False),
    respelled("byte-order mark", "J1", "BOM", b'{"format"', b'\xef\xbb\xbf{"format"', False),
    malformed("empty file", "J1", "line 1: needed one JSON value", PLANAR, rewrite=lambda data: b""),
    respelled("deep nesting", "J2", "nested", b"[[1,-3]", b"[" * 100_000, False),
    respelled("float", "J3", "found '1.0'", RULE, b'"graph":1.0,' + RULE),
    respelled("exponent", "J3", "found '1e999999999'", RULE, b'"graph":1e999999999,' + RULE),
    respelled("NaN", "J3", "found 'NaN'", RULE, b'"graph":NaN,' + RULE),
    respelled("infinity", "J3", "found '-Infinity'", RULE, b'"graph":-Infinity,' + RULE),
    respelled("kind given twice", "J4", "a key is repeated", b'"kind"', b'"kind":"opt-out","kind"'),
    respelled("key repeated in escapes", "J4", "a key is repeated", RULE, b'"\\u0072ule":0,' + RULE),
    Forgery("claim as pairs", "T1", "claim: needed an object", PLANAR, {"claim": lambda old: [*old.items()]}),
    malformed("step as an array", "T1", "step: needed an object", PLANAR, {"2": []}),
    malformed("graph as an array", "T1", "graph: needed an object", PLANAR, {"claim.graph": [3]}),
    malformed("key left out", "T2", "'rotation' is missing", PLANAR, {"2.rotation": DROP}),
    Forgery("misspelt optional key", "T3", "'grahp' is unknown", PLANAR, {"2.grahp": None}),
    Forgery("string as an array", "T4", "needed an array", MINIMUM, {"claim.weights": "111111"}),
    Forgery("a weight too many", "T5", "needed 6 entries, found 7", MINIMUM, {"claim.weights": ["1"] * 7}),
    Forgery("true as 1", "T6", "found True", MINIMUM, {"claim.determinant": True}),
    Forgery("true in the last entry", "T6", "found True", PLANAR, {"claim.graph.arcs.0.1": True}),
    malformed("string as an integer", "T6", "found '3'", PLANAR, {"claim.graph.vertices": "3"}),
    Forgery("negative root", "T7", "at least 0, found -1", MINIMUM, {"2.groups.0.roots.-1": -1}),
    Forgery("root beyond the graph", "T8", "at most 3, found 4", MINIMUM, {"2.groups.0.roots.-1": 4}),
    Forgery("root twice", "T9", "distinct entries", MINIMUM, {"2.groups.0.roots.-1": 0}),
    Forgery("other format", "T10", "found 'lrat'", PLANAR, {"1.format": "lrat"}),
    malformed("array as a word", "T10", "found ['planar']", PLANAR, {"2.rule": ["planar"]}),
    Forgery("number as a label", "T11", "needed a string", PLANAR, {"1.labels": {"weights": 1}}),
    malformed("number as a weight", "T11", "needed a string", MINIMUM, {"claim.weights.-1": 1}),
    weight("plus sign", "+9", alone=True),
    weight("digits of another script", "٩", alone=True),
    weight("newline after the digits", "9\n", alone=True),
    weight("underscore", "0_9", alone=True),
    weight("negative number", "-9"),
    weight("exponent in a string", "1e999999999"),
    weight("denominator 0", "9/0"),
    weight("no digits", ""),
    Forgery("composite modulus", "T13", "found 4", MINIMUM, {"2.field": 4}),
    Forgery("square of the largest prime tried", "T13", "found 2147117569", MINIMUM, {"2.field": 46337**2}),
    malformed("modulus 1", "T13", "found 1", MINIMUM, {"2.field": 1}),
    *ranged("field", MINIMUM, "2.field", 0, 2**31),
    *mistyped(),
]


@each(FORGERIES)
def test_forgery(forgery):
    require_rejected(forgery)


@pytest.mark.parametrize("field", [2, 3, 2**31 - 1])
def test_primes_are_fields(field):
    assert "minimum integral basis" in check_lines(encode(edit(MINIMUM, {"2.field": field}))).sentence


def test_the_spelling_of_a_weight_does_not_change_the_sentence():
    respelt = edit(MINIMUM, {"claim.weights.0": "03/3", "claim.weight": "18/2"})
    assert check_lines(encode(respelt)).sentence == check_lines(encode(MINIMUM)).sentence
