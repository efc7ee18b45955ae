"""The worksheet, and its steps for the devices and the chain."""

import math

from django.utils.translation import gettext_lazy as _

from calculators import units
from calculators.document import Math, Prose, Text, typeset
from calculators.engine.pulse_flow import Flow
from labs.kinds.base import Givens
from labs.kinds.pulse_flow import remedies
from labs.kinds.pulse_flow.givens import PER_TEN_THOUSAND_HOURS, flows
from labs.kinds.pulse_flow.remedies import FREQUENCY_UNIT
from labs.marking import ChoiceStep, EssayStep, Grid, Mistake, NumberStep, Quantity, Section, Step, Worksheet

_PRINTED_FORMULA = _("P(1 − P)/(τθ) is the square of the frequency, not the frequency.")
_UNAVAILABILITY = _("This is the share of time down. The step asks for the share of time up.")
_TIMES_ADDED = _("Devices in series add their failure rates, not their up times.")
_PLAIN_MEAN = _("A plain mean of the down times ignores that some devices fail more often than others.")


def worksheet(givens: Givens) -> Worksheet:
    devices = flows(givens)
    rows = [(place, *_device(place, flow, 10 / len(devices))) for place, flow in enumerate(devices, 1)]
    header: list[Text] = [_("No."), (Math("mu_i"), ", ", FREQUENCY_UNIT), Math("K_i")]
    question = _("Which remedy would you choose for this supply, and why does changing over on a schedule add stops?")
    return Worksheet(
        [
            Section(
                _("Devices"),
                Grid(header, rows),
                Prose(_("Find $K_i$ from $tau_i$ and $theta_i$, not from a rounded $mu_i$.")),
            ),
            Section(_("The chain, in series"), _chain(devices)),
            Section(_("Two chains down together"), remedies.pair(), _("The second chain is a copy of the first.")),
            Section(_("Time reserve"), remedies.time_reserve(givens)),
            Section(
                _("Changeover policies"),
                remedies.policies(givens),
                _("Policy 1 is on failure only; policy 2 is also on a schedule."),
            ),
            Section(_("Conclusion"), [EssayStep(id="conclusion", label=question, points=7)]),
        ]
    )


def _device(place: int, flow: Flow, points: float) -> tuple[NumberStep, NumberStep]:
    up, cycle = typeset(flow.up), f"{typeset(flow.up)} + {typeset(flow.down)}"
    squared = flow.frequency**2
    frequency = NumberStep(
        id=f"mu.{place}",
        label=Math(f"mu_{place}"),
        points=0.8 * points,
        unit=FREQUENCY_UNIT,
        unit_size=PER_TEN_THOUSAND_HOURS,
        compute=lambda: flow.frequency / PER_TEN_THOUSAND_HOURS,
        working=lambda: f"1 / (tau_{place} + theta_{place}) = 1 / ({cycle})",
        mistakes=(Mistake("printed-formula", _PRINTED_FORMULA, lambda: squared / PER_TEN_THOUSAND_HOURS),),
    )
    availability = NumberStep(
        id=f"K.{place}",
        label=Math(f"K_{place}"),
        points=1.2 * points,
        quantity=Quantity.PROBABILITY,
        compute=lambda: flow.availability,
        working=lambda: f"tau_{place} / (tau_{place} + theta_{place}) = {up} / ({cycle})",
        mistakes=(Mistake("unavailability", _UNAVAILABILITY, lambda: flow.unavailability),),
    )
    return frequency, availability


def _chain(devices: list[Flow]) -> list[Step]:
    places = range(1, len(devices) + 1)
    availabilities = tuple(f"K.{place}" for place in places)
    ups, downs = [flow.up for flow in devices], [flow.down for flow in devices]
    return [
        NumberStep(
            id="K",
            label=Math("K"),
            points=5,
            quantity=Quantity.PROBABILITY,
            needs=availabilities,
            compute=lambda *factors: math.prod(factors),
            working=lambda *factors: f"product_i K_i = {' dot '.join(factors)}",
        ),
        NumberStep(
            id="tau",
            label=Math("tau"),
            points=5,
            unit=units.HOURS,
            compute=lambda: 1 / sum(1 / up for up in ups),
            working=lambda: f"(sum_i 1 / tau_i)^(-1) = ({' + '.join(f'1 / {typeset(up)}' for up in ups)})^(-1)",
            mistakes=(Mistake("times-added", _TIMES_ADDED, lambda: (sum(ups), sum(ups) / len(ups))),),
        ),
        NumberStep(
            id="mu",
            label=Math("mu"),
            points=4,
            unit=FREQUENCY_UNIT,
            unit_size=PER_TEN_THOUSAND_HOURS,
            needs=("K", "tau"),
            compute=lambda k, up: k / up / PER_TEN_THOUSAND_HOURS,
            working=lambda k, up: f"K / tau = {k} / {up}",
        ),
        NumberStep(
            id="theta",
            label=Math("theta"),
            points=5,
            unit=units.HOURS,
            needs=("K", "mu"),
            compute=lambda k, frequency: (1 - k) / frequency / PER_TEN_THOUSAND_HOURS,
            working=lambda k, frequency: f"(1 - K) / mu = (1 - {k}) / ({frequency} dot 10^(-4))",
            mistakes=(Mistake("plain-mean", _PLAIN_MEAN, lambda *inputs: sum(downs) / len(downs)),),
        ),
        ChoiceStep(
            id="weakest",
            label=_("Which device keeps the chain down the longest in a year?"),
            points=3,
            options={str(place): (_("No."), " ", place) for place in places},
            needs=availabilities,
            compute=lambda *factors: str(1 + factors.index(min(factors))),
            explanation=_("It has the lowest availability."),
            hint=_("Both how often a device fails and how long it is repaired matter here."),
        ),
    ]
