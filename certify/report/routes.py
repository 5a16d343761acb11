"""The curves of arcs between placed vertices, and clear spots on them for labels."""

import cmath
import math
from collections import defaultdict
from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from certify.report.layout import Points, Reals
from certify.report.picture import Curve

BEND, FAN = 25, 400  # between the middles of two parallel arcs, and of the outermost at most
LOOP_REACH, LOOP_SPREAD = 62, 0.5
SAMPLING = 2.5
SPOTS = np.linspace(0.1, 0.9, 41)
LEAST_CLEARANCE, AMPLE_CLEARANCE = 3.5, 12
STUB = 2  # more room than that shows some of the arc between its label and its vertex


def route(
    arcs: Mapping[int, tuple[int, int]], places: Mapping[int, complex], sizes: Mapping[int, complex]
) -> dict[int, Curve]:
    """A curve from centre to centre for each arc. Parallel arcs fan out, and loops take the widest gaps."""
    bundles: dict[tuple[int, int], list[int]] = defaultdict(list)
    for arc, (tail, head) in arcs.items():
        bundles[min(tail, head), max(tail, head)].append(arc)
    curves: dict[int, Curve] = {}
    taken: dict[int, list[float]] = defaultdict(list)
    for (u, v), bundle in bundles.items():
        if u == v:
            continue
        start, along = places[u], places[v] - places[u]
        for index, arc in enumerate(sorted(bundle, key=arcs.__getitem__)):
            bend = (
                (index - (len(bundle) - 1) / 2)
                * min(BEND, FAN / len(bundle))
                * 4
                / 3
                * cmath.rect(1, cmath.phase(along * 1j))
            )
            controls = (start + along / 4 + bend, start + along * 3 / 4 + bend) if bend else ()
            curve = (start, *controls, places[v])
            curves[arc] = curve if arcs[arc][0] == u else curve[::-1]
            taken[u].append(cmath.phase(curve[1] - curve[0]))
            taken[v].append(cmath.phase(curve[-2] - curve[-1]))
    for (u, v), bundle in bundles.items():
        if u == v:
            curves.update(zip(bundle, _loops(len(bundle), places[u], sizes[u], taken[u]), strict=True))
    return dict(sorted(curves.items()))


def _loops(count: int, centre: complex, size: complex, taken: list[float]) -> list[Curve]:
    """Petals, spread evenly over the widest gap between the directions already taken."""
    angles = sorted(taken) or [math.pi / 2]
    following = [*angles[1:], angles[0] + math.tau]
    gap, first = max((after - before, before) for before, after in zip(angles, following, strict=True))
    share = min(gap / (count + 0.5), 1.5)
    spread = min(LOOP_SPREAD, share * 0.42)
    loops: list[Curve] = []
    for index in range(count):
        angle = first + gap / 2 + (index - (count - 1) / 2) * share
        reach = (
            LOOP_REACH * (LOOP_SPREAD / spread) ** 0.6 + abs(math.cos(angle)) * (size.real - size.imag) + 16
        )
        out, back = cmath.rect(reach, angle - spread), cmath.rect(reach, angle + spread)
        loops.append((centre, centre + out, centre + back, centre))
    return loops


def points_at(curve: Curve, shares: Reals) -> Points:
    degree = len(curve) - 1
    terms = [
        math.comb(degree, k) * shares**k * (1 - shares) ** (degree - k) * point
        for k, point in enumerate(curve)
    ]
    result: Points = np.sum(terms, axis=0)
    return result


def sampled(curve: Curve) -> Points:
    length = np.abs(np.diff(curve)).sum()
    return points_at(curve, np.linspace(0, 1, int(length / SAMPLING) + 2))


def section(curve: Curve, start: float, stop: float) -> Curve:
    """The part of a curve between two parameters, by de Casteljau's blossom."""
    degree = len(curve) - 1
    controls = []
    for index in range(degree + 1):
        points = list(curve)
        for share in [start] * (degree - index) + [stop] * index:
            points = [a + share * (b - a) for a, b in pairwise(points)]
        controls.append(points[0])
    return tuple(controls)


def beyond_box(offsets: Points, size: complex | Points) -> Reals:
    """How far points lie outside a box of this size around 0."""
    across = np.maximum(np.abs(offsets.real) - size.real / 2, 0)
    result: Reals = np.hypot(across, np.maximum(np.abs(offsets.imag) - size.imag / 2, 0))
    return result


def beyond_pill(offsets: Points, size: complex) -> Reals:
    """The same for a box with round ends; negative inside it."""
    return beyond_box(offsets, size.real - size.imag) - size.imag / 2


def trimmed(curve: Curve, tail_size: complex, head_size: complex) -> Curve:
    """The part of a curve outside the vertices at its ends."""
    shares = np.linspace(0, 1, 400)
    points = points_at(curve, shares)
    is_free = (beyond_pill(points - curve[0], tail_size) > 0) & (
        beyond_pill(points - curve[-1], head_size) > 0
    )
    free = shares[is_free]
    return section(curve, float(free[0]), float(free[-1])) if len(free) > 1 else curve


def label_spots(
    curves: Mapping[int, Curve],
    boxes: Mapping[int, complex],
    vertices: list[tuple[complex, complex]],
    end_room: float,
) -> dict[int, complex] | None:
    """A spot on each curve where its label touches no other curve, vertex or label; None if one has none.

    Each label stays `end_room` away from the head of its arc.
    """
    samples = {arc: sampled(curve) for arc, curve in curves.items()}
    owners = np.concatenate([np.full(len(points), arc) for arc, points in samples.items()])
    everything = np.concatenate(list(samples.values()))
    centres, sizes = np.array(vertices).T
    options = {}
    for arc, curve in curves.items():
        spots, box = points_at(curve, SPOTS), boxes[arc]
        middle = spots[len(spots) // 2]
        reach = np.abs(spots - middle).max() + abs(box) + AMPLE_CLEARANCE
        others = everything[(owners != arc) & (np.abs(everything - middle) < reach)]
        from_curves = beyond_box(others - spots[:, None], box).min(axis=1, initial=AMPLE_CLEARANCE)
        from_vertices = beyond_box(centres - spots[:, None], box + sizes.real - sizes.imag) - sizes.imag / 2
        from_head = beyond_box(curve[-1] - spots, box) - end_room
        clearance = np.minimum.reduce([from_curves, from_vertices.min(axis=1) - STUB, from_head])
        merit = clearance - 10 * np.abs(SPOTS - 0.5)
        ranked = np.argsort(-merit, kind="stable")
        options[arc] = spots[ranked[clearance[ranked] >= LEAST_CLEARANCE]]
        if not len(options[arc]):
            return None
    chosen: dict[int, complex] = {}
    while options:  # the label with the fewest spots left chooses first
        arc = min(options, key=lambda other: len(options[other]))
        spots = options.pop(arc)
        if not len(spots):
            return None
        chosen[arc] = complex(spots[0])
        for other, spots in options.items():
            options[other] = spots[
                beyond_box(spots - chosen[arc], boxes[arc] + boxes[other]) >= LEAST_CLEARANCE
            ]
    return chosen
