"""Where claims get their certificates: from a file or from a solver, and always through the checker."""

import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from certify.certificate import UNLIMITED, Certificate, Json, solver_bugs
from certify.claims.ledger import Entry, Evidence
from certify.claims.questions import Finding, Irrelevant, Question
from certify.claims.reading import Claim
from certify.deadline import Deadline
from certify.errors import InputError, SolverBug, Undecided
from checker import Limits, Rejected, check_lines

Mode = Literal["check", "recompute", "rebuild"]


class BadCertificate(Exception):
    """A certificate file is missing, damaged or about something else. The message names it."""


class Proof(NamedTuple):
    certificate: Certificate
    claim: Json
    """As the checker accepted it."""


class Desk:
    """Makes one entry at a time, and notes the certificates that it uses.

    In the mode "check" a certificate file is read where one is named. The other two modes solve
    everything, and "rebuild" also writes the named files that lie in `folder` or below it.
    """

    def __init__(self, folder: Path, mode: Mode, time_limit: float | None) -> None:
        self.folder, self.mode, self.time_limit = folder, mode, time_limit
        self.deadline = Deadline(time_limit)
        self.used: list[Certificate] = []
        self.filed: dict[Path, Proof] = {}

    def entry(self, id: str, statement: str, evidence: Evidence, find: Callable[[], Finding]) -> Entry:
        """Run `find`, with the time limit counted from now."""
        self.deadline, self.used = Deadline(self.time_limit), []
        try:
            verdict, reason = find()
        except BadCertificate as error:
            return Entry(id=id, statement=statement, verdict="rejected", reason=str(error))
        except Undecided as error:
            return Entry(id=id, statement=statement, verdict="undecided", reason=f"No answer: {error}.")
        if verdict == "tested":
            evidence, self.used = "instances", []
        used = tuple(dict.fromkeys(self.used))
        return Entry(
            id=id, statement=statement, verdict=verdict, reason=reason, evidence=evidence, certificates=used
        )

    def settle(self, claim: Claim) -> Entry:
        def find() -> Finding:
            return claim.question.judge(self.prove(claim.question, claim.certificate).claim)

        return self.entry(claim.id, claim.statement, "certificate", find)

    def prove(self, question: Question, path: Path | None = None) -> Proof:
        """An accepted certificate that bears on the question, for or against."""
        if path is None:
            proof = self.solved(question)
        else:
            if path not in self.filed:
                self.filed[path] = self.read(path) if self.mode == "check" else self.renewed(question, path)
            proof = self.filed[path]
            try:
                question.judge(proof.claim)
            except Irrelevant as error:
                raise BadCertificate(
                    f"{shown(path)}: the proof holds, but not for this claim: {error}"
                ) from None
        self.used.append(proof.certificate)
        return proof

    def accept(self, certificate: Certificate) -> Json:
        """Check a certificate of our own making, and return its claim."""
        with solver_bugs():
            claim = check_lines(certificate.lines(), UNLIMITED).claim
        self.used.append(certificate)
        return claim

    def solved(self, question: Question) -> Proof:
        self.deadline.enforce()
        certificate = question.solve(None if self.time_limit is None else self.deadline.remaining())
        claim = self.accept(certificate)
        try:
            question.judge(claim)
        except Irrelevant as error:
            raise SolverBug(f"bug in the solver: it proved something else: {error}") from None
        return Proof(certificate, claim)

    def renewed(self, question: Question, path: Path) -> Proof:
        proof = self.solved(question)
        if self.mode == "rebuild" and path.resolve().is_relative_to(self.folder.resolve()):
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise InputError(f"{shown(path)}: cannot write: {error.strerror}") from None
            proof.certificate.save(path)
        return proof

    def read(self, path: Path) -> Proof:
        certificate = Certificate.load(path)
        try:
            return Proof(certificate, check_lines(self.in_time(certificate.lines()), Limits()).claim)
        except Rejected as error:
            raise BadCertificate(f"{shown(path)}: {error}") from None
        except OSError as error:
            raise BadCertificate(f"{shown(path)}: cannot read: {error.strerror}") from None

    def in_time(self, lines: Iterable[bytes]) -> Iterator[bytes]:
        for line in lines:
            self.deadline.enforce()
            yield line


def shown(path: Path) -> str:
    return os.path.normpath(path)
