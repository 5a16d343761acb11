"""Condition D6: no cycle through a root meets a dual and is lighter than that dual allows.

Given D7, that is a statement about the cycles of the network alone. So the verdict is the same if the
search leaves out arcs that lie on no cycle, takes a chain in one move, or clears many roots at once.
"""

from collections.abc import Container, Sequence, Set
from heapq import heapify, heappop, heappush

from checker.algebra import Vector
from checker.graph import Graph, Pair
from checker.lanes import Lanes
from checker.limits import Rejected
from checker.search import Moves, Network

Reach = dict[int, int]  # vertex -> a length that its distance from the root must stay below

MANY_ROOTS = 8  # from here on, the roots of a lone dual are cleared in bundles
PARTS = 6  # into which a bundle is split


class Skeleton(Network):
    """A network in which each chain is one move, named after its first signed arc.

    A chain is a path whose inner vertices have no other arc and are not `kept`. `name` gives the move
    for each signed arc of a chain.
    """

    def __init__(
        self, graph: Graph, weights: Sequence[int], arcs: Set[int], directed: bool, kept: Container[int]
    ) -> None:
        super().__init__(graph, weights, arcs, directed)
        self.arcs = arcs
        self.name: dict[int, int] = {}
        ways = 1 if directed else 2
        inner = {
            vertex
            for vertex, leaving in self.ahead.items()
            if len(leaving) == ways == len(self.behind.get(vertex, ())) and vertex not in kept
        }
        for moves in (self.ahead, self.behind)[: 1 + directed] if inner else ():
            for vertex in moves.keys() - inner:
                for index, (weight, other, first) in enumerate(moves[vertex]):
                    if other in inner:
                        arc = self.name[first] = first
                        while other in inner:
                            step, other, arc = moves[other][-1 if moves[other][0][2] == -arc else 0]
                            weight += step
                            self.name[arc] = first
                        moves[vertex][index] = weight, other, first
                moves[vertex].sort()


def removal(network: Network, roots: list[int]) -> dict[int, int]:
    """Remove each root, and the vertices that this leaves on no cycle. Tell with which root each goes."""
    fewest = 1 if network.directed else 2  # the moves, each way, that a vertex on a cycle has
    sides: list[tuple[Moves, Moves, dict[int, int]]] = [(network.ahead, network.behind, {})]
    if network.directed:
        sides.append((network.behind, network.ahead, {}))
    goes_with: dict[int, int] = {}
    for position, root in enumerate(roots):
        leaving = [root]
        for vertex in leaving:  # the list grows as we go
            if vertex not in goes_with:
                goes_with[vertex] = position
                for moves, reverse, lost in sides:
                    for _, other, _ in moves[vertex]:
                        lost[other] = count = lost.get(other, 0) + 1
                        if len(reverse[other]) - count < fewest:
                            leaving.append(other)
    return goes_with


class Walks:
    """The searches for one group. A cycle that meets the dual in a lane must weigh `needed[lane]`."""

    def __init__(self, network: Skeleton, lanes: Lanes, needed: list[int]) -> None:
        self.network, self.lanes, self.needed = network, lanes, needed
        self.gone: set[int] = set()
        self.label: dict[int, int] = {}  # what a move adds to the products
        for arc, value in lanes.label.items():
            move = network.name.get(arc, arc)
            self.label[move] = lanes.add(self.label[move], value) if move in self.label else value

    def check(self, roots: list[int], duals: list[Vector]) -> None:
        """Test each root and remove it. A lane whose moves have all lost an end is 0 on what remains,
        so the last lane that has a move left decides how far to search."""
        network, last = self.network, len(roots) - 1
        if len(duals) == 1 and len(roots) >= MANY_ROOTS and not network.directed:
            self.clear_bundles(roots)
            return
        goes_with, name, ends = removal(network, roots), network.name, network.graph.ends
        lasts_until = []  # for each lane, the position of the root with which its last move goes
        for dual in duals:
            position = -1
            for arc in dual:
                if arc in network.arcs:
                    tail, head = (ends(name[arc])[0], ends(name[-arc])[0]) if arc in name else ends(arc)
                    position = max(position, min(goes_with.get(tail, last), goes_with.get(head, last)))
            lasts_until.append(position)
        for vertex, position in goes_with.items():
            while lasts_until and lasts_until[-1] < position:
                lasts_until.pop()
            if lasts_until and vertex == roots[position]:
                self.test(vertex, self.needed[len(lasts_until) - 1] - 1)
            self.gone.add(vertex)

    def grow(self, moves: Moves, root: int, radius: int) -> tuple[dict[int, int], dict[int, int]]:
        """For the vertices within the radius: the lengths, and the products, of paths from the root."""
        distance, products, queue = {root: 0}, {root: 0}, [(0, root)]
        add, label, gone = self.lanes.add, self.label, self.gone
        while queue:
            length, vertex = heappop(queue)
            if length == distance[vertex]:
                product = products[vertex]
                for weight, other, arc in moves[vertex]:
                    if (total := length + weight) > radius:
                        break
                    if total < distance[other] if other in distance else other not in gone:
                        distance[other] = total
                        products[other] = add(product, label[arc]) if arc in label else product
                        heappush(queue, (total, other))
        return distance, products

    def test(self, root: int, longest: int) -> tuple[dict[int, int], dict[int, int]]:
        """Test, for each move, the walk that goes out from the root, along the move, and back.

        A cycle through the root is a combination of such walks, none of them longer than it. So if a
        lane is 0 on all walks lighter than `needed[lane]`, it is 0 on all such cycles. Without directions,
        a walk is at least twice as long as the path to either end of its move, and is tested from the nearer.
        """
        network, lanes, label = self.network, self.lanes, self.label
        stretch, add, moves = 1 if network.directed else 2, lanes.add, network.ahead
        out, there = self.grow(moves, root, longest // stretch)
        home, back = self.grow(network.behind, root, longest) if network.directed else (out, there)
        for tail, distance in out.items():
            room, product = longest - stretch * distance, there[tail]
            for weight, head, arc in moves[tail]:
                if weight > room:
                    break
                if head in back:
                    reached = add(product, label[arc]) if arc in label else product
                    if reached != back[head] and (length := distance + weight + home[head]) <= longest:
                        lane = lanes.owner[lanes.differ(reached, back[head]).bit_length()]
                        if length < self.needed[lane]:
                            walk = f"arc {abs(arc)} closes a walk from root {root}"
                            raise Rejected("D6", f"{walk} that meets the dual of a heavier cycle")
        return out, there

    def clear_bundles(self, roots: list[int]) -> None:
        """For a lone dual, without directions. Test a root, and take those near it as a bundle. Keep
        splitting the bundle, each time searching only among the suspects of the one before."""
        longest, gone = self.needed[0] - 1, self.gone
        place = {root: position for position, root in enumerate(roots)}
        for root in (root for root in roots if root not in gone):
            distance, products = self.test(root, longest)
            gone.add(root)
            near = sorted(filter(place.__contains__, distance), key=place.__getitem__)
            stack: list[tuple[list[int], Reach | None]] = [(near, None)]
            while stack:
                bundle, reach = stack.pop()
                gone.update([vertex for vertex in bundle if reach is not None and vertex not in reach])
                bundle = [vertex for vertex in bundle if vertex not in gone]
                distance, clashes = self.clashes({vertex: products[vertex] for vertex in bundle}, reach)
                if len(bundle) > 1:
                    size, suspects = -(-len(bundle) // PARTS), self.suspects(distance, clashes)
                    stack += [
                        (bundle[start : start + size], suspects) for start in range(0, len(bundle), size)
                    ]
                elif bundle:
                    if clashes:
                        self.test(bundle[0], longest)
                    gone.add(bundle[0])

    def clashes(self, sources: dict[int, int], reach: Reach | None) -> tuple[dict[int, int], list[Pair]]:
        """The distance of each vertex from the nearest source, and the ends of the moves that clash.

        Each vertex gets the product of its path, added to the source's own, which may be anything. Round a
        cycle that meets the dual the products cannot all fit, so they clash on some move. An end of such a
        move comes after the length of the way over it and on to a source.
        """
        longest, moves, add, label = self.needed[0] - 1, self.network.ahead, self.lanes.add, self.label
        below = (reach or {}) | dict.fromkeys(sources, 0)  # and in the end the distance
        gone, elsewhere = self.gone, longest // 2 + 1 if reach is None else 0
        products, clashes = dict(sources), []
        lengths, waiting = [0], {0: list(sources)}  # in a regular mesh, many vertices share each length
        while lengths:
            for vertex in waiting.pop(length := heappop(lengths)):
                if below[vertex] != length:
                    continue
                product = products[vertex]
                for weight, other, arc in moves[vertex]:
                    reached = add(product, label[arc]) if arc in label else product
                    if (total := length + weight) < below.get(other, elsewhere) and other not in gone:
                        below[other], products[other] = total, reached
                        if total in waiting:
                            waiting[total].append(other)
                        else:
                            waiting[total] = [other]
                            heappush(lengths, total)
                    elif reached != products.get(other, reached) and total + below[other] <= longest:
                        clashes += [(weight + below[other], vertex), (total, other)]
        return {vertex: below[vertex] for vertex in products} if clashes else {}, clashes

    def suspects(self, distance: dict[int, int], queue: list[Pair]) -> Reach:
        """Take a cycle that is too light, meets the dual and has a source. From each of its vertices, one of
        the two ways along it to that source passes a clash. So the longer of them is at least the shortest
        way over a clash to any source, which limits the shorter one."""
        longest, moves = self.needed[0] - 1, self.network.ahead
        reach: Reach = {}
        heapify(queue)
        while queue:
            length, vertex = heappop(queue)
            if vertex not in reach:
                reach[vertex] = min(longest - length, longest // 2) + 1
                for weight, other, _ in moves[vertex]:
                    if other not in reach and length + weight + distance.get(other, longest + 1) <= longest:
                        heappush(queue, (length + weight, other))
        return reach
