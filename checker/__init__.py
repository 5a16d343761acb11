"""The trusted checker: it replays a certificate in exact arithmetic, with the standard library alone.

docs/format.md defines every rule. Each `Rejected` in this package carries the number that its
condition has on that page.
"""

from checker.limits import Limits, Rejected
from checker.replay import Accepted, check_file, check_lines

__all__ = ["Accepted", "Limits", "Rejected", "check_file", "check_lines"]
