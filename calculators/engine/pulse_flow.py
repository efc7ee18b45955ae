"""Repairable equipment as a flow of outage pulses, with mean up time τ, mean down time θ and frequency μ = 1/(τ + θ).

A time reserve v hides the first v hours of every outage. The link coefficient C = F(v) is the share of outages hidden
altogether; those that remain come with frequency μ(1 - C) and last the mean residual beyond v.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

MAX_DEVICES = 100
# Each law's shape parameter: its name, its default and its range.
SHAPES = {
    "weibull": ("shape", 1.5, 0.2, 20.0),
    "lognormal": ("sigma", 0.8, 0.05, 4.0),
    "normal": ("cv", 0.4, 0.05, 5.0),
}
LAWS = ("exponential", *SHAPES)


@dataclass(frozen=True)
class Flow:
    up: float
    down: float

    @property
    def frequency(self) -> float:
        return 1 / (self.up + self.down)

    @property
    def availability(self) -> float:
        return self.up * self.frequency

    @property
    def unavailability(self) -> float:
        return self.down * self.frequency


def chain(devices: Sequence[Flow]) -> Flow:
    """Independent devices in series: K = ΠK_i and 1/τ = Σ 1/τ_i, so θ = τ(1/K - 1)."""
    up = 1 / math.fsum(1 / device.up for device in devices)
    return Flow(up, up * math.expm1(math.fsum(math.log1p(device.down / device.up) for device in devices)))


def coincidence(one: Flow, other: Flow) -> Flow:
    """Both down at once. It ends when either is repaired."""
    down = one.down * other.down / (one.down + other.down)
    either_up = one.availability + one.unavailability * other.availability
    return Flow(down * either_up / (one.unavailability * other.unavailability), down)


class Reserved(NamedTuple):
    link: float  # C
    frequency: float
    down: float | None  # None where no outage outlasts the reserve.
    up: float | None


def _upper_tail(z: float) -> float:
    return math.erfc(z / math.sqrt(2)) / 2


def _bell(z: float) -> float:
    return math.exp(-z * z / 2) / math.sqrt(2 * math.pi)


def _beyond(law: str, shape: float, v: float) -> tuple[float, float, float]:
    """For an outage of mean 1: F(v), 1 - F(v), and the mean of the part beyond v, counting 0 for shorter ones."""
    if v == 0:
        return 0.0, 1.0, 1.0
    if law == "exponential":
        return -math.expm1(-v), math.exp(-v), math.exp(-v)
    if law == "weibull":
        from scipy.special import gammaincc

        exposure = (min(v, 1e14) * math.gamma(1 + 1 / shape)) ** shape
        return -math.expm1(-exposure), math.exp(-exposure), float(gammaincc(1 / shape, exposure))
    if law == "lognormal":
        z = math.log(v) / shape + shape / 2
        return _upper_tail(-z), _upper_tail(z), _upper_tail(z - shape) - v * _upper_tail(z)
    # A normal law of mean m and deviation cv·m, cut at zero, with m such that the cut law's mean is 1.
    start = -1 / shape
    kept = _upper_tail(start)
    deviation = 1 / (_bell(start) / kept - start)
    z = start + v / deviation
    excess = deviation * (_bell(z) - z * _upper_tail(z)) / kept
    return (_upper_tail(-z) - _upper_tail(-start)) / kept, _upper_tail(z) / kept, excess


def with_time_reserve(flow: Flow, v: float, law: str = "exponential", shape: float = 1.0) -> Reserved:
    link, outlasting, excess = _beyond(law, shape, v / flow.down)
    frequency = flow.frequency * outlasting
    if frequency < 1e-290:
        return Reserved(link, 0.0, None, None)
    down = flow.down * excess / outlasting
    return Reserved(link, frequency, down, 1 / frequency - down)


def approximated(flow: Flow, v: float, link: float) -> Reserved:
    """The published shortcut, which takes the whole of v even from outages shorter than v."""
    if link >= 1:
        return Reserved(link, 0.0, None, None)
    down = (flow.down - v) / (1 - link)
    return Reserved(link, flow.frequency * (1 - link), down if down > 0 else None, (flow.up + v) / (1 - link))
