"""Life laws. One object holds many elements: parameters are columns, times are a row, results are tables.

    fixed         P = p
    exponential   P = exp(-λt)
    Weibull       P = exp(-(t / scale)^shape)
    normal        P = Φ((mean - t) / sd) / Φ(mean / sd)
    lognormal     P = Φ((μ - ln t) / σ)

Q has a formula of its own in each, since 1 - P has no digits left near 1e-16.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# exp(-800) and Φ(-40) are exactly 0 in floats.
LAST_EXPOSURE = 800.0
_LAST_Z = 40.0
# Half of the largest system is still whole when each element has this Q, which is about Φ(-4.3).
_FIRST_Q, _FIRST_Z = 1e-5, -4.3
# A law that is not smooth at 0 needs the logarithmic axis to begin this much earlier.
_ROUGH_START = 1e-10


class Source(ABC):
    """What the kernel needs of its leaves."""

    count: int
    work: float  # For one leaf at one time.
    calls: float = 10
    temporaries = 0  # Floats held for one leaf at one time, beyond the results.
    height = 0  # The same for the source as a whole.

    @abstractmethod
    def chances(self, t: Array) -> tuple[Array, Array]:
        """P and Q."""

    @abstractmethod
    def density(self, t: Array) -> Array: ...

    @abstractmethod
    def span(self) -> tuple[float, float]:
        """A time below which a linear axis serves, and one after which nothing changes. (inf, 0) if nothing does."""


class Law(Source):
    def __init__(self, *columns: Array) -> None:
        self.columns = columns
        self.count = len(columns[0])

    @classmethod
    def of(cls, parameters: Sequence[tuple[float, ...]]) -> Self:
        return cls(*np.array(parameters).T[:, :, None])

    @abstractmethod
    def sample(self, random: np.random.Generator, trials: int) -> Array: ...

    @abstractmethod
    def mean(self) -> Array: ...

    def steady(self, repair_time: Array) -> tuple[Array, Array]:
        """Availability and unavailability. Only the means of life and repair matter."""
        ratio = repair_time / self.mean()
        return 1 / (1 + ratio), ratio / (1 + ratio)


class Fixed(Law):
    work = 3

    def chances(self, t: Array) -> tuple[Array, Array]:
        p = np.repeat(self.columns[0], len(t), axis=1)
        return p, 1 - p

    def density(self, t: Array) -> Array:
        return np.zeros((self.count, len(t)))

    def span(self) -> tuple[float, float]:
        return math.inf, 0

    def sample(self, random: np.random.Generator, trials: int) -> Array:
        return np.where(random.random((self.count, trials)) < self.columns[0], np.inf, -np.inf)

    def mean(self) -> Array:
        return np.full((self.count, 1), np.nan)

    def steady(self, repair_time: Array) -> tuple[Array, Array]:
        return self.chances(np.zeros(1))


class Exponential(Law):
    work = 14

    def chances(self, t: Array) -> tuple[Array, Array]:
        return _from_exponent(self.columns[0] * -t)

    def density(self, t: Array) -> Array:
        (rate,) = self.columns
        return rate * np.exp(rate * -t)

    def span(self) -> tuple[float, float]:
        rates = [rate for rate in self.columns[0].ravel().tolist() if rate]
        return (1 / sum(rates), LAST_EXPOSURE / min(rates)) if rates else (math.inf, 0)

    def sample(self, random: np.random.Generator, trials: int) -> Array:
        return random.standard_exponential((self.count, trials)) / self.columns[0]

    def mean(self) -> Array:
        return 1 / self.columns[0]


class Weibull(Law):
    work = 35
    temporaries = 1

    def chances(self, t: Array) -> tuple[Array, Array]:
        scale, shape = self.columns
        return _from_exponent(-((t / scale) ** shape))

    def density(self, t: Array) -> Array:
        scale, shape = self.columns
        p = np.exp(-((t / scale) ** shape))
        return np.where(p > 0, shape / scale * (t / scale) ** (shape - 1) * p, 0)

    def span(self) -> tuple[float, float]:
        scale, shape = self.columns
        first = scale * _FIRST_Q ** (1 / shape) * np.where(shape < 2, _ROUGH_START ** (1 / (1 + shape)), 1)
        return float(first.min()), float((scale * LAST_EXPOSURE ** (1 / shape)).max())

    def sample(self, random: np.random.Generator, trials: int) -> Array:
        scale, shape = self.columns
        return scale * random.standard_exponential((self.count, trials)) ** (1 / shape)

    def mean(self) -> Array:
        scale, shape = self.columns
        factors: Array = np.array([[math.gamma(1 + 1 / value)] for value in shape.ravel()])
        return scale * factors


class Normal(Law):
    work = 70
    calls = 25
    temporaries = 6

    def chances(self, t: Array) -> tuple[Array, Array]:
        mean, sd = self.columns
        start, width, kept = -mean / sd, t / sd, _phi(mean / sd)
        p, q = _tails((t - mean) / sd)
        q -= _phi(start)
        # Over a short interval that difference cancels, so the density is integrated by its series instead.
        short = width * (1 - start) < 0.02
        square, width = (start + width / 2)[short] ** 2, width[short]
        series = 1 + (square - 1) * width**2 / 24 + (square**2 - 6 * square + 3) * width**4 / 1920
        q[short] = np.exp(-square / 2) / math.sqrt(math.tau) * width * series
        return p / kept, q / kept

    def density(self, t: Array) -> Array:
        mean, sd = self.columns
        return _bell((t - mean) / sd) / (sd * _phi(mean / sd))

    def span(self) -> tuple[float, float]:
        mean, sd = self.columns
        first = np.maximum(mean + _FIRST_Z * sd, sd / self.count)
        return float(first.min()), float((mean + _LAST_Z * sd).max())

    def sample(self, random: np.random.Generator, trials: int) -> Array:
        from scipy.special import ndtri

        mean, sd = self.columns
        z: Array = ndtri((1 - random.random((self.count, trials))) * _phi(mean / sd))
        return mean - sd * z

    def mean(self) -> Array:
        mean, sd = self.columns
        return mean + sd * _bell(mean / sd) / _phi(mean / sd)


class Lognormal(Law):
    work = 50
    calls = 15
    temporaries = 4

    def chances(self, t: Array) -> tuple[Array, Array]:
        mu, sigma = self.columns
        return _tails((np.log(t) - mu) / sigma)

    def density(self, t: Array) -> Array:
        mu, sigma = self.columns
        return np.where(t > 0, _bell((np.log(t) - mu) / sigma) / sigma / t, 0)

    def span(self) -> tuple[float, float]:
        mu, sigma = self.columns
        return math.exp((mu + 2 * _FIRST_Z * sigma).min()), math.exp((mu + _LAST_Z * sigma).max())

    def sample(self, random: np.random.Generator, trials: int) -> Array:
        mu, sigma = self.columns
        return np.exp(mu + sigma * random.standard_normal((self.count, trials)))

    def mean(self) -> Array:
        mu, sigma = self.columns
        return np.exp(mu + sigma**2 / 2)


def _from_exponent(exponent: Array) -> tuple[Array, Array]:
    """Overwrites its argument: on large tables, fresh memory costs as much as the arithmetic."""
    p = np.exp(exponent)
    np.expm1(exponent, out=exponent)
    return p, np.subtract(0.0, exponent, out=exponent)


def _phi(z: Array) -> Array:
    from scipy.special import ndtr

    values: Array = ndtr(z)
    return values


def _tails(z: Array) -> tuple[Array, Array]:
    """Φ(-z) and Φ(z), from the smaller of the two."""
    small = _phi(-np.abs(z))
    large = 1 - small
    return np.where(z < 0, large, small), np.where(z < 0, small, large)


def _bell(z: Array) -> Array:
    return np.exp(-(z**2) / 2) / math.sqrt(math.tau)
