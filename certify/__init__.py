"""Minimum cycle bases, opt-in graphs and forbidden minors, each answer with a certificate.

The names below, `certify.reduction` and `certify.testing` are the public API; see docs/api.md.
They load on first use, so that importing the package costs next to nothing.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from certify.bases import minimum_basis
    from certify.bases.result import BasisResult, Cycle
    from certify.certificate import Certificate
    from certify.errors import CertifyError, InputError, SolverBug, Undecided
    from certify.graphs import Graph, read_graph, read_graphs
    from certify.minors.api import audit, census, classify, forbidden_minors
    from certify.minors.atlas import AtlasEntry, atlas
    from certify.minors.results import Minor, MinorList, Verdict
    from certify.optin.dominate import DominationResult, DominationTerm, dominate

_HOMES = {
    "bases": ["minimum_basis"],
    "bases.result": ["BasisResult", "Cycle"],
    "certificate": ["Certificate"],
    "errors": ["CertifyError", "InputError", "SolverBug", "Undecided"],
    "graphs": ["Graph", "read_graph", "read_graphs"],
    "minors.api": ["audit", "census", "classify", "forbidden_minors"],
    "minors.atlas": ["AtlasEntry", "atlas"],
    "minors.results": ["Minor", "MinorList", "Verdict"],
    "optin.dominate": ["DominationResult", "DominationTerm", "dominate"],
}
__all__ = [
    "AtlasEntry", "BasisResult", "Certificate", "CertifyError", "Cycle", "DominationResult", "DominationTerm",
    "Graph", "InputError", "Minor", "MinorList", "SolverBug", "Undecided", "Verdict", "atlas", "audit", "census",
    "classify", "dominate", "forbidden_minors", "minimum_basis", "read_graph", "read_graphs",
]  # fmt: skip


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"certify.{home}"), name)
    raise AttributeError(f"module 'certify' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
