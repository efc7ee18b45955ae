"""The steps before the bench: parts count, the three systems, and the reduction of a diagram."""

import math
from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators import units
from calculators.catalog import PER_MILLION_HOURS
from calculators.document import Math, Text, typeset, word
from calculators.pages.rbd.notation import Structure, children, names_in, parse
from labs.kinds.base import Givens
from labs.kinds.common import exponential_mistakes
from labs.kinds.standby.givens import DIAGRAMS, loaded, loaded_life, parts_sum, unloaded, unloaded_life
from labs.marking import Mistake, NumberStep, Quantity, Section

_INDEX = {"supply": word("PS"), "restorer": word("RD")}
SUPPLY, RESTORER, BRANCH = (f"Lambda_{index}" for index in (*_INDEX.values(), word("branch")))
_LOADED, _UNLOADED = word("loaded"), word("unloaded")
_RATE: dict[str, Any] = {"unit": units.PER_MILLION_HOURS, "unit_size": PER_MILLION_HOURS}
_NO_COUNTS = _("Each rate must be multiplied by the number of such parts.")
_NO_FACTOR = _("The operating factor k is missing.")
_IN_SERIES = _("This is the probability that both branches work. One is enough.")
_LOADED_FORMULA = _("This is the formula for a loaded reserve. A cold spare does not age while it waits.")
_UNLOADED_FORMULA = _("This is the formula for an unloaded reserve. Here both branches work, and age, from the start.")
_NO_RESTORER = _("The restoring device is missing: it stands in series with the pair.")
_WRONG_CONNECTION = _("Check how these blocks are connected: series and parallel are confused.")


def sections(givens: Givens) -> list[Section]:
    return [
        Section(
            _("Parts count"),
            [step for unit in _INDEX for step in _parts_count(givens, unit)],
            _("PS is one power supply and RD is the restoring device."),
        ),
        Section(_("Without reserve"), _alone(givens["t"])),
        Section(_("With a loaded reserve"), _loaded(givens), _("A branch is a supply with one rectifier diode.")),
        Section(_("With an unloaded reserve"), _unloaded(givens["t"])),
        Section(_("Reduction of the diagram"), _reduction(givens), _("Each step replaces the listed blocks by one.")),
    ]


def _parts_count(givens: Givens, unit: str) -> list[NumberStep]:
    used, factor = [part for part in givens["parts"] if part[unit]], givens["factor"]
    return [
        NumberStep(
            id=f"sum.{unit}",
            label=Math(f"(sum n_i lambda_i)_{_INDEX[unit]}"),
            points=3,
            compute=lambda: parts_sum(givens, unit),
            working=lambda: " + ".join(f"{part[unit]} dot {typeset(part['rate'])}" for part in used),
            mistakes=(Mistake("no-counts", _NO_COUNTS, lambda: sum(part["rate"] for part in used)),),
            **_RATE,
        ),
        NumberStep(
            id=f"rate.{unit}",
            label=Math(f"Lambda_{_INDEX[unit]}"),
            points=2,
            needs=(f"sum.{unit}",),
            compute=lambda total: factor * total,
            working=lambda total: f"k sum n_i lambda_i = {typeset(factor)} dot {total} dot 10^(-6)",
            mistakes=(Mistake("no-factor", _NO_FACTOR, lambda total: total),),
            **_RATE,
        ),
    ]


def _exposure(rate: str, time: float) -> str:
    return f"{rate} dot 10^(-6) dot {typeset(time)}"


def _alone(time: float) -> list[NumberStep]:
    return [
        NumberStep(
            id="P.single",
            label=Math("P_0"),
            points=3,
            quantity=Quantity.PROBABILITY,
            needs=("rate.supply",),
            compute=lambda rate: math.exp(-rate * PER_MILLION_HOURS * time),
            working=lambda rate: f"e^(-{SUPPLY} t) = exp(-{_exposure(rate, time)})",
            mistakes=exponential_mistakes(lambda rate: rate * PER_MILLION_HOURS * time),
        ),
        NumberStep(
            id="T.single",
            label=Math("T_0"),
            points=2,
            unit=units.HOURS,
            needs=("rate.supply",),
            compute=lambda rate: 1 / (rate * PER_MILLION_HOURS),
            working=lambda rate: f"1 / {SUPPLY} = 10^6 / {rate}",
        ),
    ]


def _loaded(givens: Givens) -> list[NumberStep]:
    time, factor, diode = givens["t"], givens["factor"], givens["diode_rate"]
    return [
        NumberStep(
            id="rate.branch",
            label=Math(BRANCH),
            points=2,
            min_digits=4,  # The diode shows only in the third.
            needs=("rate.supply",),
            compute=lambda rate: rate + factor * diode,
            working=lambda rate: (
                f"{SUPPLY} + k lambda_{word('diode')} = ({rate} + {typeset(factor)} dot {typeset(diode)}) dot 10^(-6)"
            ),
            **_RATE,
        ),
        NumberStep(
            id="P.loaded",
            label=Math(f"P_{_LOADED}"),
            points=4,
            quantity=Quantity.PROBABILITY,
            needs=("rate.branch",),
            compute=lambda rate: loaded(rate, time),
            working=lambda rate: f"1 - (1 - e^(-{BRANCH} t))^2 = 1 - (1 - exp(-{_exposure(rate, time)}))^2",
            mistakes=(
                Mistake("in-series", _IN_SERIES, lambda rate: math.exp(-2 * rate * PER_MILLION_HOURS * time)),
                Mistake("unloaded-formula", _UNLOADED_FORMULA, lambda rate: unloaded(rate, 0, time)),
            ),
        ),
        NumberStep(
            id="T.loaded",
            label=Math(f"T_{_LOADED}"),
            points=3,
            unit=units.HOURS,
            needs=("rate.branch",),
            compute=loaded_life,
            working=lambda rate: f"3 / (2 {BRANCH}) = (3 dot 10^6) / (2 dot {rate})",
            mistakes=(Mistake("unloaded-formula", _UNLOADED_FORMULA, lambda rate: unloaded_life(rate, 0)),),
        ),
    ]


def _unloaded(time: float) -> list[NumberStep]:
    def as_if_loaded(supply: float, restorer: float) -> tuple[float, float]:
        return loaded(supply, time), loaded(supply, time) * math.exp(-restorer * PER_MILLION_HOURS * time)

    return [
        NumberStep(
            id="P.unloaded",
            label=Math(f"P_{_UNLOADED}"),
            points=4,
            quantity=Quantity.PROBABILITY,
            needs=("rate.supply", "rate.restorer"),
            compute=lambda supply, restorer: unloaded(supply, restorer, time),
            working=lambda supply, restorer: (
                f"e^(-({SUPPLY} + {RESTORER}) t) (1 + {SUPPLY} t)"
                f" = exp(-{_exposure(f'({supply} + {restorer})', time)}) (1 + {_exposure(supply, time)})"
            ),
            mistakes=(
                Mistake("no-restorer", _NO_RESTORER, lambda supply, restorer: unloaded(supply, 0, time)),
                Mistake("loaded-formula", _LOADED_FORMULA, as_if_loaded),
            ),
        ),
        NumberStep(
            id="T.unloaded",
            label=Math(f"T_{_UNLOADED}"),
            points=3,
            unit=units.HOURS,
            needs=("rate.supply", "rate.restorer"),
            compute=unloaded_life,
            working=lambda supply, restorer: (
                f"(2 {SUPPLY} + {RESTORER}) / ({SUPPLY} + {RESTORER})^2"
                f" = ((2 dot {supply} + {restorer}) dot 10^6) / ({supply} + {restorer})^2"
            ),
            mistakes=(Mistake("no-restorer", _NO_RESTORER, lambda supply, restorer: unloaded_life(supply, 0)),),
        ),
    ]


def _reduction(givens: Givens) -> list[NumberStep]:
    steps: list[NumberStep] = []

    def reduce(group: Structure) -> str:
        """Adds the steps for a group, and gives the id of its last."""
        members = children(group)
        needs = tuple(reduce(member) for member in members if not isinstance(member, str))
        known = [givens["blocks"][member] for member in members if isinstance(member, str)]
        label = Math(f"P_({' '.join(names_in(group))})")
        steps.append(_group_step(f"block.{len(steps) + 1}", label, "series" in group, needs, known))
        return steps[-1].id

    reduce(parse(DIAGRAMS[givens["diagram"]]))
    return steps


def _group_step(step_id: str, label: Text, in_series: bool, needs: tuple[str, ...], known: list[float]) -> NumberStep:
    def combined(series: bool, *reduced: float) -> float:
        values = [*reduced, *known]
        return math.prod(values) if series else 1 - math.prod(1 - value for value in values)

    def working(*reduced: str) -> str:
        values = [*reduced, *map(typeset, known)]
        return " dot ".join(values) if in_series else "1 - " + " dot ".join(f"(1 - {value})" for value in values)

    return NumberStep(
        id=step_id,
        label=label,
        points=2.5,
        quantity=Quantity.PROBABILITY,
        needs=needs,
        compute=lambda *reduced: combined(in_series, *reduced),
        working=working,
        mistakes=(Mistake("wrong-connection", _WRONG_CONNECTION, lambda *reduced: combined(not in_series, *reduced)),),
    )
