"""What several labs share."""

import math
from collections.abc import Callable, Iterable, Mapping
from itertools import combinations

from django.utils.translation import gettext_lazy as _

from calculators.document import Series, Text
from calculators.engine.errors import InputError, gettext_noop
from labs.kinds.base import Givens
from labs.kinds.dice import Dice
from labs.marking import Mistake

Q_FOR_P = _("This is the probability of failure. The step asks for the probability of working without failure.")
_LINEAR = _("1 − λt is only the first term of the series. Use the exponential itself.")
_FAILED_FOR_WORKING = _(
    "The number of elements that must work is confused with the number whose failure stops the system."
)
_ONLY_EXACTLY = _("This counts only the states with just enough working elements. Those with more count too.")
_MISSING_WAYS = _("Each term needs its binomial coefficient: the number of ways to choose the working elements.")
_UNLOADED_LIFE = _("This is the life with unloaded spares. These spares work, and age, from the start.")
YOUR_POINTS = _("Your values")
# Three digits, rounded or cut along a chain of steps, stay well inside this.
_CLEAR_MARGIN = 0.06


def require_apart(values: Iterable[float], margin: float = _CLEAR_MARGIN) -> None:
    """Refuses givens under which honest rounding could swap two values that the student must compare."""
    if any(abs(one - other) <= margin * max(abs(one), abs(other)) for one, other in combinations(values, 2)):
        raise InputError(
            gettext_noop("Two values to be compared are too close for three digits. Change a given a little.")
        )


def require_between(name: str, value: float, low: float, high: float) -> None:
    if not low <= value <= high:
        message = gettext_noop("The givens make %(name)s = %(value)s; this lab needs it from %(low)s to %(high)s.")
        raise InputError(message, name=name, value=float(f"{value:.4g}"), low=low, high=high)


def drawn_until_clear(draw: Callable[[Dice], Givens]) -> Callable[[Dice], Givens]:
    """Draws again whenever `draw` refuses what it drew."""

    def personal(dice: Dice) -> Givens:
        while True:
            try:
                return draw(dice)
            except InputError:
                continue

    return personal


def round_to(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def exponential_mistakes(exposure: Callable[..., float]) -> tuple[Mistake, ...]:
    """For a step that is exp(-λt), where `exposure` gives λt from the step's inputs."""
    return (
        Mistake("q-for-p", Q_FOR_P, lambda *inputs: -math.expm1(-exposure(*inputs))),
        Mistake("linear", _LINEAR, lambda *inputs: 1 - exposure(*inputs)),
    )


def voting_mistakes(needed: int, size: int) -> tuple[Mistake, ...]:
    """For the reliability of `needed` out of `size`, from one element's."""

    def term(p: float, working: int, ways: bool = True) -> float:
        return (math.comb(size, working) if ways else 1) * p**working * (1 - p) ** (size - working)

    def at_least(p: float, count: int, ways: bool = True) -> float:
        return sum(term(p, working, ways) for working in range(count, size + 1))

    mistakes = [
        Mistake("q-for-p", Q_FOR_P, lambda p: 1 - at_least(p, needed)),
        Mistake("only-exactly", _ONLY_EXACTLY, lambda p: term(p, needed)),
        Mistake("missing-ways", _MISSING_WAYS, lambda p: at_least(p, needed, ways=False)),
    ]
    if 2 * needed != size + 1:
        mistakes.insert(0, Mistake("k-swapped", _FAILED_FOR_WORKING, lambda p: at_least(p, size - needed + 1)))
    return tuple(mistakes)


def unloaded_life_mistake(needed: int, size: int, rate: float) -> Mistake:
    return Mistake("unloaded-life", _UNLOADED_LIFE, lambda: (size - needed + 1) / (needed * rate))


def own_points(values: Mapping[str, float], places: Mapping[str, float], name: Text = YOUR_POINTS) -> list[Series]:
    """The student's value of each step in `places`, at the x given there; nothing if they typed none."""
    typed = [step_id for step_id in places if step_id in values]
    return [Series(name, [places[one] for one in typed], [values[one] for one in typed], "points")] if typed else []
