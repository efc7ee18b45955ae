"""The parts count method: every part is needed, so Λ = k · Σ n_i λ_i, P = exp(-Λt) and T = 1/Λ."""

import math
from collections.abc import Iterable
from typing import NamedTuple

MAX_PARTS = 200
MAX_COUNT = 1_000_000


class Part(NamedTuple):
    rate: float
    quantity: int = 1
    factor: float = 1.0

    @property
    def total_rate(self) -> float:
        return self.rate * self.quantity * self.factor


def failure_rate(parts: Iterable[Part], factor: float = 1.0) -> float:
    return factor * math.fsum(part.total_rate for part in parts)
