"""Labels must be clear of each other and of all lines but their own. The SVG is measured afresh here."""

import math
import re
from itertools import combinations, pairwise
from xml.etree import ElementTree

import networkx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import certify
from certify.report.drawing import draw, paint
from certify.report.network import Network
from certify.report.svg import svg_element
from checker.graph import Graph
from tests.report.examples import TANGLE

DIGIT_WIDTH, DIGIT_HEIGHT = 0.556 * 13, 0.72 * 13  # Helvetica's, at the size used
ATLAS = [*certify.atlas(), *certify.atlas(over="undirected")]


def trace(path):
    """Points along an SVG line or cubic curve."""
    controls = [complex(float(x), float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", path)]
    points = []
    for step in range(301):
        level = controls
        while len(level) > 1:
            level = [a + (b - a) * step / 300 for a, b in pairwise(level)]
        points.append(level[0])
    return points


def measured(network, **options):
    """Vertices as (centre, radius), the points of each arc, and each weight as (centre, text)."""
    svg = ElementTree.fromstring(svg_element(paint(draw(network, **options)), ""))
    circles = [
        (complex(float(c.get("cx")), float(c.get("cy"))), float(c.get("r"))) for c in svg.iter("circle")
    ]
    arcs = {int(path.get("data-arc")): trace(path.get("d")) for path in svg.iter("path")}
    weights = {
        int(text.get("data-arc")): (
            complex(float(text.get("x")), float(text.get("y")) - DIGIT_HEIGHT / 2),
            text.text,
        )
        for text in svg.iter("text")
        if text.get("class") == "weight"
    }
    return circles, arcs, weights


def gap(offset, width, height):
    return math.hypot(max(abs(offset.real) - width / 2, 0), max(abs(offset.imag) - height / 2, 0))


def assert_legible(network):
    circles, arcs, weights = measured(network)
    assert len(circles) == network.graph.vertices and sorted(arcs) == list(network.graph.numbers)
    assert {arc: text for arc, (_, text) in weights.items()} == dict(enumerate(map(str, network.weights), 1))
    for (a, r), (b, s) in combinations(circles, 2):
        assert abs(a - b) > r + s + 8
    for arc, points in arcs.items():
        tail, head = network.graph.ends(arc)
        assert abs(points[0] - circles[tail][0]) < 14 and abs(points[-1] - circles[head][0]) < 22
        for vertex, (centre, radius) in enumerate(circles):
            assert vertex in (tail, head) or min(abs(point - centre) for point in points) > radius + 3
    for arc, (spot, text) in weights.items():
        width = len(text) * DIGIT_WIDTH
        assert min(abs(point - spot) for point in arcs[arc]) < 2
        assert all(gap(centre - spot, width, DIGIT_HEIGHT) > radius + 4 for centre, radius in circles)
        for other, (other_spot, other_text) in weights.items():
            if other != arc:
                assert min(gap(point - spot, width, DIGIT_HEIGHT) for point in arcs[other]) > 4
                assert gap(other_spot - spot, width + len(other_text) * DIGIT_WIDTH, 2 * DIGIT_HEIGHT) > 4


def network_of(graph, weights=None, directed=False):
    return Network(Graph(len(graph.names), graph.arcs), weights=weights or graph.weights, directed=directed)


@pytest.mark.parametrize("entry", ATLAS, ids=lambda entry: entry.name)
def test_every_atlas_graph_is_legible(entry):
    assert_legible(network_of(entry.graph))


@pytest.mark.parametrize("name", ["K8", "P7,2", "K3,3"])
def test_two_digit_weights_fit_on_named_graphs(name):
    graph = certify.read_graph(name)
    assert_legible(network_of(graph, range(40, 40 + len(graph.arcs))))


def test_loops_parallel_and_antiparallel_arcs_stay_apart():
    assert_legible(network_of(TANGLE, directed=True))


@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 3)), min_size=1, max_size=7), st.booleans())
def test_small_multigraphs_are_legible(arcs, directed):
    assert_legible(Network(Graph(4, tuple(arcs)), weights=range(5, 5 + len(arcs)), directed=directed))


@pytest.mark.parametrize("arcs", [(), ((0, 0),) * 100, ((0, 1), (1, 0)) * 50])
def test_what_cannot_be_labelled_is_still_drawn(arcs):
    network = Network(Graph(2, arcs), weights=[7] * len(arcs), directed=True)
    drawing = draw(network)
    assert len(drawing.curves) == len(arcs) and abs(paint(drawing).size) < 3000
    assert ("not be legible" in drawing.remark) == bool(arcs)


@pytest.mark.parametrize("graph", [networkx.icosahedral_graph(), networkx.circular_ladder_graph(16)])
def test_a_planar_graph_is_drawn_without_crossings(graph):
    places = draw(Network(Graph(len(graph), tuple(graph.edges))), plane=True).places

    def splits(edge, other):
        a, b = map(places.get, edge)
        return math.prod(((places[vertex] - a) / (b - a)).imag for vertex in other) < 0

    disjoint = [(e, f) for e, f in combinations(graph.edges, 2) if not {*e} & {*f}]
    assert not any(splits(e, f) and splits(f, e) for e, f in disjoint)


def test_a_cycle_is_drawn_as_a_regular_polygon():
    order = [0, 3, 1, 6, 2, 5, 4]
    arcs = tuple(pairwise([*order, 0]))
    places = draw(Network(Graph(7, arcs))).places
    side = 2 * abs(places[0]) * math.sin(math.pi / 7)
    assert [abs(places[u] - places[v]) for u, v in arcs] == pytest.approx([side] * 7)
