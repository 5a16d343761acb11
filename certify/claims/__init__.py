"""Refereeing: the claims of the paper, or of a user's file, each with a computed verdict."""

from certify.claims.ledger import Entry, Ledger
from certify.claims.referee import check_claims

__all__ = ["Entry", "Ledger", "check_claims"]
