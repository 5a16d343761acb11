"""Fuzz the checker with atheris. Any outcome but a clean rejection or a true claim is a finding.

    pip install atheris
    python -m fuzz.checker -max_total_time=120

Run it as a module, since this file has the checker's own name. The arguments go to libFuzzer; name a
folder to keep the corpus between runs. An input is a whole certificate file. `-max_len=50000` lets
in the proofs about forbidden minors, which are slower. Turn each finding into a forgery in `tests/checker/`.
"""

import gzip
import json
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from random import Random

import atheris

with atheris.instrument_imports(include=["checker"]):
    from checker import Limits, Rejected, check_lines
    from checker.replay import read_lines

from tests.checker import truth
from tests.checker.forging import encode
from tests.checker.tampering import QUICK, WITH_THE_PROOF_OF_H, covered_up, tampered

LIMITS = Limits(work=100_000)
FOLDER = tempfile.TemporaryDirectory()
CONFIRMED: set[str] = set()


def mutate(data: bytes, most_bytes: int, seed: int) -> bytes:
    """Change a value if the input is still JSON; sometimes, or otherwise, change bytes."""
    generator = Random(seed)
    if generator.random() < 0.8:
        with suppress(ValueError, TypeError, LookupError, ArithmeticError, RecursionError):
            damaged = tampered(list(map(json.loads, data.splitlines())), generator)
            return b"".join(encode(covered_up(damaged) if seed % 2 else damaged))[:most_bytes]
    return atheris.Mutate(data, most_bytes)


def check_one(data: bytes) -> None:
    path = Path(FOLDER.name, "input")
    path.write_bytes(data)
    try:
        accepted = check_lines(read_lines(path, LIMITS), LIMITS)
    except Rejected as error:
        str(error).encode()
        return
    if accepted.sentence not in CONFIRMED:
        with suppress(truth.TooLarge):
            if not truth.is_true(accepted.claim):
                raise AssertionError(f"accepted, but false: {accepted.sentence}")
        CONFIRMED.add(accepted.sentence)


def main() -> None:
    seeds = [b"".join(encode(good)) for good in QUICK + WITH_THE_PROOF_OF_H]
    corpus = Path(FOLDER.name, "seeds")
    corpus.mkdir()
    for number, seed in enumerate([*seeds, gzip.compress(seeds[0])]):
        (corpus / str(number)).write_bytes(seed)
    defaults = ["-max_len=2000", "-timeout=20", "-rss_limit_mb=1024"]
    atheris.Setup([sys.argv[0], *defaults, *sys.argv[1:], str(corpus)], check_one, custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
