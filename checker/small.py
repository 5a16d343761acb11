"""The commonest small certificate, checked in one pass: a fundamental basis that `subsets` proves minimum.

The replay of so short a proof spends most of its time on text and on bookkeeping. So a solver may hand
over its lines as JSON values, in which a tuple stands for an array. No file comes this way, and nothing is
rejected here: the replay decides whatever this does not accept.
"""

from collections.abc import Sequence
from typing import Any

Pair = Sequence[int]
STEPS = [{"rule": "subsets"}, {"rule": "basis", "bounds": [2]}]


class Unproved(Exception):
    pass


def rank(vertices: int, arcs: Sequence[Pair]) -> int:
    leader, closing = list(range(vertices)), 0
    for tail, head in arcs:
        if not (type(tail) is type(head) is int and 0 <= tail < vertices and 0 <= head < vertices):
            raise Unproved
        while leader[tail] != tail:
            tail = leader[tail]
        while leader[head] != head:
            head = leader[head]
        leader[head] = tail
        closing += head == tail
    return closing


def follow(cycle: Sequence[int], arcs: Sequence[Pair], weights: list[int]) -> tuple[int, int]:
    """The weight of a closed walk that repeats no vertex and no arc, and an integer with bit a for arc a."""
    starts, stops, weight, members = [], [], 0, 0
    for arc in cycle:
        if type(arc) is not int or not 0 < abs(arc) <= len(arcs):
            raise Unproved
        if arc > 0:
            start, stop = arcs[arc - 1]
        else:
            stop, start = arcs[(arc := -arc) - 1]
        starts.append(start)
        stops.append(stop)
        weight += weights[arc - 1]
        members |= 1 << arc
    if stops != starts[1:] + starts[:1] or not len(set(starts)) == members.bit_count() == len(starts) > 0:
        raise Unproved
    return weight, members


def has_lighter_sum(cycles: list[tuple[int, int]], weights: list[int]) -> bool:
    """Whether some of the cycles add up to less than the heaviest of them."""
    by_weight: dict[int, int] = {}
    for arc, weight in enumerate(weights, 1):
        by_weight[weight] = by_weight.get(weight, 0) | 1 << arc
    sums: list[int] = []
    for heaviest, members in sorted(cycles):
        new = [members ^ earlier for earlier in sums]
        for arcs in new:
            if sum([weight * (arcs & these).bit_count() for weight, these in by_weight.items()]) < heaviest:
                return True
        sums += [members, *new]
    return False


def proved_claim(vertices: int, arcs: Sequence[Pair], texts: Sequence[str], cycles: Any) -> dict[str, Any]:
    """The claim that these cycles are a minimum undirected basis, with their figures."""
    values = {text: int(text) for text in set(texts) if text.isascii() and text.isdigit()}
    weights = [values[text] for text in texts]
    if type(vertices) is not int or len(weights) != len(arcs) or len(cycles) != rank(vertices, arcs):
        raise Unproved
    followed, total, forward, used, shared = [], 0, 0, 0, 0
    for cycle in cycles:
        weight, members = entry = follow(cycle, arcs, weights)
        followed.append(entry)
        total += weight
        forward += min(cycle) > 0 or max(cycle) < 0
        shared |= used & members
        used |= members
    if shared:  # a cycle that shares no arc adds its whole weight to a sum, so it can be left out
        sharing = [(weight, members) for weight, members in followed if members & shared]
        if not all(members & ~shared for _, members in sharing) or has_lighter_sum(sharing, weights):
            raise Unproved
    return {
        "kind": "basis",
        "graph": {"vertices": vertices, "arcs": arcs},
        "weights": texts,
        "class": "undirected",
        "forward": "any",
        "cycles": cycles,
        "weight": str(total),
        "determinant": 1,
        "narrowest": "fundamental",
        "forward_cycles": forward,
        "lower_bound": str(total),
    }


def accepts(header: Any, steps: Any) -> bool:
    """True only if the replay, without limits, accepts the certificate of this header and these steps."""
    try:
        if steps != STEPS or type(steps[1]["bounds"][0]) is not int:
            return False
        claim, labels = header["claim"], header["labels"]
        vertices, arcs = claim["graph"]["vertices"], claim["graph"]["arcs"]
        texts, cycles, names, name = claim["weights"], claim["cycles"], labels["vertices"], labels["weights"]
        if len(names) != vertices or not {*map(type, arcs), *map(type, cycles)} <= {list, tuple}:
            return False
        proved = proved_claim(vertices, arcs, texts, cycles)
        return (
            header == {"format": "cycle-certificate", "version": 1, "claim": proved, "labels": labels}
            and type(header["version"]) is type(claim["determinant"]) is type(claim["forward_cycles"]) is int
            and type(arcs) is type(texts) is type(cycles) is type(names) is list
            and len(labels) == 2
            and {type(name), *map(type, names)} == {str}
        )
    except (Unproved, AttributeError, LookupError, TypeError, ValueError):
        return False
