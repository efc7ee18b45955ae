"""A system of N identical elements in series, under each kind of reserve.

One group has working rate a and m spares that each fail at rate b while waiting: b = a is loaded, b = 0 unloaded.
With j spares left it loses one at rate a + j·b, which gives

    Q = I(1 - exp(-bt); m + 1, a/b)     the regularised incomplete beta function
    Q = γ(m + 1, at) / m!               when b = 0
    T = Σ 1 / (a + j·b), j = 0..m

General reserve is one group whose units are whole systems. Separate reserve is N groups in series. Sliding reserve is
one group with a = Nλ whose spares are single elements. Switches never fail here.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Layout = Literal["general", "separate", "sliding"]
MAX_SPARES = 50
MAX_ELEMENTS = 10_000


@dataclass(frozen=True)
class Reserve:
    elements: int
    rate: float
    spares: int
    load: float  # A waiting spare's rate as a share of a working one's.
    layout: Layout

    @property
    def groups(self) -> int:
        return self.elements if self.layout == "separate" else 1

    @property
    def working_rate(self) -> float:
        return self.rate * self.elements / self.groups

    @property
    def waiting_rate(self) -> float:
        return self.load * (self.rate if self.layout == "sliding" else self.working_rate)

    @property
    def spare_elements(self) -> int:
        return self.spares * (1 if self.layout == "sliding" else self.elements)

    def at(self, time: ArrayLike) -> tuple[Array, Array]:
        """P and Q."""
        from scipy import special

        times, order = np.asarray(time, dtype=float), self.spares + 1
        if self.load < 1e-14:
            exposure = self.working_rate * times
            p, q = special.gammaincc(order, exposure), special.gammainc(order, exposure)
        else:
            ratio, exposure = self.working_rate / self.waiting_rate, self.waiting_rate * times
            lost = -np.expm1(-exposure)
            q = special.betainc(order, ratio, lost)
            p = np.where(
                exposure < 1, special.betaincc(order, ratio, lost), special.betainc(ratio, order, np.exp(-exposure))
            )
        with np.errstate(divide="ignore"):
            log_p = self.groups * np.where(q < 0.5, np.log1p(-q), np.log(p))
        return np.exp(log_p), -np.expm1(log_p) + 0.0

    def mttf(self) -> float:
        group_life = math.fsum(1 / (self.working_rate + left * self.waiting_rate) for left in range(self.spares + 1))
        if self.groups == 1:
            return group_life
        # On a logarithmic axis the integrand dies off at both ends, where the trapezoid rule converges fastest.
        step = 0.01
        times = group_life * np.exp(np.arange(-42, 4.5, step))
        return float(step * np.sum(self.at(times)[0] * times))

    def fewest_spares(self, time: float, target: float) -> "Reserve | None":
        options = (Reserve(self.elements, self.rate, count, self.load, self.layout) for count in range(MAX_SPARES + 1))
        return next((option for option in options if option.at(time)[1] <= 1 - target), None)


def kinds(elements: int, rate: float, spares: int, warm_load: float) -> dict[str, Reserve]:
    """Every kind side by side, under names such as "warm-separate"."""
    layouts: tuple[Layout, ...] = ("general", "separate", "sliding")
    loads = {"loaded": 1.0, "warm": warm_load, "unloaded": 0.0}
    return {"none": Reserve(elements, rate, 0, 0.0, "general")} | {
        f"{name}-{layout}": Reserve(elements, rate, spares, load, layout)
        for layout in layouts
        for name, load in loads.items()
    }
