from collections.abc import Mapping

from django.utils.translation import gettext as _

from calculators import units
from calculators.document import Block, Chart, Facts, Math, Prose, Table, Text
from calculators.engine.redundancy import Scheme
from calculators.pages.comparison import MEAN, PLANT_LIFE, curves
from labs.kinds.base import Givens
from labs.kinds.common import own_points
from labs.kinds.redundancy.givens import schemes_of


def task(givens: Givens) -> list[Block]:
    facts: list[tuple[Text, Text]] = [
        (_("Failure rate of an element λ, 1/h"), givens["rate"]),
        (Prose(_("Life of the plant $%(symbol)s$, h"), symbol=Math(PLANT_LIFE)), givens["t"]),
        (_("Main elements r, for the two problems"), givens["main"]),
        (_("Cost of an element"), givens["cost"]),
        (_("Required mean reliability"), givens["P_required"]),
        (_("Budget"), givens["budget"]),
    ]
    rows: list[list[Text]] = [[str(one), one.spares, one.main, one.size] for one in schemes_of(givens)]
    return [Facts(facts), Table(_("Schemes to compare"), ["z/r", _("Spare"), _("Main"), _("In all")], rows)]


def charts(givens: Givens, values: Mapping[str, float], with_keys: bool) -> list[Block]:
    schemes, time = schemes_of(givens), givens["t"]
    found: list[Block] = []
    for name, symbol, measure, caption in (
        ("P", "P", Scheme.at, _("Reliability over time")),
        ("P_mean", MEAN, Scheme.mean, _("Mean reliability since the start")),
    ):
        steps = {f"{name}.{row}": str(scheme) for row, scheme in enumerate(schemes, 1)}
        if with_keys:
            points = own_points(values, dict.fromkeys(steps, float(time)))
            series = curves(schemes, measure, givens["rate"], 1.6 * time) + points
        else:
            series = [one for step, scheme in steps.items() for one in own_points(values, {step: time}, scheme)]
        if series:
            found.append(Chart(caption, units.TIME_AXIS, Math(symbol), series, marks=[(time, Math(PLANT_LIFE))]))
    return found
