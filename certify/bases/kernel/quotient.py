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

    def take(self, vector: Iterable[tuple[int, int]]) -> Dual | None:
        """If a dual meets the vector, given as pairs (arc, coefficient), give up and return the best
        such dual, and make the others vanish on the vector."""
        sums: dict[int, int] = {}
        for arc, coefficient in vector:
            for name, value in self.labels[arc].items():
                sums[name] = sums.get(name, 0) + coefficient * value
        products = {name: value for name, total in sums.items() if (value := self._reduced(total))}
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
                self._cross_multiply(name, product, other, pivot)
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

    def _cross_multiply(self, name: int, factor: int, multiple: int, pivot: Dual) -> None:
        """Replace a dual by `factor` times itself less `multiple` times the pivot, in lowest terms."""
        dual, common = self.duals[name], math.gcd(factor, multiple)
        factor, multiple = factor // common, multiple // common
        values = {arc: factor * value for arc, value in dual.items()}
        for arc, value in pivot.items():
            values[arc] = values.get(arc, 0) - multiple * value
        divisor = math.gcd(*values.values())
        for arc, value in values.items():
            if value:
                dual[arc] = self.labels[arc][name] = value // divisor
            else:
                del dual[arc], self.labels[arc][name]
