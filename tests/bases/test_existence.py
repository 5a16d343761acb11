"""Section 3 against brute force, on every digraph of up to 4 vertices."""

from itertools import permutations, product

import networkx
from hypothesis import given

from certify.bases import forward_basis, minimum_basis, spanning_forest
from certify.bases.structure import strong_arcs
from tests.bases import brute
from tests.bases.samples import assert_ordered, multidigraphs, seeded, signed, split


def digraphs_up_to_isomorphism():
    """Those on fewer than 4 vertices appear with isolated vertices."""
    pairs = list(permutations(range(4), 2))
    seen = set()
    for chosen in product((False, True), repeat=len(pairs)):
        arcs = [pair for pair, present in zip(pairs, chosen, strict=True) if present]
        if frozenset(arcs) not in seen:
            seen.update(frozenset((image[u], image[v]) for u, v in arcs) for image in permutations(range(4)))
            yield arcs


def assert_section_3(arcs):
    directed = [cycle for cycle in brute.all_cycles(arcs) if brute.is_forward(cycle)]
    most, rank = brute.span_dimension(arcs, directed), brute.rank(arcs)

    some = forward_basis(arcs)
    assert (some.verdict != "none") == (most == rank)
    if most == rank:
        assert_ordered(some)
        assert some.forward_cycles == rank
    for basis_class in brute.CLASSES[1:]:
        forward = minimum_basis(arcs, basis_class=basis_class, forward=True)  # Proposition 3.1
        assert forward.verdict == ("optimal" if most == rank else "none")
        nearly = minimum_basis(arcs, basis_class=basis_class, most_forward=True)  # Proposition 3.2
        assert brute.in_class(arcs, signed(nearly), basis_class)
        assert sum(map(brute.is_forward, signed(nearly))) == most

    trees = [basis for basis in brute.fundamental_bases(arcs) if all(map(brute.is_forward, basis))]
    assert bool(trees) == (most == rank == len(directed))  # Theorem 3.4
    result = minimum_basis(arcs, basis_class="fundamental", forward=True)
    assert result.verdict == ("optimal" if trees else "none")
    if trees:
        assert set(map(frozenset, signed(result))) == set(map(frozenset, directed))
        forest = spanning_forest(result)
        assert all(len(set(cycle).difference(forest)) == 1 for cycle in directed)
        assert brute.rank([arcs[arc - 1] for arc in forest]) == 0
    elif most == rank:
        assert len(set(map(frozenset, result.witness.cycles)) & set(map(frozenset, directed))) == rank + 1


def test_every_digraph_of_up_to_4_vertices():
    digraphs = list(digraphs_up_to_isomorphism())
    assert len(digraphs) == 218
    for arcs in digraphs:
        assert_section_3(arcs)


@seeded(80)
@given(multidigraphs(vertices=6, rank=5))
def test_multidigraphs_with_loops(rows):
    assert_section_3(split(rows)[0])


@seeded(100)
@given(multidigraphs(vertices=12, rank=8))
def test_strong_arcs_agree_with_networkx(rows):
    arcs, _ = split(rows)
    graph = networkx.DiGraph(arcs)
    expected = [number for number, (u, v) in enumerate(arcs, 1) if networkx.has_path(graph, v, u)]
    assert strong_arcs(arcs, range(1, len(arcs) + 1)) == expected


def test_the_witness_speaks_in_vertex_names():
    witness = forward_basis([("Bern", "Thun"), ("Thun", "Brig"), ("Bern", "Brig")]).witness
    assert str(witness) == (
        "arc 3 (Bern -> Brig) lies on the cycle Bern -> Brig <- Thun <- Bern but on no directed cycle, "
        "because it enters the set {Brig}, which no arc leaves"
    )
    cycle = {"vertices": ["Bern", "Brig", "Thun"], "arcs": [3, -2, -1]}
    assert witness.to_json() == {"kind": "one-way", "cycles": [cycle], "closed": ["Brig"], "arc": 3}


def test_exponentially_many_directed_cycles_are_not_listed():
    necklace = [(v, (v + 1) % 200) for v in range(200)] * 2
    result = minimum_basis(necklace, basis_class="fundamental", forward=True)
    assert (result.verdict, len(result.witness.cycles)) == ("none", 202)


def test_a_long_cycle_needs_no_recursion():
    assert forward_basis([(v, (v + 1) % 5000) for v in range(5000)]).weight == 5000
