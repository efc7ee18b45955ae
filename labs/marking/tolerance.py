"""How close a number must be, and whether it is a true rounding with too few digits."""

import math
from typing import NamedTuple

from calculators.numbers import leading_nines
from labs.marking.steps import NumberStep, Quantity

_RELATIVE_NOISE = 4e-16
_ON_THE_BOUND = 1 + 1e-9
_NOISE_AT_ONE = 1e-12


class Span(NamedTuple):
    """Every value that the student may honestly hold for a step: as typed, unrounded, or between."""

    low: float
    high: float

    def nearest(self, value: float) -> float:
        low, high = self
        return (
            low if value < low else high if value > high else value
        )  # Marking's hottest line; min and max are slower.

    def including(self, value: float) -> "Span":
        low, high = self
        return Span(value, high) if value < low else Span(low, value) if value > high else self


def tolerance(step: NumberStep, target: float, digits: int) -> float:
    if target == 1 and step.is_trivial(target):
        return _NOISE_AT_ONE
    size = min(target, 1 - target) if step.quantity is Quantity.PROBABILITY else target
    return (
        max(abs(size) * 10.0 ** (1 - step.digits(digits)), step.resolution) * _ON_THE_BOUND
        + abs(target) * _RELATIVE_NOISE
    )


def agrees(step: NumberStep, value: float, span: Span, digits: int) -> bool:
    target = span.nearest(value)
    return value == target or abs(value - target) <= tolerance(step, target, digits)


def coarse_grade(step: NumberStep, value: float, right: float, as_complement: bool) -> bool | None:
    """None unless `value` is `right` rounded or cut. Otherwise, whether it keeps enough digits for credit."""
    if not 1e-290 < right < 1e290:
        return None
    if value == 0:
        return False if right < 0.5 else None
    nines = leading_nines(right) if step.quantity is Quantity.PROBABILITY else 0
    first_place = math.floor(math.log10(right))
    kept = 0
    for digits in range(1, min(nines + 6, 15) + 1):
        unit = 10.0 ** (first_place + 1 - digits)
        if abs(value - right) > unit:
            break
        units = right / unit * (1 + _RELATIVE_NOISE * 4)
        # Cutting x in "1 - x" rounds the value itself up.
        candidates = (math.floor(units), math.floor(units + 0.5), *([math.ceil(units)] if as_complement else []))
        if round(value / unit) in candidates and math.isclose(value / unit, round(value / unit), rel_tol=1e-14):
            kept = digits
    return (not step.is_trivial(value) and kept - nines >= (1 if nines else 2)) if kept else None
