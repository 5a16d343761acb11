"""Good certificates, written out or built from the definitions, so that they depend on no solver."""

import gzip
import json
from fractions import Fraction
from itertools import combinations
from pathlib import Path

from tests.bases import brute
from tests.checker.forging import edit

SAMPLES = Path(__file__).parent / "samples" / "v1"


def sample(name: str) -> list:
    data = (SAMPLES / name).read_bytes()
    return list(map(json.loads, (gzip.decompress(data) if name.endswith(".gz") else data).splitlines()))


def graph(arcs) -> dict:
    return {"vertices": 1 + max(map(max, arcs), default=-1), "arcs": list(map(list, arcs))}


def certificate(kind: str, arcs, claim: dict, *steps: dict) -> list:
    claim = {"kind": kind, "graph": graph(arcs), **claim}
    return [{"format": "cycle-certificate", "version": 1, "claim": claim}, *steps]


def figures(arcs, weights, cycles, basis_class: str = "directed", forward: str = "any") -> dict:
    """The basis keys of a claim, by brute force."""
    return {
        "weights": list(map(str, weights)),
        "class": basis_class,
        "forward": forward,
        "cycles": list(map(list, cycles)),
        "weight": str(brute.weight_of(cycles, weights)),
        "determinant": brute.determinant(arcs, cycles),
        "narrowest": brute.narrowest(arcs, cycles),
        "forward_cycles": sum(map(brute.is_forward, cycles)),
    }


def duals(arcs, cycles) -> list:
    """For each cycle of a basis, a vector on the chords whose product is |det| with it, 0 with the others."""
    chords, size = brute.chords(arcs), len(cycles)
    rows = [
        [Fraction((arc in cycle) - (-arc in cycle)) for cycle in cycles] + [arc == other for other in chords]
        for arc in chords
    ]
    for column in range(size):
        pivot = rows.pop(next(index for index in range(column, size) if rows[index][column]))
        pivot = [value / pivot[column] for value in pivot]
        rows = [[a - row[column] * b for a, b in zip(row, pivot, strict=True)] for row in rows]
        rows.insert(column, pivot)
    scale = brute.determinant(arcs, cycles)
    entries = [{arc: int(scale * x) for arc, x in zip(chords, row[size:], strict=True) if x} for row in rows]
    return [[index, list(entry), list(entry.values())] for index, entry in enumerate(entries)]


def groups(arcs, cycles, first: int = 0) -> list:
    """One group for the `first` cycles and one for the others, with every vertex as a root."""
    entries, roots = duals(arcs, cycles), list(range(graph(arcs)["vertices"]))
    return [{"roots": roots, "duals": some} for some in (entries[:first], entries[first:]) if some]


def bounded(arcs, claim: dict, lower_bound, *bounds: dict) -> list:
    conclusion = {"rule": "basis", "bounds": list(range(2, len(bounds) + 2))}
    return certificate("basis", arcs, {**claim, "lower_bound": str(lower_bound)}, *bounds, conclusion)


def minimum(arcs, weights, cycles, *, field=0, first=0, basis_class="integral", forward="any") -> list:
    """The claim that these cycles, lightest first, are a minimum basis, with the duals that would show it."""
    claim = figures(arcs, weights, cycles, basis_class, forward)
    step = {"rule": "duals", "field": field, "groups": groups(arcs, cycles, first)}
    return bounded(arcs, claim, claim["weight"], step)


K4 = [(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)]
TRIANGLES = [[1, 2, 3], [1, 5, -4], [2, 6, -5], [3, 4, -6]]
SQUARES = [[1, 2, 6, -4], [2, 3, 4, -5], [3, 1, 5, -6]]  # a basis of determinant 2
K5 = list(combinations(range(5), 2))
TRIANGLE = [(0, 1), (1, 2), (2, 0)]

MINIMUM = minimum(K4, [1] * 6, TRIANGLES[:3])
PLANAR = certificate("opt-in", TRIANGLE, {}, {"rule": "planar", "rotation": [[1, -3], [2, -1], [3, -2]]})
DOMINATION = sample("domination.jsonl")

# A forbidden minor H with 11 vertices and 17 arcs. Its proof ends with `unique` and `forbidden`.
FORBIDDEN = sample("forbidden-minor.jsonl.gz")
H = FORBIDDEN[0]["claim"]["graph"]["arcs"]
H_LINE = len(FORBIDDEN)
H_ITSELF = [H_LINE, list(range(11))]
UNIQUE = {key: FORBIDDEN[-2][key] for key in ("weights", "cycles")}
OPT_OUT = certificate("opt-out", H, {**UNIQUE, "determinant": 2}, FORBIDDEN[-2])
H_LINKS = {key: FORBIDDEN[-1][key] for key in ("deletions", "contractions")}
PENDANT = [*H, [0, 11]]
SUBDIVIDED = [*H[:-1], [9, 11], [10, 11]]


def beyond_h(kind: str, arcs, claim: dict, *steps: dict) -> list:
    """A certificate whose steps follow the proof that H is a forbidden minor."""
    return certificate(kind, arcs, claim, *FORBIDDEN[1:], *steps)


def without_labels(good: list) -> list:
    return edit(good, {"1.labels": {}})


def instead(other: list) -> dict:
    """The edits that put other lines in the place of a certificate's."""
    return {str(number): line for number, line in enumerate(other, 1)}


def subdivided_cycles() -> list:
    """H's minimum basis, once its last arc (9, 10) is the path of the arcs (9, 11) and (10, 11)."""
    path = {17: [17, -18], -17: [18, -17]}
    return [[new for arc in cycle for new in path.get(arc, [arc])] for cycle in UNIQUE["cycles"]]
