from typing import Any

from calculators.catalog import entry, fixture
from calculators.engine import changeover
from calculators.engine.errors import InputError, gettext_noop
from calculators.engine.link_tables import LINK_TABLES
from calculators.engine.pulse_flow import Flow, chain, coincidence, with_time_reserve
from calculators.numbers.local import show
from labs.kinds.base import Givens, Library, Row
from labs.kinds.common import drawn_until_clear, require_apart, require_between, round_to
from labs.kinds.dice import Dice

PER_TEN_THOUSAND_HOURS = 1e-4
MOST_DEVICES = 5
# How C is found: computed for the first two laws, and looked up for the others.
COMPUTED, TABULATED = ("exponential", "weibull"), ("lognormal", "normal")
_TERMS = ("v", "law", "parameter", "delay", "period", "working", "frequency_limit", "P_required")


def flows(givens: Givens) -> list[Flow]:
    return [Flow(device["up"], device["down"]) for device in givens["devices"]]


def service_time(givens: Givens) -> float:
    return float(round(sum(device["service"] for device in givens["devices"]), 9))


def link_coefficient(givens: Givens, down: float) -> float:
    """C for a chain whose mean outage is `down`."""
    if givens["law"] in TABULATED:
        return LINK_TABLES[givens["law"]].look_up(givens["v"] / down, givens["parameter"])
    return with_time_reserve(Flow(1, down), givens["v"], givens["law"], givens["parameter"] or 1).link


def _outcomes(givens: Givens) -> tuple[list[float], list[float]]:
    """The frequencies with a time reserve and with a second chain, and 1 - P under the two policies."""
    whole, terms = chain(flows(givens)), (givens["delay"], givens["working"])
    policies = (
        changeover.on_failure(whole, *terms),
        changeover.on_schedule(whole, *terms, service_time(givens), givens["period"]),
    )
    frequencies = [whole.frequency * (1 - link_coefficient(givens, whole.down)), coincidence(whole, whole).frequency]
    return frequencies, [1 - policy.no_stoppage for policy in policies]


def _unchecked(row: Row) -> Givens:
    columns = {place: [f"{one}_{place}" for one in ("device", "up", "down")] for place in range(1, MOST_DEVICES + 1)}
    places = [place for place, names in columns.items() if any(map(row.get, names))]
    missing = next((name for place in places for name in columns[place] if not row.get(name)), "")
    if missing or len(places) < 2:
        raise InputError(gettext_noop("The chain needs at least two devices, each with its up and down time."), missing)
    devices = []
    for place in places:
        listed = entry("equipment", row[f"device_{place}"])
        times = {"up": row[f"up_{place}"], "down": row[f"down_{place}"], "service": listed["service"]}
        devices.append({"name": listed["name"]} | times)
    return {"devices": devices} | {name: row.get(name) for name in _TERMS}


def _check_parameter(law: str, parameter: float | None) -> None:
    if law == "weibull":
        require_between("parameter", parameter or 0, 0.5, 5)
    elif law in TABULATED and parameter not in LINK_TABLES[law].parameters:
        columns = "; ".join(map(show, LINK_TABLES[law].parameters))
        raise InputError(gettext_noop("The table of C has the columns %(columns)s."), "parameter", columns=columns)
    elif law == "exponential" and parameter is not None:
        raise InputError(gettext_noop("The exponential law takes no parameter."), "parameter")


def from_row(row: Row, library: Library | None = None) -> Givens:
    givens = _unchecked(row)
    whole = chain(flows(givens))
    _check_parameter(givens["law"], givens["parameter"])
    require_between("τ", whole.up, 150, 20_000)
    require_between("θ", whole.down, 0.1, 15)
    require_between("v/θ", givens["v"] / whole.down, 0.1, 0.8)
    frequencies, stoppages = _outcomes(givens)
    require_between("1 − P", stoppages[0], 1e-7, 0.1)
    require_apart([*frequencies, givens["frequency_limit"]], margin=0.1)
    require_apart([*stoppages, 1 - givens["P_required"]], margin=0.07)
    require_apart(sorted(flow.unavailability for flow in flows(givens))[-2:])
    return givens


def personal_row(dice: Dice) -> dict[str, Any]:
    row: dict[str, Any] = {}
    left_out = dice.integer(0, 4)
    for place, listed in enumerate((one for index, one in enumerate(fixture("equipment")[:5]) if index != left_out), 1):
        row[f"device_{place}"] = listed["code"]
        row[f"up_{place}"] = round_to(listed["up"] * dice.decimal(0.5, 1.6, 0.01), 2)
        row[f"down_{place}"] = round(listed["down"] * dice.decimal(0.4, 1.8, 0.01), 1)
    law = dice.pick([*COMPUTED, *TABULATED])
    row |= {
        "law": law,
        "parameter": None
        if law == "exponential"
        else dice.pick([1.5, 2] if law == "weibull" else [0.5, 1, 3, 6, 10, 13]),
        "delay": dice.pick([0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.75]),
        "period": dice.pick([720, 1460, 2190]),
        "working": dice.decimal(0.2, 0.8, 0.05),
    }
    row["v"] = round(chain(flows(_unchecked(row))).down * dice.decimal(0.2, 0.75, 0.01), 1)
    (reserved, paired), (first, second) = _outcomes(_unchecked(row))
    row["frequency_limit"] = round_to(dice.pick([1.15 * reserved, 0.5 * reserved, 0.5 * paired]), 2)
    row["P_required"] = round(1 - round_to(dice.pick([1.3 * second, (first + second) / 2, 0.7 * first]), 2), 12)
    return row


personal = drawn_until_clear(lambda dice: from_row(personal_row(dice)))
