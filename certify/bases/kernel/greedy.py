"""The greedy algorithm on batches of walks. The duals move between three forms as they fill in or grow."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from certify.bases.kernel.candidates import Batch
from certify.bases.kernel.elimination import (
    CELL,
    COLUMN,
    LARGEST,
    PAUSED,
    ROW,
    TAKEN,
    complete_forest,
    eliminate,
    gather,
    lay_out,
)
from certify.bases.kernel.jit import Array, Records, joined, spans
from certify.bases.kernel.quotient import Dual, Quotient
from certify.bases.kernel.search import Labels
from certify.deadline import Deadline

EFFORT = 5_000_000  # entries changed between two looks at the clock
CELLS_PER_ARC = 32  # spare room in the pool at the start
DENSE = 300  # over GF(2), bits are faster once one coefficient in this many is non-zero
LONG_LABEL = 4  # and an arc has this many on average


class Entries(NamedTuple):
    """The non-zero coefficients of some duals, sorted by arc."""

    arcs: Array
    names: Array
    values: Array


class Taken(NamedTuple):
    """Cycles and their duals, one after another in flat arrays."""

    lengths: Array
    steps: Array
    sizes: Array
    arcs: Array
    values: Array


class Sparse:
    """Duals in the pool of the compiled elimination."""

    def __init__(self, entries: Entries, size: int, field: int, room: int) -> None:
        self.used = 2 * len(entries.arcs)
        self.rows, self.columns = np.zeros(size, ROW), np.zeros(size, COLUMN)
        self.pool = np.empty(self.used + room, CELL)
        self.labels: Labels = self.rows, self.pool, field
        arcs, names, values = (np.ascontiguousarray(column, np.int64) for column in entries)
        lay_out(arcs, names, values, self.rows, self.pool, self.columns)

    def entries(self) -> Entries:
        cells = self.pool.take(spans(self.rows["start"], self.rows["size"]))
        return Entries(np.repeat(np.arange(len(self.rows)), self.rows["size"]), cells["name"], cells["value"])


class Bits:
    """Duals over GF(2), with a row of bits for each arc."""

    def __init__(self, entries: Entries, size: int) -> None:
        sizes = np.bincount(entries.names)
        self.names = np.argsort(sizes, kind="stable")[np.count_nonzero(sizes == 0) :]  # the sparsest first
        place = np.empty(size, np.int64)
        place[self.names] = np.arange(len(self.names))
        word, bit = np.divmod(place[entries.names], 64)
        self.rows = np.zeros((size, len(self.names) // 64 + 1), "<u8")
        np.bitwise_or.at(self.rows, (entries.arcs, word), np.uint64(1) << bit.astype(np.uint64))

    def take(self, walk: Array) -> tuple[Array, Array] | None:
        products = np.bitwise_xor.reduce(self.rows[np.abs(walk)])
        if not products.any():
            return None
        word = np.flatnonzero(products)[0]
        bits = int(products[word])
        support = np.flatnonzero(self.rows[:, word] & np.uint64(bits & -bits))
        self.rows[support, word:] ^= products[word:]
        return support, np.ones(len(support), np.int8)

    def entries(self) -> Entries:
        arcs, words = np.nonzero(self.rows)
        bits = np.unpackbits(self.rows[arcs, words].view(np.uint8), bitorder="little")
        cell, bit = np.divmod(np.flatnonzero(bits), 64)
        return Entries(arcs[cell], self.names[64 * words[cell] + bit], np.ones(len(cell), np.int64))


class Unbounded:
    """Duals over Q, in Python's integers: as combinations of those from the time when 64 bits ran out."""

    def __init__(self, frozen: Sparse) -> None:
        self.frozen = frozen
        arcs, names, values = frozen.entries()
        order = np.argsort(names, kind="stable")
        kept, starts = np.unique(names[order], return_index=True)
        columns = np.split(arcs[order], starts[1:]), np.split(values[order].astype(object), starts[1:])
        self.columns = dict(zip(kept.tolist(), zip(*columns, strict=True), strict=True))
        sparsest_first = sorted(self.columns, key=lambda name: len(self.columns[name][0]))
        self.quotient = Quotient(0, ({name: 1} for name in sparsest_first))
        self.sums = np.zeros(len(frozen.rows), object)

    def take(self, walk: Array) -> tuple[Array, Array] | None:
        rows = self.frozen.rows.take(np.abs(walk))
        cells = self.frozen.pool.take(spans(rows["start"], rows["size"]))
        vector: dict[int, int] = defaultdict(int)
        values = cells["value"] * np.repeat(np.sign(walk), rows["size"])
        for name, value in zip(cells["name"].tolist(), values.tolist(), strict=True):
            vector[name] += value
        combination = self.quotient.take(vector.items())
        return None if combination is None else self._expand(combination)

    def entries(self) -> Entries:
        duals = [self._expand(combination) for combination in self.quotient.duals.values()]
        arcs, values = map(np.concatenate, zip(*duals, strict=True))
        names = np.repeat(np.arange(len(duals)), [len(support) for support, _ in duals])
        order = np.argsort(arcs, kind="stable")
        return Entries(arcs[order], names[order], values[order])

    def _expand(self, combination: Dual) -> tuple[Array, Array]:
        for name, factor in combination.items():
            arcs, values = self.columns[name]
            self.sums[arcs] += values * factor
        arcs = np.unique(np.concatenate([self.columns[name][0] for name in combination]))
        values, self.sums[arcs] = self.sums[arcs], 0
        return arcs[values != 0], values[values != 0] // math.gcd(*values)


class Greedy:
    """Takes each walk that is independent of those before it, and records a dual that shows this."""

    def __init__(self, vertices: int, arcs: Records, field: int, deadline: Deadline) -> None:
        self.arcs, self.field, self.deadline = arcs, field, deadline
        self.leaders = np.arange(vertices, dtype=np.int32)
        self.room = CELLS_PER_ARC * len(arcs)
        self.taken: list[Taken] = []
        self.count = 0
        numbers = np.arange(1, len(arcs))
        self.duals: Sparse | Bits | Unbounded = self._sparse(Entries(numbers, numbers, np.ones_like(numbers)))

    def labels(self) -> Labels:
        """Labels whose sum is non-zero on each walk that is still independent."""
        if isinstance(self.duals, Sparse):
            return self.duals.labels
        entries = self.duals.entries()
        if self._suits_sparse(entries):
            self.duals = self._sparse(entries)
            return self.duals.labels
        support = np.unique(entries.arcs)
        return Sparse(Entries(support, support, np.ones_like(support)), len(self.arcs), 0, 0).labels

    def extend(self, batch: Batch, rank: int) -> None:
        """Go through the batch until `rank` cycles have been taken in all."""
        walks = batch.walks
        while len(walks) and self.count < rank:
            self.deadline.enforce()
            if isinstance(self.duals, Sparse):
                walks = walks[self._eliminate(self.duals, walks, batch.steps, rank) :]
                continue
            walk = batch.steps[walks["start"][0] :][: walks["size"][0]]
            walks = walks[1:]
            if dual := self.duals.take(walk):
                self.taken.append(Taken(np.array([len(walk)]), walk.copy(), np.array([len(dual[0])]), *dual))
                self.count += 1

    def hand_over(self) -> Taken:
        """What was taken since the last call."""
        parts, self.taken = self.taken, []
        return Taken(*joined(parts))

    def _eliminate(self, duals: Sparse, walks: Records, steps: Array, rank: int) -> int:
        names, taken = np.empty(len(self.arcs), np.int64), np.empty(rank - self.count, TAKEN)
        state = self.arcs, self.leaders, duals.labels, duals.columns, names, duals.used
        status, done, found, duals.used = eliminate(walks, steps, *state, taken, EFFORT)
        taken = taken[:found]
        lengths = walks["size"][taken["walk"]]
        cycle_steps, cells = np.empty(lengths.sum(), np.int32), np.empty((2, taken["size"].sum()), np.int64)
        gather(taken, walks, steps, duals.pool, cycle_steps, cells)
        self.taken.append(Taken(lengths, cycle_steps, taken["size"], cells[0], cells[1]))
        self.count += found
        if status != PAUSED or (self.count < rank and self._prefers_bits(duals.columns["size"])):
            self.room *= 1 if found else 2  # a single step did not fit
            self._reshape(duals)
        return done

    def _reshape(self, duals: Sparse) -> None:
        """Move the duals to a larger pool, or to the form that suits them now."""
        if self._suits_sparse(entries := duals.entries()):
            self.room = max(8 * len(entries.arcs), self.room)
            self.duals = self._sparse(entries)
            return
        lightest_first = np.argsort(self.arcs["high"], kind="stable")
        complete_forest(lightest_first, self.arcs, self.leaders, duals.rows, duals.pool, duals.columns)
        self.duals = Bits(duals.entries(), len(self.arcs)) if self.field == 2 else Unbounded(duals)

    def _sparse(self, entries: Entries) -> Sparse:
        return Sparse(entries, len(self.arcs), self.field, self.room)

    def _prefers_bits(self, sizes: Array) -> bool:
        least = len(self.arcs) * max(np.count_nonzero(sizes) / DENSE, LONG_LABEL)
        return bool(self.field == 2 and sizes.sum() > least)

    def _suits_sparse(self, entries: Entries) -> bool:
        largest = np.abs(entries.values).max(initial=0)
        return largest < LARGEST and not self._prefers_bits(np.bincount(entries.names))
