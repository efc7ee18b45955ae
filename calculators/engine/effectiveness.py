"""Functional and effective reliability of a system with one main device.

With P_i = exp(-λ_i t):

    P_f = P_main · Π K_i P_i(τ_i)     over the auxiliary devices
    P_e = Σ P_j E_j                   over all 2^n states

E_j is the weight of the tasks that state j can do. Expectation is linear, so P_e is also Σ w_k Π P_i over the
tasks and the devices each needs. That form serves the curves, where 2^n states at each time would be waste.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from calculators.engine.errors import InputError, gettext_noop

MAX_DEVICES = 16
MAX_TASKS = 200
_WEIGHT_SUM_NOISE = 1e-9


@dataclass(frozen=True)
class Device:
    name: str
    rate: float
    availability: float = 1.0
    repair_time: float | None = None  # When given, it sets K.
    working_time: float | None = None  # τ; the whole mission when None.


@dataclass(frozen=True)
class Task:
    weight: float
    needs: frozenset[str]


@dataclass(frozen=True)
class States:
    codes: NDArray[np.int64]  # One bit per device, the first device's highest; 1 is working.
    probabilities: NDArray[np.float64]
    effectiveness: NDArray[np.float64]


def survival(rate: float, time: float) -> float:
    return math.exp(-rate * time)


def state_probability(state: str, survivals: Sequence[float]) -> float:
    product = 1.0
    for digit, probability in zip(state, survivals, strict=True):
        product *= probability if digit == "1" else 1 - probability
    return product


def state_order(count: int) -> NDArray[np.int64]:
    """By the number of failed devices, then with later devices failing first: 111, 110, 101, 011, 100, ..."""
    codes = np.arange(2**count, dtype=np.int64)[::-1]
    return codes[np.argsort(count - np.bitwise_count(codes).astype(np.int64), kind="stable")]


def check_weights(weights: Iterable[float]) -> None:
    total = math.fsum(weights)
    if abs(total - 1) > _WEIGHT_SUM_NOISE:
        raise InputError(gettext_noop("The task weights sum to %(sum)s; they must sum to 1."), sum=round(total, 10))


@dataclass(frozen=True)
class System:
    time: float
    devices: tuple[Device, ...]
    main: str
    tasks: tuple[Task, ...]
    transient: bool = False  # K from repair times at time t, rather than its steady value.

    def __post_init__(self) -> None:
        if len(self.devices) > MAX_DEVICES:
            raise InputError(gettext_noop("A system may have at most %(limit)s devices."), limit=MAX_DEVICES)
        names = {device.name for device in self.devices}
        for name in (self.main, *(name for task in self.tasks for name in sorted(task.needs))):
            if name not in names:
                raise InputError(gettext_noop("There is no device “%(name)s”."), name=name)
        for device in self.devices:
            if device.working_time is not None and device.working_time > self.time:
                raise InputError(gettext_noop("τ cannot be longer than the operating time t."), device.name)
        check_weights(task.weight for task in self.tasks)

    def availability(self, device: Device, time: float) -> float:
        if device.repair_time is None:
            return device.availability
        ratio = device.rate * device.repair_time
        if not self.transient or device.repair_time == 0:
            return 1 / (1 + ratio)
        return (1 + ratio * math.exp(-(device.rate + 1 / device.repair_time) * time)) / (1 + ratio)

    def functional_factor(self, device: Device, time: float) -> float:
        """What the device contributes to P_f. At times other than t, τ keeps its share of the mission."""
        if device.name == self.main:
            return survival(device.rate, time)
        share = 1.0 if device.working_time is None or not self.time else device.working_time / self.time
        return self.availability(device, time) * survival(device.rate, time * share)

    def functional(self, time: float) -> float:
        return math.prod(self.functional_factor(device, time) for device in self.devices)

    def effective(self, time: float) -> float:
        return min(1.0, math.fsum(task.weight * survival(self._rate_of(task.needs), time) for task in self.tasks))

    def effective_loss(self, device: Device) -> float:
        """How much higher P_e would be if the device never failed."""
        exposed = math.fsum(
            task.weight * survival(self._rate_of(task.needs - {device.name}), self.time)
            for task in self.tasks
            if device.name in task.needs
        )
        return -math.expm1(-device.rate * self.time) * exposed

    def functional_loss(self, device: Device) -> float:
        """How much higher P_f would be if the device never failed and were always ready."""
        others = math.prod(self.functional_factor(other, self.time) for other in self.devices if other is not device)
        return others * (1 - self.functional_factor(device, self.time))

    @cached_property
    def states(self) -> States:
        codes = state_order(len(self.devices))
        bits = {device.name: 1 << place for place, device in enumerate(reversed(self.devices))}
        probabilities = np.ones(len(codes))
        for device in self.devices:
            exposure = device.rate * self.time
            probabilities *= np.where(codes & bits[device.name], math.exp(-exposure), -math.expm1(-exposure))
        effectiveness = np.zeros(len(codes))
        for task in self.tasks:
            needed = sum(bits[name] for name in task.needs)
            effectiveness += task.weight * (codes & needed == needed)
        # Weights are short decimals, so what lies past the twelfth place is the sum's float noise.
        return States(codes, probabilities, effectiveness.round(12))

    def state_name(self, code: int) -> str:
        return format(code, f"0{len(self.devices)}b")

    def _rate_of(self, names: frozenset[str]) -> float:
        return sum(device.rate for device in self.devices if device.name in names)
