"""The wrong methods that students commonly use in this lab."""

import math
from collections.abc import Sequence
from operator import mul
from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators.catalog import LEVELS, PER_MILLION_HOURS
from calculators.engine.effectiveness import state_probability, survival
from labs.kinds.common import Q_FOR_P
from labs.marking import Mistake

_WRONG_LEVEL = _("This is the right device at another level. Check whether your variant gives min, med or max.")
_WRONG_DEVICE = _("This value belongs to another device of the catalog. Check the row.")
_LOST_FACTOR = _("Check the power of ten: λ is given in units of 10⁻⁶ per hour.")
_LOST_TIME = _("The exponent is λ times the operating time; the time is missing.")
_LOST_SIGN = _("A probability cannot exceed 1. Check the sign in the exponent.")
_NO_K = _("The availability factors K of the auxiliary devices are missing from the product.")
_ONLY_K = _("This is the product of the K alone. Each device's P belongs in it too.")
_NO_MAIN = _("The main device is missing from the product.")
_K_IN_STATE = _("A state's probability is built from the P of the devices alone, without K.")
_BARS_REVERSED = _("The bars are read the wrong way round: a bar marks a device that has failed.")
_FAILED_LEFT_OUT = _("A failed device belongs in the product too, with its probability of failure.")
_FAILED_WEIGHTS = _("This is the weight of the tasks that are lost. Add up the tasks that can still be done.")
_FIRST_STATE_ONLY = _("This counts only the state with no failure. The states that work in part count too.")


def of_rate(row: dict[str, Any], level: str, catalog: Sequence[dict[str, Any]]) -> tuple[Mistake, ...]:
    return (
        Mistake("wrong-level", _WRONG_LEVEL, lambda: tuple(row[other] for other in LEVELS if other != level)),
        Mistake("wrong-device", _WRONG_DEVICE, lambda: tuple(other[level] for other in catalog if other is not row)),
    )


def of_survival(main_rate: float, time: float) -> tuple[Mistake, ...]:
    return (
        Mistake("q-for-p", Q_FOR_P, lambda rate=main_rate: 1 - survival(rate * PER_MILLION_HOURS, time)),
        Mistake("lost-time", _LOST_TIME, lambda rate=main_rate: survival(rate * PER_MILLION_HOURS, 1)),
        Mistake(
            "lost-factor",
            _LOST_FACTOR,
            lambda rate=main_rate: tuple(survival(rate * unit, time) for unit in (1, 1e-3, 1e-5, 1e-7, 1e-12)),
        ),
        Mistake("lost-sign", _LOST_SIGN, lambda rate=main_rate: survival(-rate * PER_MILLION_HOURS, time)),
    )


def of_functional(availability: float) -> tuple[Mistake, ...]:
    return (
        Mistake("no-k", _NO_K, lambda *survivals: math.prod(survivals)),
        Mistake("only-k", _ONLY_K, lambda *survivals: availability),
        Mistake("no-main", _NO_MAIN, lambda main, *others: availability * math.prod(others)),
        Mistake("q-for-p", Q_FOR_P, lambda *survivals: 1 - availability * math.prod(survivals)),
    )


def of_state_probability(state: str, availabilities: Sequence[float]) -> tuple[Mistake, ...]:
    opposite = state.translate({ord("0"): "1", ord("1"): "0"})

    def with_k(*survivals: float) -> tuple[float, float]:
        working = math.prod(k for digit, k in zip(state, availabilities, strict=True) if digit == "1")
        inside = state_probability(state, list(map(mul, survivals, availabilities)))
        return inside, working * state_probability(state, survivals)

    def working_only(*survivals: float) -> float:
        return math.prod(value for digit, value in zip(state, survivals, strict=True) if digit == "1")

    return (
        Mistake("k-in-state", _K_IN_STATE, with_k),
        Mistake("bars-reversed", _BARS_REVERSED, lambda *survivals: state_probability(opposite, survivals)),
        Mistake("failed-left-out", _FAILED_LEFT_OUT, working_only),
    )


def of_state_effectiveness(share: float) -> tuple[Mistake, ...]:
    return (Mistake("failed-weights", _FAILED_WEIGHTS, lambda: round(1 - share, 12)),)


def of_effective(count: int) -> tuple[Mistake, ...]:
    return (
        Mistake("first-state-only", _FIRST_STATE_ONLY, lambda *values: values[0] * values[count]),
        Mistake("q-for-p", Q_FOR_P, lambda *values: 1 - sum(map(mul, values[:count], values[count:]))),
    )
