"""Deciding one 2-connected kernel: quick ways to find an opt-out minor, then the exhaustive search."""

from functools import cache
from itertools import count

from certify.deadline import Deadline
from certify.errors import Undecided
from certify.minors import embedding, tasks
from certify.minors.atlas import atlas, opt_out_over_gf2
from certify.minors.models import Branches, Obstruction, compose, contraction_branches, kernel_branches
from certify.minors.pieces import core_obstruction, nonempty_kernels, triconnected_pieces
from certify.minors.search import Search
from certify.optin.oracle import Counterexample
from certify.optin.probing import probe
from certify.optin.shapes import Shape, canonical, kernel, rotation

QUICK_EDGES = 21  # up to this size the exhaustive search is quicker than more guessing
PROBE_EDGES = 70
PROBED_RANK = 17  # such a graph has under 2**17 cycles, so the checker can list its light ones
SAT_VERTICES = 20
SAT_MINORS = 12
SAT_CONFLICTS = 4_000
MOST_EDGES = 200  # past this size the exhaustive search is not tried
CONTRACTED_VERTICES = 400_000  # in all attempts at one host together
FIRST_ATTEMPTS = 4
MOST_ATTEMPTS = 200


@cache
def known_minors(over: str) -> list[Obstruction]:
    graphs = [(entry.graph, True) for entry in atlas(over=over)]
    if over == "undirected":
        graphs.append((opt_out_over_gf2(), False))
    return [
        Obstruction(Shape(len(graph.names), graph.arcs), list(map(int, graph.weights)), {}, is_entry)
        for graph, is_entry in graphs
    ]


def attempts(host: Shape) -> range:
    """The seeds for contracting a host: few if it leaves little choice, and few if each one is slow."""
    choices = 1 + max(0, host.vertices - 8) ** 3
    return range(min(MOST_ATTEMPTS, FIRST_ATTEMPTS + CONTRACTED_VERTICES // host.vertices, choices))


class Hunter:
    """Looks for an opt-out minor of simple connected hosts."""

    def __init__(self, search: Search, deadline: Deadline) -> None:
        self.search, self.deadline = search, deadline

    def candidates(self, host: Shape) -> list[Obstruction]:
        return [known for known in known_minors(self.search.over) if embedding.fits(host, known.shape)]

    def guess(self, host: Shape) -> Obstruction | None:
        """Try the quick ways, within fixed budgets. None proves nothing."""
        if len(host.edges) <= QUICK_EDGES:
            return self.contract(host, attempts(host))
        if found := self.contract(host, attempts(host)[:FIRST_ATTEMPTS]):
            return found
        for piece, branches in triconnected_pieces(host, self.deadline):
            if (
                len(piece.edges) < len(host.edges)
                and rotation(piece) is None
                and (found := self.insist(piece))
            ):
                return found.seen_from(branches)
        return self.insist(host)

    def insist(self, host: Shape) -> Obstruction | None:
        found = self.contract(host, attempts(host))
        if found or len(host.edges) <= QUICK_EDGES:
            return found
        return self.probe(host) or self.satisfy(host)

    def contract(self, host: Shape, seeds: range) -> Obstruction | None:
        candidates = self.candidates(host)
        for seed in seeds if candidates else ():
            self.deadline.enforce()
            self.search.progress(f"looking for a known opt-out minor: attempt {seed + 1:,}")
            if found := embedding.by_contraction(host, [known.shape for known in candidates], seed):
                return candidates[found[0]]._replace(branches=found[1])
        return None

    def probe(self, host: Shape) -> Obstruction | None:
        try:
            if len(host.edges) <= PROBE_EDGES:
                probe(host, self.search.field, self.deadline)
        except Counterexample as found:
            core = core_obstruction(host, found, self.search.field)
            if core and len(core.shape.edges) - core.shape.vertices < PROBED_RANK:
                return core
        return None

    def satisfy(self, host: Shape) -> Obstruction | None:
        for known in self.candidates(host)[:SAT_MINORS] if host.vertices <= SAT_VERTICES else ():
            if branches := embedding.by_sat(host, known.shape, self.deadline, SAT_CONFLICTS):
                return known._replace(branches=branches)
        return None

    def decide(self, host: Shape) -> Obstruction | None:
        """An opt-out minor, or None once the search has proved the host opt-in.

        Ever larger subgraphs are settled in turn, so that a small opt-out part ends the search early.
        """
        size = len(host.edges)
        if size > MOST_EDGES:
            return self.persist(host)
        order = {vertex: place for place, vertex in enumerate(host.igraph().bfs(0)[0])}
        edges = sorted(host.edges, key=lambda edge: sorted((order[edge[0]], order[edge[1]]), reverse=True))
        for taken in range(min(size, QUICK_EDGES), size + 1):
            reduced = kernel(edges[:taken])
            if reduced.kept:
                key, images = canonical(reduced.shape)
                self.search.settle([key], self.deadline, listing=False)
                if key not in self.search.opt_in:
                    return self.trace(key, kernel_branches(reduced, images))
        return None

    def persist(self, host: Shape) -> Obstruction:
        """Go on guessing until the time limit. Without one, the fixed budgets were the limit."""
        for seed in (
            count(MOST_ATTEMPTS) if self.deadline.seconds is not None and self.candidates(host) else ()
        ):
            if found := self.contract(host, range(seed, seed + 1)):
                return found
        raise Undecided(
            f"no known opt-out minor was found in a non-planar block of {len(host.edges)} edges; "
            f"the exhaustive search stops at {MOST_EDGES}"
        )

    def trace(self, key: str, branches: Branches) -> Obstruction:
        """Follow an opt-out graph's links down to one that has weights of its own."""
        store = self.search.store
        while (culprit := self.search.opt_out[key]) is not None:
            shape, expansion = Shape.of(key), store.expansion(key)
            name, index, images = next(
                (name, index, link[1])
                for name in tasks.LINK_KEYS
                for index, link in enumerate(expansion.get(name, ()))
                if link and link[0] == culprit
            )
            if name == "links":
                edges = [shape.edges[arc - 1] for arc in expansion["parts"][index]]
            elif name == "deletions":
                edges = shape.deleted(index)
            else:
                edges = shape.contracted(index)
                branches = compose(branches, contraction_branches(shape, shape.edges[index]))
            key, branches = culprit, compose(branches, kernel_branches(kernel(edges), images))
        weights = store.decision(key, self.search.field)["weights"]
        return Obstruction(Shape.of(key), list(map(int, weights)), branches)

    def smaller(self, shape: Shape, guessing: bool) -> Obstruction | None:
        """An opt-out minor of some G - e or G / e, or None once all of those are proved opt-in."""
        identity = {vertex: vertex for vertex in range(shape.vertices)}
        hosts: dict[str, tuple[Shape, Branches]] = {}
        for index, edge in enumerate(shape.edges):
            merged = contraction_branches(shape, edge)
            for edges, branches in (shape.contracted(index), merged), (shape.deleted(index), identity):
                for block, inner in nonempty_kernels(Shape(shape.vertices, edges)):
                    hosts.setdefault(canonical(block)[0], (block, compose(branches, inner)))
        for method in (self.guess, self.decide) if guessing else (self.decide,):
            for key, (host, branches) in hosts.items():
                if key not in self.search.opt_in and (found := method(host)):
                    return found.seen_from(branches)
        return None

    def minimal(self, found: Obstruction) -> Obstruction:
        """A forbidden minor inside an opt-out minor. Its single-edge minors are then settled."""
        while inner := self.smaller(found.shape, guessing=not found.from_atlas):
            found = inner.seen_from(found.branches)
        return found
