"""A test bench: two power supplies feed a voltage-to-frequency converter with no, loaded or unloaded reserve.

The converter is a 555 astable behind a regulator, with its control pin on a divider from the load voltage:

    t_high = (R1 + R2)·C·ln((Vcc - Vc/2) / (Vcc - Vc))        t_low = R2·C·ln 2

A capacitor stands across the load. A supply can only charge it, so when the feed falls or is cut the load's voltage
decays exponentially until a supply catches it. Volts, hertz and milliseconds throughout.
"""

import math
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

Mode = Literal["none", "loaded", "unloaded"]
Feed = Literal["main", "spare", "none"]
MODES: tuple[Mode, ...] = ("none", "loaded", "unloaded")
KNOB_STEPS = 1000
LONGEST_REACTION = 100
SWEEP_START, SWEEP_END, SAMPLE_STEP = -20.0, 180.0, 0.5
REGULATED = 5.0
RECHARGE = 1.5  # The time constant with which a supply charges the load's capacitor.
_LOWEST_SETTING = 0.4


@dataclass(frozen=True)
class Controls:
    mode: Mode = "none"
    knob: int = KNOB_STEPS
    main_on: bool = True
    spare_on: bool = True
    reaction: float = 0
    on_spare: bool = False  # Where the relay stands: the comparator's memory.


class Steady(NamedTuple):
    main: float
    load: float
    frequency: float
    feed: Feed


@dataclass(frozen=True)
class Bench:
    main_voltage: float
    spare_voltage: float
    diode_drop: float
    dropout: float  # The load voltage below which the converter stops.
    divider: float
    r1_kohm: float
    r2_kohm: float
    c_nf: float
    switch_voltage: float
    hysteresis: float
    relay_travel: float
    discharge: float  # The load's time constant.

    def frequency(self, load: float) -> float:
        if load < self.dropout:
            return 0.0
        control = self.divider * load
        high = (self.r1_kohm + self.r2_kohm) * math.log((REGULATED - control / 2) / (REGULATED - control))
        return 1e6 / (self.c_nf * (high + self.r2_kohm * math.log(2)))

    def _main(self, controls: Controls) -> float:
        setting = _LOWEST_SETTING + (1 - _LOWEST_SETTING) * controls.knob / KNOB_STEPS
        return self.main_voltage * setting * controls.main_on

    def settled(self, controls: Controls) -> Controls:
        """The same controls, with the relay where the comparator puts it."""
        threshold = self.switch_voltage + self.hysteresis * controls.on_spare
        return replace(controls, on_spare=controls.mode == "unloaded" and self._main(controls) < threshold)

    def steady(self, controls: Controls) -> Steady:
        """With the relay as it stands."""
        main, spare = self._main(controls), self.spare_voltage * controls.spare_on
        from_spare = spare > main if controls.mode == "loaded" else controls.on_spare
        load = max(0.0, (spare if from_spare else main) - self.diode_drop * (controls.mode == "loaded"))
        return Steady(main, load, self.frequency(load), "none" if not load else "spare" if from_spare else "main")

    def transient(self, before: Controls, after: Controls) -> list[float]:
        """The load's voltage at each sample of the sweep. The controls change at time 0."""
        start, end = self.steady(before).load, self.steady(after).load
        unfed = after.reaction + self.relay_travel if before.on_spare != after.on_spare else 0.0

        def voltage(time: float) -> float:
            decayed = start * math.exp(-max(time, 0) / self.discharge)
            if time <= unfed:
                return decayed
            lowest = start * math.exp(-unfed / self.discharge)
            return max(decayed, end) if lowest >= end else end - (end - lowest) * math.exp((unfed - time) / RECHARGE)

        samples = round((SWEEP_END - SWEEP_START) / SAMPLE_STEP) + 1
        return [voltage(SWEEP_START + sample * SAMPLE_STEP) for sample in range(samples)]

    def dip(self, reaction: float) -> float:
        """How far the load falls when the main supply is cut at full voltage under unloaded reserve."""
        discharged = -self.main_voltage * math.expm1(-(reaction + self.relay_travel) / self.discharge)
        # After a quick changeover the voltage goes on falling, down to the spare's.
        return max(discharged, self.main_voltage - self.spare_voltage)

    def frequency_shift(self, reaction: float) -> float:
        return self.frequency(self.main_voltage - self.dip(reaction)) - self.frequency(self.main_voltage)
