"""Minimum cycle bases over a field, with their proofs. See docs/algorithms.md."""

from collections.abc import Collection, Sequence

from certify.bases.kernel import plain
from certify.bases.kernel.problem import FieldMinimum, Problem
from certify.deadline import Deadline

__all__ = ["FieldMinimum", "field_minimum"]


def field_minimum(
    vertices: int,
    arcs: Sequence[tuple[int, int]],
    weights: Sequence[int],
    field: int,
    *,
    forward_arcs: Collection[int] = (),
    part: Collection[int] | None = None,
    deadline: Deadline | None = None,
) -> FieldMinimum:
    """The minimum basis of the arcs `part` over Q (field 0) or GF(field).

    It starts with the minimum forward basis of the `forward_arcs` in the part, each of which must
    be a bridge or lie on a directed cycle of them. Of two cycles of equal weight, the lighter is the
    one that lacks the highest-numbered arc in which they differ, so the basis is unique.
    Raises `Undecided` at the deadline.
    """
    numbers = range(1, len(arcs) + 1) if part is None else sorted(part)
    forward = sorted(set(forward_arcs).intersection(numbers)) if forward_arcs else []
    return plain.minimum(Problem(vertices, arcs, weights, field, numbers, forward, deadline or Deadline()))
