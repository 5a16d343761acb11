"""From a file of claims, or from the paper, to a ledger."""

from pathlib import Path

from certify.claims.desk import Desk, Mode
from certify.claims.ledger import Ledger
from certify.claims.reading import read_claims
from certify.files import StrPath


def check_claims(
    path: StrPath | None = None, *, recompute: bool = False, time_limit: float | None = None
) -> Ledger:
    """Give a verdict on each claim of a TOML file, or by default on each claim of the paper.

    A claim that names a certificate file is judged by that file, unless `recompute` is set. The others
    are solved. `time_limit` is in seconds for each claim. A bad claims file raises `InputError`; a bad
    certificate file gives the verdict "rejected".
    """
    return make_ledger(path, "recompute" if recompute else "check", time_limit)


def make_ledger(path: StrPath | None, mode: Mode, time_limit: float | None) -> Ledger:
    if path is None:
        from certify.claims.paper import paper_ledger

        return paper_ledger(mode, time_limit)
    title, claims = read_claims(path)
    desk = Desk(Path(path).parent, mode, time_limit)
    return Ledger(title, tuple(map(desk.settle, claims)))
