"""Random swaps in a spanning tree at one temperature. The function runs as it is, or compiled by numba.

A move cuts a tree arc and joins the two sides again by one of the arcs across the cut, with a probability
that falls exponentially with the weight of the fundamental basis that results. Floating point only steers.
"""

from math import inf, log
from typing import Any, NamedTuple

MODULUS, MULTIPLIER = 2**31 - 1, 48271  # Park and Miller's generator, the same with and without numba


class Tree(NamedTuple):
    """A graph with a rooted spanning tree, in lists or arrays. Arcs count from 0."""

    weight: Any  # per arc
    ends: Any  # per arc: the sum of its ends, so that one gives the other
    first: Any  # per vertex: where its arcs start in `around`
    around: Any
    up: Any  # per vertex: the arc to its parent, or -1 at the root
    parent: Any
    depth: Any
    # The rest is room to work in.
    side: Any  # the vertices below the cut, and later those on the cycles across it
    seen: Any  # per vertex: whether it is in `side`
    across: Any  # the other arcs across the cut
    inner: Any  # and the end of each below it
    trail: Any  # a path that has yet to join `side`
    toward: Any  # per vertex: its arc on the way to the cut
    load: Any  # per vertex: how many of the cycles use that arc
    change: Any  # per vertex: how the cycles' weight changes if they cross from there


def shake(tree: Tree, among: Any, temperature: float, reach: float, work: int, seed: int) -> float:
    """Make moves until about `work` arcs have been looked at, and return the change in weight.

    Each cut is made above one of the vertices `among`. One with s vertices below it is given up with
    probability 1 - reach / s, so that the time goes to cheap moves.
    """
    weight, ends, first, around, up, parent, depth = tree[:7]
    side, seen, across, inner, trail, toward, load, change = tree[7:]
    total = 0.0
    while work > 0:
        seed = seed * MULTIPLIER % MODULUS
        top = among[seed % len(among)]
        seed = seed * MULTIPLIER % MODULUS
        most = reach * MODULUS / seed
        cut, side[0], size, done = up[top], top, 1, 0
        work -= 4
        while cut >= 0 and done < size <= most:
            vertex = side[done]
            done += 1
            work -= first[vertex + 1] - first[vertex]
            for place in range(first[vertex], first[vertex + 1]):
                other = ends[around[place]] - vertex
                side[size] = other
                size += up[other] == around[place]
        if done < size:
            continue

        for index in range(size):
            seen[side[index]] = 1
        count = 0
        for index in range(size):
            vertex = side[index]
            for place in range(first[vertex], first[vertex + 1]):
                across[count], inner[count] = around[place], vertex
                count += around[place] != cut and not seen[ends[around[place]] - vertex]
        for index in range(size):
            seen[side[index]] = 0
        work -= 4 * size

        # The cycles across the cut cover a subtree. List it outward from the cut, and count their uses.
        side[0], side[1], size, summit = top, parent[top], 2, parent[top]
        seen[top] = seen[summit] = 1
        for index in range(2 * count):
            end = inner[index // 2] if index % 2 else ends[across[index // 2]] - inner[index // 2]
            load[end] += 1
            climbed = 0
            while not seen[end]:
                if depth[end] > depth[summit]:
                    trail[climbed], toward[end], end = end, up[end], parent[end]
                    climbed += 1
                else:
                    toward[parent[summit]], summit = up[summit], parent[summit]
                    side[size], seen[summit] = summit, 1
                    size += 1
            for step in range(climbed - 1, -1, -1):
                side[size], seen[trail[step]] = trail[step], 1
                size += 1
        for index in range(size - 1, 1, -1):
            load[ends[toward[side[index]]] - side[index]] += load[side[index]]
        change[top] = change[parent[top]] = 0.0
        for index in range(size):
            vertex = side[index]
            if index > 1:  # crossing one arc further out shortens `load` cycles, and lengthens the others
                arc = toward[vertex]
                change[vertex] = change[ends[arc] - vertex] + weight[arc] * (count + 1 - 2 * load[vertex])
            load[vertex] = seen[vertex] = 0
        work -= 3 * size + 6 * count

        chosen, best, score = -1, 0.0, inf
        for index in range(-1, count):  # adding Gumbel's noise and taking the least is the heat bath
            arc, vertex = (across[index], inner[index]) if index >= 0 else (cut, top)
            added = change[vertex] + change[ends[arc] - vertex] + (count - 1) * (weight[arc] - weight[cut])
            if added - 12 * temperature < score:
                seed = seed * MULTIPLIER % MODULUS
                noisy = added + temperature * log(-log(seed / MODULUS))
                if noisy < score:
                    chosen, best, score = index, added, noisy
        if chosen < 0:
            continue

        total += best
        arc, vertex = across[chosen], inner[chosen]
        side[0], size, done = vertex, 1, 0
        while arc != cut:  # turn the path from the new arc to the cut round
            parent[vertex] = ends[arc] - vertex
            arc, up[vertex] = up[vertex], arc
            vertex = ends[arc] - vertex
        while done < size:
            vertex = side[done]
            done += 1
            depth[vertex] = depth[parent[vertex]] + 1
            work -= first[vertex + 1] - first[vertex]
            for place in range(first[vertex], first[vertex + 1]):
                other = ends[around[place]] - vertex
                side[size] = other
                size += up[other] == around[place]
    return total
