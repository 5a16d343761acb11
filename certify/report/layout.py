"""Where the vertices go: a seeded search over many layouts at once, some of them held symmetric.

A layout is a complex number per vertex. Arrays of layouts have one in each row.
"""

from collections import Counter
from functools import lru_cache
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from certify.optin.shapes import Shape, automorphisms

Points = NDArray[np.complex128]
Reals = NDArray[np.float64]
Edges = tuple[tuple[int, int], ...]

SEARCHED_VERTICES, SEARCHED_EDGES = 24, 45  # beyond these, layouts only follow the graph's distances
# Each round keeps so many layouts, and tries so many moves per vertex, of lengths falling between these.
ROUNDS = ((60, 12, 0.6, 0.25), (16, 20, 0.35, 0.08), (4, 40, 0.1, 0.01))
SPREADINGS = 120
FORBIDDEN = 10_000  # the cost of a crossing in a planar graph
SYMMETRIES, ALIKE = 12, 4  # automorphisms tried of each motion, and of each cycle structure
MIRROR = np.diag([-1.0, 1.0])
CROSSING, STRESS, CROWDING, ASYMMETRY = 0.5, 2.0, 6.0, 1.25  # what each flaw of a layout costs


class Judge:
    """Measures what makes layouts of one simple graph hard to read."""

    def __init__(self, vertices: int, edges: Edges, plane: bool) -> None:
        self.vertices, self.plane = vertices, plane
        self.crossing_cost = FORBIDDEN if plane else CROSSING
        self.tails, self.heads = _columns(list(edges))
        self.distances = _distances(vertices, edges)
        self.pairs = np.triu_indices(vertices, 1)
        numbers = range(len(edges))
        self.disjoint = _columns(
            [(e, f) for e, f in combinations(numbers, 2) if not {*edges[e]} & {*edges[f]}]
        )
        self.is_apart = np.array([[v not in edge for v in range(vertices)] for edge in edges], dtype=float)
        self.room = 0.85 / vertices**0.5

    def views(self, layouts: Points) -> tuple[Points, Points]:
        """Each edge as a vector, and each vertex as seen from each edge if that runs from 0 to 1."""
        starts = layouts[:, self.tails]
        along = layouts[:, self.heads] - starts + 1e-9
        return along, (layouts[:, None, :] - starts[:, :, None]) * (1 / along)[:, :, None]

    def pushes(self, layouts: Points) -> Points:
        """Small moves that take crowded vertices and edges away from each other."""

        def repulsion(offsets: Points, room: float) -> Points:
            lengths = np.abs(offsets) + 1e-9
            push: Points = offsets / lengths * room * np.maximum(0, 1 - lengths / room) ** 2
            return push

        along, seen = self.views(layouts)
        shares = seen.real.clip(0, 1)
        offsets = (seen - shares) * along[:, :, None]
        forces = repulsion(offsets, 0.6 * self.room) * self.is_apart
        total = forces.sum(axis=1) + repulsion(
            layouts[:, :, None] - layouts[:, None, :], 1.4 * self.room
        ).sum(axis=2)
        np.subtract.at(total.T, self.tails, (forces * (1 - shares)).sum(axis=2).T)
        np.subtract.at(total.T, self.heads, (forces * shares).sum(axis=2).T)
        result: Points = 0.2 * total
        if self.plane:  # no vertex and edge may come near enough to pass through each other
            gaps = np.where(self.is_apart, np.abs(offsets), np.inf)
            leeway = gaps.min(axis=1)
            for ends in (self.tails, self.heads):
                np.minimum.at(leeway.T, ends, gaps.min(axis=2).T)
            result *= np.minimum(1, 0.4 * leeway / (np.abs(result) + 1e-9))
        return result

    def cost(self, layouts: Points) -> Reals:
        spans = np.abs(layouts[:, self.pairs[0]] - layouts[:, self.pairs[1]])
        ratios = spans / self.distances[self.pairs]
        stress = 1 - ratios.mean(axis=1) ** 2 / (ratios**2).mean(axis=1)
        crowding = (np.maximum(0, 1 - spans / (2.1 * self.room)) ** 2).sum(axis=1)

        along, seen = self.views(layouts)
        lengths = np.abs(along)
        gaps = np.abs(seen - seen.real.clip(0, 1)) * lengths[:, :, None]
        crowding += (np.maximum(0, 1 - gaps / self.room) ** 2 * self.is_apart).sum(axis=(1, 2))

        left = seen.imag > 0
        splits = left[:, :, self.tails] != left[:, :, self.heads]
        e, f = self.disjoint
        directions = along / lengths
        flatness = (directions[:, e] * directions[:, f].conj()).real ** 4
        crossings = ((splits[:, e, f] & splits[:, f, e]) * (1 + 2 * flatness)).sum(axis=1)
        total: Reals = (
            self.crossing_cost * crossings + CROWDING * crowding + STRESS * len(self.tails) * stress
        )
        return total


@lru_cache(maxsize=256)
def layouts(vertices: int, edges: Edges, *, plane: bool = False) -> tuple[Points, ...]:
    """A few layouts of a simple graph in the unit disc, best first. `plane` forbids crossings."""
    if ring := _ring(vertices, edges):
        return (np.exp(2j * np.pi * np.argsort(ring) / vertices) * (-1j if vertices > 2 else -0.7),)
    if not vertices:
        return (np.zeros(0, dtype=complex),)
    random = np.random.default_rng(0)
    judge = Judge(vertices, edges, plane)
    is_searched = vertices <= SEARCHED_VERTICES and len(edges) <= SEARCHED_EDGES
    symmetries = _symmetries(vertices, edges) if is_searched else []
    choices = [np.eye(2 * vertices)] * (1 + len(symmetries) // 3) + symmetries
    count = ROUNDS[0][0] if is_searched else 8
    projections = np.array([choices[row % len(choices)] for row in range(count)])
    handicaps = np.array([ASYMMETRY if (matrix == choices[0]).all() else 1 for matrix in projections])

    found = _projected(random.normal(size=(count, 2 * vertices)).view(complex), projections)
    for _ in range(20 if is_searched else 300):
        found = _projected(_relaxed(found, judge.distances), projections)
    if plane:
        found[0] = _plane_layout(vertices, edges)
    found = _normalised(found)
    for kept, moves, longest, shortest in ROUNDS if is_searched else ():
        best = np.argsort(judge.cost(found) * handicaps, kind="stable")[:kept]
        projections, handicaps = projections[best], handicaps[best]
        steps = np.geomspace(longest, shortest, moves * vertices)
        found = _annealed(found[best], projections, judge, steps, random)
    costs = judge.cost(found) * handicaps
    if not is_searched:
        found = found[np.argsort(costs, kind="stable")[:2]]
        for _ in range(SPREADINGS):
            found = _normalised(found + judge.pushes(found))
        costs = judge.cost(found)
    best = np.argsort(costs, kind="stable")[:3]
    return tuple(_upright(found[row], judge) for row in best if costs[row] < costs[best[0]] + FORBIDDEN / 2)


def _ring(vertices: int, edges: Edges) -> list[int] | None:
    """The order of the vertices, if the graph is one that is always drawn on a circle."""
    if not edges or (len(edges) == vertices * (vertices - 1) // 2 and vertices != 4):
        return list(range(vertices))
    graph = Shape(vertices, list(edges)).igraph()
    if set(graph.degree()) != {2} or not graph.is_connected():
        return None
    along_path = _distances(vertices, edges[1:])[edges[0][0]]
    along_path[edges[0][0]] = 0
    return list(np.argsort(along_path))


def _columns(pairs: list[tuple[int, int]]) -> NDArray[np.intp]:
    return np.array(pairs, dtype=np.intp).reshape(-1, 2).T


def _distances(vertices: int, edges: Edges) -> Reals:
    """Path lengths, with other components just beyond the farthest vertex, and 1 on the diagonal."""
    lengths: Reals = np.array(Shape(vertices, list(edges)).igraph().distances(), dtype=float)
    lengths[np.isinf(lengths)] = lengths[np.isfinite(lengths)].max() * 0.7 + 1
    return lengths + np.eye(vertices)


def _symmetries(vertices: int, edges: Edges) -> list[Reals]:
    """Projections onto the layouts that show automorphisms as a mirror image, a rotation, or both."""
    identity = np.arange(vertices)
    group = np.array(automorphisms(Shape(vertices, list(edges))))
    squares = np.take_along_axis(group, group, axis=1)
    involutions = group[(squares == identity).all(axis=1) & (group != identity).any(axis=1)]
    kinds: Counter[tuple[int, int]] = Counter()
    rotations, mirrors = [], []
    for images in group[1:]:
        powers = [images]
        while (powers[-1] != identity).any():
            powers.append(powers[-1][images])
        order, fixed = len(powers), int((images == identity).sum())
        kinds[order, fixed] += 1
        if kinds[order, fixed] > ALIKE:
            continue
        if order == 2:
            mirrors.append(_projection(images, MIRROR, 2))
        if fixed <= 1 and all((power == identity).sum() == fixed for power in powers[:-1]):
            cosine, sine = np.cos(2 * np.pi / order), np.sin(2 * np.pi / order)
            turning = _projection(images, np.array([[cosine, -sine], [sine, cosine]]), order)
            reversing = (flip for flip in involutions if (flip[images[flip]] == powers[-2]).all())
            flip = next((flip for flip in reversing if (flip != images).any()), None)
            rotations.append(turning if flip is None else turning @ _projection(flip, MIRROR, 2))
    return rotations[:SYMMETRIES] + mirrors[:SYMMETRIES]


def _projection(images: NDArray[np.intp], motion: Reals, order: int) -> Reals:
    """The average over the group in which this automorphism acts as this motion of the plane."""
    action = np.kron(np.eye(len(images))[images], motion)
    result: Reals = np.mean([np.linalg.matrix_power(action, k) for k in range(order)], axis=0)
    return result


def _projected(found: Points, projections: Reals) -> Points:
    coordinates = np.ascontiguousarray(found).view(float)
    result: Points = (projections @ coordinates[:, :, None])[:, :, 0].view(complex)
    return result


def _normalised(found: Points) -> Points:
    found = found - found.mean(axis=1, keepdims=True)
    result: Points = found / (np.abs(found).max(axis=1, keepdims=True) + 1e-9)
    return result


def _relaxed(found: Points, distances: Reals) -> Points:
    """One step of stress majorisation: each vertex moves to where the others would like it."""
    weights = distances**-2
    offsets = found[:, :, None] - found[:, None, :]
    wishes = found[:, None, :] + distances * offsets / (np.abs(offsets) + 1e-9)
    result: Points = (weights * wishes).sum(axis=2) / weights.sum(axis=1)
    return result


def _plane_layout(vertices: int, edges: Edges) -> list[complex]:
    import networkx

    graph = networkx.empty_graph(vertices)
    graph.add_edges_from(edges)
    places = networkx.planar_layout(graph)
    return [complex(places[vertex][0], 1.7 * places[vertex][1]) for vertex in range(vertices)]


def _annealed(
    found: Points, projections: Reals, judge: Judge, steps: Reals, random: np.random.Generator
) -> Points:
    rows, costs = np.arange(len(found)), judge.cost(found)
    for number, step in enumerate(steps):
        moved = found.copy()
        moved[rows, number % judge.vertices] += step * random.normal(size=2 * len(rows)).view(complex)
        moved = _normalised(_projected(moved, projections))
        new_costs = judge.cost(moved)
        taken = new_costs < costs + step**2 * random.exponential(size=len(rows))
        found[taken], costs[taken] = moved[taken], new_costs[taken]
    return found


def _upright(layout: Points, judge: Judge) -> Points:
    """The layout, turned so that it is nearest to its mirror image, with level edges, and wide."""
    along = layout[judge.heads] - layout[judge.tails]
    angles = np.angle(np.concatenate([along, along * 1j, layout * 1j]))
    turns = np.exp(-1j * angles)[:, None]
    turned = turns * layout
    mismatch = np.abs(turned[:, :, None] + turned[:, None, :].conj()).min(axis=2).mean(axis=1)
    slant = np.abs(np.sin(2 * np.angle(turns * along))).mean(axis=1)
    height = np.ptp(turned.imag, axis=1) - np.ptp(turned.real, axis=1)
    result: Points = turned[np.argmin(mismatch + 0.05 * slant + 0.05 * height)]
    drift = result @ np.arange(len(layout))  # let the numbers grow to the right and downward
    return result.real * (-1 if drift.real < 0 else 1) + result.imag * (-1j if drift.imag < 0 else 1j)
