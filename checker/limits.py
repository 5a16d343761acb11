"""The one error of the checker, and the limits that keep a small file from costing much."""

from dataclasses import dataclass, field


class Rejected(Exception):
    """The certificate does not prove its claim. `condition` is a number from docs/format.md."""

    def __init__(self, condition: str, reason: str) -> None:
        super().__init__(condition, reason)
        self.condition = condition
        self.reason = reason
        self.place = ""

    def __str__(self) -> str:
        return f"{self.place}{self.reason} [{self.condition}]"


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Past any of these, a certificate is refused."""

    line_bytes: int = field(default=2**26, metadata={"counts": "bytes in one line"})
    total_bytes: int = field(default=2**32, metadata={"counts": "bytes after decompression"})
    digits: int = field(default=4_000, metadata={"counts": "digits in one number"})
    vertices: int = field(default=5_000_000, metadata={"counts": "vertices of one graph"})
    cycles: int = field(default=200_000, metadata={"counts": "cycles enumerated in one step"})
    work: int = field(default=20_000_000, metadata={"counts": "search moves in one step"})
    lane_bits: int = field(default=2**34, metadata={"counts": "bits packed for one group of duals"})

    def enforce(self, name: str, found: int) -> None:
        limit = getattr(self, name)
        if found > limit:
            words = name.replace("_", " ")
            option = "--max-" + name.replace("_", "-")
            raise Rejected("L1", f"over the limit of {limit} on {words}; {option} raises it")


class Budget:
    """Counts the search moves of one step."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.spent = 0

    def spend(self, moves: int = 1) -> None:
        self.spent += moves
        self.limits.enforce("work", self.spent)
