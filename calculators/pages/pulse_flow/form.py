from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.api.pulse_flow import LONGEST, SHORTEST
from calculators.catalog import entry, fixture, in_language
from calculators.engine.pulse_flow import MAX_DEVICES, SHAPES
from calculators.fields import NumberField, RowsField, row_problem

LAW_NAMES = {
    "exponential": _("Exponential"),
    "weibull": _("Weibull"),
    "lognormal": _("Lognormal"),
    "normal": _("Truncated normal"),
}
_TIMES = ("up", "down", "service")


def _equipment() -> list[tuple[str, str]]:
    return [("", ""), *((row["code"], in_language(row["name"])) for row in fixture("equipment"))]


def _chain_field(**kwargs: Any) -> RowsField:
    columns = {
        "catalog": forms.ChoiceField(label=_("From the catalog"), choices=_equipment, required=False),
        "up": NumberField(label=_("Up time τ, h"), low=SHORTEST, high=LONGEST, required=False),
        "down": NumberField(label=_("Down time θ, h"), low=SHORTEST, high=LONGEST, required=False),
        "service": NumberField(label=_("Servicing, h"), high=LONGEST, required=False),
    }
    return RowsField(columns, most=MAX_DEVICES, **kwargs)


class PulseFlowForm(forms.Form):
    devices = _chain_field(label=_("The chain, in series"), help_text=_("A time that you type replaces the catalog's."))
    second_chain = _chain_field(
        label=_("A second chain, for coincidence"), help_text=_("Leave empty for a copy of the first."), required=False
    )
    v = NumberField(label=_("Time reserve v, h"), high=LONGEST)
    law = forms.ChoiceField(label=_("Law of outage length"), choices=list(LAW_NAMES.items()))
    shape = NumberField(
        label=_("Its shape"), help_text=_("Weibull: β. Lognormal: σ of the logarithm. Normal: σ/m."), required=False
    )
    table_parameter = NumberField(
        label=_("Column of the published table of C"),
        help_text=_("Optional. There is no table for the exponential law."),
        required=False,
    )
    delay = NumberField(label=_("Changeover delay δ, h"), high=LONGEST)
    service_period = NumberField(label=_("Period between services, h"), low=SHORTEST, high=LONGEST)
    working = NumberField(label=_("Probability that a machine is working"), high=1)

    def clean_devices(self) -> list[dict[str, Any]]:
        return _devices(self.cleaned_data["devices"])

    def clean_second_chain(self) -> list[dict[str, Any]]:
        return _devices(self.cleaned_data["second_chain"])

    def clean_shape(self) -> float | None:
        if self.cleaned_data.get("law") not in SHAPES:
            return None
        _name, _default, low, high = SHAPES[self.cleaned_data["law"]]
        shape: float = NumberField(low=low, high=high).clean(self.cleaned_data["shape"])
        return shape


def _devices(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    devices = []
    for number, row in enumerate(rows, 1):
        listed: dict[str, Any] = (
            entry("equipment", row["catalog"]) if row["catalog"] else {"name": {"": f"#{number}"}, "service": 0}
        )
        times = {name: listed.get(name) if row[name] is None else row[name] for name in _TIMES}
        if None in times.values():
            raise ValidationError(row_problem(number, gettext("Pick from the catalog, or give both τ and θ.")))
        devices.append(times | {"name": in_language(listed["name"])})
    return devices
