"""The MPOM1 printout: the givens, every intermediate value and both results."""

import math
from collections.abc import Sequence

from django.utils.translation import gettext as _

from calculators import units
from calculators.catalog import PER_MILLION_HOURS
from calculators.document import Block, Facts, Math, Num, Overlined, Results, Table, Text, separated, word
from calculators.engine.effectiveness import System, survival
from calculators.numbers import leading_nines
from calculators.pages.base import LazyRows

FUNCTIONAL = f"P_{word('f')}"
EFFECTIVE = f"P_{word('e')}"


def state_text(state: str, symbols: Sequence[str]) -> Text:
    """The devices' symbols, with a bar over each failed one."""
    gap = "\u2009" if all(len(symbol) == 1 for symbol in symbols) else " "
    pieces = [symbol if digit == "1" else Overlined(symbol) for digit, symbol in zip(state, symbols, strict=True)]
    return separated(gap, pieces)


def printout(system: System, device_names: Sequence[str], task_names: Sequence[str]) -> list[Block]:
    return [
        Facts([((_("Operating time"), " ", Math("t")), (system.time, " ", units.HOURS))]),
        devices_table(system, device_names),
        tasks_table(system, task_names),
        states_table(system),
        states_check(system),
        results(system),
    ]


def results(system: System) -> Results:
    def both_ways(value: float) -> Text:
        nines = leading_nines(value)
        return (value, " ≈ ", Num(value, 6 - nines)) if 0 < nines < 4 else value

    return Results(
        [
            ((_("Functional reliability"), " ", Math(FUNCTIONAL)), both_ways(system.functional(system.time))),
            ((_("Effective reliability"), " ", Math(EFFECTIVE)), both_ways(system.effective(system.time))),
        ]
    )


def devices_table(system: System, names: Sequence[str]) -> Table:
    timed = any(device.working_time is not None for device in system.devices)
    header: list[Text] = [_("Device"), (Math("lambda_i"), ", ", units.PER_MILLION_HOURS), Math("P_i"), Math("K_i")]
    rows = []
    for device, name in zip(system.devices, names, strict=True):
        row: list[Text] = [
            f"{device.name} — {name}" if name else device.name,
            device.rate / PER_MILLION_HOURS,
            survival(device.rate, system.time),
            "—" if device.name == system.main else system.availability(device, system.time),
        ]
        working_time = system.time if device.working_time is None else device.working_time
        rows.append([*row, working_time, survival(device.rate, working_time)] if timed else row)
    if timed:
        header += [(Math("tau_i"), ", ", units.HOURS), Math("P_i (tau_i)")]
    return Table(_("Devices"), header, rows)


def tasks_table(system: System, names: Sequence[str]) -> Table:
    rows: list[list[Text]] = [
        [number, name or "—", ", ".join(sorted(task.needs)), task.weight]
        for number, (task, name) in enumerate(zip(system.tasks, names, strict=True), 1)
    ]
    return Table(_("Tasks and their weights"), [_("No."), _("Task"), _("Needs devices"), _("Weight")], rows)


def states_table(system: System) -> Table:
    states, symbols = system.states, [device.name for device in system.devices]

    def row(index: int) -> list[Text]:
        chance, share = float(states.probabilities[index]), float(states.effectiveness[index])
        state = state_text(system.state_name(int(states.codes[index])), symbols)
        return [index + 1, state, chance, share, chance * share]

    header: list[Text] = [Math("j"), _("State"), Math("P_j"), Math("E_j"), Math("P_j dot E_j")]
    return Table(_("States of the system; a bar marks a failed device"), header, LazyRows(len(states.codes), row))


def states_check(system: System) -> Facts:
    return Facts([((_("Check"), ": ", Math("sum P_j")), round(math.fsum(system.states.probabilities), 12))])
