"""The worksheet: from the structure function to P and T, the critical time, the gain, and the choice."""

import math

from django.utils.translation import gettext_lazy as _

from calculators import units
from calculators.document import Math, Prose, Text, typeset
from calculators.engine.redundancy import Scheme
from calculators.pages.comparison import binomial_formula, life_formula
from calculators.pages.majority import CRITICAL_TIME
from labs.kinds.base import Givens
from labs.kinds.common import exponential_mistakes, unloaded_life_mistake, voting_mistakes
from labs.kinds.majority.givens import SCHEMES, expected_cost
from labs.marking import ChoiceStep, EssayStep, Mistake, NumberStep, Quantity, Section, Step, Worksheet

NAMES: dict[str, Text] = {"2of3": _("2 of 3"), "3of5": _("3 of 5")}
_DECIMAL_LOG = _("The logarithm here is the natural one.")
_GAIN_INVERTED = _("The ratio is upside down: the failure probability of 2 of 3 goes on top.")
_GAIN_OF_P = _("The gain compares the probabilities of failure, not of working.")
_LOSS_WITH_P = _("The loss comes with a failure, so it is weighted by Q and not by P.")


def _symbol(letter: str, scheme: Scheme) -> str:
    return f'{letter}_"{scheme.main}/{scheme.size}"'


def worksheet(givens: Givens) -> Worksheet:
    measures = [*_channel(givens), *(step for name in SCHEMES for step in _measures(givens, name))]
    question = _("Why can plain duplication not tell which channel has failed, and how does a third channel help?")
    return Worksheet(
        [
            Section(
                _("Structure function"),
                [step for name in SCHEMES for step in _structure(givens, name)],
                _("The scheme 2 of 3 uses the first three channels."),
            ),
            Section(
                _("Reliability and mean life"),
                measures,
                _("Terms with opposite signs nearly cancel, so keep six decimal places in each."),
            ),
            Section(_("Which scheme is more reliable"), _comparison(givens)),
            Section(
                _("Which scheme pays"),
                _costs(givens),
                Prose(_("The expected cost $C$ is the price of the channels plus the loss times its probability.")),
            ),
            Section(_("Conclusion"), [EssayStep(id="duplication", label=question, points=8)]),
        ]
    )


def _structure(givens: Givens, name: str) -> list[Step]:
    scheme = SCHEMES[name]
    working = givens["state"].split()[: scheme.size].count("1")
    ways = [math.comb(scheme.size, count) for count in range(scheme.main, scheme.size + 1)]
    return [
        ChoiceStep(
            id=f"Y.{name}",
            label=Prose(_("The scheme %(scheme)s in the given state"), scheme=NAMES[name]),
            points=2,
            options={"works": (_("works"), ", ", Math("Y = 1")), "fails": (_("fails"), ", ", Math("Y = 0"))},
            compute=lambda: "works" if working >= scheme.main else "fails",
            explanation=Prose(_("Channels working: %(count)s of %(size)s."), count=working, size=scheme.size),
        ),
        NumberStep(
            id=f"states.{name}",
            label=Prose(_("States in which %(scheme)s works"), scheme=NAMES[name]),
            points=1,
            exact=True,
            compute=lambda: float(sum(ways)),
            working=lambda: " + ".join(map(str, ways)),
        ),
    ]


def _channel(givens: Givens) -> list[NumberStep]:
    return [
        NumberStep(
            id="x",
            label=Math("lambda t"),
            points=2,
            compute=lambda: round(givens["rate"] * givens["t"], 12),
            working=lambda: f"{typeset(givens['rate'])} dot {typeset(givens['t'])}",
        ),
        NumberStep(
            id="p",
            label=Math("p"),
            points=4,
            quantity=Quantity.PROBABILITY,
            min_digits=4,  # Its error is cubed into Q of 3 of 5.
            needs=("x",),
            compute=lambda x: math.exp(-x),
            working=lambda x: f"e^(-lambda t) = exp(-{x})",
            mistakes=exponential_mistakes(lambda x: x),
        ),
    ]


def _measures(givens: Givens, name: str) -> list[NumberStep]:
    scheme, rate = SCHEMES[name], givens["rate"]
    return [
        NumberStep(
            id=f"P.{name}",
            label=Math(_symbol("P", scheme)),
            points=7,
            quantity=Quantity.PROBABILITY,
            needs=("p",),
            compute=scheme.from_element,
            working=lambda p: f"{binomial_formula(scheme, 'p')} = {binomial_formula(scheme, p)}",
            mistakes=voting_mistakes(scheme.main, scheme.size),
        ),
        NumberStep(
            id=f"Q.{name}",
            label=Math(_symbol("Q", scheme)),
            points=5,
            quantity=Quantity.PROBABILITY,
            needs=(f"P.{name}",),
            compute=lambda reliability: 1 - reliability,
            working=lambda reliability: f"1 - {_symbol('P', scheme)} = 1 - {reliability}",
        ),
        NumberStep(
            id=f"T.{name}",
            label=Math(_symbol("T", scheme)),
            points=8,
            unit=units.HOURS,
            compute=lambda: scheme.life / rate,
            working=lambda: life_formula(scheme, rate),
            mistakes=(unloaded_life_mistake(scheme.main, scheme.size, rate),),
        ),
    ]


def _comparison(givens: Givens) -> list[Step]:
    rate, (first, second) = givens["rate"], (_symbol("Q", scheme) for scheme in SCHEMES.values())
    return [
        NumberStep(
            id="t_cr",
            label=Math(CRITICAL_TIME),
            points=9,
            unit=units.HOURS,
            compute=lambda: math.log(2) / rate,
            working=lambda: f"(ln 2) / lambda = (ln 2) / ({typeset(rate)})",
            mistakes=(Mistake("decimal-log", _DECIMAL_LOG, lambda: math.log10(2) / rate),),
        ),
        NumberStep(
            id="gain",
            label=Math(f"{first} slash {second}"),
            points=7,
            needs=("Q.2of3", "Q.3of5"),
            compute=lambda one, other: one / other,
            working=lambda one, other: f"({one}) / ({other})",
            mistakes=(
                Mistake("gain-inverted", _GAIN_INVERTED, lambda one, other: other / one),
                Mistake("gain-of-p", _GAIN_OF_P, lambda one, other: ((1 - other) / (1 - one), (1 - one) / (1 - other))),
            ),
        ),
        ChoiceStep(
            id="choice",
            label=_("Which scheme is more reliable over the given time?"),
            points=9,
            options=NAMES,
            needs=("t_cr",),
            compute=lambda critical: "3of5" if givens["t"] < critical else "2of3",
            explanation=_("3 of 5 leads before the critical time, and 2 of 3 after it."),
            hint=_("Compare the operating time with the critical time."),
        ),
    ]


def _costs(givens: Givens) -> list[Step]:
    def total(name: str, scheme: Scheme) -> NumberStep:
        price, loss = typeset(givens["cost"]), typeset(givens["loss"])
        return NumberStep(
            id=f"cost.{name}",
            label=Math(_symbol("C", scheme)),
            points=5,
            needs=(f"Q.{name}",),
            compute=lambda failure: expected_cost(givens, scheme, failure),
            working=lambda failure: f"n c + Q L = {scheme.size} dot {price} + {failure} dot {loss}",
            mistakes=(
                Mistake("loss-with-p", _LOSS_WITH_P, lambda failure: expected_cost(givens, scheme, 1 - failure)),
            ),
        )

    choice = ChoiceStep(
        id="choice_by_cost",
        label=_("Which scheme has the lower expected cost?"),
        points=5,
        options=NAMES,
        needs=("cost.2of3", "cost.3of5"),
        compute=lambda three, five: "2of3" if three <= five else "3of5",
    )
    return [*(total(name, scheme) for name, scheme in SCHEMES.items()), choice]
