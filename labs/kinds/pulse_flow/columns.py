from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculators.catalog import fixture, in_language
from calculators.pages.pulse_flow.form import LAW_NAMES
from labs.kinds.base import Library
from labs.kinds.columns import Choice, Column, Number
from labs.kinds.pulse_flow.givens import COMPUTED, MOST_DEVICES, TABULATED


def columns(library: Library) -> Iterator[Column]:
    yield Number("v", _("Time reserve v, h"), 0.01, 100)
    yield Choice("law", _("Law of outage length"), {law: str(LAW_NAMES[law]) for law in (*COMPUTED, *TABULATED)})
    hint = _("Weibull: β. Lognormal and normal: a column of the table of C. Exponential: leave empty.")
    yield Number("parameter", _("Parameter of the law"), 0.5, 21, required=False, hint=hint)
    yield Number("delay", _("Changeover delay δ, h"), 0.001, 24)
    yield Number("period", _("Period between services, h"), 24, 1e5)
    yield Number("working", _("Probability that a machine is working"), 0.01, 1)
    yield Number("frequency_limit", _("Allowed frequency of outages, 1/h"), 1e-12, 1)
    yield Number("P_required", _("Required probability of no stoppage"), 0.5, 0.999999999)
    equipment = {one["code"]: in_language(one["name"]) for one in fixture("equipment")}
    for place in range(1, MOST_DEVICES + 1):
        group = _("Device %(name)s") % {"name": place}
        yield Choice(f"device_{place}", _("Equipment"), equipment, group=group, required=False)
        yield Number(f"up_{place}", _("Up time τ, h"), 1, 500_000, group=group, required=False)
        yield Number(f"down_{place}", _("Down time θ, h"), 0.01, 1000, group=group, required=False)
