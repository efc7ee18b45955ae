"""Units as they stand in labels and in formulas."""

from django.utils.translation import gettext_lazy as _

from calculators.document import word

HOURS = _("h")
PER_HOUR = _("1/h")
PER_MILLION_HOURS = _("10⁻⁶/h")
HOURS_IN_FORMULA = f"thin {word('h')}"
TIME_AXIS = ("t, ", HOURS)
