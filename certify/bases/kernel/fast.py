"""The kernel in compiled code. It returns the same cycles as the plain one."""

from itertools import chain

import numpy as np

from certify.bases.algebra import SignedArcs
from certify.bases.kernel.candidates import Candidates
from certify.bases.kernel.collector import collector_paused
from certify.bases.kernel.greedy import Greedy, Taken
from certify.bases.kernel.groups import dual_groups, pieces
from certify.bases.kernel.jit import Array, Records, spans
from certify.bases.kernel.network import ARC, LIMB, Network
from certify.bases.kernel.problem import FieldMinimum, Group, Problem
from certify.bases.kernel.search import Search

WALKS_PER_CYCLE = 6  # a batch starts with room for this many walks for each cycle to be found
FEWEST_WALKS, MOST_WALKS = 16_000, 2_000_000


@collector_paused()
def minimum(problem: Problem) -> FieldMinimum:
    """Solve a problem whose total weight has at most `WEIGHT_BITS` bits."""
    arcs = _arc_records(problem)
    numbers, names = np.array([0, *problem.numbers]), np.array(problem.names)
    greedy = Greedy(len(names), arcs, problem.field, problem.deadline)
    cycles: list[SignedArcs] = []
    groups: list[Group] = []
    weight = 0
    for phase in problem.phases():
        search = Search(Network(len(names), arcs, np.array(phase.arcs), phase.directed))
        candidates = Candidates(search, problem.deadline)
        room = FEWEST_WALKS + WALKS_PER_CYCLE * (phase.rank - greedy.count)
        while missing := phase.rank - greedy.count:
            batch = candidates.next_batch(greedy.labels(), room)
            greedy.extend(batch, phase.rank)
            if len(batch.walks) > room // 3 and phase.rank - greedy.count > missing // 2:
                room = max(room, min(2 * room, MOST_WALKS))  # a full batch did little, so search less often
        taken = Taken(*map(np.concatenate, zip(*greedy.taken, strict=True)))
        greedy.taken.clear()
        groups += dual_groups(search, taken, problem.field, len(cycles), numbers, names)
        steps = _from_lowest_arc(taken.steps, taken.lengths)
        cycles += map(tuple, pieces(np.sign(steps) * numbers[np.abs(steps)], taken.lengths))
        usage = np.bincount(np.abs(steps), minlength=len(arcs))[1:].tolist()
        weight += sum(map(int.__mul__, usage, problem.weights))
    return FieldMinimum(cycles, weight, groups)


def _arc_records(problem: Problem) -> Records:
    """The arcs by number. Record 0 is an unused loop."""
    arcs = np.zeros(len(problem.arcs) + 1, ARC)
    ends = np.fromiter(chain.from_iterable(problem.arcs), np.int32)
    arcs["tail"][1:], arcs["head"][1:] = ends[::2], ends[1::2]
    excess = sum(problem.weights).bit_length() - (LIMB - 2)
    if excess <= 0:
        arcs["high"][1:] = problem.weights
    else:
        limbs = [divmod(weight << (LIMB - excess), 1 << LIMB) for weight in problem.weights]
        arcs["high"][1:], arcs["low"][1:] = zip(*limbs, strict=True)
    return arcs


def _from_lowest_arc(steps: Array, lengths: Array) -> Array:
    """Each cycle turned so that it starts with its lowest arc, walked forward."""
    starts = np.cumsum(lengths) - lengths
    lowest = np.flatnonzero(np.abs(steps) == np.repeat(np.minimum.reduceat(np.abs(steps), starts), lengths))
    signs, offsets = np.repeat(np.sign(steps[lowest]), lengths), spans(np.zeros_like(starts), lengths)
    turned = (np.repeat(lowest - starts, lengths) + signs * offsets) % np.repeat(lengths, lengths)
    return np.asarray(signs * steps[np.repeat(starts, lengths) + turned])
