"""The bench's closed forms against step-by-step integration of its circuit."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from calculators.engine.bench import Bench, Controls
from tests.support import close

BENCH = Bench(
    main_voltage=12.4, spare_voltage=11.7, diode_drop=0.6, dropout=6.8, divider=0.3, r1_kohm=10, r2_kohm=8.2, c_nf=33,
    switch_voltage=9.5, hysteresis=1.2, relay_travel=5, discharge=250,
)  # fmt: skip
TIMES = np.arange(-20, 180.1, 0.5)


def cut_main(mode, reaction=0):
    before = Controls(mode, reaction=reaction)
    return np.array(BENCH.transient(before, BENCH.settled(replace(before, main_on=False))))


@pytest.mark.parametrize("load", [7, 9.3, 12.4])
def test_the_frequency_is_that_of_the_timers_capacitor(load):
    def time_to(level, start, towards, ohms):
        def reached(time, voltage):
            return voltage[0] - level

        reached.terminal = True
        solved = solve_ivp(
            lambda t, v: (towards - v) / (ohms * 33e-9), (0, 1), [start], events=reached, rtol=1e-10, atol=1e-12
        )
        return solved.t_events[0][0]

    control = 0.3 * load
    period = time_to(control, control / 2, 5, 18200) + time_to(control / 2, control, 0, 8200)
    assert BENCH.frequency(load) == close(1 / period, 1e-7)


@pytest.mark.parametrize(
    ("mode", "reaction"), [("none", 0), ("loaded", 0), ("unloaded", 0), ("unloaded", 37), ("unloaded", 100)]
)
def test_a_transient_is_that_of_the_loads_capacitor(mode, reaction):
    """The capacitor feeds a resistor. A connected supply is a regulated source that can only push current in."""
    drop = 0.6 if mode == "loaded" else 0
    connected_at = {"none": np.inf, "loaded": 0, "unloaded": reaction + 5}[mode]
    voltage, step, expected = 12.4 - drop, 0.002, []
    for tick in range(-10_000, 90_001):
        if tick % 250 == 0:
            expected.append(voltage)
        if tick >= 0:
            fed = tick * step >= connected_at and voltage <= 11.7 - drop
            voltage += step * ((11.7 - drop - voltage) / 1.5 if fed else -voltage / 250)
    assert cut_main(mode, reaction) == pytest.approx(expected, abs=0.003)


def test_a_longer_reaction_gives_a_deeper_dip_and_the_trace_shows_it():
    dips = [12.4 - cut_main("unloaded", reaction).min() for reaction in range(10, 101, 10)]
    assert all(shorter < longer for shorter, longer in pairwise(dips))
    assert dips == close([BENCH.dip(reaction) for reaction in range(10, 101, 10)])
    assert BENCH.dip(0) == close(12.4 - cut_main("unloaded", 0).min()) == 12.4 - 11.7


def test_a_loaded_reserve_falls_no_further_than_the_difference_between_the_supplies():
    trace = cut_main("loaded", 100)
    assert trace[0] - trace.min() == close(12.4 - 11.7)


def test_the_comparator_remembers_which_way_it_came():
    controls, flips = Controls("unloaded"), []
    for knob in (*range(1000, -1, -1), *range(1001)):
        moved = BENCH.settled(replace(controls, knob=knob))
        if moved.on_spare != controls.on_spare:
            flips.append(BENCH.steady(moved).main)
        controls = moved
    assert flips == pytest.approx([9.5, 10.7], abs=0.008)
