"""Reads the elements of a block diagram."""

import math
from typing import Any

from calculators.api.fields import Fields, as_number
from calculators.engine.errors import InputError, gettext_noop
from calculators.engine.rbd import limits
from calculators.engine.rbd.laws import Exponential, Fixed, Law, Lognormal, Normal, Weibull
from calculators.engine.rbd.model import Element

_LAWS = ("p", "rate", "weibull", "normal", "lognormal")
_FIELDS = (*_LAWS, "waiting_rate", "repair_time", "repair_rate")


def read_element(name: str, data: Any) -> Element:
    # The usual element skips the general reader, which would take a third of a small calculation's time.
    if type(data) is dict and len(data) == 1:
        rate = data.get("rate")
        if type(rate) is float and limits.MIN_SCALE <= rate <= limits.MAX_SCALE:
            return Element(name, Exponential, (rate,))
    fields = Fields(data, _FIELDS, name)
    element = Element(name, *_law(fields))
    if "waiting_rate" in fields:
        if element.law is not Exponential:
            raise InputError(gettext_noop("Only an element with a constant rate can have a waiting rate."), name)
        element.waiting_rate = read_rate(fields, "waiting_rate")
    match fields.at_most_one("repair_time", "repair_rate"):
        case "repair_time":
            element.repair_time = read_rate(fields, "repair_time")
        case "repair_rate":
            element.repair_time = 1 / _scale(fields, "repair_rate")
    return element


def read_rate(fields: Fields, field: str) -> float:
    """0 when absent."""
    return _scale(fields, field) if fields.number(field, 0.0) else 0.0


def _scale(fields: Fields, field: str, high: float = limits.MAX_SCALE) -> float:
    value = fields.number(field, low=math.ulp(0))
    return as_number(value, field, fields.where, limits.MIN_SCALE, high)


def _law(element: Fields) -> tuple[type[Law], tuple[float, ...]]:
    kind = element.exactly_one(*_LAWS)
    if kind == "p":
        return Fixed, (element.probability("p"),)
    if kind == "rate":
        return Exponential, (read_rate(element, "rate"),)
    if kind == "weibull":
        fields = Fields(element.get(kind), ("scale", "shape"), element.where)
        return Weibull, (_scale(fields, "scale"), fields.number("shape", low=limits.MIN_SHAPE, high=limits.MAX_SHAPE))
    if kind == "normal":
        fields = Fields(element.get(kind), ("mean", "sd"), element.where)
        return Normal, (fields.number("mean"), _scale(fields, "sd"))
    fields = Fields(element.get(kind), ("mu", "median", "sigma"), element.where)
    if fields.exactly_one("mu", "median") == "mu":
        mu = fields.number("mu", low=-limits.MAX_MU, high=limits.MAX_MU)
    else:
        mu = math.log(_scale(fields, "median"))
    return Lognormal, (mu, _scale(fields, "sigma", limits.MAX_SIGMA))
