"""The dual vectors that vanish on the cycles taken so far, in Python's unbounded integers."""

import math
from collections import defaultdict
from collections.abc import Iterable

Dual = dict[int, int]  # arc number -> its non-zero coefficient


class Quotient:
    """A basis of those duals, by columns and by arcs. A cycle is independent when it meets one."""

    def __init__(self, field: int, duals: Iterable[Dual]) -> None:
        self.field = field
        self.work = 0  # entries changed so far
        self.duals = dict(enumerate(duals))
        self.labels: dict[int, dict[int, int]] = defaultdict(dict)  # arc -> dual -> coefficient
        for name, dual in self.duals.items():
            for arc, value in dual.items():
                self.labels[arc][name] = value

    def products(self, walk: Iterable[int]) -> dict[int, int]:
        """The non-zero products of the duals with a closed walk."""
        sums: dict[int, int] = {}
        for arc in walk:
            for name, value in self.labels[abs(arc)].items():
                sums[name] = sums.get(name, 0) + (value if arc > 0 else -value)
        return {name: value for name, total in sums.items() if (value := self._reduced(total))}

    def take(self, walk: Iterable[int]) -> Dual | None:
        """If the walk is independent, give up one dual that meets it and make the others vanish on it."""
        products = self.products(walk)
        if not products:
            return None
        chosen = min(products, key=lambda name: (abs(products[name]), len(self.duals[name]), name))
        pivot, product = self.duals.pop(chosen), products.pop(chosen)
        self.work += len(pivot) * (len(products) + 1)
        for arc in pivot:
            del self.labels[arc][chosen]
        for name, other in products.items():
            if self.field:
                self._subtract(name, other * pow(product, -1, self.field), pivot)
            elif other % product == 0:
                self._subtract(name, other // product, pivot)
            else:
                self._rescale(name, product, 1)
                self._subtract(name, other, pivot)
                self._rescale(name, 1, math.gcd(*self.duals[name].values()))
        return pivot

    def _reduced(self, value: int) -> int:
        return value % self.field if self.field else value

    def _subtract(self, name: int, multiple: int, pivot: Dual) -> None:
        dual = self.duals[name]
        for arc, value in pivot.items():
            if entry := self._reduced(dual.get(arc, 0) - multiple * value):
                dual[arc] = self.labels[arc][name] = entry
            else:
                del dual[arc], self.labels[arc][name]

    def _rescale(self, name: int, factor: int, divisor: int) -> None:
        dual = self.duals[name]
        for arc, value in dual.items():
            dual[arc] = self.labels[arc][name] = value * factor // divisor
