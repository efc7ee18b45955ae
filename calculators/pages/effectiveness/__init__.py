from django.utils.translation import gettext_lazy as _

from calculators.pages.base import Calculator, Example
from calculators.pages.effectiveness.form import EffectivenessForm
from calculators.pages.effectiveness.report import report

_HYDRAULIC_DRIVE = {
    "time": 1000,
    "availability": "steady",
    "devices": [
        {"symbol": "A", "rate": 0.07},
        {"symbol": "B", "catalog": "pressure-sensor:max", "availability": 0.95},
        {"symbol": "C", "catalog": "electric-pump:max", "availability": 0.85},
    ],
    "tasks": [
        {"name": _("Take in the signal"), "weight": 0.2, "needs": "B"},
        {"name": _("Send the signal to the controller"), "weight": 0.2, "needs": "B"},
        {"name": _("Process the data"), "weight": 0.3, "needs": "A"},
        {"name": _("Issue the command"), "weight": 0.2, "needs": "A"},
        {"name": _("Carry out the command"), "weight": 0.1, "needs": "C"},
    ],
}
_REPAIRED_PLANT = {
    "time": 8760,
    "availability": "steady",
    "devices": [
        {"symbol": "A", "rate": 0.5},
        {"symbol": "B", "catalog": "level-sensor:med", "repair_time": 4},
        {"symbol": "C", "catalog": "temperature-sensor:med", "repair_time": 4},
        {"symbol": "D", "catalog": "hydraulic-pump:max", "repair_time": 48, "working_time": 3000},
    ],
    "tasks": [
        {"name": _("Show the level"), "weight": 0.2, "needs": "A B"},
        {"name": _("Show the temperature"), "weight": 0.2, "needs": "A C"},
        {"name": _("Hold the level"), "weight": 0.6, "needs": "A B D"},
    ],
}

CALCULATOR = Calculator(
    slug="effectiveness",
    title=_("Functional and effective reliability"),
    summary=_("A system of up to 16 devices that does weighted tasks: its states, both measures, the weakest device."),
    form=EffectivenessForm,
    examples=(Example(_("Hydraulic drive"), _HYDRAULIC_DRIVE), Example(_("Tank with repairs"), _REPAIRED_PLANT)),
    report=report,
)
