"""The `groups` of the `duals` rule, arranged so that the checker has little to search."""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from certify.bases.kernel.greedy import Taken
from certify.bases.kernel.jit import Array, Records, compiled, pieces
from certify.bases.kernel.problem import Group
from certify.bases.kernel.search import Search

GROUP_BITS = 15_000  # wider groups share more searches, but make each addition in the checker slower


@lru_cache(256)
def _ones(count: int) -> tuple[int, ...]:
    return (1,) * count


def bands(taken: Taken, bounds: Array, field: int) -> list[int]:
    """Where to cut the duals into runs that take about equally many bits in the checker."""
    if field:
        bits = np.arange(1, len(bounds)) * (1 if field == 2 else field.bit_length() + 1)
    else:
        norms = np.add.reduceat(np.abs(taken.values), bounds[:-1])
        bits = np.cumsum([norm.bit_length() + 2 for norm in norms.tolist()])
    total = int(bits[-1])
    count = total // GROUP_BITS + 1
    return sorted({int(bits.searchsorted(total * band // count, "right")) for band in range(count + 1)})


@compiled
def _weigh(
    records: Records, steps: Array, step: int, lengths: Array, arcs: Array, cuts: Array, urgency: Array
) -> int:
    """Raise each arc's urgency to the weight of the cycles whose duals list it. Return the next step."""
    for cycle in range(len(lengths)):
        weight = 0
        for _ in range(lengths[cycle]):
            weight += records[abs(steps[step])].high
            step += 1
        for cell in range(cuts[cycle], cuts[cycle + 1]):
            urgency[arcs[cell]] = max(urgency[arcs[cell]], weight)
    return step


def dual_groups(
    search: Search, taken: Taken, field: int, first: int, numbers: Array, names: Array
) -> list[Group]:
    """The groups for cycles from position `first` on. `numbers` and `names` are the caller's, by ours."""
    network, bounds = search.network, np.zeros(len(taken.sizes) + 1, np.int64)
    taken.sizes.cumsum(out=bounds[1:])
    groups, step = [], 0
    for low, high in pairwise(bands(taken, bounds, field)):
        cells, cuts = slice(bounds[low], bounds[high]), bounds[low : high + 1] - bounds[low]
        arcs, urgency = taken.arcs[cells], np.full(len(network.arcs), -1)
        step = _weigh(network.arcs, taken.steps, step, taken.lengths[low:high], arcs, cuts, urgency)
        support = network.numbers[urgency[network.numbers] >= 0]
        roots, _ = search.plan(support, urgency[support])
        if field == 2:
            values = list(map(_ones, taken.sizes[low:high].tolist()))
        else:
            values = pieces(taken.values[cells].tolist(), cuts)
        supports = pieces(numbers[arcs - 1].tolist(), cuts)
        duals = list(zip(range(first + low, first + high), supports, values, strict=True))
        groups.append({"roots": names[roots].tolist(), "duals": duals})
    return groups
