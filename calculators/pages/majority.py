"""Two majority schemes side by side."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators import units
from calculators.api import calculate
from calculators.api.majority import read, votes
from calculators.document import Block, Chart, Formula, Heading, Math, Note, Results, Series, Table, Text, typeset, word
from calculators.engine.majority import MAX_CHANNELS, Vote
from calculators.engine.redundancy import Scheme
from calculators.fields import NumberField, RowsField
from calculators.pages.base import Calculator, Example, or_dash, sweep
from calculators.pages.comparison import binomial_formula

CRITICAL_TIME = f"t_{word('cr')}"
_MOST_TERMS = 4


def vote_name(channels: int) -> str:
    if channels == 1:
        return gettext("one channel")
    return gettext("%(needed)s of %(channels)s") % {"needed": channels // 2 + 1, "channels": channels}


def _sizes() -> list[tuple[int, str]]:
    return [(channels, vote_name(channels)) for channels in range(1, MAX_CHANNELS + 1, 2)]


class MajorityForm(forms.Form):
    first = forms.TypedChoiceField(label=_("First scheme"), choices=_sizes, coerce=int)
    second = forms.TypedChoiceField(label=_("Second scheme"), choices=_sizes, coerce=int)
    time = NumberField(label=_("Operating time t, h"), positive=True)
    voter = NumberField(label=_("Failure rate of the voter, 1/h"), required=False)
    channels = RowsField(
        {"rate": NumberField(label=_("λ, 1/h"), positive=True)},
        most=MAX_CHANNELS,
        label=_("Channels"),
        help_text=_("One row for equal channels, or one for each channel. The smaller scheme takes the first ones."),
    )

    def clean_channels(self) -> list[float]:
        rates = [row["rate"] for row in self.cleaned_data["channels"]]
        needed = max(self.cleaned_data.get("first", 1), self.cleaned_data.get("second", 1))
        if len(rates) not in (1, needed):
            raise ValidationError(_("Give one rate, or as many as there are channels: %(count)s.") % {"count": needed})
        return rates * needed if len(rates) == 1 else rates


def vote_curves(pair: Sequence[Vote], end: float, side: int = 0) -> list[Series]:
    """`side` 0 is P and 1 is Q."""
    times = sweep(end)[side:]
    return [Series(vote_name(len(vote.rates)), times, [vote.at(time)[side] for time in times]) for vote in pair]


def report(form: dict[str, Any]) -> list[Block]:
    time = form["time"]
    data = {
        "channels": [form["first"], form["second"]],
        "rates": form["channels"],
        "voter_rate": form["voter"],
        "t": time,
    }
    result, pair = calculate("majority", data), votes(read(data))
    critical, schemes = result["critical_time"], result["schemes"]
    rows: list[list[Text]] = [[vote_name(one["channels"]), one["P"], one["Q"], one["mttf"]] for one in schemes]
    marks: list[tuple[float, Text]] = [(time, "t"), *([(critical, Math(CRITICAL_TIME))] if critical else [])]
    end = max(2 * schemes[0]["mttf"], *(1.2 * mark for mark, _label in marks))
    near = [mark for mark in marks if mark[0] <= 2 * time]
    better = min(schemes, key=lambda one: (one["Q"], -one["P"]))
    return [
        Results(
            [
                (_("More reliable at time t"), vote_name(better["channels"])),
                ((_("Gain"), " ", Math("Q_1 slash Q_2")), or_dash(result["gain"])),
                ((_("Critical time"), " ", Math(CRITICAL_TIME), ", ", units.HOURS), or_dash(critical)),
            ]
        ),
        *([] if critical else [Note(_("The curves do not cross: the same scheme is better at all times."))]),
        Table(_("The two schemes"), [_("Scheme"), Math("P"), Math("Q"), (Math("T"), ", ", units.HOURS)], rows),
        *_working(pair, result, time),
        Chart(_("Reliability over time"), units.TIME_AXIS, Math("P"), vote_curves(pair, end), marks=marks),
        Chart(
            _("Probability of failure over time"),
            units.TIME_AXIS,
            Math("Q"),
            vote_curves(pair, 2 * time, 1),
            True,
            near,
        ),
        Heading(_("Truth tables")),
        *map(_truth_table, schemes),
    ]


def _working(pair: Sequence[Vote], result: dict[str, Any], time: float) -> Iterator[Block]:
    for number, (vote, scheme) in enumerate(zip(pair, result["schemes"], strict=True), 1):
        if len(set(vote.rates)) == 1:
            equal = Scheme(len(vote.rates) - vote.needed, vote.needed)
            majority = binomial_formula(equal, typeset(math.exp(-vote.rates[0] * time)))
        else:
            terms = [typeset(row["P"]) for row in scheme["truth_table"] if row["works"]]
            majority = " + ".join(terms if len(terms) <= _MOST_TERMS else [*terms[:_MOST_TERMS], "dots"])
        if vote.voter_rate:
            majority = f"{typeset(math.exp(-vote.voter_rate * time))} dot ({majority})"
        yield Formula(f"P_{number} = {majority} = {typeset(scheme['P'])}")
    if result["gain"] is not None:
        first, second = (typeset(scheme["Q"]) for scheme in result["schemes"])
        yield Formula(f"Q_1 / Q_2 = ({first}) / ({second}) = {typeset(result['gain'])}")
    if len({*pair[0].rates, *pair[1].rates}) == 1 and pair[0].voter_rate == pair[1].voter_rate:
        half_life = f"(ln 2) / lambda = (ln 2) / ({typeset(pair[0].rates[0])})"
        yield Formula(f"{CRITICAL_TIME} = {half_life} = {typeset(result['critical_time'])} {units.HOURS_IN_FORMULA}")


def _truth_table(scheme: dict[str, Any]) -> Table:
    channels = range(1, scheme["channels"] + 1)
    header: list[Text] = [*(Math(f"x_{channel}") for channel in channels), Math("Y"), _("Probability")]
    rows = [[*map(int, row["state"]), int(row["works"]), row["P"]] for row in scheme["truth_table"]]
    caption = gettext("States of the scheme “%(name)s”; 1 is working") % {"name": vote_name(scheme["channels"])}
    return Table(caption, header, rows)


_UNEQUAL = [{"rate": rate} for rate in (0.0002, 0.0005, 0.0005, 0.001, 0.002)]
CALCULATOR = Calculator(
    slug="majority",
    title=_("Majority voting"),
    summary=_(
        "Two voting schemes: truth tables, critical time and gain, with unequal channels and a voter that can fail."
    ),
    form=MajorityForm,
    examples=(
        Example(_("Equal channels"), {"first": 3, "second": 5, "time": 200, "channels": [{"rate": 0.0005}]}),
        Example(
            _("Unequal channels and a voter"),
            {"first": 3, "second": 5, "time": 100, "voter": 1e-5, "channels": _UNEQUAL},
        ),
    ),
    report=report,
)
