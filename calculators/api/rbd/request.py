"""Reads and checks the whole input of the `rbd` calculation."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from calculators.api.fields import LARGEST, Fields, as_list, as_number
from calculators.api.rbd.elements import read_element
from calculators.api.rbd.structure import read_structure
from calculators.engine.errors import InputError, gettext_noop
from calculators.engine.rbd import limits
from calculators.engine.rbd.laws import Array
from calculators.engine.rbd.model import Block, Leaf

_OVER_TIME = ("P", "Q", "density", "hazard", "importance", "monte_carlo")
WANTS = (*_OVER_TIME, "mttf", "gamma_life", "min_paths", "min_cuts", "availability")
DEFAULT_TRIALS = 10_000


@dataclass(frozen=True)
class Request:
    root: Block
    leaves: list[Leaf]
    t: Array
    want: list[str]
    gamma: float
    trials: int
    seed: int


def read_request(data: Any) -> Request:
    fields = Fields(data, ("structure", "elements", "t", "want", "gamma", "trials", "seed"))
    elements = {name: read_element(name, one) for name, one in fields.named("elements", limits.MAX_ELEMENTS).items()}
    root, leaves = read_structure(fields.get("structure"), elements)
    want = ["P", "Q", "mttf"]
    if "want" in fields:
        want = [Fields({"want": item}, ("want",)).choice("want", WANTS) for item in fields.items("want", 100)]
    needs_times = "t" in fields or any(name in _OVER_TIME for name in want)
    gamma = fields.probability("gamma", 0.9)
    if gamma in (0, 1):
        raise InputError(gettext_noop("gamma must be above 0 and below 1."))
    return Request(
        root,
        leaves,
        _times(fields.get("t")) if needs_times else np.zeros(1),
        want,
        gamma,
        fields.integer("trials", 1, limits.MAX_TRIALS, DEFAULT_TRIALS),
        fields.integer("seed", 0, limits.MAX_SEED, 0),
    )


def _times(value: Any) -> Array:
    if isinstance(value, np.ndarray):
        if value.size > limits.MAX_TIMES:
            raise InputError(gettext_noop("There may be at most %(limit)s times."), "t", limit=limits.MAX_TIMES)
        value = value.tolist()
    items = as_list(value if isinstance(value, list | tuple) else [value], "t", most=limits.MAX_TIMES)
    if set(map(type, items)) == {float}:
        t = np.fromiter(items, np.float64, len(items))
        if t.min() >= 0 and t.max() <= LARGEST:
            return t
    return np.array([as_number(item.item() if isinstance(item, np.generic) else item, "t") for item in items])
