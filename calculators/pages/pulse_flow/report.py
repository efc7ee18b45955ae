import math
from collections.abc import Iterator, Sequence
from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators import units
from calculators.api import calculate
from calculators.catalog import fixture
from calculators.document import (
    Block,
    Chart,
    Formula,
    Heading,
    Math,
    Paragraph,
    Results,
    Series,
    Table,
    Text,
    typeset,
    word,
)
from calculators.engine.changeover import PUBLISHED
from calculators.engine.link_tables import LINK_TABLES
from calculators.engine.pulse_flow import SHAPES, Flow, with_time_reserve
from calculators.pages.base import or_dash, sweep

STOP = f"theta_{word('stop')}"
PERIOD = f"T_{word('s')}"
POLICIES = {"on_failure": _("On failure only"), "on_schedule": _("Also on a schedule")}
_IN_HOURS = units.HOURS_IN_FORMULA
_MOST_TERMS = 6


def report(form: dict[str, Any]) -> list[Block]:
    reserve = {"v": form["v"], "law": form["law"]}
    if form["law"] in SHAPES:
        reserve |= {SHAPES[form["law"]][0]: form["shape"], "table_parameter": form["table_parameter"]}
    changeover = {name: form[name] for name in ("delay", "working", "service_period")}
    chains = {"devices": form["devices"], "second_chain": form["second_chain"] or None}
    result = calculate("pulse-flow", chains | {"reserve": reserve, "changeover": changeover})
    return [*_chain(form, result), *_pair(form, result), *_reserve(form, result), *_policies(form, result)]


def joined(sign: str, terms: Sequence[str]) -> str:
    return f" {sign} ".join(terms if len(terms) <= _MOST_TERMS else [*terms[:_MOST_TERMS], "dots"])


def _chain(form: dict[str, Any], result: dict[str, Any]) -> Iterator[Block]:
    k, up, frequency, down = (result[name] for name in ("availability", "mean_up", "frequency", "mean_down"))
    yield Results(
        [
            (_("Availability of the chain"), k),
            ((_("Frequency of outages"), ", ", units.PER_HOUR), frequency),
            ((_("Mean outage"), ", ", units.HOURS), down),
        ]
    )
    rows = [
        [given["name"], flow["mean_up"], flow["mean_down"], flow["frequency"] * 1e4, flow["availability"]]
        for given, flow in zip(form["devices"], result["devices"], strict=True)
    ]
    header: list[Text] = [_("Device"), _("Up time τ, h"), _("Down time θ, h"), _("μ, 10⁻⁴/h"), Math("K")]
    yield Table(_("Devices"), header, rows)
    factors = joined("dot", [typeset(flow["availability"]) for flow in result["devices"]])
    inverses = joined("+", [f"1 slash {typeset(flow['mean_up'])}" for flow in result["devices"]])
    yield Formula(f"K = product_i K_i = {factors} = {typeset(k)}")
    yield Formula(f"tau = (sum_i 1 / tau_i)^(-1) = ({inverses})^(-1) = {typeset(up)} {_IN_HOURS}")
    yield Formula(f"mu = K / tau = ({typeset(k)}) / ({typeset(up)}) = {typeset(frequency)}")
    unavailability = typeset(result["unavailability"])
    yield Formula(f"theta = (1 - K) / mu = ({unavailability}) / ({typeset(frequency)}) = {typeset(down)} {_IN_HOURS}")


def _pair(form: dict[str, Any], result: dict[str, Any]) -> Iterator[Block]:
    second = calculate("pulse-flow", {"devices": form["second_chain"]}) if form["second_chain"] else result
    (q1, q2, q12), (down1, down2, down12) = (
        [typeset(flow[name]) for flow in (result, second, result["pair"])] for name in ("unavailability", "mean_down")
    )
    yield Heading(_("Two chains down together"))
    yield Formula(f"Q_12 = (1 - K_1) (1 - K_2) = {q1} dot {q2} = {q12}")
    mean = f"({down1} dot {down2}) / ({down1} + {down2})"
    yield Formula(f"theta_12 = (theta_1 theta_2) / (theta_1 + theta_2) = {mean} = {down12} {_IN_HOURS}")
    yield Formula(f"mu_12 = Q_12 / theta_12 = ({q12}) / ({down12}) = {typeset(result['pair']['frequency'])}")


def link_formula(law: str, shape: float, v: str, down: str) -> str:
    """The distribution function at v of an outage whose mean is `down`."""
    ratio = f"({v}) / ({down})"
    if law == "weibull":
        scaled = f"{typeset(math.gamma(1 + 1 / shape))} dot {ratio}"
        return f"1 - exp(-(Gamma(1 + 1 / beta) v / theta)^beta) = 1 - exp(-({scaled})^({typeset(shape)}))"
    if law == "lognormal":
        return f"Phi(1 / sigma ln v / theta + sigma / 2) = Phi(1 / {typeset(shape)} ln {ratio} + {typeset(shape)} / 2)"
    if law == "normal":
        return f"1 - Phi((m - v) / sigma) slash Phi(m / sigma) = F({v})"
    return f"1 - e^(-v slash theta) = 1 - exp(-{ratio})"


def _reserve(form: dict[str, Any], result: dict[str, Any]) -> Iterator[Block]:
    exact, flow, law = result["reserve"], Flow(result["mean_up"], result["mean_down"]), form["law"]
    methods = [(_("Exact"), exact), (_("Approximation, computed C"), exact["approximate"])]
    methods += [(_("Approximation, tabulated C"), exact["tabulated"])] if "tabulated" in exact else []
    rows = [[name, *(or_dash(row[key]) for key in ("C", "frequency", "mean_down", "mean_up"))] for name, row in methods]
    header: list[Text] = [
        _("Method"),
        Math("C"),
        (Math("mu_v"), ", ", units.PER_HOUR),
        (Math("theta_v"), ", ", units.HOURS),
        (Math("tau_v"), ", ", units.HOURS),
    ]
    yield Heading(_("Time reserve"))
    yield Formula(
        f"C = {link_formula(law, form['shape'], typeset(form['v']), typeset(flow.down))} = {typeset(exact['C'])}"
    )
    filled = f"{typeset(flow.frequency)} dot (1 - {typeset(exact['C'])})"
    yield Formula(f"mu_v = mu (1 - C) = {filled} = {typeset(exact['frequency'])}")
    yield Table(_("Outages that outlast the reserve"), header, rows)
    yield Paragraph(_("The published approximation takes the whole of v even from outages that are shorter than v:"))
    yield Formula("theta_v approx (theta - v) / (1 - C) quad quad tau_v approx (tau + v) / (1 - C)")
    reserves = sweep(max(2.5 * flow.down, 1.2 * form["v"]))
    links = [
        Series(_("Computed"), reserves, [with_time_reserve(flow, v, law, form["shape"] or 1).link for v in reserves])
    ]
    if "tabulated" in exact:
        table = LINK_TABLES[law]
        tabulated = [table.look_up(ratio, form["table_parameter"]) for ratio in table.ratios]
        links.append(Series(_("Tabulated"), [ratio * flow.down for ratio in table.ratios], tabulated, "joined"))
    yield Chart(
        _("The link coefficient against the reserve"), ("v, ", units.HOURS), "C", links, marks=[(form["v"], "v")]
    )


def _policies(form: dict[str, Any], result: dict[str, Any]) -> Iterator[Block]:
    first, second = (result["changeover"][name] for name in POLICIES)
    up, delay, period, working = map(
        typeset, (result["mean_up"], form["delay"], form["service_period"], form["working"])
    )
    share, stop = typeset(second["servicing_share"]), typeset(second["mean_stop"])
    service = typeset(sum(device["service"] for device in form["devices"]))
    waiting = f"{typeset(result['unavailability'])} dot {typeset(result['mean_down'])}"
    yield Heading(_("Changeover policies"))
    yield _policies_table([list(first.values()), list(second.values())], _is_the_published_chain(form))
    yield Formula(
        f"P_1 = 1 - (p delta) / (tau + delta) = 1 - ({working} dot {delay}) / ({up} + {delay})"
        f" = {typeset(first['no_stoppage'])}"
    )
    yield Formula(f"S = tau / (tau + {PERIOD}) = ({up}) / ({up} + {period}) = {share}")
    yield Formula(
        f"{STOP} = delta + (1 - K) theta + ((1 - S) d^2) / (2 {PERIOD})"
        f" = {delay} + {waiting} + ((1 - {share}) ({service})^2) / (2 dot {period}) = {stop} {_IN_HOURS}"
    )
    yield Formula(
        f"P_2 = 1 - (p {STOP}) / (S {PERIOD} + {STOP})"
        f" = 1 - ({working} dot {stop}) / ({share} dot {period} + {stop}) = {typeset(second['no_stoppage'])}"
    )
    yield Paragraph(
        _(
            "The model is Reliab's own, and holds while outages and services are short beside the up time. The "
            "published figures are for the catalog's five devices and come without a model; ours are not fitted."
        )
    )


def _is_the_published_chain(form: dict[str, Any]) -> bool:
    given, published = (
        [(one["up"], one["down"]) for one in chain] for chain in (form["devices"], fixture("equipment"))
    )
    return sorted(given) == sorted(published)


def _policies_table(ours: Sequence[Sequence[float]], with_published: bool) -> Table:
    rows: list[list[Text]] = []
    for (name, title), figures in zip(POLICIES.items(), ours, strict=True):
        rows.append([title, *figures])
        if with_published:
            no_stoppage, stop, share = PUBLISHED[name]
            rows.append([(title, " — ", _("published")), no_stoppage, stop, ("≤ ", share) if share else 0])
    header = [_("Policy"), _("Probability of no stoppage"), _("Mean stop, h"), _("Share of stops from servicing")]
    return Table(_("Changeover to the spare chain"), header, rows)
