"""The kinds of reserve side by side."""

import math
from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculators import units
from calculators.api import calculate
from calculators.document import Block, Chart, Formula, Heading, Math, Paragraph, Prose, Series, Table, Text, typeset
from calculators.engine.reserve import MAX_ELEMENTS, MAX_SPARES, Reserve, kinds
from calculators.fields import NumberField, WholeNumberField
from calculators.pages.base import Calculator, Example, or_dash, sweep

NAMES = {
    "none": _("No reserve"),
    "loaded-general": _("General, loaded"),
    "warm-general": _("General, warm"),
    "unloaded-general": _("General, unloaded"),
    "loaded-separate": _("Separate, loaded"),
    "warm-separate": _("Separate, warm"),
    "unloaded-separate": _("Separate, unloaded"),
    "loaded-sliding": _("Sliding, loaded"),
    "warm-sliding": _("Sliding, warm"),
    "unloaded-sliding": _("Sliding, unloaded"),
}
_BY_LOAD = ("none", "loaded-general", "warm-general", "unloaded-general")
_BY_LAYOUT = ("none", "loaded-general", "loaded-separate", "loaded-sliding", "unloaded-sliding")


class ReserveForm(forms.Form):
    elements = WholeNumberField(label=_("Elements in series N"), low=1, high=MAX_ELEMENTS)
    rate = NumberField(label=_("Failure rate of an element λ, 1/h"), positive=True)
    spares = WholeNumberField(
        label=_("Spares m"), high=MAX_SPARES, help_text=_("Of the whole system, of each element, or shared by all.")
    )
    warm_load = NumberField(
        label=_("Load of a warm spare α"), high=1, help_text=_("While waiting, it fails at rate αλ.")
    )
    t = NumberField(label=_("Operating time t, h"), positive=True)
    P_required = NumberField(label=_("Required reliability"), high=1, required=False)


def report(form: dict[str, Any]) -> list[Block]:
    results, time = calculate("reserve", form)["kinds"], form["t"]
    reserves = kinds(form["elements"], form["rate"], form["spares"], form["warm_load"])
    header: list[Text] = [_("Reserve"), Math("P"), Math("Q"), (Math("T"), ", ", units.HOURS), _("Spare elements")]
    rows = [[NAMES[name], row["P"], row["Q"], row["mttf"], row["spare_elements"]] for name, row in results.items()]
    end, marks = max(1.5 * time, 2 * results["unloaded-general"]["mttf"]), [(time, "t")]

    def curves(names: tuple[str, ...], times: list[float], side: int) -> list[Series]:
        return [Series(NAMES[name], times, reserves[name].at(times)[side].tolist()) for name in names]

    by_load, by_layout = curves(_BY_LOAD, sweep(end), 0), curves(_BY_LAYOUT, sweep(2 * time)[1:], 1)
    return [
        Table(_("Kinds of reserve at time t, with perfect switches"), header, rows),
        *_fewest(results, form["P_required"]),
        Chart(_("The load on the spares"), units.TIME_AXIS, Math("P"), by_load, marks=marks),
        Chart(_("General, separate and sliding reserve"), units.TIME_AXIS, Math("Q"), by_layout, True, marks),
        Heading(_("Formulas")),
        Paragraph(Prose(_("A working unit fails at rate $a$, and a waiting spare at rate $b$."))),
        *(block for name, reserve in reserves.items() for block in _worked(name, reserve, time, results[name]["P"])),
    ]


def _fewest(results: dict[str, Any], target: float | None) -> Iterator[Block]:
    if target is not None:
        rows = [
            [NAMES[name], or_dash(row["fewest_spares"]), or_dash(row["fewest_spare_elements"])]
            for name, row in results.items()
            if name != "none"
        ]
        caption = Prose(
            _("The fewest spares for $P >= %(target)s$; a dash is more than %(most)s"), target=target, most=MAX_SPARES
        )
        yield Table(caption, [_("Reserve"), Math("m"), _("Spare elements")], rows)


def _worked(name: str, reserve: Reserve, time: float, result: float) -> Iterator[Block]:
    working, waiting, spares = reserve.working_rate, reserve.waiting_rate, reserve.spares
    exposure, alone = typeset(working * time), typeset(math.exp(-working * time))
    if not spares:
        general, filled = "e^(-a t)", f"exp(-{exposure})"
    elif not waiting:
        general = "e^(-a t) sum_(i=0)^m (a t)^i / i!"
        filled = f"{alone} sum_(i=0)^{spares} ({exposure})^i / i!"
    elif waiting == working:
        general, filled = "1 - (1 - e^(-a t))^(m+1)", f"1 - (1 - {alone})^{spares + 1}"
    else:
        general = "e^(-a t) sum_(i=0)^m binom(a slash b + i - 1, i) (1 - e^(-b t))^i"
        lost = typeset(-math.expm1(-waiting * time))
        filled = f"{alone} sum_(i=0)^{spares} binom({typeset(working / waiting)} + i - 1, i) ({lost})^i"
    if reserve.groups > 1:
        general, filled = f"[{general}]^N", f"[{filled}]^{reserve.groups}"
    yield Paragraph((NAMES[name], ": ", Math(f"a = {typeset(working)}"), "; ", Math(f"b = {typeset(waiting)}")))
    yield Formula(f"P = {general} = {filled} = {typeset(result)}")


CALCULATOR = Calculator(
    slug="reserve",
    title=_("Kinds of reserve"),
    summary=_(
        "Loaded, warm and unloaded spares, as general, separate or sliding reserve, and the fewest for a target."
    ),
    form=ReserveForm,
    examples=(
        Example(
            _("Four elements"),
            {"elements": 4, "rate": 1e-4, "spares": 1, "warm_load": 0.3, "t": 1000, "P_required": 0.999},
        ),
        Example(
            _("A rack of 40 modules"),
            {"elements": 40, "rate": 2e-6, "spares": 2, "warm_load": 0.1, "t": 8760, "P_required": 0.9999},
        ),
    ),
    report=report,
)
