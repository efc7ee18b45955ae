"""How verdicts, precision, scores and times are put into words."""

from datetime import datetime

from django.utils import formats, timezone
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from calculators.document import Badge, Text
from calculators.numbers.local import show
from labs.marking import ChoiceStep, NumberStep, PointStep, Quantity, Step, StepMark, Verdict, points
from labs.models import Course

_VERDICTS = {
    Verdict.CORRECT: ("✓", _("correct")),
    Verdict.COARSE: ("≈", _("too few digits")),
    Verdict.CARRIED: ("↳", _("carried error")),
    Verdict.WRONG: ("✗", _("wrong")),
    Verdict.BLANK: ("○", _("blank")),
    Verdict.UNREADABLE: ("?", _("unreadable")),
}
_POINT_HINTS = {
    points.OUT_OF_RANGE: _("The bench gives no reading at this point, so the row does not count."),
    points.TOO_CLOSE: _("This point is too close to an earlier one, so the row does not count."),
    points.OFF_CURVE: _("This row does not lie on the bench's curve. Check the mode, and every number in the row."),
}


def verdict_badge(verdict: Verdict) -> Badge:
    sign, name = _VERDICTS[verdict]
    return Badge(f"{sign}\u00a0{name}", verdict)


def mark_badge(mark: StepMark) -> Badge:
    if mark.verdict is Verdict.WRONG and mark.credit:
        return Badge(f"◐\u00a0{gettext('partly right')}, {mark.credit:.0%}", Verdict.COARSE)
    return verdict_badge(mark.verdict)


def answer_text(step: Step, answer: str | float) -> Text:
    """An option's words in place of its id."""
    if isinstance(step, ChoiceStep) and (option := step.read(str(answer))):
        return step.options[option]
    return answer


def precision(step: NumberStep, default_digits: int) -> str:
    digits = step.digits(default_digits)
    if isinstance(step, PointStep):
        return gettext("points at least %(spacing)s %(unit)s apart") % {
            "spacing": show(step.spacing),
            "unit": step.unit,
        }
    if step.resolution:
        return gettext("as the instrument shows it")
    if step.exact:
        return gettext("the exact value")
    if step.quantity is Quantity.PROBABILITY:
        message = ngettext(
            "%(count)s significant digit, leading nines aside",
            "%(count)s significant digits, leading nines aside",
            digits,
        )
    else:
        message = ngettext("%(count)s significant digit", "%(count)s significant digits", digits)
    return message % {"count": digits}


def hint(step: Step, mark: StepMark, digits: int) -> str:
    """What to look at. It never holds a value."""
    if not isinstance(step, NumberStep):
        return str(step.hint) if isinstance(step, ChoiceStep) and mark.verdict is Verdict.WRONG else ""
    if isinstance(step, PointStep):
        return str(_POINT_HINTS.get(mark.mistake or "", ""))
    if mark.verdict is Verdict.COARSE:
        return gettext("Rounded too far. This step asks for %(precision)s.") % {"precision": precision(step, digits)}
    named = next((mistake.hint for mistake in step.mistakes if mistake.id == mark.mistake), None)
    if named is None and isinstance(mark.read_as, float) and not step.is_possible(step.in_unit(mark.read_as)):
        negative = mark.read_as < 0
        return gettext("This value cannot be negative.") if negative else gettext("This value cannot exceed 1.")
    return str(named or "")


def label_with_unit(step: Step) -> Text:
    return (step.label, ", ", step.unit) if isinstance(step, NumberStep) and step.unit else step.label


def moment(when: datetime, course: Course) -> str:
    return formats.date_format(timezone.localtime(when, course.zone), "j E Y, H:i")
