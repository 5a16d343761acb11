"""The answers about opt-in graphs and forbidden minors."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, Literal

from certify.bases.result import Cycle
from certify.certificate import Certificate
from certify.graphs import Graph


def json_name(name: Hashable) -> int | str:
    return name if type(name) is int else str(name)


@dataclass(frozen=True)
class Minor:
    """A minor of the user's graph. Contracting `branch_sets[i]` gives its vertex i."""

    graph6: str
    branch_sets: tuple[tuple[Hashable, ...], ...]

    def to_json(self) -> dict[str, Any]:
        return {
            "graph6": self.graph6,
            "branch_sets": [list(map(json_name, part)) for part in self.branch_sets],
        }


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """What `classify` and `audit` report. Whatever does not apply to the verdict is None."""

    graph: Graph = field(repr=False)
    verdict: Literal["opt-in", "opt-out", "forbidden-minor", "not-minimal", "undecided"]
    over: str
    weights: tuple[int, ...] | None = field(default=None, repr=False)
    """For "opt-out" and "forbidden-minor": weights, in input order, with no integral minimum basis."""
    determinant: int | None = None
    """That of every minimum basis under those weights."""
    cycles: tuple[Cycle, ...] | None = field(default=None, repr=False)
    """The only minimum basis under those weights. On a large graph there may be several, and this is None."""
    minor: Minor | None = field(default=None, repr=False)
    """For "opt-out", an opt-out minor; for "not-minimal", a forbidden minor."""
    reason: str | None = field(default=None, repr=False)
    """Why the graph is undecided."""
    certificate: Certificate | None = field(default=None, repr=False, compare=False)
    checked: bool = False

    def to_json(self) -> dict[str, Any]:
        """The object that the command prints with `--json`."""
        cycles = self.cycles and [
            {
                "vertices": list(map(json_name, cycle.vertices)),
                "arcs": list(cycle.arcs),
                "weight": str(cycle.weight),
            }
            for cycle in self.cycles
        ]
        return {
            "verdict": self.verdict,
            "over": self.over,
            "weights": self.weights and list(map(str, self.weights)),
            "determinant": self.determinant,
            "cycles": cycles,
            "minor": self.minor and self.minor.to_json(),
            "reason": self.reason,
            "checked": self.checked,
        }


@dataclass(frozen=True, kw_only=True)
class MinorList:
    """The forbidden minors inside a graph, as graph6 strings with the fewest edges first.

    If the search was cut short, `complete` is False, there is no certificate, and the list is unchecked.
    """

    graph: Graph = field(repr=False)
    over: str
    forbidden_minors: tuple[str, ...]
    complete: bool
    reason: str | None = field(default=None, repr=False)
    """Why the list is incomplete, and how far the search got."""
    certificate: Certificate | None = field(default=None, repr=False, compare=False)
    checked: bool = False

    def to_json(self) -> dict[str, Any]:
        """The object that the command prints with `--json`."""
        return {
            "over": self.over,
            "forbidden_minors": list(self.forbidden_minors),
            "complete": self.complete,
            "reason": self.reason,
            "checked": self.checked,
        }
