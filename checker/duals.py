"""Lower bounds on the weight of a basis, from dual vectors.

The witness pairs each of μ cycles C_i with a vector S_i on the arcs, such that over the field
  - S_i·C_i ≠ 0, and S_i·C_j = 0 for every earlier cycle C_j;
  - S_i·C = 0 for every cycle C lighter than C_i.
By the first line, the matrix (S_i·D_j) is regular for any basis D. Some permutation therefore pairs
each S_i with a D_j that has S_i·D_j ≠ 0, and by the second line that D_j is no lighter than C_i.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import reduce
from itertools import accumulate, chain
from operator import itemgetter
from typing import Any

from checker.algebra import Vector
from checker.graph import Cycle, Graph, read_arcs, read_vertices, weigh
from checker.lanes import Lanes as Lanes
from checker.limits import Limits, Rejected
from checker.reading import array, fields, integer, integers
from checker.search import Network
from checker.walks import Skeleton, Walks, removal

# The roots, the duals with their cycles' positions, and the potentials if there are any.
Group = tuple[list[int], list[tuple[int, Vector]], Any]


def check_triangular(lanes: Lanes, members: list[int], cycles: dict[int, Cycle]) -> None:
    """The last dual of the group that a cycle meets must be its own, or else an earlier one."""
    own = set(members)
    for index, cycle in cycles.items():
        products = reduce(lanes.add, [lanes.label[arc] for arc in cycle if arc in lanes.label], 0)
        last = members[lanes.owner[products.bit_length()]] if products else -1
        if last > index:
            raise Rejected("D4", f"dual {last} must have product 0 with the earlier cycle {index}")
        if index in own and last < index:
            raise Rejected("D5", f"dual {index} must have a non-zero product with its own cycle")


def check_cover(network: Network, roots: list[int], arcs: list[int]) -> None:
    """Removing the roots must remove an end of each of these arcs."""
    removed = removal(network, roots)
    for arc in arcs:
        if removed.keys().isdisjoint(network.graph.ends(arc)):
            raise Rejected("D7", f"a dual uses arc {arc}, so the roots must remove one of its ends")


def check_potentials(
    value: Any, graph: Graph, weights: Sequence[int], part: frozenset[int], dual: Vector, needed: int
) -> None:
    """Two vectors that no arc's weight is below. One of them adds up to `needed` round a cycle that meets
    the dual: the first if the cycle's products with the dual and the other vector do not differ in sign."""
    listed, slopes, heights = fields(value, "potentials", "other", "slopes", "heights")
    arcs, values = array(listed, "other", 2)
    other = read_vector(arcs, values, graph)
    alpha, beta = integers(slopes, "slopes", length=2)
    factors = (needed, alpha), (needed - integer(beta, "slopes", None, needed), -beta)
    for (of_dual, of_other), row in zip(factors, array(heights, "heights", 2), strict=True):
        height = integers(row, "heights", None, length=graph.vertices)
        for arc in part:
            tail, head = graph.arcs[arc - 1]
            rise = of_dual * dual.get(arc, 0) + of_other * other.get(arc, 0) + height[head] - height[tail]
            if abs(rise) > weights[arc - 1]:
                raise Rejected("D8", f"the potentials change by more than its weight along arc {arc}")


def read_vector(arcs: Any, values: Any, graph: Graph) -> Vector:
    support = read_arcs(arcs, graph)
    return dict(zip(support, integers(values, "coefficients", low=None, length=len(support)), strict=True))


def read_group(value: Any, graph: Graph, count: int) -> Group:
    """The duals come in the order of their cycles."""
    roots, entries, potentials = fields(value, "group", "roots", "duals", potentials=None)
    duals = []
    for entry in array(entries, "duals", None if potentials is None else 1):
        index, arcs, values = array(entry, "dual", 3)
        duals.append((integer(index, "cycle position", 0, count - 1), read_vector(arcs, values, graph)))
    return read_vertices(roots, graph), sorted(duals, key=itemgetter(0)), potentials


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
    for index, cycle in enumerate(cycles):
        allowed = forward if index < first else part
        if not allowed.issuperset(map(abs, cycle)):
            raise Rejected("D2", f"cycle {index} must not use arc {min(set(map(abs, cycle)) - allowed)}")
    read = [group for value in array(groups, "groups") if (group := read_group(value, graph, len(cycles)))[1]]
    if sorted([index for _, duals, _ in read for index, _ in duals]) != list(range(len(cycles))):
        raise Rejected("D3", f"each of the {len(cycles)} cycles needs exactly one dual")

    listed = {arc for _, duals, _ in read for _, dual in duals for arc in dual}
    through: dict[int, list[int]] = defaultdict(list)
    for index, cycle in enumerate(cycles):
        for arc in listed.intersection(map(abs, cycle)):
            through[arc].append(index)
    # The cycles span the cycle space, or else D4 or D5 fails. So an arc that they avoid lies on no cycle.
    used = set(map(abs, chain.from_iterable(cycles)))
    all_roots = {root for roots, _, _ in read for root in roots}
    lengths = [weigh(cycle, weights) for cycle in cycles]
    # Cycles that share no arc are then the only ones, and if they are in order, D6 follows from D4.
    forced = len(used) == sum(map(len, cycles)) and lengths == sorted(lengths)
    networks: dict[bool, Network] = {}  # these two are built when first needed, with or without directions
    skeletons: dict[bool, Skeleton] = {}
    for roots, duals, potentials in read:
        members, vectors = [index for index, _ in duals], [dual for _, dual in duals]
        support, directed = set().union(*vectors), members[-1] < first
        lanes = Lanes(vectors, field, limits, len(support) + min(graph.vertices, len(used)))
        met = chain(members, *map(through.__getitem__, support))
        check_triangular(lanes, members, {index: cycles[index] for index in met})
        if potentials is not None:
            check_potentials(potentials, graph, weights, part, vectors[0], lengths[members[0]])
            continue

        inside, is_root = forward if directed else part, set(roots)
        if rootless := [arc for arc in support & inside if is_root.isdisjoint(graph.arcs[arc - 1])]:
            networks[directed] = networks.get(directed) or Network(graph, weights, inside, directed)
            check_cover(networks[directed], roots, rootless)
        if forced:
            continue
        if directed not in skeletons:
            skeletons[directed] = Skeleton(graph, weights, used & inside, directed, all_roots)
        needed = list(accumulate(map(lengths.__getitem__, members), max))
        Walks(skeletons[directed], lanes, needed).check(roots, vectors)
    return sum(lengths)
