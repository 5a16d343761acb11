"""Atomic writes, and the place of the files that ship with the package."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from certify.errors import InputError

StrPath = str | os.PathLike[str]


@contextmanager
def atomic_write(path: StrPath) -> Iterator[BinaryIO]:
    """Open a binary stream whose content replaces `path` only once it is complete and on disk."""
    target = Path(path)
    try:
        if target.exists() and not target.is_file():  # a pipe or a device cannot be replaced
            with target.open("wb") as stream:
                yield stream
            return
        target = target.resolve()
        partial = target.with_name(f".{target.name}.{os.urandom(4).hex()}.partial")
        try:
            with partial.open("xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{os.fspath(path)}: cannot write: {error.strerror or error}") from error


def shipped_certificates() -> Path:
    """The `certificates` folder: beside the package in a checkout, inside it once installed."""
    package = Path(__file__).parent
    installed = package / "certificates"
    return installed if installed.is_dir() else package.parent / "certificates"
