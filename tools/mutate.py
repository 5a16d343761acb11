"""Mutation test: removing or weakening any one condition of the checker must change how a forgery ends.

    python -m tools.mutate [MODULE ...]

Exits 1 if a mutant survives that `equivalent_mutants.toml` does not explain, or if an explanation is stale.
"""

import argparse
import signal
import sys
import time
import tomllib
import traceback
from pathlib import Path
from types import ModuleType
from typing import NamedTuple, NoReturn

from checker import Rejected
from tests.checker.forging import Forgery, all_forgeries
from tools.mutants import SOURCES, Mutant, all_mutants, load

EQUIVALENT = Path(__file__).with_name("equivalent_mutants.toml")
PATIENCE = 20  # seconds of processor time for one forgery, after which a mutant counts as hanging


class Trial(NamedTuple):
    """A forgery, with what it costs the true checker and the lines through which it is rejected."""

    forgery: Forgery
    seconds: float
    lines: frozenset[tuple[str, int]]


def rehearse(forgery: Forgery) -> Trial:
    started = time.process_time()
    try:
        forgery.check()
    except Rejected as error:
        frames = traceback.walk_tb(error.__traceback__)
        lines = frozenset((Path(frame.f_code.co_filename).stem, line) for frame, line in frames)
        if forgery.expects(error):
            return Trial(forgery, time.process_time() - started, lines)
    sys.exit(f"the forgery {forgery.name!r} fails without any mutant; run the tests first")


def notices(forgery: Forgery, package: ModuleType) -> bool:
    """Whether the forgery's test would fail with this copy of the checker."""
    signal.setitimer(signal.ITIMER_PROF, PATIENCE)
    try:
        forgery.check(package)
    except package.Rejected as error:
        return not forgery.expects(error)
    except Exception:
        return True
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return True


def survives(mutant: Mutant, trials: list[Trial]) -> bool:
    """Quick forgeries that are rejected near the mutant go first, and one failure is enough."""
    near = {(mutant.module, mutant.node.lineno + offset) for offset in range(-1, 5)}
    ordered = sorted(trials, key=lambda trial: (near.isdisjoint(trial.lines), trial.seconds))
    package = load([mutant])
    return not any(notices(trial.forgery, package) for trial in ordered)


def give_up(*_: object) -> NoReturn:
    raise RuntimeError("the mutant hangs")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.mutate", description="Mutation-test the checker.")
    parser.add_argument("modules", nargs="*", metavar="MODULE", help="such as duals; by default all")
    modules = parser.parse_args().modules or list(SOURCES)
    if unknown := set(modules) - set(SOURCES):
        parser.error(f"the checker has no module {min(unknown)}")
    signal.signal(signal.SIGPROF, give_up)
    trials = list(map(rehearse, all_forgeries()))
    reasons = tomllib.loads(EQUIVALENT.read_text(encoding="utf-8"))
    explained = {name for name in reasons if name.partition(":")[0] in modules}
    mutants = [mutant for mutant in all_mutants() if mutant.module in modules]
    survivors = [mutant for mutant in mutants if survives(mutant, trials)]
    gaps = [mutant for mutant in survivors if str(mutant) not in explained]
    stale = explained - set(map(str, survivors))
    for mutant in gaps:
        print(f"SURVIVED at line {mutant.node.lineno}: {mutant}")
    for name in sorted(stale):
        print(f"STALE explanation: {name}")
    killed, equivalent = len(mutants) - len(survivors), len(survivors) - len(gaps)
    print(f"{len(mutants)} mutants: {killed} killed, {equivalent} equivalent, {len(gaps)} survived")
    sys.exit(1 if gaps or stale else 0)


if __name__ == "__main__":
    main()
