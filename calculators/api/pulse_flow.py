from typing import Any

from calculators.api.fields import Fields
from calculators.engine import changeover
from calculators.engine.errors import InputError, gettext_noop
from calculators.engine.link_tables import LINK_TABLES
from calculators.engine.pulse_flow import (
    LAWS,
    MAX_DEVICES,
    SHAPES,
    Flow,
    Reserved,
    approximated,
    chain,
    coincidence,
    with_time_reserve,
)

SHORTEST, LONGEST = 1e-9, 1e12


def calculate(data: Any) -> dict[str, Any]:
    fields = Fields(data, ("devices", "second_chain", "reserve", "changeover"))
    devices, service = _devices(fields, "devices")
    flow = chain(devices)
    other = chain(_devices(fields, "second_chain")[0]) if "second_chain" in fields else flow
    result: dict[str, Any] = _flow(flow) | {
        "devices": list(map(_flow, devices)),
        "pair": _flow(coincidence(flow, other)),
    }
    if "reserve" in fields:
        result["reserve"] = _reserve(flow, fields.get("reserve"))
    if "changeover" in fields:
        result["changeover"] = _changeover(flow, service, fields.get("changeover"))
    return result


def _devices(fields: Fields, name: str) -> tuple[list[Flow], float]:
    """The devices, and how long it takes to service them one after another."""
    flows, service = [], 0.0
    for index, data in enumerate(fields.items(name, MAX_DEVICES)):
        device = Fields(data, ("up", "down", "service", "name"), f"{name}[{index}]")
        flows.append(Flow(*(device.number(time, low=SHORTEST, high=LONGEST) for time in ("up", "down"))))
        service += device.number("service", 0.0, high=LONGEST)
        if flows[-1].down > 100 * flows[-1].up:
            raise InputError(
                gettext_noop("The down time is over 100 times the up time. Are they swapped?"), device.where
            )
    return flows, service


def _flow(flow: Flow) -> dict[str, float]:
    return {
        "availability": flow.availability,
        "unavailability": flow.unavailability,
        "frequency": flow.frequency,
        "mean_up": flow.up,
        "mean_down": flow.down,
    }


def _reserved(reserved: Reserved) -> dict[str, Any]:
    return {"C": reserved.link, "frequency": reserved.frequency, "mean_down": reserved.down, "mean_up": reserved.up}


def _reserve(flow: Flow, data: Any) -> dict[str, Any]:
    shape_names = [name for name, *_ in SHAPES.values()]
    law = Fields(data, ("v", "law", *shape_names, "table_parameter"), "reserve").choice("law", LAWS, "exponential")
    shape = 1.0
    if law in SHAPES:
        name, default, low, high = SHAPES[law]
        fields = Fields(data, ("v", "law", name, "table_parameter"), "reserve")
        shape = fields.number(name, default, low, high)
    else:
        fields = Fields(data, ("v", "law"), "reserve")
    v = fields.number("v", high=LONGEST)
    exact = with_time_reserve(flow, v, law, shape)
    result = _reserved(exact) | {"approximate": _reserved(approximated(flow, v, exact.link))}
    if "table_parameter" in fields:
        link = LINK_TABLES[law].look_up(v / flow.down, fields.number("table_parameter"))
        result["tabulated"] = _reserved(approximated(flow, v, link))
    return result


def _changeover(flow: Flow, service: float, data: Any) -> dict[str, Any]:
    fields = Fields(data, ("delay", "working", "service_period"), "changeover")
    delay, working = fields.number("delay", 0.5, high=LONGEST), fields.probability("working", 0.3)
    period = fields.number("service_period", changeover.QUARTER_HOURS, SHORTEST, LONGEST)
    if service > period:
        raise InputError(gettext_noop("Servicing takes longer than the period between services."))
    return {
        "on_failure": changeover.on_failure(flow, delay, working)._asdict(),
        "on_schedule": changeover.on_schedule(flow, delay, working, service, period)._asdict(),
    }
