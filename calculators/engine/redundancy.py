"""Loaded redundancy z/r: n = z + r identical elements, of which r must work. Everything depends on x = λt alone.

    P = Σ C(n, i) p^i q^(n-i), i = r..n        Q is the same sum over i < r, so a tiny Q keeps its digits
    λT = Σ 1/i, i = r..n
    x · P_mean = Σ F_i / i, i = r..n           F_i is the chance that fewer than i still work

The last holds because the system leaves the state "i work" at rate iλ, so its mean stay there by time t is F_i / (iλ).
"""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, combinations, pairwise

from calculators.engine.errors import InputError, gettext_noop

MAX_ELEMENTS = 50
MAX_SCHEMES = 20
_EARLIEST_CROSSING = 1e-5  # The earliest there is, 1/49 against 0/1, lies near 8e-4.
_SAME_CROSSING = 1e-8


@dataclass(frozen=True)
class Scheme:
    spares: int
    main: int

    @classmethod
    def parse(cls, text: str) -> "Scheme":
        match = re.fullmatch(r"\s*([0-9]{1,4})\s*/\s*([0-9]{1,4})\s*", text)
        if not match or not 1 <= int(match[2]) <= int(match[1]) + int(match[2]) <= MAX_ELEMENTS:
            message = gettext_noop("“%(text)s” is not a scheme z/r with r ≥ 1 and at most %(limit)s elements.")
            raise InputError(message, text=text[:40], limit=MAX_ELEMENTS)
        return cls(int(match[1]), int(match[2]))

    def __str__(self) -> str:
        return f"{self.spares}/{self.main}"

    @property
    def size(self) -> int:
        return self.spares + self.main

    @property
    def life(self) -> float:
        """λT."""
        return math.fsum(1 / working for working in range(self.main, self.size + 1))

    def from_element(self, p: float) -> float:
        """P, given one element's."""
        return math.fsum(self._exactly(p, 1 - p)[self.main :])

    @property
    def polynomial(self) -> dict[int, int]:
        """P multiplied out, as the coefficient of each power of p."""
        powers = range(self.main, self.size + 1)
        return {i: (-1) ** (i - self.main) * math.comb(self.size, i) * math.comb(i - 1, self.main - 1) for i in powers}

    def mean_from_element(self, x: float, p: float) -> float:
        """P_mean as it is found by hand, term by term. The terms cancel, so it suits small schemes only."""
        return math.fsum(factor * (1 - p**power) / power for power, factor in self.polynomial.items()) / x

    def _exactly(self, p: float, q: float) -> list[float]:
        return [math.comb(self.size, i) * p**i * q ** (self.size - i) for i in range(self.size + 1)]

    def at(self, x: float) -> tuple[float, float]:
        """P and Q."""
        exactly = self._exactly(math.exp(-x), -math.expm1(-x))
        return min(1.0, math.fsum(exactly[self.main :])), min(1.0, math.fsum(exactly[: self.main]))

    def mean(self, x: float) -> tuple[float, float]:
        """The means of P and Q over (0, x)."""
        if x == 0:
            return 1.0, 0.0
        q = -math.expm1(-x)
        stays = [fewer / i for i, fewer in enumerate(accumulate(self._exactly(math.exp(-x), q)[:-1]), 1)]
        up = math.fsum(stays[self.main - 1 :])
        if up < 0.99 * x:
            return up / x, 1 - up / x
        # The stay in "none works" is ∫ q^n dx, the tail of the series for -ln(1 - q) = x.
        if q < 0.9:
            terms = math.ceil(-38 / math.log(q))
            dead = math.fsum(q**m / m for m in range(self.size + 1, self.size + 2 + terms))
        else:
            dead = x - math.fsum(q**m / m for m in range(1, self.size + 1))
        down = (math.fsum(stays[: self.main - 1]) + dead) / x
        return 1 - down, down


Measure = Callable[[Scheme, float], tuple[float, float]]


def _log_odds(measure: Measure, scheme: Scheme, x: float) -> float:
    """Orders schemes as P does, and still tells them apart where P rounds to 0 or 1."""
    p, q = measure(scheme, x)
    return math.log(max(p, 5e-324)) - math.log(max(q, 5e-324))


def ranked(schemes: Sequence[Scheme], measure: Measure, x: float) -> list[Scheme]:
    """Best first."""
    return sorted(schemes, key=lambda scheme: -_log_odds(measure, scheme, x))


def by_life(schemes: Sequence[Scheme]) -> list[Scheme]:
    return sorted(schemes, key=lambda scheme: -scheme.life)


def crossings(schemes: Sequence[Scheme], measure: Measure, up_to: float) -> list[float]:
    """Each λt in (0, up_to] at which the order changes. Two curves cross at most once."""
    from scipy.optimize import brentq

    def lead(log_x: float, one: Scheme, other: Scheme) -> float:
        return _log_odds(measure, one, math.exp(log_x)) - _log_odds(measure, other, math.exp(log_x))

    # P underflows for large schemes at large λt, so the bracket is searched on a ladder of points.
    top = math.log(max(up_to, _EARLIEST_CROSSING))
    ladder = [math.log(_EARLIEST_CROSSING), *(rung for rung in (0.0, 1.5, 2.5) if rung < top), top]
    found = []
    for one, other in combinations(schemes, 2):
        for low, high in pairwise(ladder):
            if lead(low, one, other) * lead(high, one, other) < 0:
                found.append(math.exp(brentq(lead, low, high, args=(one, other), xtol=1e-14)))
                break
    found.sort()
    return [x for before, x in pairwise([0.0, *found]) if x - before > _SAME_CROSSING * x]


def preference_scale(
    schemes: Sequence[Scheme], measure: Measure, bounds: Sequence[float]
) -> list[tuple[float, float, list[Scheme]]]:
    return [(low, high, ranked(schemes, measure, (low + high) / 2)) for low, high in pairwise(bounds)]


def candidates(main: int, most_elements: int) -> list[Scheme]:
    """Cheapest, and so least reliable, first."""
    return [Scheme(spares, main) for spares in range(most_elements - main + 1)]


def affordable(scheme: Scheme, cost: float, budget: float) -> bool:
    return scheme.size * cost <= budget * (1 + 1e-12)


def reliable_enough(scheme: Scheme, x: float, required: float) -> bool:
    return scheme.mean(x)[1] <= 1 - required
