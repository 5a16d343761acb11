"""One question about a graph, asked many times: is this vector dominated by integral bases?"""

import random
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from certify.bases.algebra import analyse, chords
from certify.bases.kernel import field_minimum
from certify.deadline import Deadline
from certify.errors import InputError
from certify.optin import simplex
from certify.optin.shapes import Shape
from certify.optin.simplex import Column, Cycles, dot, lowest_terms

SLOW_EDGES, SLOW_COLUMNS = 80, 16  # on a larger graph, look at the clock after this many new columns


def field_of(over: str) -> int:
    """The characteristic of the field over which minimum bases are taken."""
    if over not in ("directed", "undirected"):
        raise InputError(f"over must be 'directed' or 'undirected', not {over!r}")
    return 0 if over == "directed" else 2


class Counterexample(Exception):
    """Positive weights whose only minimum basis is not integral. Finding them ends a search."""

    def __init__(self, weights: list[int], cycles: Cycles, determinant: int) -> None:
        super().__init__(weights, cycles, determinant)
        self.weights, self.cycles, self.determinant = weights, cycles, determinant


class Combination(NamedTuple):
    """Whole multipliers of the oracle's columns, and the least integer vector above their mean."""

    multipliers: dict[int, int]
    ceiling: list[int]


class Cut(NamedTuple):
    """Weights under which no basis is lighter than `minimum`."""

    weights: list[int]
    minimum: int


def integral_minimum(shape: Shape, weights: Sequence[int], field: int) -> Cycles:
    """The minimum basis with the lexicographic tie-break; raises `Counterexample` if it is not integral."""
    cycles = field_minimum(*shape, weights, field).cycles
    determinant = analyse(*shape, cycles).determinant
    if determinant > 1:
        size = len(weights)
        tie_broken = [(weight << size) + (1 << index) for index, weight in enumerate(weights)]
        raise Counterexample(tie_broken, cycles, determinant)
    return cycles


def ceiling_below(b: Sequence[int], by_edge: Iterable[Sequence[int]], shares: list[int]) -> list[int] | None:
    """The ceiling of a combination of usages, which are given edge by edge; None if it exceeds b."""
    total, ceiling = sum(shares), []
    for counts, bound in zip(by_edge, b, strict=True):
        ceiling.append(-(-dot(shares, counts) // total))
        if ceiling[-1] > bound:
            return None
    return ceiling


def tight_multipliers(rows: list[tuple[list[int], int]]) -> list[int]:
    """Solve Σ λ = 1 and usages·λ − z = bound for each row. Return whole multiples of λ, or [] if singular."""
    from flint import fmpz_mat

    matrix = fmpz_mat([*([*counts, -1] for counts, _ in rows), [1] * len(rows) + [0]])
    try:
        numerators, _ = matrix.solve(fmpz_mat([*([bound] for _, bound in rows), [1]])).numer_denom()
    except ZeroDivisionError:
        return []
    return [int(value) for value in numerators.entries()[:-1]]


class ExactOracle:
    """Answers by exact pivots alone."""

    def __init__(self, shape: Shape, field: int, deadline: Deadline) -> None:
        self.shape, self.field, self.deadline = shape, field, deadline
        self.pool: list[Column] = []

    def price(self, weights: list[int]) -> Column:
        size = len(weights)  # among equals, prefer the basis with the fewest arcs
        return Column.of(integral_minimum(self.shape, [size**2 * y + 1 for y in weights], self.field), size)

    def cycles(self, column: int) -> Cycles:
        return self.pool[column].cycles

    def ask(self, b: Sequence[int]) -> Combination | Cut:
        multipliers, value, y = simplex.solve(b, self.pool, self.price, self.deadline)
        if value:
            return Cut(y, dot(y, self.pool[min(multipliers)].usage))
        by_edge = zip(*(self.pool[column].usage for column in multipliers), strict=True)
        return Combination(multipliers, ceiling_below(b, by_edge, list(multipliers.values())) or list(b))


class GuidedOracle:
    """Answers by floating-point pivots, rounded and tested in integers. If the test fails, exact
    pivots go on from the columns of the last floating-point basis."""

    def __init__(self, shape: Shape, field: int, deadline: Deadline) -> None:
        import numpy as np

        self.shape, self.field, self.deadline = shape, field, deadline
        size = len(shape.edges)
        outside = np.array([arc - 1 for arc in chords(*shape)], np.int64)
        self.graph = np.array(shape.edges, np.int64), outside, field
        generator = random.Random(size)
        self.noise = np.array([1 + generator.random() for _ in range(size)])
        self.count = 0
        self.usages = np.zeros((2 * size, size))
        self.walks = np.zeros((2 * size, len(outside), shape.vertices + 1), np.int16)
        self.basic, self.shares, self.y = np.zeros(size + 1, np.int64), np.zeros(size + 1), np.zeros(size)

    def cycles(self, column: int) -> Cycles:
        return [tuple(row[: row.index(0)]) for row in self.walks[column].tolist()]

    def make_room(self) -> None:
        import numpy as np

        if self.count == len(self.usages):
            self.usages = np.concatenate([self.usages, self.usages])
            self.walks = np.concatenate([self.walks, self.walks])

    def guess(self, b: Sequence[int | Fraction], integral_only: bool) -> tuple[int, float]:
        """Run the floating-point LP. Return its status and the determinant of its final basis."""
        import numpy as np

        from certify.optin import compiled

        status, target = compiled.POOL_FULL, np.array(b, np.float64)
        while status == compiled.POOL_FULL:
            self.deadline.enforce()
            self.make_room()
            usable = self.usages[: self.count + SLOW_COLUMNS] if len(b) > SLOW_EDGES else self.usages
            pool, results = (usable, self.walks, self.count), (self.basic, self.shares, self.y)
            status, self.count, determinant = compiled.solve(
                *self.graph, self.noise, target, *pool, integral_only, *results
            )
        return status, determinant

    def lightest(self, weights: Any) -> tuple[Any, float]:
        """The usage vector and the determinant of a minimum basis, which stays out of the pool."""
        from certify.optin import compiled

        self.make_room()
        usage = self.usages[self.count]
        return usage, compiled.price(*self.graph, weights, self.walks[self.count], usage)

    def confirm(self, weights: Any) -> None:
        """Raise `Counterexample` if exact arithmetic agrees that these weights are one."""
        integral_minimum(
            self.shape, [max(0, round(weight * 2**60)) for weight in weights.tolist()], self.field
        )

    def try_weights(self, weights: list[float]) -> None:
        nudged = self.noise * 1e-9 + weights
        if self.lightest(nudged)[1] > 1.5:
            self.confirm(nudged)

    def final_columns(self) -> list[Column]:
        return [Column.of(self.cycles(j), len(self.y)) for j in self.basic.tolist() if j >= 0]

    def ask(self, b: Sequence[int]) -> Combination | Cut:
        from certify.optin import compiled

        status, determinant = self.guess(b, True)
        answer: Combination | Cut | None = None
        if status == compiled.NOT_INTEGRAL:
            self.confirm(self.y)
        elif status == compiled.DOMINATED:
            answer = self.combination(b, determinant)
        elif status == compiled.OPTIMAL:
            answer = self.rounded_cut(b, determinant)
        return answer or self.ask_exactly(b)

    def combination(self, b: Sequence[int], determinant: float) -> Combination | None:
        """Try small multipliers first; then the exact ones of the final basis, by Cramer's rule if floats
        can hold them and otherwise from FLINT."""
        used = self.basic >= 0
        columns = self.basic[used].tolist()
        by_edge = self.usages[columns].T.astype("int64").tolist()

        def attempts() -> Iterator[list[int]]:
            for scale in (2.0**8, min(determinant, 2.0**40)):
                yield (self.shares[used] * scale).round().astype("int64").tolist()
            slack = {-1 - variable for variable in self.basic.tolist()}
            yield tight_multipliers([(by_edge[e], b[e]) for e in range(len(b)) if e not in slack])

        for shares in attempts():
            if sum(shares) > 0 and min(shares) >= 0:
                ceiling = ceiling_below(b, by_edge, shares)
                if ceiling is not None:
                    pairs = zip(columns, lowest_terms(shares), strict=True)
                    return Combination({column: share for column, share in pairs if share}, ceiling)
        return None

    def rounded_cut(self, b: Sequence[int], scale: float) -> Cut | None:
        """The weights are whole and small, so the compiled pricing adds them up without error."""
        import numpy as np

        y = lowest_terms([max(0, round(weight * min(scale, 2.0**32))) for weight in self.y.tolist()])
        usage, _ = self.lightest(np.array(y, np.float64))
        minimum = dot(y, usage.astype(np.int64).tolist())
        return Cut(y, minimum) if dot(y, b) < minimum else None

    def ask_exactly(self, b: Sequence[int]) -> Combination | Cut:
        exact = ExactOracle(self.shape, self.field, self.deadline)
        exact.pool = self.final_columns()
        answer = exact.ask(b)
        if isinstance(answer, Cut):
            return answer
        multipliers = {self.adopt(exact.pool[j]): share for j, share in answer.multipliers.items()}
        return Combination(multipliers, answer.ceiling)

    def adopt(self, column: Column) -> int:
        self.make_room()
        self.usages[self.count], self.walks[self.count] = column.usage, 0
        for row, cycle in zip(self.walks[self.count], column.cycles, strict=True):
            row[: len(cycle)] = cycle
        self.count += 1
        return self.count - 1


Oracle = ExactOracle | GuidedOracle
