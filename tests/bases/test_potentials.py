"""Regular tori and tubes get potentials that the checker accepts, and other meshes keep their roots."""

from fractions import Fraction

import networkx as nx
import pytest

from certify import minimum_basis
from certify.bases import field_solver
from certify.bases.field_solver import groups, plain, potentials
from tests.bases.samples import steps


@pytest.fixture(autouse=True)
def on_small_graphs(monkeypatch):
    monkeypatch.setattr(field_solver, "LARGE", 0)
    monkeypatch.setattr(field_solver, "MANY_ROOTS", 1)
    for module in plain, groups:
        monkeypatch.setattr(module, "ALONE", 8)


def slopes(rows, **options) -> list:
    result = minimum_basis(rows, **options)
    assert result.checked
    return [group["potentials"]["slopes"] for group in steps(result)[0]["groups"] if "potentials" in group]


def helix(size: int, stride: int, weights=(1, 1)) -> list:
    """A square lattice that is wound on a torus at a slant."""
    return [
        (v, (v + step) % size, w) for v in range(size) for step, w in zip((1, stride), weights, strict=True)
    ]


@pytest.mark.parametrize("basis_class", ["undirected", "directed"])
@pytest.mark.parametrize(
    "weights", [(1, 1), (2, 3), (Fraction(1, 2), Fraction(2, 3)), (1, 2**0.5), (3**44, 2**70)]
)
def test_a_slanted_torus_needs_both_slopes(weights, basis_class):
    found = [slopes(helix(401, stride, weights), basis_class=basis_class) for stride in (27, 37, 45, 61, 87)]
    assert any(alpha and beta for pairs in found for alpha, beta in pairs)


def test_a_tube_needs_no_slope():
    assert slopes([(u, v) for u in range(300) for v in (u + 5, u + 7)]) == [[0, 0]]


def test_a_klein_bottle_keeps_its_roots():
    bottle = nx.grid_2d_graph(12, 12, periodic=(False, True))
    bottle.add_edges_from(((11, step), (0, -step % 12)) for step in range(12))
    assert len(slopes(bottle)) < 2


@pytest.mark.parametrize("limit", ["VISITS", "LARGEST"])
def test_past_a_limit_the_roots_do_the_job(limit, monkeypatch):
    assert slopes(helix(401, 37))
    monkeypatch.setattr(potentials, limit, 1)
    assert not slopes(helix(401, 37))


def test_the_slope_does_not_creep(monkeypatch):
    """Here each cycle that is found moves the slope past that cycle alone."""
    monkeypatch.setattr(potentials, "VISITS", 80)
    assert len(slopes(helix(4901, 99, (1, 2**0.5)))) == 2
