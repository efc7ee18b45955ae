from django.utils.translation import gettext_lazy as _

from calculators.document import Text
from labs.kinds.base import Givens
from labs.kinds.standby import calculation, measurements
from labs.kinds.standby.questions import control_questions
from labs.marking import ChoiceStep, EssayStep, Section, Worksheet

SYSTEMS: dict[str, Text] = {"single": _("No reserve"), "loaded": _("Loaded reserve"), "unloaded": _("Unloaded reserve")}


def worksheet(givens: Givens) -> Worksheet:
    comparison = [
        _best("P", _("Which system is the most likely to work through the time t?")),
        _best("T", _("Which system has the longest mean life?")),
        EssayStep(
            id="conclusion",
            points=4,
            label=_("Compare the three systems, using your calculation and your measurements."),
        ),
    ]
    question = _(
        "What should the restoring device's threshold, hysteresis and reaction time be for this load, and why?"
    )
    questions = [*control_questions(givens["questions"]), EssayStep(id="requirements", label=question, points=4)]
    return Worksheet(
        [
            *calculation.sections(givens),
            *measurements.sections(givens),
            Section(_("Comparison and conclusions"), comparison),
            Section(_("Control questions"), questions),
        ]
    )


def _best(measure: str, label: Text) -> ChoiceStep:
    return ChoiceStep(
        id=f"best.{measure}",
        label=label,
        points=3,
        options=SYSTEMS,
        needs=tuple(f"{measure}.{system}" for system in SYSTEMS),
        compute=lambda *values: list(SYSTEMS)[values.index(max(values))],
    )
