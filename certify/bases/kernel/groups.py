"""The `groups` of the `duals` rule, arranged so that the checker has little to search."""

from itertools import pairwise

import numpy as np

from certify.bases.kernel.greedy import Taken
from certify.bases.kernel.jit import Array, spans
from certify.bases.kernel.network import Network
from certify.bases.kernel.problem import Group

DUALS_PER_GROUP = 10_000


def pieces(flat: Array, sizes: Array) -> list[list[int]]:
    """A flat array cut into lists of these sizes."""
    whole = flat.tolist()
    return [whole[start:end] for start, end in pairwise([0, *np.cumsum(sizes).tolist()])]


def dual_groups(network: Network, taken: Taken, first: int, numbers: Array, names: Array) -> list[Group]:
    """The groups for cycles from position `first` on. `numbers` and `names` are the caller's, by ours."""
    starts = np.cumsum(taken.sizes) - taken.sizes
    weights = np.add.reduceat(
        network.arcs["high"][np.abs(taken.steps)], np.cumsum(taken.lengths) - taken.lengths
    )
    groups = []
    count = len(taken.sizes)
    for members in np.array_split(np.arange(count), -(-count // DUALS_PER_GROUP)):
        sizes = taken.sizes[members]
        cells = spans(starts[members], sizes)
        arcs = taken.arcs[cells]
        urgency = np.full(len(network.arcs), -1)
        np.maximum.at(urgency, arcs, np.repeat(weights[members], sizes))
        support = network.numbers[urgency[network.numbers] >= 0]
        roots, _ = network.cover(support, urgency[support])
        columns = (first + members).tolist(), pieces(numbers[arcs], sizes), pieces(taken.values[cells], sizes)
        groups.append({"roots": names[roots].tolist(), "duals": list(zip(*columns, strict=True))})
    return groups
