"""Batches of candidate cycles, in increasing order from one batch to the next."""

from typing import NamedTuple

import numpy as np

from certify.bases.kernel.jit import Array, Records, spans
from certify.bases.kernel.network import Network
from certify.bases.kernel.ranking import ranked
from certify.bases.kernel.walks import LOW_MASK, NODE, WALK, Key, collect
from certify.deadline import Deadline

Labels = tuple[Records, Records, int]  # a row per arc, the pool that holds the rows' entries, the field

GROWTH = 1.3  # of the ceiling, from one batch to the next
EFFORT = 500_000  # vertices reached between two looks at the clock
MANY_STEPS = 2**25  # a batch whose walks have more arcs than this is cut short if it can be
HEAVIEST = 2**61  # above the high limb of any cycle


class Batch(NamedTuple):
    """Walks, lightest first, and the array that holds their signed arcs."""

    walks: Records
    steps: Array


class Candidates:
    """Horton's walks in a network, without those that are known to depend on the cycles taken."""

    def __init__(self, network: Network, deadline: Deadline) -> None:
        self.network, self.deadline = network, deadline
        self.core = network.core()
        self.weights = network.arcs["high"][self.core]
        self.floor: Key = (-1, 0, 0)
        self.ceiling: Key = (-1, 0, 0)
        self.target = 3 * int(np.partition(self.weights, len(self.core) // 4)[len(self.core) // 4])
        self.growth = GROWTH
        vertices = len(network.priority)
        out = np.zeros(vertices, NODE)
        weightless = self.core[(self.weights == 0) & (network.arcs["low"][self.core] == 0)]
        out["tied"][network.arcs["tail"][weightless]] = out["tied"][network.arcs["head"][weightless]] = 1
        self.trees = out, out.copy() if network.directed else out
        lists = (np.empty(size, np.int32) for size in (vertices, vertices, 2 * vertices))
        heap, settled, path = lists
        self.scratch = *self.trees, heap, settled, np.zeros(len(network.arcs), np.int64), path

    def next_batch(self, labels: Labels, room: int) -> Batch:
        """The next walks that meet a dual: as a rule at most `room`, and perhaps none."""
        self.floor = self.ceiling
        self.ceiling = (min(self.target, HEAVIEST), LOW_MASK, len(self.network.arcs))
        batch = self._search(labels, room)
        self.growth = GROWTH if len(batch.walks) else self.growth**1.5
        self.target = int(self.ceiling[0] * self.growth) + 1
        return batch

    def _search(self, labels: Labels, room: int) -> Batch:
        network = self.network
        graph = network.moves, network.ahead, network.behind, network.directed
        # A cycle that meets a dual uses a labelled arc, so it is enough to remove those.
        labelled = self.core[(labels[0]["size"][self.core] > 0) & (self.weights <= self.ceiling[0])]
        roots, goes_with = network.cover(labelled)
        walks, steps, count = np.empty(room, WALK), np.empty(16 * room, np.int32), 0
        while len(roots):
            self.deadline.enforce()
            for tree in self.trees:
                tree["root"] = -1
            keys = self.floor, self.ceiling
            full, done, count, written = collect(
                graph, roots, goes_with, *keys, labels, self.scratch, walks, steps, count, EFFORT
            )
            roots = roots[done:]
            if full:
                walks, steps, count = self._make_room(walks, steps, count, written)
        return Batch(ranked(walks[:count], steps, len(network.arcs)), steps)

    def _make_room(
        self, walks: Records, steps: Array, count: int, written: int
    ) -> tuple[Records, Array, int]:
        """Lower the ceiling to the median walk, or else enlarge the arrays. Keep only the first `count`."""
        if written < len(walks) and (len(steps) < MANY_STEPS or written < 2):
            return walks, np.concatenate((steps, np.empty_like(steps))), count
        order = np.lexsort([walks[key][:written] for key in ("top", "low", "high")])
        self.ceiling = high, low, top = walks[order[written // 2]].item()[:3]
        seen = walks[:written]
        within = (seen["low"] < low) | ((seen["low"] == low) & (seen["top"] <= top))
        within = (seen["high"] < high) | ((seen["high"] == high) & within)
        kept = walks.take(np.flatnonzero(within[:count]))
        kept_steps = steps[spans(kept["start"], kept["size"])]
        kept["start"] = np.cumsum(kept["size"]) - kept["size"]
        if 4 * np.count_nonzero(within) > 3 * written:  # too many share the median's key
            walks, steps = np.empty(2 * len(walks), WALK), np.empty(2 * len(steps), np.int32)
        walks[: len(kept)], steps[: len(kept_steps)] = kept, kept_steps
        return walks, steps, len(kept)
