"""Lower bounds on the weight of a basis, from dual vectors.

The witness pairs each of μ cycles C_i with a vector S_i on the arcs, such that over the field
  - S_i·C_i ≠ 0, and S_i·C_j = 0 for every earlier cycle C_j;
  - S_i·C = 0 for every cycle C lighter than C_i.
By the first line, the matrix (S_i·D_j) is regular for any basis D. Some permutation therefore pairs
each S_i with a D_j that has S_i·D_j ≠ 0, and by the second line that D_j is no lighter than C_i.
"""

import operator
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from functools import reduce
from itertools import accumulate, chain
from typing import Any

from checker.algebra import Vector
from checker.graph import Cycle, Graph, read_arcs, read_vertices, weigh
from checker.limits import Limits, Rejected
from checker.reading import array, fields, integer, integers
from checker.search import Moves, Network, shortest_paths


class Lanes:
    """The products of a walk with a group of duals, side by side in one integer.

    Every lane holds a non-negative number that stays inside its bits, so two integers agree in a
    lane exactly when the two products agree. `label[arc]` is what walking a signed arc adds.
    """

    def __init__(self, duals: list[Vector], field: int, limits: Limits, size: int) -> None:
        if field == 0:  # a walk here uses an arc at most twice; the lane starts at its midpoint
            widths = [(2 * sum(map(abs, dual.values()))).bit_length() + 1 for dual in duals]
        else:  # GF(2) adds without carries; elsewhere a lane holds the sum of two residues
            widths = [1 if field == 2 else field.bit_length() + 1] * len(duals)
        limits.enforce("lane_bits", sum(widths) * size)
        starts = list(accumulate(widths, initial=0))
        self.field = field
        self.lane_of_bit = [lane for lane, width in enumerate(widths) for _ in range(width)]
        self.top_bits = sum(1 << (start - 1) for start in starts[1:])
        self.offset = self.top_bits - field * sum(1 << start for start in starts[:-1])
        self.zero = 0 if field else self.top_bits
        self.add: Callable[[int, int], int] = {0: operator.add, 2: operator.xor}.get(field, self.add_residues)
        self.label: dict[int, int] = defaultdict(int)
        for dual, start in zip(duals, starts[:-1], strict=True):
            for arc, value in dual.items():
                self.label[arc] += (value % field if field else value) << start
                self.label[-arc] += (-value % field if field else -value) << start

    def add_residues(self, a: int, b: int) -> int:
        """Add, then take the modulus off each lane whose top bit the offset turns on."""
        too_large = ((a + b + self.offset) & self.top_bits) >> self.field.bit_length()
        return a + b - too_large * self.field

    def last_difference(self, a: int, b: int) -> int:
        """The last lane in which two unequal integers differ."""
        return self.lane_of_bit[(a ^ b).bit_length() - 1]

    def grow(self, moves: Moves, root: int, radius: int, gone: set[int]) -> dict[int, tuple[int, int]]:
        """For each vertex within the radius: the length and the products of its path from the root."""
        distance, tree = shortest_paths(moves, root, radius, gone)
        paths = {root: (0, self.zero)}
        for vertex, parent, arc in tree:
            products = paths[parent][1]
            paths[vertex] = (
                distance[vertex],
                self.add(products, self.label[arc]) if arc in self.label else products,
            )
        return paths


def check_triangular(lanes: Lanes, members: list[int], cycles: dict[int, Cycle]) -> None:
    """The last dual of the group that a cycle meets must be its own, or else an earlier one."""
    own = set(members)
    for index, cycle in cycles.items():
        products = reduce(lanes.add, (lanes.label[arc] for arc in cycle if arc in lanes.label), lanes.zero)
        last = members[lanes.last_difference(products, lanes.zero)] if products != lanes.zero else -1
        if last > index:
            raise Rejected("D4", f"dual {last} must have product 0 with the earlier cycle {index}")
        if index in own and last < index:
            raise Rejected("D5", f"dual {index} must have a non-zero product with its own cycle")


def check_walks(lanes: Lanes, needed: list[int], network: Network, root: int, gone: set[int]) -> None:
    """Test, for each arc, the walk that goes out from the root, along the arc, and back.

    A cycle through the root is a combination of such walks, none of them longer than it. So if a
    lane is 0 on all walks lighter than `needed[lane]`, it is 0 on all such cycles.
    """
    longest = needed[-1] - 1
    out = lanes.grow(network.ahead, root, longest if network.directed else longest // 2, gone)
    back = lanes.grow(network.behind, root, longest, gone) if network.directed else out
    for tail, (distance, products) in out.items():
        for head, weight, arc in network.ahead[tail]:
            if arc > 0 and head in back:
                length = distance + weight + back[head][0]
                if length <= longest:
                    reached = lanes.add(products, lanes.label[arc]) if arc in lanes.label else products
                    if (
                        reached != back[head][1]
                        and length < needed[lanes.last_difference(reached, back[head][1])]
                    ):
                        reason = (
                            f"arc {arc} closes a walk from root {root} that meets the dual of a heavier cycle"
                        )
                        raise Rejected("D6", reason)


def check_roots(lanes: Lanes, needed: list[int], network: Network, roots: list[int]) -> set[int]:
    """Test each root and remove it, with the vertices that this leaves on no cycle. Return all removed."""
    fewest = 1 if network.directed else 2  # the moves, each way, that a vertex on a cycle has
    sides = [(network.ahead, network.behind), (network.behind, network.ahead)]
    lost: dict[tuple[int, int], int] = defaultdict(int)
    gone: set[int] = set()
    for root in roots:
        if root not in gone:
            check_walks(lanes, needed, network, root, gone)
        leaving = [root]
        while leaving:
            vertex = leaving.pop()
            if vertex in gone:
                continue
            gone.add(vertex)
            for side, (moves, reverse) in enumerate(sides if network.directed else sides[:1]):
                for other, _, _ in moves[vertex]:
                    lost[other, side] += 1
                    if len(reverse[other]) - lost[other, side] < fewest:
                        leaving.append(other)
    return gone


def read_group(value: Any, graph: Graph, count: int) -> tuple[list[int], list[tuple[int, Vector]]]:
    """The roots of a group, and its duals with the positions of their cycles, in that order."""
    roots, entries = fields(value, "group", "roots", "duals")
    duals = []
    for entry in array(entries, "duals"):
        index, arcs, values = array(entry, "dual", 3)
        support = read_arcs(arcs, graph)
        coefficients = integers(values, "coefficients", low=None, length=len(support))
        duals.append(
            (integer(index, "cycle position", 0, count - 1), dict(zip(support, coefficients, strict=True)))
        )
    return read_vertices(roots, graph), sorted(duals, key=operator.itemgetter(0))


def lower_bound(
    graph: Graph,
    weights: Sequence[int],
    part: frozenset[int],
    forward: frozenset[int],
    field: int,
    cycles: Sequence[Cycle],
    groups: Any,
    limits: Limits,
) -> int:
    """The weight of the cycles, once no basis of the part over the field is proved to be lighter.

    Only bases whose directed cycles span the cycle space of the `forward` arcs compete. The first
    cycles span that space too, so the later duals vanish on it, and the permutation pairs the first
    duals with directed cycles. Those duals need to be tested on directed walks only.
    """
    if len(cycles) != graph.rank(part):
        raise Rejected("D1", f"needed {graph.rank(part)} cycles, found {len(cycles)}")
    first = graph.rank(forward)
    through: dict[int, list[int]] = defaultdict(list)
    for index, cycle in enumerate(cycles):
        for arc in map(abs, cycle):
            if arc not in (forward if index < first else part):
                raise Rejected("D2", f"cycle {index} must not use arc {arc}")
            through[arc].append(index)

    read = [read_group(group, graph, len(cycles)) for group in array(groups, "groups")]
    if sorted(index for _, duals in read for index, _ in duals) != list(range(len(cycles))):
        raise Rejected("D3", f"each of the {len(cycles)} cycles needs exactly one dual")
    networks = {False: Network(graph, weights, part, False), True: Network(graph, weights, forward, True)}
    for roots, duals in (group for group in read if group[1]):
        members = [index for index, _ in duals]
        support: Collection[int] = {arc for _, dual in duals for arc in dual}
        lanes = Lanes([dual for _, dual in duals], field, limits, len(support) + len(networks[False].ahead))
        met = chain(members, *(through[arc] for arc in support))
        check_triangular(lanes, members, {index: cycles[index] for index in met})

        directed = members[-1] < first
        needed = list(accumulate((weigh(cycles[index], weights) for index in members), max))
        gone = check_roots(lanes, needed, networks[directed], roots)
        for arc in support:
            if arc in (forward if directed else part) and gone.isdisjoint(graph.ends(arc)):
                raise Rejected("D7", f"a dual uses arc {arc}, so the roots must remove one of its ends")
    return sum(weigh(cycle, weights) for cycle in cycles)
