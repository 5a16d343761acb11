"""Time limits for searches."""

import math
import time

from certify.errors import InputError, Undecided


class Deadline:
    """The moment at which a search must stop; `Deadline(None)` never comes."""

    def __init__(self, seconds: float | None = None) -> None:
        if seconds is not None and not seconds >= 0:
            raise InputError(f"the time limit must be a number of seconds, at least 0, not {seconds}")
        self.seconds = seconds
        self._end = math.inf if seconds is None else time.monotonic() + seconds

    def __getstate__(self) -> tuple[float | None, float]:
        """Another machine has another clock, so a deadline travels as the time that is left."""
        return self.seconds, self.remaining()

    def __setstate__(self, state: tuple[float | None, float]) -> None:
        self.seconds, self._end = state[0], time.monotonic() + state[1]

    def remaining(self) -> float:
        """Seconds left: infinite without a limit, and never negative."""
        return max(0.0, self._end - time.monotonic())

    def passed(self) -> bool:
        return time.monotonic() >= self._end

    def enforce(self) -> None:
        if self.passed():
            raise Undecided(f"the time limit of {self.seconds:g} s ran out")
