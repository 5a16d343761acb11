"""The `groups` of the `duals` rule, arranged so that the checker has little to search."""

from itertools import pairwise

import numpy as np

from certify.bases.kernel.greedy import Taken
from certify.bases.kernel.jit import Array, spans
from certify.bases.kernel.problem import Group
from certify.bases.kernel.search import Search

GROUP_BITS = 15_000  # wider groups share more searches, but make each addition in the checker slower


def pieces(flat: Array, sizes: Array) -> list[list[int]]:
    """A flat array cut into lists of these sizes."""
    whole = flat.tolist()
    return [whole[start:end] for start, end in pairwise([0, *np.cumsum(sizes).tolist()])]


def bands(taken: Taken, field: int) -> list[Array]:
    """The positions of the duals, cut into runs that take about equally many bits in the checker."""
    if field:
        widths = np.full(len(taken.sizes), 1 if field == 2 else field.bit_length() + 1)
    else:
        norms = np.add.reduceat(np.abs(taken.values), np.cumsum(taken.sizes) - taken.sizes)
        widths = np.array([norm.bit_length() + 2 for norm in norms.tolist()])
    ends = np.cumsum(widths)
    band = (ends - 1) * (ends[-1] // GROUP_BITS + 1) // ends[-1]
    return np.split(np.arange(len(band)), np.flatnonzero(np.diff(band)) + 1)


def dual_groups(
    search: Search, taken: Taken, field: int, first: int, numbers: Array, names: Array
) -> list[Group]:
    """The groups for cycles from position `first` on. `numbers` and `names` are the caller's, by ours."""
    network, starts = search.network, np.cumsum(taken.sizes) - taken.sizes
    step_weights = network.arcs["high"][np.abs(taken.steps)]
    weights = np.add.reduceat(step_weights, np.cumsum(taken.lengths) - taken.lengths)
    groups = []
    for members in bands(taken, field):
        sizes = taken.sizes[members]
        cells = spans(starts[members], sizes)
        arcs = taken.arcs[cells]
        urgency = np.full(len(network.arcs), -1)
        np.maximum.at(urgency, arcs, np.repeat(weights[members], sizes))
        support = network.numbers[urgency[network.numbers] >= 0]
        roots, _ = search.plan(support, urgency[support])
        columns = (first + members).tolist(), pieces(numbers[arcs], sizes), pieces(taken.values[cells], sizes)
        groups.append({"roots": names[roots].tolist(), "duals": list(zip(*columns, strict=True))})
    return groups
