"""Judging a basis that another tool produced."""

from certify.bases.inspection.evidence import Evidence
from certify.bases.inspection.verdict import Exchange, Inspection, inspect_basis

__all__ = ["Evidence", "Exchange", "Inspection", "inspect_basis"]
