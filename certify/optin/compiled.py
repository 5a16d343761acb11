"""The domination LP in floating point, compiled with numba. It only proposes; see oracle.py.

The loops are spelled out because array expressions take numba many times longer to compile.
"""

from typing import Any

import numpy as np
from numba import njit

Array = Any
DOMINATED, OPTIMAL, NOT_INTEGRAL, POOL_FULL, STALLED = range(5)
TOLERANCE = 1e-7
FAR = 1e300


@njit(cache=True)  # type: ignore[untyped-decorator]
def horton_walks(ends: Array, n: int, weights: Array, walks: Array, lengths: Array) -> int:
    """Fill `walks` with candidates for a minimum basis: from each root, among the later vertices, the
    cycles made of two shortest paths and an edge. Rows are signed arcs, ending at a 0."""
    m = len(ends)
    between = np.zeros((n, n), np.int64)
    for e in range(m):
        between[ends[e, 0], ends[e, 1]] = e + 1
        between[ends[e, 1], ends[e, 0]] = -e - 1
    distance = np.zeros(n)
    tree = np.zeros((n, 4), np.int64)  # parent, first vertex after the root, depth, whether settled
    count = 0
    for root in range(n - 2):
        for v in range(root, n):
            distance[v], tree[v, 3] = FAR, 0
        distance[root], tree[root, 0], tree[root, 1], tree[root, 2] = 0.0, root, root, 0
        u = root
        while u >= 0:
            tree[u, 3] = 1
            nearest, least = -1, FAR
            for v in range(root + 1, n):
                if tree[v, 3]:
                    continue
                if between[u, v] and distance[u] + weights[abs(between[u, v]) - 1] < distance[v]:
                    distance[v] = distance[u] + weights[abs(between[u, v]) - 1]
                    tree[v, 0], tree[v, 1], tree[v, 2] = u, v if u == root else tree[u, 1], tree[u, 2] + 1
                if distance[v] < least:
                    nearest, least = v, distance[v]
            u = nearest
        for e in range(m):
            x, y = ends[e, 0], ends[e, 1]
            if x < root or y < root or not (tree[x, 3] and tree[y, 3]):
                continue
            if tree[x, 1] == tree[y, 1] or tree[x, 0] == y or tree[y, 0] == x:
                continue
            lengths[count] = distance[x] + weights[e] + distance[y]
            position = tree[x, 2]
            walks[count, position] = e + 1
            while x != root:
                walks[count, tree[x, 2] - 1] = between[tree[x, 0], x]
                x = tree[x, 0]
            while y != root:
                position += 1
                walks[count, position] = between[y, tree[y, 0]]
                y = tree[y, 0]
            walks[count, position + 1] = 0
            count += 1
    return count


@njit(cache=True)  # type: ignore[untyped-decorator]
def absorb(labels: Array, left: int, walk: Array, field: int, image: Array) -> float:
    """Divide the cycle space by one walk. Row e of `labels` is edge e in the `left` remaining
    coordinates. Return the pivot: 0 if the walk was already spanned."""
    for k in range(left):
        image[k] = 0.0
    for arc in walk:
        if arc == 0:
            break
        sign = 1.0 if arc > 0 else -1.0
        for k in range(left):
            image[k] += sign * labels[abs(arc) - 1, k]
    best = 0
    for k in range(left):
        if field:
            image[k] = int(image[k]) & 1
        if abs(image[k]) > abs(image[best]):
            best = k
    pivot = image[best]
    if abs(pivot) < TOLERANCE:
        return 0.0
    for e in range(len(labels)):
        if labels[e, best] != 0.0:
            factor = labels[e, best] / pivot
            for k in range(left):
                value = labels[e, k] - factor * image[k]
                labels[e, k] = abs(value) if field else value
        labels[e, best] = labels[e, left - 1]
    return float(pivot)


@njit(cache=True)  # type: ignore[untyped-decorator]
def reset(labels: Array, chords: Array) -> None:
    for e in range(len(labels)):
        for k in range(len(chords)):
            labels[e, k] = 1.0 if chords[k] == e else 0.0


@njit(cache=True)  # type: ignore[untyped-decorator]
def price(ends: Array, chords: Array, field: int, weights: Array, cycles: Array, usage: Array) -> float:
    """Write a minimum basis to `cycles` and its usage vector to `usage`. Return its |determinant|."""
    m, rank, n = len(ends), len(chords), cycles.shape[1] - 1
    walks, lengths = np.zeros((n * rank, n + 1), np.int16), np.zeros(n * rank)
    count = horton_walks(ends, n, weights, walks, lengths)
    labels, image = np.zeros((m, rank)), np.zeros(rank)
    reset(labels, chords)
    for e in range(m):
        usage[e] = 0.0
    taken, determinant = 0, 1.0
    for _ in range(count):
        lightest = 0
        for candidate in range(count):
            if lengths[candidate] < lengths[lightest]:
                lightest = candidate
        lengths[lightest] = FAR
        pivot = absorb(labels, rank - taken, walks[lightest], field, image)
        if pivot != 0.0:
            determinant *= pivot
            for position in range(n + 1):
                cycles[taken, position] = walks[lightest, position]
                if walks[lightest, position]:
                    usage[abs(walks[lightest, position]) - 1] += 1.0
            taken += 1
            if taken == rank:
                break
    if field:  # the pivots were taken modulo 2
        reset(labels, chords)
        for row in range(rank):
            determinant *= absorb(labels, rank - row, cycles[row], np.int64(0), image)
    return abs(determinant)


@njit(cache=True)  # type: ignore[untyped-decorator]
def exchange(inverse: Array, entering: Array, leaving: int, z: int) -> tuple[int, float]:
    """Bring a column into the basis, at row `leaving`, or if that is -1 at the row of the ratio test.
    The last column of `inverse` holds the values. Return the row and the pivot."""
    size = len(inverse)
    direction = np.zeros(size)
    for i in range(size):
        for j in range(size):
            direction[i] += inverse[i, j] * entering[j]
    if leaving < 0:
        least = FAR
        for i in range(size):
            if i != z and direction[i] > TOLERANCE and inverse[i, size] / direction[i] < least:
                leaving, least = i, inverse[i, size] / direction[i]
        if leaving < 0:
            return leaving, 0.0
    for j in range(size + 1):
        inverse[leaving, j] /= direction[leaving]
    for i in range(size):
        if i != leaving and direction[i] != 0.0:
            for j in range(size + 1):
                inverse[i, j] -= direction[i] * inverse[leaving, j]
    return leaving, direction[leaving]


@njit(cache=True, fastmath=True)  # type: ignore[untyped-decorator]
def cheapest(usages: Array, first: int, count: int, y: Array) -> tuple[int, float]:
    best, least = first, FAR
    for j in range(first, count):
        cost = 0.0
        for e in range(len(y)):
            cost += y[e] * usages[j, e]
        if cost < least:
            best, least = j, cost
    return best, least


@njit(cache=True)  # type: ignore[untyped-decorator]
def solve(
    ends: Array,
    chords: Array,
    field: int,
    noise: Array,
    b: Array,
    usages: Array,
    cycles: Array,
    count: int,
    integral_only: bool,
    basic: Array,
    shares: Array,
    y: Array,
) -> tuple[int, int, float]:
    """Run the simplex method of simplex.py on a pool of `count` columns, which grows in place.

    Return the status, the new count and the determinant of the final basis. `basic` gets the variable of
    each row (a column, -1 - e for the slack of edge e, -1 - m for z), `shares` its value, and `y` the
    dual weights. With `NOT_INTEGRAL`, `y` has the weights that gave such a basis. `noise`, in [1, 2),
    breaks ties in pricing and in the ratio test.
    """
    m = len(b)
    inverse, entering, weights = np.zeros((m + 1, m + 2)), np.zeros(m + 1), np.zeros(m)
    for i in range(m + 1):
        inverse[i, i], basic[i] = 1.0, -1 - i
        inverse[i, m + 1] = 1.0 if i == m else b[i] + 1e-9 * noise[i]
    for e in range(m):
        y[e] = 1.0 / b[e] if b[e] > 1.0 else 1.0
    status, z, level, determinant = STALLED, -1, FAR, 1.0
    for _ in range(200 * m):
        slack = 0
        for e in range(m):
            slack = e if y[e] < y[slack] else slack
        column = -1
        if y[slack] >= -TOLERANCE:
            column, cost = cheapest(usages, np.int64(0), count, y)
            if cost >= level - TOLERANCE:
                if count == len(usages):
                    return POOL_FULL, count, 0.0
                for e in range(m):
                    weights[e] = (y[e] if y[e] > 0.0 else 0.0) + 1e-10 * noise[e]
                if price(ends, chords, field, weights, cycles[count], usages[count]) > 1.5 and integral_only:
                    for e in range(m):
                        y[e] = weights[e]
                    return NOT_INTEGRAL, count, 0.0
                column, cost = cheapest(usages, count, count + 1, y)
                if cost >= level - TOLERANCE:
                    status = OPTIMAL
                    break
                count += 1
        for i in range(m + 1):
            entering[i] = (1.0 if i == slack else 0.0) if column < 0 else 1.0 if i == m else usages[column, i]
        row, pivot = exchange(inverse, entering, m if z < 0 else -1, z)
        if row < 0:
            break
        basic[row] = column if column >= 0 else -1 - slack
        determinant *= pivot
        if z < 0:  # the first column is in, and z takes the place of the most negative slack
            z = 0
            for i in range(m + 1):
                entering[i] = 0.0 if i == m else -1.0
                z = i if i < m and inverse[i, m + 1] < inverse[z, m + 1] else z
            exchange(inverse, entering, z, z)
            basic[z] = -1 - m
        if inverse[z, m + 1] <= 0.0:
            status = DOMINATED
            break
        for e in range(m):
            y[e] = -inverse[z, e]
        level = inverse[z, m]
    for i in range(m + 1):
        shares[i] = inverse[i, m]
        for e in range(m):
            shares[i] += inverse[i, e] * b[e]
    return status, count, abs(determinant)
