"""Gates over independent inputs. Each carries P and Q as sums of products, so neither loses digits.

    series     P = Π p_i,   Q = Σ q_i Π_{j<i} p_j          parallel is the same with p and q exchanged
    k of n     the distribution of the number of working inputs, built up one input at a time

An input's Birnbaum importance is the chance that the others leave the outcome to it. It is found as that chance,
never as the difference P(input works) - P(input failed).
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from itertools import combinations

import numpy as np

from calculators.engine.rbd.laws import Array
from calculators.engine.rbd.limits import MAX_SET_NAMES, MAX_SETS, Budget

Rows = Sequence[Array]


class Gate(ABC):
    inputs: list[int]  # Rows of the system's table.
    work: float  # For one time.
    calls: float
    height: int = 0  # Floats held for one time.

    @abstractmethod
    def chances(self, p: Rows, q: Rows) -> tuple[Array, Array]:
        """P and Q, given the system's table."""

    @abstractmethod
    def prepare_importance(self, steps: Budget) -> tuple[float, int]:
        """The work and the height of `importance`."""

    @abstractmethod
    def importance(self, p: Rows, q: Rows) -> Iterable[Array]:
        """Birnbaum's, for each input."""

    @abstractmethod
    def minimal_sets(self, cuts: bool, steps: Budget) -> list[tuple[int, ...]] | None:
        """Minimal paths or cuts over the inputs; None if there are too many."""


class Threshold(Gate):
    def __init__(self, k: int, inputs: list[int]) -> None:
        self.k = k
        self.inputs = inputs
        # Whichever are fewer decide: working inputs that make it work, or failed ones that make it fail.
        self._by_failures = len(inputs) - k + 1 < k
        self._enough = min(k, len(inputs) - k + 1)

    def minimal_sets(self, cuts: bool, steps: Budget) -> list[tuple[int, ...]] | None:
        count = len(self.inputs)
        size = count - self.k + 1 if cuts else self.k
        # C(20, 10) is already past the limit, and a huge binomial is slow to compute.
        if min(size, count - size) > 20 or math.comb(count, size) > min(MAX_SETS, MAX_SET_NAMES // size):
            return None
        steps.spend(math.comb(count, size) * size)
        return list(combinations(self.inputs, size))


class Chain(Threshold):
    """Series or parallel: one input is enough to decide."""

    def __init__(self, k: int, inputs: list[int]) -> None:
        super().__init__(k, inputs)
        self.work = self.calls = 3 * len(inputs)

    def chances(self, p: Rows, q: Rows) -> tuple[Array, Array]:
        hit, miss = (q, p) if self._by_failures else (p, q)
        some, none = hit[self.inputs[0]], miss[self.inputs[0]]
        for row in self.inputs[1:]:
            some = some + none * hit[row]
            none = none * miss[row]
        return (none, some) if self._by_failures else (some, none)

    def prepare_importance(self, steps: Budget) -> tuple[float, int]:
        return 2 * self.work, 3 * len(self.inputs)

    def importance(self, p: Rows, q: Rows) -> Iterable[Array]:
        miss = p if self._by_failures else q
        others = [np.ones_like(miss[0])]
        for row in self.inputs[:-1]:
            others.append(others[-1] * miss[row])
        after = miss[self.inputs[-1]]
        for place in range(len(self.inputs) - 2, -1, -1):
            others[place] *= after
            after = after * miss[self.inputs[place]]
        return others


class Vote(Threshold):
    def __init__(self, k: int, inputs: list[int]) -> None:
        super().__init__(k, inputs)
        self.work = 3 * k * (len(inputs) - k + 1)
        self.calls = 6 * len(inputs)
        self.height = 2 * self._enough

    def chances(self, p: Rows, q: Rows) -> tuple[Array, Array]:
        hit, miss = (q, p) if self._by_failures else (p, q)
        enough = self._enough
        counts = np.zeros((enough + 1, len(p[0])))
        counts[0] = 1
        moved = np.empty_like(counts)
        for done, row in enumerate(self.inputs):
            # Counts that can no longer reach `enough` are left as they are.
            low, high = max(0, enough - len(self.inputs) + done), min(done + 1, enough)
            live = counts[low:high]
            gained = np.multiply(live, hit[row], out=moved[: high - low])
            live *= miss[row]
            counts[low + 1 : high + 1] += gained
        reached, short = counts[enough].copy(), counts[:enough].sum(axis=0)
        return (short, reached) if self._by_failures else (reached, short)

    def prepare_importance(self, steps: Budget) -> tuple[float, int]:
        cells = len(self.inputs) * self._enough
        return 12 * cells, cells + len(self.inputs)

    def importance(self, p: Rows, q: Rows) -> Iterable[Array]:
        hit, miss = (q, p) if self._by_failures else (p, q)

        def including(counts: Array, row: int) -> Array:
            result = counts * miss[row]
            result[1:] += counts[:-1] * hit[row]
            return result

        after = np.zeros((self._enough, len(p[0])))
        after[0] = 1
        before = [after]
        for row in self.inputs[:-1]:
            before.append(including(before[-1], row))
        deciding = []
        for row in reversed(self.inputs):
            deciding.append((before.pop() * after[::-1]).sum(axis=0))
            after = including(after, row)
        return deciding[::-1]


def threshold(k: int, inputs: list[int]) -> Threshold:
    return Chain(k, inputs) if k in (1, len(inputs)) else Vote(k, inputs)
