"""The worksheet: P, T and P_mean of each scheme, three rankings, the criterion and the two problems."""

import math
from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from calculators import units
from calculators.document import Math, Prose, Text, separated, typeset
from calculators.engine.redundancy import Scheme, affordable
from calculators.pages.comparison import MEAN, NO_SOLUTION, PLANT_LIFE, binomial_formula, life_formula, mean_formula
from labs.kinds.base import Givens
from labs.kinds.common import exponential_mistakes, unloaded_life_mistake, voting_mistakes
from labs.kinds.redundancy.givens import schemes_of
from labs.marking import (
    ChoiceStep,
    EssayStep,
    Grid,
    Mistake,
    NumberStep,
    Quantity,
    RankingStep,
    Section,
    Worksheet,
    ranking,
)

NONE = "none"
_SYMBOLS = {"mean": Math(MEAN), "life": Math(PLANT_LIFE)}
_ALL_TERMS = _("The sum for T starts at the number of main elements: with fewer than that the system has failed.")
_END_FOR_MEAN = _("This is P at the end of the interval. The step asks for its mean over the interval.")
_TWO_POINT_MEAN = _("This is the mean of the two ends. The curve is not straight, so integrate it.")
_NOT_DIVIDED = _("The integral still has to be divided by the length of the interval.")


def worksheet(givens: Givens) -> Worksheet:
    schemes = schemes_of(givens)
    share = 1 / len(schemes)
    rows = [
        (
            str(scheme),
            _reliability(row, scheme, 15 * share),
            _life(row, scheme, givens, 15 * share),
            _mean(row, scheme, 20 * share),
        )
        for row, scheme in enumerate(schemes, 1)
    ]
    header: list[Text] = ["z/r", Math("P"), (Math("T"), ", ", units.HOURS), Math(MEAN)]
    rankings = [_ranking(schemes, *measure) for measure in (("P", "P", 6), ("T", "T", 6), ("P_mean", MEAN, 8))]
    conclusion = _("Why can the orders by P and by T differ? Which scheme would you recommend for this plant?")
    return Worksheet(
        [
            Section(_("One element"), _element(givens)),
            Section(
                _("Measures of the schemes"),
                Grid(header, rows),
                Prose(
                    _(
                        "Take all of them at $%(life)s$. "
                        "Terms with opposite signs nearly cancel, so keep six decimal places in each."
                    ),
                    **_SYMBOLS,
                ),
            ),
            Section(_("Order of preference"), rankings),
            Section(_("The choice"), [_criterion(givens, schemes), *_problems(givens, schemes)]),
            Section(_("Conclusion"), [EssayStep(id="conclusion", label=conclusion, points=6)]),
        ]
    )


def _element(givens: Givens) -> list[NumberStep]:
    return [
        NumberStep(
            id="x",
            label=Math(f"lambda {PLANT_LIFE}"),
            points=2,
            min_digits=5,
            compute=lambda: round(givens["rate"] * givens["t"], 12),
            working=lambda: f"{typeset(givens['rate'])} dot {typeset(givens['t'])}",
        ),
        NumberStep(
            id="p",
            label=Math("p"),
            points=3,
            quantity=Quantity.PROBABILITY,
            min_digits=5,  # The terms of P_mean nearly cancel.
            needs=("x",),
            compute=lambda x: math.exp(-x),
            working=lambda x: f"e^(-lambda {PLANT_LIFE}) = exp(-{x})",
            mistakes=exponential_mistakes(lambda x: x),
        ),
    ]


def _reliability(row: int, scheme: Scheme, points: float) -> NumberStep:
    return NumberStep(
        id=f"P.{row}",
        label=Math(f'P_"{scheme}"'),
        points=points,
        quantity=Quantity.PROBABILITY,
        needs=("p",),
        compute=scheme.from_element,
        working=lambda p: (
            f"{binomial_formula(scheme, 'p')} = {binomial_formula(scheme, p)}" if scheme.size > 1 else "p"
        ),
        mistakes=voting_mistakes(scheme.main, scheme.size),
    )


def _life(row: int, scheme: Scheme, givens: Givens, points: float) -> NumberStep:
    rate = givens["rate"]
    return NumberStep(
        id=f"T.{row}",
        label=Math(f'T_"{scheme}"'),
        points=points,
        unit=units.HOURS,
        compute=lambda: scheme.life / rate,
        working=lambda: life_formula(scheme, rate),
        mistakes=(
            unloaded_life_mistake(scheme.main, scheme.size, rate),
            Mistake("all-terms", _ALL_TERMS, lambda: Scheme(scheme.size - 1, 1).life / rate),
        ),
    )


def _mean(row: int, scheme: Scheme, points: float) -> NumberStep:
    return NumberStep(
        id=f"P_mean.{row}",
        label=Math(f'{MEAN}^"{scheme}"'),
        points=points,
        quantity=Quantity.PROBABILITY,
        needs=("x", "p"),
        compute=scheme.mean_from_element,
        working=lambda x, p: f"sum_i c_i (1 - p^i) / (i lambda {PLANT_LIFE}) = {mean_formula(scheme, x, p)}",
        mistakes=(
            Mistake("end-for-mean", _END_FOR_MEAN, lambda x, p: scheme.from_element(p)),
            Mistake("two-point-mean", _TWO_POINT_MEAN, lambda x, p: (1 + scheme.from_element(p)) / 2),
            Mistake("not-divided", _NOT_DIVIDED, lambda x, p: x * scheme.mean_from_element(x, p)),
        ),
    )


def _ids(measure: str, schemes: Sequence[Scheme]) -> tuple[str, ...]:
    """Steps go by row, not by scheme, so that a table copied from a classmate is matched row for row."""
    return tuple(f"{measure}.{row}" for row in range(1, len(schemes) + 1))


def _ranking(schemes: Sequence[Scheme], measure: str, symbol: str, points: float) -> RankingStep:
    return RankingStep(
        id=f"by_{measure}",
        label=Prose(_("The schemes in order of $%(measure)s$"), measure=Math(symbol)),
        points=points,
        items=tuple(map(str, schemes)),
        needs=_ids(measure, schemes),
        compute=lambda *values: ranking(sorted(schemes, key=lambda scheme: -values[schemes.index(scheme)])),
    )


def _criterion(givens: Givens, schemes: Sequence[Scheme]) -> ChoiceStep:
    def compute(*values: float) -> str:
        _best_mean, its_life = max(zip(values[: len(schemes)], values[len(schemes) :], strict=True))
        return "P_mean" if givens["t"] <= its_life else "P_and_T"

    rule = Prose(_("Compare $%(life)s$ with $T$ of the scheme that is best by $%(mean)s$."), **_SYMBOLS)
    return ChoiceStep(
        id="criterion",
        label=_("By what should a scheme be chosen for this plant?"),
        points=5,
        options={"P_mean": Prose(_("By $%(mean)s$ alone"), **_SYMBOLS), "P_and_T": Prose(_("By $P$ and $T$ together"))},
        needs=_ids("P_mean", schemes) + _ids("T", schemes),
        compute=compute,
        explanation=rule,
        hint=_("Compare the plant's life with the mean life of the leading scheme."),
    )


def _problems(givens: Givens, schemes: Sequence[Scheme]) -> list[ChoiceStep]:
    family = sorted((scheme for scheme in schemes if scheme.main == givens["main"]), key=lambda scheme: scheme.size)
    options: dict[str, Text] = {str(scheme): str(scheme) for scheme in schemes} | {NONE: NO_SOLUTION}
    values = _SYMBOLS | {name: givens[name] for name in ("main", "P_required", "budget")}
    costs = separated("; ", ((f"{scheme}: ", scheme.size * givens["cost"]) for scheme in family))

    def cheapest(*means: float) -> str:
        return next((str(one) for one, mean in zip(family, means, strict=True) if mean >= givens["P_required"]), NONE)

    def best(*means: float) -> str:
        pairs = zip(means, family, strict=True)
        within = [(mean, str(one)) for mean, one in pairs if affordable(one, givens["cost"], givens["budget"])]
        return max(within)[1] if within else NONE

    problems = (
        (
            "problem1",
            _("Problem 1. The cheapest listed scheme with $r = %(main)s$ and $%(mean)s >= %(P_required)s$"),
            cheapest,
        ),
        (
            "problem2",
            _("Problem 2. The most reliable listed scheme with $r = %(main)s$ that costs at most %(budget)s"),
            best,
        ),
    )
    return [
        ChoiceStep(
            id=step_id,
            label=Prose(label, **values),
            points=7,
            options=options,
            needs=tuple(f"P_mean.{schemes.index(scheme) + 1}" for scheme in family),
            compute=compute,
            explanation=(_("The schemes with this r cost:"), " ", costs),
            hint=_("Only schemes with the given r compete, and each costs as much as all its z + r elements."),
        )
        for step_id, label, compute in problems
    ]
