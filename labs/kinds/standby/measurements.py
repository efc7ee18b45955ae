"""The steps at the bench. With a real stand they are only recorded, and the instructor marks them."""

from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators.document import Math, Prose, Text, word
from calculators.engine.bench import LONGEST_REACTION, Bench
from labs.kinds.base import REAL_STAND, Givens
from labs.kinds.standby.givens import bench_of
from labs.marking import EssayStep, Grid, Mistake, NumberStep, PointStep, Section

VOLTS, HERTZ, MILLISECONDS = _("V"), _("Hz"), _("ms")
CURVE_ROWS, DIP_ROWS = range(1, 7), range(1, 6)
VOLTAGE_SPACING, REACTION_SPACING = 0.5, 15
REACTION = f"t_{word('r')}"
_KEY_REACTIONS = (40, 55, 70, 85, 100)
_OFF, _ON = f"U_{word('off')}", f"U_{word('back')}"
# A threshold is met by a knob whose steps are a little under the voltmeter's 0.01 V, and a dip by a cursor.
_BY_KNOB, _BY_CURSOR, _LEVEL = 0.03, 0.03, 0.015
_POINTS = 33
_SWEEP_DIRECTION = _("The relay goes to the spare on the way down and returns on the way up. Check which is which.")
_LOWEST_FOR_DIP = _("This is the lowest voltage. The dip is how far the voltage fell.")
_SUPPLY_FOR_LOAD = _("This is the supply's own voltage. The load sees it through a diode.")


def sections(givens: Givens) -> list[Section]:
    bench, real = bench_of(givens), bool(givens.get(REAL_STAND))

    def reading(step_id: str, label: Text, points: float, compute: Callable[..., float], **more: Any) -> NumberStep:
        more.setdefault("unit", VOLTS)
        more.setdefault("resolution", _BY_KNOB)
        return NumberStep(
            id=step_id, label=label, points=0 if real else points, compute=compute, marked=not real, **more
        )

    found = [
        Section(_("Frequency against voltage"), _curve(bench, reading, real), _CURVE, True),
        Section(
            _("The failure threshold"),
            [reading("threshold", Math(f"U_{word('min')}"), 3, lambda: bench.dropout)],
            _THRESHOLD,
            True,
        ),
        Section(_("Failures under loaded reserve"), _loaded(bench, reading), _LOADED, True),
        Section(_("Switching under unloaded reserve"), _switching(bench, reading), _SWITCHING, True),
        Section(_("Dips against reaction time"), _dips(bench, reading, real), _DIPS, True),
    ]
    if real:
        label = _("Name the stand and the instruments that you used. Your measurements are marked with this answer.")
        found.append(Section(_("The stand"), [EssayStep(id="stand", label=label, points=_POINTS)], at_bench=True))
    return found


_CURVE = _(
    "Without reserve, lower the main supply with the knob. Record six points over the range where the load works."
)
_THRESHOLD = _("Go on lowering it. Record the lowest load voltage at which there is still a frequency.")
_LOADED = _(
    "Gradual failure: lower the knob until the spare takes over, and record the load voltage. Sudden failure: turn the "
    "knob fully up, switch the main supply off, and measure the step in the load voltage with the cursors."
)
_SWITCHING = _(
    "With the least reaction time, lower the knob until the relay goes over, and record the main supply's voltage. "
    "Then raise it until the relay returns."
)
_DIPS = _(
    "Under unloaded reserve with the knob fully up, set a reaction time and switch the main supply off. Put one cursor "
    "before the failure and the other at the very bottom of the dip. Differences go without a sign."
)

Reading = Callable[..., NumberStep]


def _point(name: str, row: int, symbol: str, key: float, real: bool, **more: Any) -> PointStep:
    earlier = tuple(f"{name}.{other}" for other in range(1, row))
    label = Math(f"({symbol})_{row}" if "_" in symbol else f"{symbol}_{row}")
    return PointStep(id=f"{name}.{row}", label=label, compute=lambda: key, apart_from=earlier, marked=not real, **more)


def _curve(bench: Bench, reading: Reading, real: bool) -> Grid:
    top, bottom = bench.main_voltage - 0.1, bench.dropout + 0.4
    limits = {"low": bench.dropout, "high": bench.main_voltage, "spacing": VOLTAGE_SPACING, "resolution": 0.01}
    rows = [
        (
            row,
            _point("U", row, "U", round(top - (top - bottom) * (row - 1) / 5, 1), real, unit=VOLTS, **limits),
            reading(f"f.{row}", Math(f"f_{row}"), 1.5, bench.frequency, needs=(f"U.{row}",), unit=HERTZ, resolution=1),
        )
        for row in CURVE_ROWS
    ]
    return Grid([_("No."), (Math("U"), ", ", VOLTS), (Math("f"), ", ", HERTZ)], rows)


def _loaded(bench: Bench, reading: Reading) -> list[NumberStep]:
    return [
        reading(
            "loaded.gradual",
            Prose(_("Gradual failure: $U$ at the load")),
            2,
            lambda: round(bench.spare_voltage - bench.diode_drop, 9),
            resolution=_LEVEL,
            mistakes=(Mistake("supply-for-load", _SUPPLY_FOR_LOAD, lambda: bench.spare_voltage),),
        ),
        reading(
            "loaded.sudden",
            Prose(_("Sudden failure: step $Delta U$")),
            2,
            lambda: round(bench.main_voltage - bench.spare_voltage, 9),
            resolution=_LEVEL,
        ),
    ]


def _switching(bench: Bench, reading: Reading) -> list[NumberStep]:
    off, back = bench.switch_voltage, round(bench.switch_voltage + bench.hysteresis, 9)
    return [
        reading(
            "switch.off",
            Prose(_("To the spare at $%(symbol)s$"), symbol=Math(_OFF)),
            3,
            lambda: off,
            mistakes=(Mistake("sweep-direction", _SWEEP_DIRECTION, lambda: back),),
        ),
        reading(
            "switch.back",
            Prose(_("Back to the main at $%(symbol)s$"), symbol=Math(_ON)),
            2,
            lambda: back,
            mistakes=(Mistake("sweep-direction", _SWEEP_DIRECTION, lambda: off),),
        ),
        reading(
            "hysteresis",
            _("Hysteresis"),
            2,
            lambda low, high: high - low,
            needs=("switch.off", "switch.back"),
            working=lambda low, high: f"{_ON} - {_OFF} = {high} - {low}",
            resolution=0,
        ),
    ]


def _dips(bench: Bench, reading: Reading, real: bool) -> Grid:
    limits = {"low": 0, "high": LONGEST_REACTION, "spacing": REACTION_SPACING, "whole": True}
    lowest = Mistake("lowest-for-dip", _LOWEST_FOR_DIP, lambda reaction: bench.main_voltage - bench.dip(reaction))
    # What a cursor's error in voltage comes to in frequency, and the two roundings of a difference.
    blur = 1 + bench.frequency(bench.main_voltage - _BY_CURSOR) - bench.frequency(bench.main_voltage)
    rows = []
    for row, key in zip(DIP_ROWS, _KEY_REACTIONS, strict=True):
        at = {"needs": (f"reaction.{row}",)}
        dip = reading(
            f"dip.{row}", Math(f"Delta U_{row}"), 1, bench.dip, resolution=_BY_CURSOR, mistakes=(lowest,), **at
        )
        shift = reading(
            f"shift.{row}", Math(f"Delta f_{row}"), 1, bench.frequency_shift, unit=HERTZ, resolution=blur, **at
        )
        rows.append((row, _point("reaction", row, REACTION, key, real, unit=MILLISECONDS, **limits), dip, shift))
    columns = ((REACTION, MILLISECONDS), ("Delta U", VOLTS), ("Delta f", HERTZ))
    return Grid([_("No."), *((Math(symbol), ", ", unit) for symbol, unit in columns)], rows)
