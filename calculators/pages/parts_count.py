"""A product's failure rate from its list of parts."""

import math
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators import units
from calculators.api import calculate
from calculators.catalog import PER_MILLION_HOURS, named_rate, part_and_device_choices
from calculators.document import Block, Chart, Formula, Math, Num, Paragraph, Results, Series, Table, Text, typeset
from calculators.engine.parts_count import MAX_COUNT, MAX_PARTS
from calculators.fields import NumberField, RowsField, WholeNumberField, row_problem
from calculators.pages.base import Calculator, Example, or_dash, sweep

PARTS_CREDIT = _(
    "Rates of electronic parts are those of MIL-HDBK-217F (parts count, ground fixed) as tabulated by the RAMSTK "
    "project; they were not checked against the handbook."
)
_MOST_BARS = 12


class PartsForm(forms.Form):
    t = NumberField(label=_("Operating time t, h"), positive=True)
    factor = NumberField(label=_("Operating factor k"), positive=True, high=1e6)
    parts = RowsField(
        {
            "catalog": forms.ChoiceField(label=_("From the catalog"), choices=part_and_device_choices, required=False),
            "name": forms.CharField(label=_("or a name"), max_length=100, required=False),
            "rate": NumberField(label=_("and λ, 10⁻⁶/h"), required=False),
            "count": WholeNumberField(label=_("Count"), high=MAX_COUNT),
            "factor": NumberField(label=_("Own factor"), high=1e6, required=False),
        },
        most=MAX_PARTS,
        label=_("Parts"),
        help_text=_("Type λ in units of 10⁻⁶/h: 0.06 for 6·10⁻⁸ per hour."),
    )

    def clean_parts(self) -> list[dict[str, Any]]:
        parts = []
        for number, row in enumerate(self.cleaned_data["parts"], 1):
            if bool(row["catalog"]) == (row["rate"] is not None):
                raise ValidationError(
                    row_problem(number, gettext("Either pick a device from the catalog or type its λ."))
                )
            name, rate = named_rate(row["catalog"]) if row["catalog"] else (f"#{number}", row["rate"])
            factor = 1.0 if row["factor"] is None else row["factor"]
            parts.append(
                {"name": row["name"] or name, "rate": rate * PER_MILLION_HOURS, "count": row["count"], "factor": factor}
            )
        return parts


def report(form: dict[str, Any]) -> list[Block]:
    result, parts, time = calculate("parts-count", form), form["parts"], form["t"]
    rate = result["rate"]
    sums = [part["rate"] * part["count"] * part["factor"] / PER_MILLION_HOURS for part in parts]
    rows = [
        [part["name"], part["count"], part["rate"] / PER_MILLION_HOURS, part["factor"], total, Num(100 * share, 3)]
        for part, total, share in zip(parts, sums, result["shares"], strict=True)
    ]
    header: list[Text] = [
        _("Part"),
        Math("n_i"),
        Math("lambda_i"),
        Math("k_i"),
        Math("n_i k_i lambda_i"),
        _("Share, %"),
    ]
    largest = sorted(zip(result["shares"], range(len(parts)), strict=True), reverse=True)[:_MOST_BARS]
    names = [f"{index + 1}. {parts[index]['name']}" for _share, index in largest]
    times = sweep(2 * time)[1:]
    failures = Series(Math("Q"), times, [-math.expm1(-rate * moment) for moment in times])
    return [
        Results(
            [
                ((_("Failure rate"), " ", Math("Lambda"), ", ", units.PER_MILLION_HOURS), rate / PER_MILLION_HOURS),
                (Math("P(t)"), result["P"]),
                ((_("Mean time to failure"), ", ", units.HOURS), or_dash(result["mttf"])),
            ]
        ),
        Formula(
            f"Lambda = k sum_i n_i k_i lambda_i = {typeset(form['factor'])} dot {typeset(math.fsum(sums))} dot 10^(-6)"
            f" = {typeset(rate)}"
        ),
        Formula(f"P = e^(-Lambda t) = exp(-{typeset(rate)} dot {typeset(time)}) = {typeset(result['P'])}"),
        Table(_("Parts and their failure rates, 10⁻⁶/h"), header, rows),
        Chart(
            _("The largest shares of the failure rate"),
            "",
            _("Share, %"),
            [Series(_("Share, %"), names, [100 * share for share, _index in largest], "bars")],
        ),
        Chart(_("Probability of failure over time"), units.TIME_AXIS, Math("Q"), [failures], True, [(time, "t")]),
        Paragraph(PARTS_CREDIT),
    ]


def _listed(counts: dict[str, int]) -> list[dict[str, Any]]:
    return [{"catalog": code, "count": count} for code, count in counts.items()]


_SUPPLY = {
    "film-resistor": 14,
    "ceramic-capacitor": 9,
    "aluminium-capacitor": 4,
    "fet": 2,
    "linear-ic": 1,
    "solder-joint": 90,
}
_STATION = {"electric-pump:med": 2, "motor:med": 2, "pressure-sensor:med": 3, "electromagnetic-relay:max": 6}
CALCULATOR = Calculator(
    slug="parts-count",
    title=_("Parts count"),
    summary=_("The failure rate of a product from its list of parts, and which parts contribute most."),
    form=PartsForm,
    examples=(
        Example(_("Power supply"), {"t": 10000, "factor": 2.5, "parts": _listed(_SUPPLY)}),
        Example(_("Pump station"), {"t": 4000, "factor": 1, "parts": _listed(_STATION)}),
    ),
    report=report,
)
