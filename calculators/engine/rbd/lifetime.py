"""The mean time to failure, ∫ P(t) dt, and the γ-percent life, the time at which P(t) falls to γ.

The integral is taken over u, where t = t0 (e^u - 1): linear up to the system's shortest time scale t0 and
logarithmic after it, so it is the same problem at any scale. Each panel gets the Clenshaw-Curtis rule and is split
while its last Chebyshev coefficients matter. The rule includes the panel's ends and P is monotone, so not even the
step of a very narrow law can hide between the nodes.
"""

import math

import numpy as np

from calculators.engine.rbd.laws import Array
from calculators.engine.rbd.limits import MAX_WORK, TOO_MUCH_WORK, Budget
from calculators.engine.rbd.system import System

_DEGREE = 32
_PANEL_WIDTH = 1.5
_MOST_PANELS = 12  # At the start.
_PIECES = 3
_TOLERANCE = 2e-11
_USUAL_POINTS, _USUAL_PASSES = 800, 4

_EARLIEST = 1e-300
_SECTIONS, _ROUNDS = 24, 12  # 24^12 narrows the whole range of floats to a few in the last digits.


def _rule() -> tuple[Array, Array]:
    """Nodes on [0, 1], and columns that turn values at them into the integral and the last four coefficients."""
    orders = np.arange(_DEGREE + 1)
    angles = np.pi * orders / _DEGREE
    halved = np.where(orders % _DEGREE, 1.0, 0.5)
    coefficients = 2 / _DEGREE * np.outer(halved, halved) * np.cos(np.outer(angles, orders))
    weights = coefficients[:, ::2] @ (1 / (1 - orders[::2] ** 2))
    return (1 - np.cos(angles)) / 2, np.column_stack([weights, coefficients[:, -4:]])


_NODES, _RULE = _rule()


def mttf_work(system: System) -> float:
    return system.cost.of(_USUAL_POINTS) + _USUAL_PASSES * system.cost.of(1)


def mttf(system: System) -> float | None:
    """None when the system may work for ever."""
    # How many steps P has is not known in advance, so refinement has an allowance of its own.
    work = Budget(min(max(MAX_WORK / 8, 4 * mttf_work(system)), MAX_WORK), TOO_MUCH_WORK)
    first, last = system.span()
    origin = math.log(first)
    length = max(math.log(last + first) - origin, _PANEL_WIDTH)
    count = min(math.ceil(length / _PANEL_WIDTH), _MOST_PANELS)
    widths = np.full(count, length / count)
    starts = np.arange(count) * widths
    settled = np.empty((4, 0))  # Rows: start, width, integral, error.
    while True:
        u = (starts[:, None] + widths[:, None] * _NODES).ravel()
        work.spend(system.cost.of(len(u)) + 50 * len(u))
        slope = np.exp(u + origin)
        p, _ = system.chances(slope * -np.expm1(-u))
        if p[-1] > 0 and u[-1] > length * (1 - 1e-14):
            return None
        sums = (p * slope).reshape(len(starts), -1).dot(_RULE)
        found = np.array((starts, widths, sums[:, 0] * widths, np.abs(sums[:, 1:]).max(axis=1) * widths))
        panels = np.concatenate((settled, found), axis=1)
        total = float(panels[2].sum())
        rough = panels[3] > _TOLERANCE * total
        if not rough.any():
            return total
        settled = panels[:, ~rough]
        widths = np.repeat(panels[1, rough] / _PIECES, _PIECES)
        starts = (panels[0, rough, None] + widths.reshape(-1, _PIECES) * np.arange(_PIECES)).ravel()


def gamma_life_work(system: System) -> float:
    return _ROUNDS * system.cost.of(_SECTIONS + 1)


def gamma_life(system: System, gamma: float) -> float | None:
    """0 when P starts below γ, and None when it never falls below it."""
    low, high = _EARLIEST, system.span()[1]
    for done in range(_ROUNDS):
        t = np.geomspace(low, high, _SECTIONS + 1)
        p, q = system.chances(t)
        below = q > 1 - gamma if gamma > 0.5 else p < gamma
        if not below.any():
            return high if done else None
        crossing = int(below.argmax())
        if crossing == 0:
            return low if done else 0.0
        low, high = float(t[crossing - 1]), float(t[crossing])
    return (low + high) / 2
