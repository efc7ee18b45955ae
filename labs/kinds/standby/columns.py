from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculators.catalog import fixture, in_language
from labs.kinds.base import Library
from labs.kinds.columns import Choice, Column, Digits, Number
from labs.kinds.standby.givens import BLOCKS, DIAGRAMS, UNITS


def columns(library: Library) -> Iterator[Column]:
    yield Number("t", _("Operating time t, h"), 1, 1e8)
    yield Number("factor", _("Operating factor k"), 0.1, 1000)
    yield Choice("diagram", _("A diagram to reduce"), {number: f"{number}) {one}" for number, one in DIAGRAMS.items()})
    hint = _("One of three questions on each of the six topics: 1 3 3 2 3 2.")
    yield Digits("questions", _("Questions by topic"), 6, "123", hint=hint)
    for name in BLOCKS:
        yield Number(f"P_{name}", name, 0.01, 0.9999, group=_("Reliability of the blocks"))
    for unit, group in zip(UNITS, (_("Parts of a power supply"), _("Parts of the restoring device")), strict=True):
        for part in fixture("parts"):
            name = in_language(part["name"])
            yield Number(f"{unit}_{part['code']}", name, 0, 10_000, whole=True, group=group, required=False)
    for name, label, low, high in _bench():
        yield Number(name, label, low, high, group=_("The bench, hidden from students"))


def _bench() -> list[tuple[str, str, float, float]]:
    """Up to 14 V, a step of the knob stays under the voltmeter's 0.01 V."""
    return [
        ("main_voltage", _("Main supply, V"), 9, 14),
        ("spare_voltage", _("Spare supply, V"), 5, 14),
        ("diode_drop", _("Drop across a diode, V"), 0.1, 1.5),
        ("dropout", _("Lowest working voltage, V"), 4, 10),
        ("divider", _("Ratio of the divider"), 0.1, 0.5),
        ("r1_kohm", _("R1, kΩ"), 0.1, 1000),
        ("r2_kohm", _("R2, kΩ"), 0.1, 1000),
        ("c_nf", _("C, nF"), 0.1, 1000),
        ("switch_voltage", _("Switching threshold, V"), 4, 14),
        ("hysteresis", _("Hysteresis, V"), 0.2, 5),
        ("relay_travel", _("Travel time of the relay, ms"), 1, 50),
        ("discharge", _("Time constant of the load, ms"), 50, 5000),
    ]
