import math
from collections.abc import Callable, Iterator
from typing import Any

from django.utils.translation import gettext as _

from calculators import units
from calculators.api import InputError, calculate
from calculators.document import (
    Block,
    Chart,
    Drawing,
    Facts,
    Heading,
    Math,
    Note,
    Num,
    Prose,
    Results,
    Series,
    Table,
    Text,
)
from calculators.pages.base import or_dash, sweep, translated
from calculators.pages.rbd.drawing import structure_svg
from calculators.pages.rbd.notation import Structure, names_in, parse
from calculators.pages.rbd.reduction import reduction

_MOST_DRAWN = 150
_MOST_BARS = 15

Ask = Callable[..., dict[str, Any]]


def preview(typed: str) -> list[Block]:
    return _drawing(parse(typed))


def _drawing(structure: Structure) -> list[Block]:
    if sum(1 for _name in names_in(structure)) > _MOST_DRAWN:
        return [Note(_("Diagrams of up to %(limit)s blocks are drawn.") % {"limit": _MOST_DRAWN})]
    return [Drawing(_("Block diagram"), structure_svg(structure))]


def report(form: dict[str, Any]) -> list[Block]:
    structure, elements, time = form["structure"], form["elements"], form["time"]

    def ask(*want: str, **more: Any) -> dict[str, Any]:
        return calculate("rbd", {"structure": structure, "elements": elements, "t": [time], "want": list(want)} | more)

    main = ask("P", "Q", "mttf", "density", "hazard", "gamma_life", gamma=form["gamma"])
    used = [elements[name] for name in names_in(structure)]
    parts = [_importance(ask), _paths_and_cuts(ask)]
    if any("repair_time" in element for element in used):
        parts.insert(0, _availability(ask))
    if not all("p" in element for element in used):
        parts.insert(0, _curves(ask, time, main["mttf"]))
    if form["trials"]:
        parts.append(_monte_carlo(ask, main, form["trials"], form["seed"] or 0))
    return [
        *_summary(main, form["gamma"]),
        *_drawing(structure),
        *reduction(structure, elements, time),
        *(block for part in parts for block in _or_refusal(part)),
    ]


def _or_refusal(part: Iterator[Block]) -> Iterator[Block]:
    """One result that is past a limit must not cost the user the others."""
    try:
        yield from part
    except InputError as error:
        yield Note(translated(error))


def _summary(main: dict[str, Any], gamma: float) -> Iterator[Block]:
    life = (_("Mean time to failure"), ", ", units.HOURS)
    yield Results([(Math("P(t)"), main["P"][0]), (Math("Q(t)"), main["Q"][0]), (life, or_dash(main["mttf"]))])
    yield Facts(
        [
            (Prose(_("Density of failures $f(t)$, 1/h")), or_dash(main["density"][0])),
            (Prose(_("Hazard rate $lambda(t)$, 1/h")), or_dash(main["hazard"][0])),
            (
                Prose(_("Life at $gamma$ = %(percent)s %%, h"), percent=Num(100 * gamma, 10)),
                or_dash(main["gamma_life"]),
            ),
        ]
    )


def _curves(ask: Ask, time: float, mttf: float | None) -> Iterator[Block]:
    yield Heading(_("Curves"))
    whole, near = sweep(max(2 * time, 2.5 * (mttf or 0))), sweep(2 * time)[1:]
    found = ask("P", "density", "hazard", t=whole) | ask("Q", t=near)

    def chart(caption: str, name: str, label: Text, times: list[float], log_y: bool = False) -> Chart:
        values = [math.nan if value is None else value for value in found[name]]
        return Chart(caption, units.TIME_AXIS, label, [Series(label, times, values)], log_y, [(time, "t")])

    yield chart(_("Reliability over time"), "P", "P", whole)
    yield chart(_("Probability of failure over time"), "Q", "Q", near, log_y=True)
    yield chart(_("Density of failures"), "density", ("f, ", units.PER_HOUR), whole)
    yield chart(_("Hazard rate"), "hazard", ("λ, ", units.PER_HOUR), whole)


def _availability(ask: Ask) -> Iterator[Block]:
    yield Heading(_("With repair"))
    found = ask("availability")
    yield Facts([(_("Steady availability"), found["availability"]), (_("Unavailability"), found["unavailability"])])


def _importance(ask: Ask) -> Iterator[Block]:
    yield Heading(_("Importance of the elements"))
    found = [(name, row["birnbaum"][0], row["criticality"][0]) for name, row in ask("importance")["importance"].items()]
    found.sort(key=lambda row: -(row[2] or 0))
    header = [_("Element"), _("Birnbaum importance"), _("Criticality importance")]
    yield Table(_("Importance at time t"), header, [list(map(or_dash, row)) for row in found])
    top = found[:_MOST_BARS]
    bars = Series(header[2], [row[0] for row in top], [row[2] or 0 for row in top], "bars")
    yield Chart(_("The elements most likely to be behind a failure"), "", header[2], [bars])


def _paths_and_cuts(ask: Ask) -> Iterator[Block]:
    yield Heading(_("Minimal paths and cuts"))
    for name, caption in (("min_paths", _("Minimal paths")), ("min_cuts", _("Minimal cuts"))):
        yield from _or_refusal(_sets(ask, name, caption))


def _sets(ask: Ask, name: str, caption: str) -> Iterator[Block]:
    rows: list[list[Text]] = [[number, ", ".join(names)] for number, names in enumerate(ask(name)[name], 1)]
    yield Table(caption, [_("No."), _("Elements")], rows)


def _monte_carlo(ask: Ask, exact: dict[str, Any], trials: int, seed: int) -> Iterator[Block]:
    yield Heading(_("Monte Carlo"))
    found = ask("monte_carlo", trials=trials, seed=seed)["monte_carlo"]
    rows: list[list[Text]] = [[Math("P(t)"), exact["P"][0], found["P"][0], (found["low"][0], " – ", found["high"][0])]]
    if None not in (exact["mttf"], found["mttf"], found["mttf_low"]):
        interval = (found["mttf_low"], " – ", found["mttf_high"])
        rows.append([(Math("T"), ", ", units.HOURS), exact["mttf"], found["mttf"], interval])
    caption = _("Simulation beside the exact result; trials: %(trials)s, seed: %(seed)s") % found
    yield Table(caption, ["", _("Exact"), _("Simulated"), _("95 percent interval")], rows)
