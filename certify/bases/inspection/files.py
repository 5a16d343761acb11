"""A file of cycles: JSON, what Python's `print` writes for a list, or one cycle on each line."""

import ast
import json
import re
from collections.abc import Iterator
from typing import Any

from certify.errors import InputError
from certify.files import StrPath
from certify.graphs.limits import DEFAULT_LIMITS
from certify.graphs.source import read_chunks, read_text, text_lines

LONGEST_LITERAL = 2**23  # Python's parser needs some hundred bytes for each character
WORD = re.compile(r'"([^"]*)"|([^\s,;]+)')


def read_cycle_file(path: StrPath) -> tuple[Any, list[int] | None]:
    """What the file holds, and each cycle's line if it has one of its own."""
    text, _ = read_text(read_chunks(path, DEFAULT_LIMITS), None, DEFAULT_LIMITS)
    lines = [(number, line.strip()) for number, line in text_lines(text, DEFAULT_LIMITS)]
    lines = [(number, line) for number, line in lines if not line.startswith("#")]
    if not lines:
        return [], None
    numbers = [number for number, _ in lines]
    if not lines[0][1].startswith(("[", "(", "{")):
        return [list(_words(line)) for _, line in lines], numbers
    try:
        value = _literal(text.rstrip(), 1)
    except InputError:
        if len(lines) == 1 or not all(line.endswith(("]", ")")) for _, line in lines):
            raise
        return [_literal(line, number) for number, line in lines], numbers
    is_one_cycle = isinstance(value, list | tuple) and value and isinstance(value[0], int | str)
    return [value] if is_one_cycle else value, None


def _words(line: str) -> Iterator[str]:
    return (quoted or bare for quoted, bare in WORD.findall(line))


def _literal(text: str, first_line: int) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        line = getattr(error, "lineno", 1)
    if len(text) <= LONGEST_LITERAL:
        try:
            return ast.literal_eval(text)
        except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError) as error:
            line = max(line, getattr(error, "lineno", None) or 1)
    raise InputError(f"line {first_line + line - 1}: expected lists of cycles as JSON or as a Python literal")
