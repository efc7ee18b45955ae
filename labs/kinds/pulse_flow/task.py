import math
from collections.abc import Mapping

from django.utils.translation import gettext as _

from calculators import units
from calculators.catalog import in_language
from calculators.document import Block, Chart, Drawing, Facts, Math, Prose, Series, Table, Text
from calculators.engine.link_tables import LINK_TABLES
from calculators.engine.pulse_flow import chain
from calculators.pages.base import sweep
from calculators.pages.pulse_flow.form import LAW_NAMES
from calculators.pages.pulse_flow.report import PERIOD
from calculators.pages.rbd.drawing import structure_svg
from labs.kinds.base import Givens
from labs.kinds.common import own_points
from labs.kinds.pulse_flow.givens import PER_TEN_THOUSAND_HOURS, TABULATED, flows, link_coefficient


def task(givens: Givens) -> list[Block]:
    rows: list[list[Text]] = [
        [place, in_language(device["name"]), device["up"], device["down"], device["service"]]
        for place, device in enumerate(givens["devices"], 1)
    ]
    times = [(Math(symbol), ", ", units.HOURS) for symbol in ("tau_i", "theta_i", "d_i")]
    facts: list[tuple[Text, Text]] = [
        (_("Time reserve v, h"), givens["v"]),
        (_("Law of outage length"), LAW_NAMES[givens["law"]]),
        (Prose(_("How to find $C$")), _method(givens)),
        (_("Changeover delay δ, h"), givens["delay"]),
        (Prose(_("Period between services $%(symbol)s$, h"), symbol=Math(PERIOD)), givens["period"]),
        ((_("Probability that a machine is working"), ", ", Math("p")), givens["working"]),
    ]
    return [
        Drawing(_("The supply chain"), structure_svg({"series": [str(row[0]) for row in rows]})),
        Table(_("Up time, down time and length of a service"), [_("No."), _("Device"), *times], rows),
        Facts(facts),
    ]


def _method(givens: Givens) -> Text:
    parameter = givens["parameter"]
    if givens["law"] in TABULATED:
        return Prose(_("From the table, in the column headed %(column)s"), column=parameter)
    if givens["law"] == "weibull":
        text = _("Compute it; $beta = %(shape)s$, $Gamma(1 + 1 slash beta) = %(gamma)s$")
        return Prose(text, shape=parameter, gamma=math.gamma(1 + 1 / parameter))
    return _("Compute it")


def link_table(givens: Givens) -> list[Block]:
    if givens["law"] not in TABULATED:
        return []
    table = LINK_TABLES[givens["law"]]
    rows = [[ratio, *(cell / 100 for cell in row)] for ratio, row in zip(table.ratios, table.hundredths, strict=True)]
    return [
        Table(
            _("The published C; columns go by the parameter of the law"),
            [Math("v slash theta"), *table.parameters],
            rows,
        )
    ]


def charts(givens: Givens, values: Mapping[str, float], with_keys: bool) -> list[Block]:
    whole, series = chain(flows(givens)), []
    if with_keys:
        reserves = sweep(2 * whole.down)
        remaining = [1 - link_coefficient(givens | {"v": v}, whole.down) for v in reserves]
        series = [
            Series(Math("mu_v"), reserves, [whole.frequency * share / PER_TEN_THOUSAND_HOURS for share in remaining])
        ]
    series += own_points(values, {"mu": 0, "mu_v": givens["v"]})
    caption = _("Frequency of outages against the time reserve")
    return [Chart(caption, ("v, ", units.HOURS), _("μ, 10⁻⁴/h"), series)] if series else []
