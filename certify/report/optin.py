"""The page of the claim `opt-in`."""

from collections.abc import Sequence

from certify.certificate import Json
from certify.optin.shapes import kernel
from certify.report.cycles import arc_table, graph_figure
from certify.report.deletions import tree_section
from certify.report.domination import lemma_blocks
from certify.report.drawing import PLAIN, SINGLED_OUT, draw, paint, thumbnail
from certify.report.network import Network
from certify.report.page import Block, Figure, Page, Panel, Section, Table, first_rows
from certify.report.picture import TINTS
from certify.report.proof import Proof
from certify.report.text import amount, listed

ORBITS = 24


def opt_in_page(proof: Proof) -> Page:
    network, step = proof.network(proof.last), proof.step(proof.last)
    facts = [("Graph", network.size), ("Field", proof.field), ("Steps", f"{proof.last - 1:,}")]
    meaning = f"Whatever the weights, some minimum basis over {proof.field} is integral."
    if step["rule"] == "planar":
        sections = [Section("The graph is planar", [meaning, *_planar(network, step["rotation"])])]
    else:
        parts = step.get("parts", [])
        sections = [Section("The graph", [meaning, *_parts(network, parts)])]
        line, core = _core(proof, network, step)
        if line and proof.rules[line] == "deletion":
            sections.append(Section("A deletion step in detail", _deletion(core, proof.step(line), line)))
        root = (line, core) if line and len(parts) == 1 else (proof.last, network)
        sections.append(tree_section(proof, root[0], "The deletion tree", root[1]))
    return Page(f"The graph is opt-in over {proof.field}", facts, sections)


def _planar(network: Network, rotation: list[list[int]]) -> list[Block]:
    graph = network.graph
    rank = graph.rank(graph.numbers)
    reason = (
        "The certificate orders the edges around each vertex so that they bound as many faces as in the "
        f"plane: {amount(rank, 'inner face')}, by Euler's formula. Every planar graph is opt-in."
    )
    if not network.is_small:
        return [reason, "The graph is too large to draw."]
    rows = [
        [network.name(vertex), ", ".join(network.name(graph.ends(arc)[1]) for arc in around)]
        for vertex, around in enumerate(rotation)
    ]
    table = Table(["vertex", "neighbours in cyclic order"], rows, "The certified embedding", is_folded=True)
    return [reason, graph_figure(draw(network, plane=True), "The graph."), table]


def _parts(network: Network, parts: Sequence[list[int]]) -> list[Block]:
    blocks: list[Block] = []
    if len(parts) > 1:
        blocks.append(f"Every cycle lies in one of {len(parts):,} parts, and each of them is opt-in.")
    if not network.is_small:
        return [*blocks, "The graph is too large to draw."]
    drawing = draw(network)
    bands = {
        arc: TINTS[index % len(TINTS)] for index, part in enumerate(parts) for arc in part if len(parts) > 1
    }
    caption = f"The graph{', with its parts in colour' * bool(bands)}.{drawing.remark}"
    return [*blocks, Figure([Panel(paint(drawing, bands=bands))], caption), arc_table(network)]


def _core(proof: Proof, network: Network, step: Json) -> tuple[int, Network]:
    """The line about the largest part, or 0, and its graph with the names that the link carries over."""
    if step["rule"] != "split":
        return proof.last, network
    linked = [(link, part) for link, part in zip(step["links"], step["parts"], strict=True) if link]
    if not linked:
        return 0, network
    (line, images), part = max(linked, key=lambda pair: len(proof.fact(pair[0][0]).graph.arcs))
    graph = proof.fact(line).graph
    if len(images) < graph.vertices:
        return line, Network(graph)
    names = map(network.name, kernel(map(network.graph.ends, part)).kept)
    return line, Network(graph, dict(zip(images, names, strict=True)))


def _deletion(network: Network, step: Json, line: int) -> list[Block]:
    blocks: list[Block] = [f"Line {line} settles a graph with {network.size}."]
    if network.is_small and network.graph.arcs:
        alike: dict[int, list[int]] = {}
        for arc, link in enumerate(step["deletions"], 1):
            alike.setdefault(link[0] if link else 0, []).append(arc)
        drawing = draw(network)
        panels = []
        for target, arcs in list(alike.items())[:ORBITS]:
            pens = dict.fromkeys(network.graph.numbers, PLAIN) | {arcs[0]: SINGLED_OUT}
            lines = [
                listed(map(network.arc_name, arcs), len(arcs), 1),
                f"line {target}" if target else "nothing left",
            ]
            panels.append(Panel(thumbnail(drawing, pens), lines))
        caption = "Deleting an edge (orange) leaves a graph that an earlier line proves opt-in."
        blocks.append(Figure(panels, caption + first_rows(len(alike), ORBITS), is_lead=False))
    return [*blocks, *lemma_blocks(network, step)]
