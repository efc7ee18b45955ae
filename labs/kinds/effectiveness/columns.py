from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculators.catalog import LEVELS, PER_MILLION_HOURS, in_language
from labs.kinds.base import Library
from labs.kinds.columns import Choice, Column, Number
from labs.kinds.effectiveness.givens import AUXILIARIES, RATE_LIMITS

_LEVEL_SPELLINGS = {"мин": "min", "ср": "med", "сред": "med", "макс": "max"}


def columns(library: Library) -> Iterator[Column]:
    names: dict[str, str] = {}
    labels: dict[str, str] = {}
    for code, scheme in library.schemes.items():
        label, name = in_language(scheme["label"]), in_language(scheme["name"])
        names[code] = f"{label}) {name}" if len(label) == 1 else f"{name} ({code})"
        labels |= dict.fromkeys(scheme["label"].values(), code)
    yield Choice("scheme", _("Scheme"), names, labels)
    yield Number("t", _("Operating time t, h"), 1, 1e7)
    yield Number("lambda_A", _("λ of the main device, 10⁻⁶/h"), *RATE_LIMITS, unit_size=PER_MILLION_HOURS)
    levels = {level: level for level in LEVELS}
    for symbol in AUXILIARIES:
        group = _("Device %(name)s") % {"name": symbol}
        yield Choice(f"level_{symbol}", _("Level of λ"), levels, _LEVEL_SPELLINGS, group=group, required=False)
        yield Number(f"K_{symbol}", "K", 0.01, 1, group=group, required=False)
