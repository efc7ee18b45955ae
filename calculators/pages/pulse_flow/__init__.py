from django.utils.translation import gettext_lazy as _

from calculators.pages.base import Calculator, Example
from calculators.pages.pulse_flow.form import PulseFlowForm
from calculators.pages.pulse_flow.report import report

_CHAIN = [{"catalog": code} for code in ("substation", "breaker-av", "breaker-avf", "starter", "drive-motor")]
_PUBLISHED = {"devices": _CHAIN, "v": 0.5, "law": "exponential", "delay": 0.5, "working": 0.3, "service_period": 2190}

CALCULATOR = Calculator(
    slug="pulse-flow",
    title=_("Pulse flows"),
    summary=_("A supply chain as a flow of outages: coincidence of two chains, time reserve, and changeover policies."),
    form=PulseFlowForm,
    examples=(
        Example(_("The published chain"), _PUBLISHED),
        Example(_("Lognormal outages"), _PUBLISHED | {"v": 2, "law": "lognormal", "shape": 0.8, "table_parameter": 1}),
    ),
    report=report,
)
