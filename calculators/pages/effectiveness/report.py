from typing import Any

from django.utils.translation import gettext as _

from calculators import units
from calculators.document import Block, Chart, Formula, Heading, Math, Note, Prose, Series, Table, Text, quoted, typeset
from calculators.engine.effectiveness import System
from calculators.pages.base import sweep
from calculators.pages.effectiveness import printout
from calculators.pages.effectiveness.printout import EFFECTIVE, FUNCTIONAL

_TERMS_SHOWN = 4


def report(form: dict[str, Any]) -> list[Block]:
    devices, device_names = zip(*form["devices"], strict=True)
    tasks, task_names = zip(*form["tasks"], strict=True)
    system = System(form["time"], devices, devices[0].name, tasks, form["availability"] == "transient")
    return [
        printout.results(system),
        *_formulas(system),
        _chart(system),
        *_losses(system),
        Heading(_("MPOM1 printout")),
        *printout.printout(system, device_names, task_names)[:-1],
    ]


def _formulas(system: System) -> list[Block]:
    factors = " dot ".join(typeset(system.functional_factor(device, system.time)) for device in system.devices)
    states = system.states
    pairs = zip(states.probabilities[:_TERMS_SHOWN].tolist(), states.effectiveness.tolist(), strict=False)
    terms = [f"{typeset(chance)} dot {typeset(share)}" for chance, share in pairs]
    terms += ["dots"] if len(states.codes) > _TERMS_SHOWN else []
    functional, effective = typeset(system.functional(system.time)), typeset(system.effective(system.time))
    return [
        Formula(f"{FUNCTIONAL} = P_{quoted(system.main)} (t) product_i K_i P_i (tau_i) = {factors} = {functional}"),
        Formula(f"{EFFECTIVE} = sum_j P_j E_j = {' + '.join(terms)} = {effective}"),
    ]


def _chart(system: System) -> Chart:
    times = sweep(2 * system.time)
    curves = [
        Series(Math(FUNCTIONAL), times, [system.functional(time) for time in times]),
        Series(Math(EFFECTIVE), times, [system.effective(time) for time in times]),
    ]
    caption = _("Functional and effective reliability over time")
    return Chart(caption, units.TIME_AXIS, _("Reliability"), curves, marks=[(system.time, "t")])


def _losses(system: System) -> list[Block]:
    ranked = sorted(system.devices, key=system.effective_loss, reverse=True)
    finding = Prose(
        _("Device %(device)s costs most: if it never failed, $%(measure)s$ would be higher by %(loss)s."),
        device=ranked[0].name,
        measure=Math(EFFECTIVE),
        loss=system.effective_loss(ranked[0]),
    )
    rows: list[list[Text]] = [
        [device.name, system.effective_loss(device), system.functional_loss(device)] for device in ranked
    ]
    header: list[Text] = [_("Device"), Math(f"Delta {EFFECTIVE}"), Math(f"Delta {FUNCTIONAL}")]
    return [
        Heading(_("Which device costs most")),
        Note(finding),
        Table(_("The gain if one device never failed and were always ready"), header, rows),
    ]
