"""Redundancy schemes z/r side by side."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators import units
from calculators.api import calculate
from calculators.document import (
    Block,
    Chart,
    Facts,
    Formula,
    Heading,
    Math,
    Note,
    Num,
    Prose,
    Results,
    Series,
    Table,
    Text,
    typeset,
    word,
)
from calculators.engine.redundancy import MAX_ELEMENTS, Measure, Scheme
from calculators.fields import NumberField, WholeNumberField
from calculators.pages.base import Calculator, Example, sweep

MEAN = f"P_{word('mean')}"
PLANT_LIFE = f"t_{word('p')}"
NO_SOLUTION = _("No solution")
_LONGEST_FORMULA = 6
_MOST_WORKED = 3


class ComparisonForm(forms.Form):
    schemes = forms.CharField(
        label=_("Schemes z/r"),
        help_text=_("z spare and r main elements; separate schemes with spaces. 2/2 is not 1/1."),
        max_length=300,
        widget=forms.Textarea({"rows": 1}),
    )
    rate = NumberField(label=_("Failure rate of an element λ, 1/h"), positive=True)
    time = NumberField(label=_("Life of the plant, h"), positive=True)
    main = WholeNumberField(label=_("Main elements r, for the two problems"), low=1, high=MAX_ELEMENTS)
    most = WholeNumberField(label=_("Most elements in a scheme"), low=1, high=MAX_ELEMENTS)
    cost = NumberField(label=_("Cost of an element"), positive=True)
    required = NumberField(label=_("Required mean reliability"), high=1, required=False)
    budget = NumberField(label=_("Budget"), required=False)

    def clean_schemes(self) -> list[str]:
        return re.findall(r"[^\s,;]+", re.sub(r"\s*/\s*", "/", self.cleaned_data["schemes"])) or [","]

    def clean_most(self) -> int:
        most: int = self.cleaned_data["most"]
        if most < self.cleaned_data.get("main", 0):
            raise ValidationError(_("A scheme cannot have fewer elements than its main ones."))
        return most


def binomial_formula(scheme: Scheme, p: str) -> str:
    """The sum for P, with `p` standing for one element's reliability."""

    def power(base: str, exponent: int) -> list[str]:
        return [f"{base}^{exponent}" if exponent > 1 else base] if exponent else []

    base, terms = f"({p})" if " " in p else p, []
    for working in range(scheme.size, scheme.main - 1, -1):
        ways = math.comb(scheme.size, working)
        factors = [
            *([str(ways)] if ways > 1 else []),
            *power(base, working),
            *power(f"(1 - {p})", scheme.size - working),
        ]
        terms.append(" dot ".join(factors))
    return " + ".join(_abridged(terms))


def life_formula(scheme: Scheme, rate: float) -> str:
    terms = [f"1/{working}" if working > 1 else "1" for working in range(scheme.main, scheme.size + 1)]
    return f"1/({typeset(rate)}) ({' + '.join(_abridged(terms))})"


def mean_formula(scheme: Scheme, x: str, p: str) -> str:
    """P_mean term by term, with `x` standing for λt."""
    terms = (
        f"{'+' if factor > 0 else '-'} {abs(factor)} dot (1 - ({p})^{power}) / ({power} dot {x})"
        for power, factor in scheme.polynomial.items()
    )
    return " ".join(terms).removeprefix("+ ")


def _abridged(terms: list[str]) -> list[str]:
    return terms if len(terms) <= _LONGEST_FORMULA else [*terms[:2], "dots", terms[-1]]


def curves(schemes: Sequence[Scheme], measure: Measure, rate: float, end: float, side: int = 0) -> list[Series]:
    """`side` 0 is P and 1 is Q."""
    times = sweep(end)[side:]
    return [Series(str(scheme), times, [measure(scheme, rate * time)[side] for time in times]) for scheme in schemes]


def report(form: dict[str, Any]) -> list[Block]:
    rate, time = form["rate"], form["time"]
    result = calculate("compare", {"schemes": form["schemes"], "rate": rate, "t": time})
    schemes = [Scheme.parse(name) for name in result["by_P_mean"]]
    rows: list[list[Text]] = [
        [name, row["P"], row["Q"], row["P_mean"], row["mttf"], gettext("yes") if time <= row["mttf"] else gettext("no")]
        for name in result["by_P_mean"]
        for row in [result["schemes"][name]]
    ]
    header: list[Text] = [
        "z/r",
        Math("P"),
        Math("Q"),
        Math(MEAN),
        (Math("T"), ", ", units.HOURS),
        Math(f"{PLANT_LIFE} <= T"),
    ]
    best = [
        (Prose(_("Best by $%(measure)s$"), measure=Math(symbol)), result[f"by_{name}"][0]) for name, symbol in _MEASURES
    ]
    return [
        Results([(Math(f"lambda {PLANT_LIFE}"), rate * time), *best]),
        _advice(result),
        Table(_("The schemes at the end of the plant's life"), header, rows),
        *_working(schemes[:_MOST_WORKED], result, rate, time),
        *_problems(form),
        *_charts(schemes, rate, time, result["scale_P"][-1]["to"] / rate),
        *_scales(result),
    ]


_MEASURES = (("P", "P"), ("P_mean", MEAN), ("mttf", "T"))


def _advice(result: dict[str, Any]) -> Note:
    if result["criterion"] == "P_mean":
        text = _("Scheme %(best)s outlasts the plant on average, so choose by $%(mean)s$: take %(best)s.")
    else:
        text = _("The plant outlasts even scheme %(best)s, the best by $%(mean)s$, so weigh $P$ and $T$ together.")
    return Note(Prose(text, best=result["by_P_mean"][0], mean=Math(MEAN)))


def _working(schemes: Sequence[Scheme], result: dict[str, Any], rate: float, time: float) -> Iterator[Block]:
    p = typeset(math.exp(-rate * time))
    yield Heading(_("The leading schemes, worked out"))
    yield Formula(f"p = e^(-lambda {PLANT_LIFE}) = exp(-{typeset(rate)} dot {typeset(time)}) = {p}")
    for scheme in schemes:
        row = result["schemes"][str(scheme)]
        yield Formula(f'P_"{scheme}" = {binomial_formula(scheme, p)} = {typeset(row["P"])}')
        yield Formula(f'T_"{scheme}" = {life_formula(scheme, rate)} = {typeset(row["mttf"])} {units.HOURS_IN_FORMULA}')
        terms = f" = {mean_formula(scheme, typeset(rate * time), p)}" if scheme.spares < _LONGEST_FORMULA else ""
        integral = f"1/{PLANT_LIFE} integral_0^({PLANT_LIFE}) P(t) dif t"
        yield Formula(f'{MEAN}^"{scheme}" = {integral}{terms} = {typeset(row["P_mean"])}')


def _problems(form: dict[str, Any]) -> Iterator[Block]:
    common = {"main": form["main"], "rate": form["rate"], "t": form["time"], "cost": form["cost"]}
    problems = (
        (_("The cheapest scheme that is reliable enough"), "P_required", form["required"]),
        (_("The most reliable scheme within the budget"), "budget", form["budget"]),
    )
    answers: list[tuple[Text, Text]] = []
    for title, field, value in problems:
        if value is not None:
            found = calculate("choose", common | {"max_elements": form["most"], field: value})
            answer = Prose(_("%(scheme)s: $%(mean)s = %(P_mean)s$, cost %(cost)s"), mean=Math(MEAN), **found)
            answers.append((title, answer if found["scheme"] else NO_SOLUTION))
    if answers:
        yield from (Heading(_("Optimal redundancy")), Facts(answers))


def _charts(schemes: Sequence[Scheme], rate: float, time: float, end: float) -> Iterator[Block]:
    end, axis, marks = max(end, time), units.TIME_AXIS, [(time, Math(PLANT_LIFE))]
    yield Heading(_("Curves"))
    yield Chart(_("Reliability over time"), axis, Math("P"), curves(schemes, Scheme.at, rate, end), marks=marks)
    failures = curves(schemes, Scheme.at, rate, 2 * time, side=1)
    yield Chart(_("Probability of failure over time"), axis, Math("Q"), failures, log_y=True, marks=marks)
    yield Chart(
        _("Mean reliability since the start"), axis, Math(MEAN), curves(schemes, Scheme.mean, rate, end), marks=marks
    )
    rates = sweep(2 * rate, rate / 2, 40)
    lives = [Series(str(scheme), rates, [scheme.life / one for one in rates]) for scheme in schemes]
    yield Chart(
        _("Mean time to failure against λ"), ("λ, ", units.PER_HOUR), ("T, ", units.HOURS), lives, marks=[(rate, "λ")]
    )


def _scales(result: dict[str, Any]) -> Iterator[Block]:
    yield Heading(_("Preference scales"))
    yield Facts([(Prose(_("By $T$, at any $lambda t$")), ", ".join(result["by_mttf"]))])
    for name, symbol in _MEASURES[:2]:
        rows: list[list[Text]] = [
            [(Num(part["from"], 5), " – ", Num(part["to"], 5)), ", ".join(part["order"])]
            for part in result[f"scale_{name}"]
        ]
        caption = Prose(_("Order by $%(measure)s$ between its crossings"), measure=Math(symbol))
        yield Table(caption, [Math("lambda t"), _("From best to worst")], rows)


_COMMON = {"rate": 0.001, "main": 2, "most": 5, "cost": 10, "required": 0.98, "budget": 35}
CALCULATOR = Calculator(
    slug="redundancy",
    title=_("Redundancy comparison"),
    summary=_(
        "Schemes z/r by P, mean P and T: curves, preference scales, and the best scheme for a target or a budget."
    ),
    form=ComparisonForm,
    examples=(
        Example(_("Five schemes"), _COMMON | {"schemes": "0/1 1/1 1/2 2/2 2/3", "time": 300}),
        Example(_("All eleven"), _COMMON | {"schemes": "0/1 1/4 1/3 1/2 1/1 2/2 2/1 3/1 4/1 3/2 2/3", "time": 500}),
    ),
    report=report,
)
