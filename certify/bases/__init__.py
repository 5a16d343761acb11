"""Cycle bases of every class, forward or not, each with its certificate."""

from certify.bases.classes import CLASSES
from certify.bases.existence import forward_basis
from certify.bases.export import cycle_matrix, export_basis, spanning_forest
from certify.bases.inspection import Evidence, Exchange, Inspection, inspect_basis
from certify.bases.minimum import minimum_basis
from certify.bases.result import BasisResult, Cycle
from certify.bases.witness import Witness

__all__ = [
    "CLASSES",
    "BasisResult",
    "Cycle",
    "Evidence",
    "Exchange",
    "Inspection",
    "Witness",
    "cycle_matrix",
    "export_basis",
    "forward_basis",
    "inspect_basis",
    "minimum_basis",
    "spanning_forest",
]
