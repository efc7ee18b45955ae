"""Majority voting over n channels with constant failure rates, in series with a voter.

The chances that exactly j channels work are built up one channel at a time, and P and Q are separate sums of them.
The mean life comes from first-step analysis over the sets S of working channels:

    T(S) = (1 + Σ λ_i T(S - i)) / (λ_voter + Σ λ_i),    with T = 0 once S is no majority
"""

import math
from dataclasses import dataclass
from functools import cache
from itertools import pairwise, product

MAX_CHANNELS = 9


@dataclass(frozen=True)
class Vote:
    rates: tuple[float, ...]
    voter_rate: float = 0.0

    @property
    def needed(self) -> int:
        return len(self.rates) // 2 + 1

    def at(self, time: float) -> tuple[float, float]:
        """P and Q."""
        exactly = [1.0]
        for rate in self.rates:
            p, q = math.exp(-rate * time), -math.expm1(-rate * time)
            exactly = [fewer * p + same * q for fewer, same in zip([0.0, *exactly], [*exactly, 0.0], strict=True)]
        voter = math.exp(-self.voter_rate * time)
        failure = -math.expm1(-self.voter_rate * time) + voter * math.fsum(exactly[: self.needed])
        return min(1.0, voter * math.fsum(exactly[self.needed :])), min(1.0, failure)

    def mttf(self) -> float:
        @cache
        def life(working: frozenset[int]) -> float:
            if len(working) < self.needed:
                return 0.0
            onward = sum(self.rates[channel] * life(working - {channel}) for channel in working)
            return (1 + onward) / (self.voter_rate + sum(self.rates[channel] for channel in working))

        return life(frozenset(range(len(self.rates))))

    def truth_table(self, time: float) -> list[tuple[tuple[int, ...], bool, float]]:
        """Each state of the channels, whether a majority works in it, and its probability."""
        chances = [(-math.expm1(-rate * time), math.exp(-rate * time)) for rate in self.rates]
        return [
            (state, sum(state) >= self.needed, math.prod(pair[bit] for pair, bit in zip(chances, state, strict=True)))
            for state in product((1, 0), repeat=len(self.rates))
        ]


def critical_time(one: Vote, other: Vote) -> float | None:
    """The first time at which the two change places, if they ever do while either may still work."""
    from scipy.optimize import brentq

    # A voter common to both multiplies both P alike, and would only drown their difference.
    common = min(one.voter_rate, other.voter_rate)
    first, second = (Vote(vote.rates, vote.voter_rate - common) for vote in (one, other))

    def lead(log_time: float) -> float:
        (p1, q1), (p2, q2) = first.at(math.exp(log_time)), second.at(math.exp(log_time))
        difference, size = (q2 - q1, q1 + q2) if q1 < 0.5 else (p1 - p2, p1 + p2)
        return difference / size if size > 1e-250 else 0.0

    rates = [*one.rates, *other.rates]
    start, end = math.log(1e-6 / max(rates)), math.log(30 / min(rates))
    points = [start + (end - start) * step / 300 for step in range(301)]
    decided = [(point, value) for point in points if abs(value := lead(point)) > 1e-13]
    for (low, before), (high, after) in pairwise(decided):
        if before * after < 0:
            return math.exp(brentq(lead, low, high, xtol=1e-14))
    return None
