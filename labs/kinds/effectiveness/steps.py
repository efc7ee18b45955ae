"""The worksheet: λ, P_i, P_f, the state table, P_e and a conclusion."""

import math
from collections.abc import Sequence
from operator import mul
from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators import units
from calculators.catalog import PER_MILLION_HOURS
from calculators.document import Math, Prose, typeset
from calculators.engine.effectiveness import System, state_probability, survival
from calculators.pages.effectiveness.printout import EFFECTIVE, FUNCTIONAL, state_text
from labs.kinds.base import Givens
from labs.kinds.effectiveness import mistakes
from labs.kinds.effectiveness.givens import MAIN, catalog_row, system
from labs.marking import EssayStep, Grid, NumberStep, Quantity, Section, Worksheet


def worksheet(givens: Givens) -> Worksheet:
    model = system(givens)
    survivals = [_survival(givens, device.name, 15 / len(model.devices)) for device in model.devices]
    survival_ids = tuple(step.id for step in survivals)
    states = [model.state_name(code) for code in model.states.codes.tolist()]
    symbols = [device.name for device in model.devices]
    rows = [
        (
            number,
            state_text(state, symbols),
            _state_probability(model, number, state, survival_ids),
            _state_effectiveness(model, number, state),
        )
        for number, state in enumerate(states, 1)
    ]
    return Worksheet(
        [
            Section(
                _("Failure rates"),
                [_rate(givens, device) for device in givens["devices"]],
                _("Look each device up in the catalog, at the level that your variant gives."),
            ),
            Section(_("Reliability of each device"), survivals, _("Use the exponential law over the operating time.")),
            Section(_("Functional reliability"), [_functional(model, survival_ids)]),
            Section(
                _("States of the system"),
                Grid([Math("j"), _("State"), Math("P_j"), Math("E_j")], rows, total=(2, Math("sum P_j"))),
                Prose(_("A bar marks a failed device. $P_j$ is a state's probability and $E_j$ its effectiveness.")),
            ),
            Section(_("Effective reliability"), [_effective(states)]),
            Section(
                _("Conclusion"),
                [EssayStep(id="conclusion", label=_("Why do the two measures differ, and what would you improve?"))],
            ),
        ]
    )


def _rate(givens: Givens, device: dict[str, Any]) -> NumberStep:
    row = catalog_row(givens, device)
    return NumberStep(
        id=f"lambda.{device['symbol']}",
        label=Math(f"lambda_{device['symbol']}"),
        points=10 / len(givens["devices"]),
        unit=units.PER_MILLION_HOURS,
        unit_size=PER_MILLION_HOURS,
        compute=lambda: float(row[device["level"]]),
        mistakes=mistakes.of_rate(row, device["level"], givens["catalog"]),
    )


def _survival(givens: Givens, symbol: str, points: float) -> NumberStep:
    time, main_rate = givens["t"], givens["lambda_A"]
    return NumberStep(
        id=f"P.{symbol}",
        label=Math(f"P_{symbol}"),
        points=points,
        quantity=Quantity.PROBABILITY,
        needs=() if symbol == MAIN else (f"lambda.{symbol}",),
        compute=lambda rate=main_rate: survival(rate * PER_MILLION_HOURS, time),
        working=lambda rate=typeset(main_rate): (  # noqa: B008
            f"e^(-lambda_{symbol} t) = exp(-{rate} dot 10^(-6) dot {typeset(time)})"
        ),
        mistakes=mistakes.of_survival(main_rate, time),
    )


def _functional(model: System, survival_ids: tuple[str, ...]) -> NumberStep:
    auxiliaries = model.devices[1:]
    availability = math.prod(device.availability for device in auxiliaries)

    def working(main: str, *others: str) -> str:
        factors = (f"({typeset(one.availability)} dot {value})" for one, value in zip(auxiliaries, others, strict=True))
        return f"P_A product_i K_i P_i = {main} dot {' dot '.join(factors)}"

    return NumberStep(
        id="P_f",
        label=Math(FUNCTIONAL),
        points=20,
        quantity=Quantity.PROBABILITY,
        min_digits=5,  # The first three are nearly those of ΠK_i, whatever the P_i are.
        needs=survival_ids,
        compute=lambda *survivals: availability * math.prod(survivals),
        working=working,
        mistakes=mistakes.of_functional(availability),
    )


def _state_probability(model: System, number: int, state: str, survival_ids: tuple[str, ...]) -> NumberStep:
    def product(values: Sequence[str]) -> str:
        pairs = zip(state, values, strict=True)
        return " dot ".join(value if digit == "1" else f"(1 - {value})" for digit, value in pairs)

    return NumberStep(
        id=f"Pj.{state}",
        label=Math(f"P_{number}"),
        points=20 / 2 ** len(state),
        quantity=Quantity.PROBABILITY,
        needs=survival_ids,
        compute=lambda *survivals: state_probability(state, survivals),
        working=lambda *values: f"{product([f'P_{device.name}' for device in model.devices])} = {product(values)}",
        explanation=(_("State"), " ", state_text(state, [device.name for device in model.devices])),
        mistakes=mistakes.of_state_probability(state, [device.availability for device in model.devices]),
    )


def _state_effectiveness(model: System, number: int, state: str) -> NumberStep:
    working = {device.name for device, digit in zip(model.devices, state, strict=True) if digit == "1"}
    weights = [task.weight for task in model.tasks if task.needs <= working]
    share = float(model.states.effectiveness[number - 1])
    return NumberStep(
        id=f"Ej.{state}",
        label=Math(f"E_{number}"),
        points=15 / 2 ** len(state),
        quantity=Quantity.SHARE,
        exact=True,
        compute=lambda: share,
        working=(lambda: " + ".join(map(typeset, weights))) if len(weights) > 1 else None,
        mistakes=mistakes.of_state_effectiveness(share),
    )


def _effective(states: Sequence[str]) -> NumberStep:
    count = len(states)

    def working(*values: str) -> str:
        terms = (f"{chance} dot {share}" for chance, share in zip(values[:count], values[count:], strict=True))
        return f"sum_(j=1)^{count} P_j E_j = {' + '.join(terms)}"

    return NumberStep(
        id="P_e",
        label=Math(EFFECTIVE),
        points=20,
        quantity=Quantity.PROBABILITY,
        needs=tuple(f"{column}.{state}" for column in ("Pj", "Ej") for state in states),
        compute=lambda *values: sum(map(mul, values[:count], values[count:])),
        working=working,
        mistakes=mistakes.of_effective(count),
    )
