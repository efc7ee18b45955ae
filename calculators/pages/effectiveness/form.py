import re
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.catalog import PER_MILLION_HOURS, device_choices, named_rate
from calculators.engine.effectiveness import MAX_DEVICES, MAX_TASKS, Device, Task
from calculators.fields import LATIN_LOOK_ALIKES, NumberField, RowsField, row_problem


def device_symbols(typed: str) -> list[str]:
    return [symbol for symbol in re.split(r"[\s,;+]+", typed.upper().translate(LATIN_LOOK_ALIKES)) if symbol]


class EffectivenessForm(forms.Form):
    time = NumberField(label=_("Operating time t, h"), positive=True)
    availability = forms.ChoiceField(
        label=_("K from a repair time"),
        choices=[("steady", _("Steady value")), ("transient", _("Value at time t"))],
    )
    devices = RowsField(
        {
            "symbol": forms.CharField(label=_("Symbol"), max_length=8),
            "catalog": forms.ChoiceField(label=_("From the catalog"), choices=device_choices, required=False),
            "rate": NumberField(label=_("or λ, 10⁻⁶/h"), unit_size=PER_MILLION_HOURS, required=False),
            "availability": NumberField(label="K", high=1, required=False),
            "repair_time": NumberField(label=_("or repair θ, h"), required=False),
            "working_time": NumberField(label=_("τ, h"), required=False),
        },
        most=MAX_DEVICES,
        label=_("Devices"),
        help_text=_("The first is the main device. K is 1 and τ is t unless you give them."),
    )
    tasks = RowsField(
        {
            "name": forms.CharField(label=_("Task"), max_length=100, required=False),
            "weight": NumberField(label=_("Weight"), high=1),
            "needs": forms.CharField(label=_("Needs devices"), max_length=160),
        },
        most=MAX_TASKS,
        label=_("Tasks"),
        help_text=_("The weights sum to 1. Separate a task's devices with spaces: A B."),
    )

    def clean_devices(self) -> list[tuple[Device, str]]:
        devices: list[tuple[Device, str]] = []
        for number, row in enumerate(self.cleaned_data["devices"], 1):
            if problem := _device_problem(row, [device.name for device, _name in devices]):
                raise ValidationError(row_problem(number, problem))
            name, rate = named_rate(row["catalog"]) if row["catalog"] else ("", row["rate"])
            availability = 1.0 if row["availability"] is None else row["availability"]
            symbol = device_symbols(row["symbol"])[0]
            device = Device(symbol, rate * PER_MILLION_HOURS, availability, row["repair_time"], row["working_time"])
            devices.append((device, name))
        return devices

    def clean_tasks(self) -> list[tuple[Task, str]]:
        rows = self.cleaned_data["tasks"]
        for number, row in enumerate(rows, 1):
            if not device_symbols(row["needs"]):
                raise ValidationError(row_problem(number, gettext("Name at least one device.")))
        return [(Task(row["weight"], frozenset(device_symbols(row["needs"]))), row["name"]) for row in rows]


def _device_problem(row: dict[str, Any], earlier: list[str]) -> str:
    symbols = device_symbols(row["symbol"])
    if len(symbols) != 1:
        return gettext("A symbol is one word, such as B or P1.")
    if symbols[0] in earlier:
        return gettext("The symbol %(symbol)s is already taken.") % {"symbol": symbols[0]}
    if bool(row["catalog"]) == (row["rate"] is not None):
        return gettext("Either pick a device from the catalog or type its λ.")
    if row["availability"] is not None and row["repair_time"] is not None:
        return gettext("Give K or a repair time, not both.")
    if not earlier and any(row[column] is not None for column in ("availability", "repair_time", "working_time")):
        return gettext("The main device works all the time, so it takes no K, θ or τ.")
    return ""
