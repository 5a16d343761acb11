"""The kinds of claim that one certificate settles.

Each kind can `solve` itself, and can `judge` the claim of an accepted certificate, wherever that came
from. Only `judge` gives a verdict, and it sees nothing of the solver.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from certify.bases import forward_basis, minimum_basis
from certify.bases.classes import is_within
from certify.certificate import Certificate, Json
from certify.claims.ledger import Outcome
from certify.errors import Undecided
from certify.graphs import Graph, Weight, to_graph6
from certify.graphs.model import counted

FIELD_NAMES = {"directed": "Q", "undirected": "GF(2)"}


class Finding(NamedTuple):
    verdict: Outcome
    reason: str


class Irrelevant(Exception):
    """The certificate holds, but is about something else. The message says how it differs."""


def decided(holds: bool, reason: str) -> Finding:
    return Finding("verified" if holds else "refuted", reason)


def graph_of(value: Json) -> Graph:
    """A graph as a certificate gives it, with unit weights."""
    arcs = tuple((tail, head) for tail, head in value["arcs"])
    return Graph(tuple(range(value["vertices"])), arcs, (1,) * len(arcs))


def sketch(graph: Graph) -> str:
    """A simple graph in a few words."""
    code = to_graph6(len(graph.names), graph.arcs)
    return f"{code} ({len(graph.names)} vertices, {len(graph.arcs)} edges)"


def same_shape(minor: Graph, other: Graph) -> bool:
    """Whether a graph is isomorphic to one that is simple and has no isolated vertex."""
    if (len(minor.names), len(minor.arcs)) != (len(other.names), len(other.arcs)):
        return False
    import networkx

    return bool(networkx.is_isomorphic(networkx.Graph(minor.arcs), networkx.Graph(other.arcs)))


def require(name: str, found: object, *allowed: object) -> None:
    if found not in allowed:
        raise Irrelevant(f"its {name} is {found}, not {' or '.join(map(str, allowed))}")


def require_numbers(name: str, found: list[str], needed: tuple[Weight, ...]) -> None:
    for number, (text, value) in enumerate(zip(found, needed, strict=True), 1):
        require(f"{name} on arc {number}", Fraction(text), value)


@dataclass(frozen=True)
class Question(ABC):
    graph: Graph

    @abstractmethod
    def solve(self, time_limit: float | None) -> Certificate:
        """A certificate that nobody has checked yet, or `Undecided`."""

    @abstractmethod
    def words(self) -> str:
        """The claim, as the rest of a sentence that starts with the graph."""

    @abstractmethod
    def compare(self, claim: Json) -> Finding:
        """As `judge`, for a claim about the right graph."""

    def judge(self, claim: Json) -> Finding:
        """What an accepted claim means for this one. Raises `Irrelevant` if it is about something else."""
        found = graph_of(claim["graph"])
        require("number of vertices", len(found.names), len(self.graph.names))
        require("number of arcs", len(found.arcs), len(self.graph.arcs))
        for number, (arc, needed) in enumerate(zip(found.arcs, self.graph.arcs, strict=True), 1):
            require(f"arc {number}", arc, needed)
        return self.compare(claim)


@dataclass(frozen=True)
class Status(Question):
    """The graph is "opt-in", "opt-out" or a "forbidden-minor"."""

    status: str
    over: str = "directed"

    def solve(self, time_limit: float | None) -> Certificate:
        from certify.minors.api import audit, classify

        solver = audit if self.status == "forbidden-minor" else classify
        answer = solver(self.graph, over=self.over, time_limit=time_limit, check=False)
        if answer.certificate is None:
            raise Undecided(answer.reason)
        return answer.certificate

    def words(self) -> str:
        status = "a forbidden minor" if self.status == "forbidden-minor" else self.status
        return f"is {status} over {FIELD_NAMES[self.over]}"

    def compare(self, claim: Json) -> Finding:
        kind, asks_minimal = claim["kind"], self.status == "forbidden-minor"
        require("kind", kind, "opt-in", "forbidden-minor", "not-minimal", *["opt-out"] * (not asks_minimal))
        require("field", FIELD_NAMES[claim.get("over", "directed")], FIELD_NAMES[self.over])
        if kind == "opt-in":
            reason = "Under all weights, some minimum basis is integral."
        elif kind == "opt-out":
            reason = f"Under some weights, every minimum basis has determinant {claim['determinant']}."
        elif kind == "forbidden-minor":
            reason = "It is opt-out, and every deletion and contraction is opt-in."
        else:
            minor = sketch(graph_of(claim["minor"]))
            reason = f"It is opt-out, but properly contains the forbidden minor {minor}."
        return decided(kind != "opt-in" if self.status == "opt-out" else kind == self.status, reason)


@dataclass(frozen=True)
class AllMinors(Question):
    """Up to isomorphism, these are the forbidden minors inside the graph."""

    minors: tuple[Graph, ...]
    over: str = "directed"

    def solve(self, time_limit: float | None) -> Certificate:
        from certify.minors.api import forbidden_minors

        answer = forbidden_minors(self.graph, over=self.over, time_limit=time_limit, check=False)
        if answer.certificate is None:
            raise Undecided(answer.reason)
        return answer.certificate

    def words(self) -> str:
        return f"contains the listed forbidden minors over {FIELD_NAMES[self.over]}, and no other"

    def compare(self, claim: Json) -> Finding:
        require("kind", claim["kind"], "minors")
        require("field", FIELD_NAMES[claim.get("over", "directed")], FIELD_NAMES[self.over])
        proved = list(map(graph_of, claim["minors"]))
        summary = f"It contains exactly {counted(len(proved), 'forbidden minor')}"
        for number, listed in enumerate(self.minors, 1):
            if not any(same_shape(minor, listed) for minor in proved):
                return decided(False, f"{summary}, and entry {number} of the list is not among them.")
        for minor in proved:
            if not any(same_shape(minor, listed) for listed in self.minors):
                return decided(False, f"{summary}, and the list lacks {sketch(minor)}.")
        return decided(True, f"{summary}: {', '.join(map(sketch, proved))}." if proved else f"{summary}.")


@dataclass(frozen=True)
class Minimum(Question):
    """The lightest basis of the class weighs `value`. `forward` is "any", "all" or "most"."""

    value: Weight
    basis_class: str
    forward: str = "any"

    @property
    def name(self) -> str:
        return {"any": "", "all": "forward ", "most": "most-forward "}[self.forward] + self.basis_class

    def solve(self, time_limit: float | None) -> Certificate:
        return minimum_basis(
            self.graph,
            basis_class=self.basis_class,
            forward=self.forward == "all",
            most_forward=self.forward == "most",
            time_limit=time_limit,
            check=False,
        ).certificate

    def words(self) -> str:
        return f"has a minimum {self.name} basis of weight {self.value}"

    def compare(self, claim: Json) -> Finding:
        require("kind", claim["kind"], "basis", *["no-forward-basis"] * (self.forward == "all"))
        require("class", claim["class"], self.basis_class)
        if claim["kind"] == "no-forward-basis":
            return decided(False, f"It has no {self.name} basis.")
        require("demand for forward cycles", claim["forward"], self.forward)
        require_numbers("weight", claim["weights"], self.graph.weights)
        low, high = Fraction(claim["lower_bound"]), Fraction(claim["weight"])
        unit = " under unit weights" if set(self.graph.weights) == {1} else ""
        if low == high:
            basis = (
                f"a basis of {counted(len(claim['cycles']), 'cycle')} with determinant {claim['determinant']}"
            )
            return decided(high == self.value, f"The minimum{unit} is {high}, reached by {basis}.")
        reason = f"The minimum{unit} is at least {low} and at most {high}."
        return Finding("undecided" if low <= self.value <= high else "refuted", reason)


@dataclass(frozen=True)
class NoForwardBasis(Question):
    """No basis of the class consists of directed cycles."""

    basis_class: str

    def solve(self, time_limit: float | None) -> Certificate:
        if self.basis_class != "fundamental":  # then any forward basis will do, and none needs a search
            answer = forward_basis(self.graph, check=False)
            if answer.verdict != "none":
                return answer.certificate
        return Minimum(self.graph, 0, self.basis_class, "all").solve(time_limit)

    def words(self) -> str:
        return f"has no forward {self.basis_class} basis"

    def compare(self, claim: Json) -> Finding:
        require("kind", claim["kind"], "no-forward-basis", "basis")
        if claim["kind"] == "no-forward-basis":
            if not is_within(self.basis_class, claim["class"]):
                raise Irrelevant(f"it rules out only the narrower class {claim['class']}")
            return decided(True, f"It has no forward {claim['class']} basis.")
        require("number of directed cycles", claim["forward_cycles"], len(claim["cycles"]))
        if not is_within(claim["narrowest"], self.basis_class):
            raise Irrelevant(f"its basis is not {self.basis_class}")
        count = counted(len(claim["cycles"]), "cycle")
        return decided(False, f"It has a forward {claim['narrowest']} basis of {count}.")


@dataclass(frozen=True)
class Domination(Question):
    """The domination LP has the optimum `value`; if `bases` is given, from at most so many integral bases."""

    target: tuple[Weight, ...]
    value: Weight
    bases: int | None = None
    over: str = "directed"

    def solve(self, time_limit: float | None) -> Certificate:
        from certify.optin.dominate import dominate

        answer = dominate(self.graph, target=self.target, over=self.over, time_limit=time_limit, check=False)
        return answer.certificate

    def words(self) -> str:
        count = "" if self.bases is None else f", reached by at most {self.bases} integral bases"
        return f"has z* = {self.value} in the domination LP over {FIELD_NAMES[self.over]}{count}"

    def compare(self, claim: Json) -> Finding:
        require("kind", claim["kind"], "domination")
        require("field", FIELD_NAMES[claim.get("over", "directed")], FIELD_NAMES[self.over])
        require_numbers("target", claim["target"], self.target)
        value, is_integral = Fraction(claim["value"]), claim["columns"] == "integral"
        count = counted(claim["bases"], "basis", "bases")
        reason = f"z* = {value}, reached by combining {count}, {'all ' * is_integral}{claim['columns']}."
        if (
            value == self.value
            and self.bases is not None
            and (claim["bases"] > self.bases or not is_integral)
        ):
            return Finding("undecided", f"{reason} Another combination may do as the claim says.")
        return decided(value == self.value, reason)
