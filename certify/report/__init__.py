"""Pictures and pages of what the checker has accepted. See docs/show.md."""

from certify.report.ledger import write_ledger
from certify.report.output import show

__all__ = ["show", "write_ledger"]
