"""The search over minors (the paper's Algorithm 2), shared between isomorphic graphs.

It first expands graphs from the most edges down, and then decides them from the fewest edges up. Graphs
with equally many edges do not depend on each other, so the workers take one such level at a time.
"""

import sys
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from certify.deadline import Deadline
from certify.files import StrPath
from certify.minors import tasks
from certify.minors.store import Store
from certify.minors.workers import Workers
from certify.optin.oracle import field_of

PLAIN_EDGES = 16  # for a search of this size, exact pivots take less time than loading compiled ones
Progress = Callable[[str], None]


class Node(NamedTuple):
    """An expanded graph that awaits its verdict."""

    children: list[str]
    needs_test: bool  # False for a planar graph, or one that falls into blocks


def edge_count(key: str) -> int:
    size_characters = 1 if key[0] != "~" else 4 if key[1] != "~" else 8
    return sum((ord(character) - 63).bit_count() for character in key[size_characters:])


def children_first(level: dict[str, Node]) -> list[str]:
    """A child has fewer edges, unless it is the same graph under the key of an older labeller."""

    def depth(key: str) -> int:
        return max((1 + depth(child) for child in level[key].children[:1] if child in level), default=0)

    return sorted(level, key=lambda key: (depth(key), key))


class Search:
    """What is known about the graphs met so far, over one field."""

    def __init__(
        self,
        over: str = "directed",
        store: StrPath | None = None,
        jobs: int | None = None,
        scheduler: str | None = None,
        progress: Progress | None = None,
    ) -> None:
        self.over, self.field = over, field_of(over)
        self.workers = Workers(jobs, scheduler)
        self.store = Store(store)
        self.progress: Progress = progress or (lambda _: None)
        self.opt_in: set[str] = set()
        self.opt_out: dict[str, str | None] = {}  # an opt-out child, or None if the graph has its own weights
        self.listed: set[str] = set()  # opt-out graphs whose deletions and contractions are all settled
        self.forbidden: list[str] = []
        self.settled_edges = 0  # in the running `settle`, every graph up to this size has its verdict

    def settle(self, roots: Iterable[str], deadline: Deadline, *, listing: bool) -> None:
        """Decide the roots. When listing, decide all minors of opt-out graphs; otherwise follow
        deletions only, and stop at the first level with an opt-out graph."""
        self.settled_edges = 0
        levels = self.descend(roots, deadline, listing)
        guided = max(levels, default=0) > PLAIN_EDGES
        job = partial(tasks.decide, field=self.field, deadline=deadline, guided=guided)
        for edges in sorted(levels):
            level = levels[edges]
            self.decide(edges, level, job, deadline)
            for key in children_first(level):
                self.conclude(key, level[key], listing)
            self.settled_edges = edges
            if not listing and not self.opt_in.issuperset(level):
                self.inherit(levels)
                return

    def descend(self, roots: Iterable[str], deadline: Deadline, listing: bool) -> dict[int, dict[str, Node]]:
        """All undecided graphs below the roots, by their number of edges."""
        settled = self.listed if listing else self.opt_out
        waiting: dict[int, set[str]] = defaultdict(set)
        levels: dict[int, dict[str, Node]] = defaultdict(dict)
        seen: set[str] = set()

        def visit(keys: Iterable[str]) -> None:
            for key in keys:
                if key not in seen and key not in self.opt_in and key not in settled:
                    seen.add(key)
                    waiting[edge_count(key)].add(key)

        def note(key: str, expansion: tasks.Json) -> None:
            keys = tasks.LINK_KEYS if listing else ("links", "deletions")
            children = list(map(sys.intern, tasks.children(expansion, keys)))
            levels[edges][key] = Node(children, "deletions" in expansion)
            visit(children)

        visit(roots)
        while waiting:
            edges = max(waiting)
            missing = []
            for key in sorted(waiting.pop(edges)):
                deadline.enforce()
                saved = self.store.expansion(key)
                if saved and not (listing and "deletions" in saved and "contractions" not in saved):
                    note(key, saved)
                else:
                    missing.append(key)
            for batch in self.workers.map(partial(tasks.expand, contractions=listing), missing, deadline):
                self.store.save_expansions(batch)
                for key, blob in batch:
                    note(key, tasks.unpack(blob))
                self.progress(f"expanding the minors with {edges} edges; {len(seen):,} graphs met")
        return levels

    def decide(
        self, edges: int, level: dict[str, Node], job: Callable[[str], tuple[bool, bytes]], deadline: Deadline
    ) -> None:
        """Run the domination test on each graph of the level whose children are all opt-in."""
        tested = [
            key for key, node in level.items() if node.needs_test and self.opt_in.issuperset(node.children)
        ]
        missing = sorted(key for key in tested if self.store.is_opt_in(key, self.field) is None)
        done = len(tested) - len(missing)
        for batch in self.workers.map(job, missing, deadline):
            self.store.save_decisions(self.field, batch)
            done += len(batch)
            found = f"; {len(self.forbidden):,} forbidden minors so far" if self.forbidden else ""
            self.progress(f"deciding the minors with {edges} edges: {done:,} of {len(tested):,}{found}")

    def conclude(self, key: str, node: Node, listing: bool) -> None:
        culprit = next((child for child in node.children if child not in self.opt_in), None)
        if culprit is None and (not node.needs_test or self.store.is_opt_in(key, self.field)):
            self.opt_in.add(key)
            return
        self.opt_out[key] = culprit
        if listing:
            self.listed.add(key)
            if culprit is None:
                self.forbidden.append(key)

    def inherit(self, levels: dict[int, dict[str, Node]]) -> None:
        """Pass opt-out verdicts up to the graphs that were left undecided."""
        for edges in sorted(levels):
            for key in children_first(levels[edges]):
                children = levels[edges][key].children
                if culprit := next((child for child in children if child in self.opt_out), None):
                    self.opt_out.setdefault(key, culprit)
