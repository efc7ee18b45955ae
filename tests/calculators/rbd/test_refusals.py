import random

import numpy as np
import pytest

from calculators.api import InputError
from calculators.engine.rbd import limits
from tests.calculators.rbd.support import alike, grid, ladder, rbd

ELEMENTS = {"A": {"rate": 1e-3}, "B": {"rate": 2e-3}, "F": {"p": 0.9}}


@pytest.mark.parametrize(
    ("element", "cause"),
    [
        ({"rate": -1.0}, "rate must"),
        ({"rate": float("nan")}, "rate must"),
        ({"rate": 1e-200}, "rate must"),
        ({"rate": True}, "rate must"),
        ({"p": 1.01}, "p must"),
        ({}, "Give one of"),
        (0.9, "Expected an object"),
        ({"p": 0.9, "rate": 1}, "Give only one"),
        ({"p": 0.9, "waiting_rate": 1}, "Only an element with a constant rate"),
        ({"rate": 1, "repair_rate": 0}, "repair_rate must"),
        ({"rate": 1, "repair_rate": 1, "repair_time": 1}, "Give only one"),
        ({"weibull": {"scale": 1, "shape": 0}}, "shape must"),
        ({"weibull": {"shape": 1}}, "The field scale"),
        ({"normal": {"mean": 1, "sd": 0}}, "sd must"),
        ({"lognormal": {"mu": 1, "median": 1, "sigma": 1}}, "Give only one"),
        ({"lognormal": {"mu": 1, "sigma": 11}}, "sigma must"),
    ],
)
def test_a_bad_element_is_named_even_when_unused(element, cause):
    with pytest.raises(InputError, match=f"valve: {cause}"):
        rbd("A", ELEMENTS | {"valve": element})


@pytest.mark.parametrize(
    ("structure", "cause"),
    [
        ({"series": ["A", "pump"]}, "pump"),
        ({"series": []}, "0 items"),
        ({"series": "AB"}, "must be a list"),
        ({"series": ["A", 5]}, "not 5"),
        ({"series": ["A"], "parallel": ["B"]}, "parallel"),
        ({"serial": ["A"]}, "serial"),
        ({"k": 3, "of": ["A", "B"]}, r"\(A, B\): k must"),
        ({"of": ["A", "B"]}, "k is missing"),
        ({"network": [["in", "x", "A"], ["y", "out", "B"]]}, "no route"),
        ({"network": [["in", "out"]]}, "2 items"),
        ({"network": [["in", ["out"], "A"]]}, "named nodes"),
        ({"standby": ["A", "F"]}, "F: A standby unit must be exponential"),
        ({"standby": ["A", {"series": ["B"]}]}, "must be a name"),
        ({"standby": ["A", "A"]}, "A: .* only once"),
        ({"series": ["B", {"standby": ["A", "B"]}]}, "B: .* only once"),
        ({"series": [{"standby": ["A", "B"]}, "B"]}, "B: .* only once"),
        ({"standby": ["A", "B"], "working": 3}, "working must"),
        ({"standby": ["A", "B"], "switch": 2}, "switch must"),
    ],
)
def test_it_says_what_is_wrong_with_a_structure(structure, cause):
    with pytest.raises(InputError, match=cause):
        rbd(structure, ELEMENTS)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"t": [1.0, float("nan")]}, "t must"),
        ({"t": [-1.0]}, "t must"),
        ({"t": "5"}, "t must"),
        ({"t": None}, "t is missing"),
        ({"t": np.ones((2, 2))}, "t must"),
        ({"t": [1.0] * (limits.MAX_TIMES + 1)}, "10000"),
        ({"t": np.ones(limits.MAX_TIMES + 1)}, "10000"),
        ({"want": ["MTBF"]}, "MTBF"),
        ({"want": ["availability"]}, "A: Availability needs a repair time"),
        ({"gamma": 1}, "gamma must"),
        ({"trials": limits.MAX_TRIALS + 1}, "trials must"),
        ({"seed": -1}, "seed must"),
    ],
)
def test_it_says_what_is_wrong_with_a_request(changes, cause):
    with pytest.raises(InputError, match=cause):
        rbd("A", ELEMENTS, **changes)


def test_a_standby_group_has_no_availability():
    with pytest.raises(InputError, match="standby group"):
        rbd({"standby": ["E0", "E1"]}, alike(2, rate=1, repair_time=1), want=["availability"])


def test_a_structure_that_contains_itself_is_refused():
    structure = {"series": ["A"] * 100}
    structure["series"].append(structure)
    with pytest.raises(InputError, match=str(limits.MAX_BLOCKS)):
        rbd(structure, ELEMENTS)


def test_an_eight_by_eight_grid_is_left_to_monte_carlo():
    with pytest.raises(InputError, match="too interconnected"):
        rbd(grid(8), alike(112, p=0.99))
    # Nearly every failure is the loss of both links of a corner.
    assert rbd(grid(8), alike(112, p=0.99), want=["monte_carlo"])["monte_carlo"]["P"][0] > 0.999


def test_too_many_shared_elements_are_refused():
    names, pick = list(alike(150)), random.Random(1).sample
    with pytest.raises(InputError, match="too interconnected"):
        rbd({"parallel": [{"series": pick(names, 4)} for _ in range(300)]}, alike(150, p=0.5))


def test_many_different_warm_spares_are_refused():
    elements = {f"U{number}": {"rate": number, "waiting_rate": 0.1} for number in range(1, 20)}
    with pytest.raises(InputError, match=r"U1: .* too many different units"):
        rbd({"standby": list(elements)}, elements)


@pytest.mark.parametrize(
    ("k", "count", "asked", "cause"),
    [
        (1000, 2000, {"t": [1.0] * 10_000}, "too much work"),
        (1, 2000, {"want": ["monte_carlo"], "trials": 1_000_000}, "too much work"),
        (1, 2000, {"want": ["importance"], "t": [1.0] * 1000}, "For importance"),
        (15, 30, {"want": ["min_paths"]}, "too many minimal paths"),
        (1999, 2000, {"want": ["min_cuts"]}, "too many minimal cuts"),
        (1, limits.MAX_ELEMENTS + 1, {}, str(limits.MAX_ELEMENTS)),
    ],
)
def test_it_refuses_what_would_take_too_long(k, count, asked, cause):
    elements = alike(count, rate=1e-3)
    with pytest.raises(InputError, match=cause):
        rbd({"k": k, "of": list(elements)}, elements, **asked)


@pytest.mark.parametrize(
    "structure", [ladder(30), {"series": [{"parallel": [f"E{n}", f"E{n + 40}"]} for n in range(40)]}]
)
def test_exploding_path_sets_are_refused(structure):
    with pytest.raises(InputError, match="too many minimal paths"):
        rbd(structure, alike(92, p=0.9), want=["min_paths"])
