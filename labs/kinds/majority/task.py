from collections.abc import Mapping

from django.utils.translation import gettext as _

from calculators import units
from calculators.document import Block, Chart, Drawing, Facts, Math, Prose, Text
from calculators.engine.majority import Vote
from calculators.pages.majority import CRITICAL_TIME, vote_curves, vote_name
from calculators.pages.rbd.drawing import structure_svg
from labs.kinds.base import Givens
from labs.kinds.common import YOUR_POINTS, own_points
from labs.kinds.majority.givens import SCHEMES


def task(givens: Givens) -> list[Block]:
    facts: list[tuple[Text, Text]] = [
        (_("Failure rate of a channel λ, 1/h"), givens["rate"]),
        (_("Operating time t, h"), givens["t"]),
        (Prose(_("Price of a channel $c$")), givens["cost"]),
        (Prose(_("Loss if the system fails $L$")), givens["loss"]),
        (Prose(_("State of the channels $x_1 dots x_5$; 1 is working")), givens["state"]),
    ]
    drawings = [
        Drawing(
            _("The scheme %(name)s") % {"name": vote_name(scheme.size)},
            structure_svg({"k": scheme.main, "of": [f"x{'₁₂₃₄₅'[index]}" for index in range(scheme.size)]}),
        )
        for scheme in SCHEMES.values()
    ]
    return [Facts(facts), *drawings]


def charts(givens: Givens, values: Mapping[str, float], with_keys: bool) -> list[Block]:
    time, rate = givens["t"], givens["rate"]
    series = vote_curves([Vote((rate,) * one.size) for one in SCHEMES.values()], 2.5 / rate) if with_keys else []
    for name, scheme in SCHEMES.items():
        series += own_points(values, {f"P.{name}": time}, (YOUR_POINTS, ": ", vote_name(scheme.size)))
    marks: list[tuple[float, Text]] = [(time, "t")]
    if "t_cr" in values:
        marks.append((values["t_cr"], (_("your"), " ", Math(CRITICAL_TIME))))
    return [Chart(_("Reliability over time"), units.TIME_AXIS, Math("P"), series, marks=marks)] if series else []
