"""What both paths of the kernel take and give."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from certify.bases.algebra import Arc, SignedArcs
from certify.deadline import Deadline

Group = dict[str, Any]


class Problem(NamedTuple):
    """A minimum basis to find. `part` and `forward`, a subset of it, are arc numbers in increasing order."""

    vertices: int
    arcs: Sequence[Arc]
    weights: Sequence[int]
    field: int
    part: Sequence[int]
    forward: Sequence[int]
    deadline: Deadline


class FieldMinimum(NamedTuple):
    """A minimum basis over a field, with the `groups` of the `duals` rule that prove it."""

    cycles: list[SignedArcs]
    weight: int
    groups: list[Group]
