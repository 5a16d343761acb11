"""Looking for a given small graph as a minor of a connected simple host."""

import heapq
import random
from collections.abc import Iterator, Sequence
from itertools import combinations, count

from certify.deadline import Deadline
from certify.minors.models import Branches
from certify.optin.shapes import Shape

CONFLICTS_PER_CALL = 2_000


def degrees(shape: Shape) -> list[int]:
    counts = [0] * shape.vertices
    for u, v in shape.edges:
        counts[u] += 1
        counts[v] += 1
    return sorted(counts, reverse=True)


def fits(host: Shape, minor: Shape) -> bool:
    """Neither vertices nor cycle rank can grow in a minor."""
    return (
        minor.vertices <= host.vertices
        and len(minor.edges) - minor.vertices <= len(host.edges) - host.vertices
    )


def contractions(host: Shape, sizes: range, seed: int) -> Iterator[tuple[Shape, list[list[int]]]]:
    """Ever smaller minors that keep as many edges as they can, each with its branch sets.

    A vertex of least degree joins the neighbour with which it shares the fewest others. The seed breaks
    ties, and beyond 0 also blurs the choice a little, so that attempts differ.
    """
    chance = random.Random(seed).random
    blur = 0.5 if seed == 0 else 1 + seed % 3 / 2
    around: dict[int, set[int]] = {vertex: set() for vertex in range(host.vertices)}
    for u, v in host.edges:
        around[u].add(v)
        around[v].add(u)
    members = {vertex: [vertex] for vertex in around}
    queue = sorted((len(others) + blur * chance(), len(others), vertex) for vertex, others in around.items())
    while len(around) >= sizes.start:
        if len(around) in sizes:
            index = {vertex: position for position, vertex in enumerate(around)}
            edges = [(index[u], index[v]) for u in around for v in sorted(around[u]) if u < v]
            yield Shape(len(index), edges), [members[vertex] for vertex in index]
        _, degree, vertex = heapq.heappop(queue)
        while vertex not in around or len(around[vertex]) != degree:
            _, degree, vertex = heapq.heappop(queue)
        others = around.pop(vertex)
        absorber = min(sorted(others), key=lambda other: len(around[other] & others) + blur * chance())
        members[absorber] += members.pop(vertex)
        around[absorber] |= others - {absorber}
        for other in sorted(others):
            around[other].discard(vertex)
            if other != absorber:
                around[other].add(absorber)
        for other in sorted(others):
            heapq.heappush(queue, (len(around[other]) + blur * chance(), len(around[other]), other))


def by_contraction(host: Shape, minors: Sequence[Shape], seed: int) -> tuple[int, Branches] | None:
    """One heuristic attempt: the position of a minor that was found, and its model."""
    sizes = [minor.vertices for minor in minors]
    for small, branch_sets in contractions(host, range(min(sizes), max(sizes) + 1), seed):
        available, graph = degrees(small), small.igraph()
        for position, minor in enumerate(minors):
            if minor.vertices == small.vertices and all(map(int.__le__, degrees(minor), available)):
                is_found, images = graph.subisomorphic_lad(minor.igraph(), return_mapping=True)
                if is_found:
                    return position, {
                        v: place for place, image in enumerate(images) for v in branch_sets[image]
                    }
    return None


def by_sat(host: Shape, minor: Shape, deadline: Deadline, conflicts: int | None = None) -> Branches | None:
    """A model if there is one; with a budget of conflicts, None may also mean that it ran out.

    The branch sets cover the host. `near[d][v][h]` says that v is within d steps of the root of set h.
    """
    from pysat.solvers import Solver

    fresh = count(1)
    places, depth = range(minor.vertices), host.vertices - minor.vertices
    near = [[[next(fresh) for _ in places] for _ in range(host.vertices)] for _ in range(depth + 1)]
    inside = near[depth]
    arcs = [*host.edges, *((v, u) for u, v in host.edges)]
    with Solver(name="cadical153") as solver:
        for v, options in enumerate(inside):
            solver.add_clause(options)
            solver.append_formula([-a, -b] for a, b in combinations(options, 2))
            reach = [v, *(other for u, other in arcs if u == v)]
            for h in places:
                for d in range(depth):
                    solver.add_clause([-near[d][v][h], near[d + 1][v][h]])
                    solver.add_clause([-near[d + 1][v][h], *(near[d][other][h] for other in reach)])
        for h in places:
            solver.append_formula([-a[h], -b[h]] for a, b in combinations(near[0], 2))
        for g, h in minor.edges:
            carriers = [next(fresh) for _ in arcs]
            solver.add_clause(carriers)
            for carrier, (u, v) in zip(carriers, arcs, strict=True):
                solver.append_formula([[-carrier, inside[u][g]], [-carrier, inside[v][h]]])
        answer, spent = None, 0
        while answer is None and (conflicts is None or spent < conflicts):
            deadline.enforce()
            solver.conf_budget(CONFLICTS_PER_CALL)
            answer, spent = solver.solve_limited(), spent + CONFLICTS_PER_CALL
        true = set(solver.get_model()) if answer else set()
    return {v: h for v, options in enumerate(inside) for h in places if options[h] in true} or None
