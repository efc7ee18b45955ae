"""What the bench's instruments show. Nothing else of the hidden parameters leaves the server."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, cast

from calculators.api.fields import Fields
from calculators.engine.bench import KNOB_STEPS, LONGEST_REACTION, MODES, SAMPLE_STEP, SWEEP_START, Controls, Mode
from labs.kinds.base import Givens
from labs.kinds.standby.givens import bench_of

_NAMES = ("mode", "knob", "turned_at", "main", "spare", "reaction", "relay", "opened")


def read(givens: Givens, query: Mapping[str, str]) -> dict[str, Any]:
    """`turned_at` is where the knob last changed direction since the previous reading, which the comparator saw.

    `opened` names a supply whose switch has just been opened, and triggers the oscilloscope.
    """
    fields = Fields(
        {name: int(text) if text.isdecimal() and len(text) < 6 else text for name, text in query.items()}, _NAMES
    )
    bench, knob = bench_of(givens), fields.integer("knob", 0, KNOB_STEPS)
    controls = Controls(
        mode=cast(Mode, fields.choice("mode", MODES)),
        knob=fields.integer("turned_at", 0, KNOB_STEPS, knob),
        main_on=bool(fields.integer("main", 0, 1)),
        spare_on=bool(fields.integer("spare", 0, 1)),
        reaction=fields.integer("reaction", 0, LONGEST_REACTION),
        on_spare=fields.choice("relay", ("main", "spare")) == "spare",
    )
    now = bench.settled(replace(bench.settled(controls), knob=knob))
    steady = bench.steady(now)
    readings: dict[str, Any] = {
        "main": round(steady.main, 2),
        "load": round(steady.load, 2),
        "frequency": round(steady.frequency),
        "feed": steady.feed,
        "relay": "spare" if now.on_spare else "main",
    }
    if "opened" in fields:
        closed = {"main_on": True} if fields.choice("opened", ("main", "spare")) == "main" else {"spare_on": True}
        voltages = bench.transient(bench.settled(replace(controls, knob=knob, **closed)), now)  # type: ignore[arg-type]
        readings["trace"] = {
            "start": SWEEP_START,
            "step": SAMPLE_STEP,
            "load": [round(voltage, 2) for voltage in voltages],
            "frequency": [round(bench.frequency(voltage)) for voltage in voltages],
        }
    return readings
