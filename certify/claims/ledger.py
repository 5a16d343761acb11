"""The result of refereeing: one entry for each claim."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, get_args

from certify.certificate import Certificate

Outcome = Literal["verified", "refuted", "tested", "not-checkable", "undecided", "rejected"]
Evidence = Literal["certificate", "arithmetic", "certificate and arithmetic", "instances", "none"]


@dataclass(frozen=True, kw_only=True)
class Entry:
    """A claim and what became of it.

    "tested" is a general statement that held on some instances, which is no proof. "undecided" means that
    a limit ran out, and "rejected" that a certificate file is missing, damaged or about something else.
    """

    id: str
    statement: str
    verdict: Outcome
    reason: str
    evidence: Evidence = "none"
    """What the verdict rests on. Arithmetic is exact, but the checker has not seen it."""
    certificates: tuple[Certificate, ...] = field(default=(), repr=False, compare=False)
    """Those that the checker accepted for this entry."""

    def to_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "statement": self.statement,
            "verdict": self.verdict,
            "reason": self.reason,
            "evidence": self.evidence,
        }


@dataclass(frozen=True)
class Ledger:
    """The entries in the order of their source. `ledger["example-7.10/minimal"]` finds one by its id."""

    title: str
    entries: tuple[Entry, ...] = field(repr=False)

    def __getitem__(self, id: str) -> Entry:
        return {entry.id: entry for entry in self.entries}[id]

    def __iter__(self) -> Iterator[Entry]:
        return iter(self.entries)

    def counts(self) -> dict[str, int]:
        """How many entries have each verdict."""
        found = Counter(entry.verdict for entry in self.entries)
        return {verdict: found[verdict] for verdict in get_args(Outcome)}

    def to_json(self) -> dict[str, Any]:
        """The object that `certify claims --json` prints."""
        claims = [entry.to_json() for entry in self.entries]
        return {"title": self.title, "claims": claims, "counts": self.counts()}
