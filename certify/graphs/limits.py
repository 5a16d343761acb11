"""How much the readers accept, so that a small file cannot cost much memory or time."""

from dataclasses import dataclass, fields

from certify.errors import InputError


@dataclass(frozen=True, kw_only=True)
class Limits:
    """The readers' limits. Each is far above real use, and `--input-limit NAME=N` changes it."""

    bytes: int = 256 * 2**20
    """Size of a file after decompression. A graph6 stream is never held whole, and has no such limit."""
    expansion: int = 200
    """Decompressed bytes for each compressed byte, beyond the first 8 MiB."""
    line: int = 16 * 2**20
    """Characters in one line of a format that is read by lines."""
    vertices: int = 1_000_000
    """Vertices of one graph, whether declared or listed."""
    arcs: int = 2_000_000
    """Arcs of one graph, whether declared or listed."""
    digits: int = 1_000
    """Digits of one weight once its exponent is written out."""
    nesting: int = 100
    """Depth of GML lists, XML elements and JSON values."""

    def __post_init__(self) -> None:
        for name in LIMIT_NAMES:
            value = getattr(self, name)
            if type(value) is not int or value < 1:
                raise InputError(f"the input limit {name!r} must be a positive integer, not {value!r}")

    def require(self, name: str, amount: int) -> None:
        """Refuse an `amount` above the limit called `name`."""
        if amount > getattr(self, name):
            raise self.exceeded(name)

    def exceeded(self, name: str) -> InputError:
        """The error for input that goes past the limit called `name`."""
        excess = _EXCESS[name].format(getattr(self, name))
        return InputError(f"{excess}; --input-limit {name}=N raises this limit")


_EXCESS = {
    "bytes": "more than {:,} bytes",
    "expansion": "the compressed data expands more than {:,} times",
    "line": "a line of more than {:,} characters",
    "vertices": "more than {:,} vertices",
    "arcs": "more than {:,} arcs",
    "digits": "a number of more than {:,} digits",
    "nesting": "nested more than {:,} deep",
}
LIMIT_NAMES = tuple(limit.name for limit in fields(Limits))
DEFAULT_LIMITS = Limits()
