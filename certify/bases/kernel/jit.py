"""Compilation with numba. As a rule compiled code allocates nothing: its callers hand it every array."""

import logging
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from itertools import pairwise
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numpy.typing import NDArray

Array = NDArray[Any]
Records = Any  # a structured array, whose fields compiled code reads as attributes
Item = TypeVar("Item")
Function = TypeVar("Function", bound=Callable[..., Any])
wide = cast(Callable[[Any], int], np.int64)  # keeps numba from compiling a helper again for another type

# Without numba's runtime there is no reference counting, which would dominate the small helpers.
OPTIONS = {"_nrt": False, "no_cfunc_wrapper": True, "error_model": "numpy"}


class _Notice(event.Listener):  # type: ignore[misc]
    """Explains the wait, once, when our code is not in the cache."""

    given = False

    def on_start(self, compilation: Any) -> None:
        if not self.given and compilation.data["dispatcher"].py_func.__module__.startswith(__package__):
            self.given = True
            logging.getLogger("certify").warning("compiling the basis kernel; later runs will reuse it")

    def on_end(self, compilation: Any) -> None:
        """Required of a listener."""


event.register("numba:compile", _Notice())


class _Veto(_Notice):
    def on_start(self, compilation: Any) -> None:
        raise LookupError("the compiled code is not in the cache")


def cached_only() -> AbstractContextManager[Any]:
    """A context in which code is loaded from the cache, or else raises `LookupError`."""
    return cast(AbstractContextManager[Any], event.install_listener("numba:compile", _Veto()))


def compiled(function: Function) -> Function:
    """Compile at the first call, and keep the code on disk if any cache folder can be written.

    The cache is renewed when the function's own file changes, so it may call helpers of that file only.
    """
    return _cached(function, OPTIONS)


def allocating(function: Function) -> Function:
    """As `compiled`, for code that makes arrays of its own."""
    return _cached(function, OPTIONS | {"_nrt": True})


def _cached(function: Function, options: dict[str, Any]) -> Function:
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:
        return cast(Function, numba.njit(**options)(function))


def helper(function: Function) -> Function:
    """Compile a function that only compiled code calls."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **OPTIONS)(function))


def record(wide: str, narrow: str = "") -> np.dtype[np.void]:
    """A record type with these 64-bit and 32-bit integer fields."""
    fields = [(name, "i8") for name in wide.split()] + [(name, "i4") for name in narrow.split()]
    return np.dtype(fields, align=True)


def spans(starts: Array, sizes: Array) -> Array:
    """The indices start, start + 1, ..., start + size − 1 of each span, one span after another."""
    ends = np.cumsum(sizes)
    indices = np.repeat(starts - ends + sizes, sizes)
    indices += np.arange(len(indices))
    return indices


def pieces(flat: list[Item], bounds: Array) -> list[tuple[Item, ...]]:
    """The stretches of a list from each bound to the next."""
    whole = tuple(flat)
    return [whole[start:end] for start, end in pairwise(bounds.tolist())]


def joined(parts: Sequence[Sequence[Array]]) -> Sequence[Array]:
    """The first arrays of all parts in one, then the second ones, and so on."""
    return parts[0] if len(parts) == 1 else [np.concatenate(arrays) for arrays in zip(*parts, strict=True)]
