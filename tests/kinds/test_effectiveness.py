import math

import pytest

from labs.kinds.effectiveness import LAB
from labs.kinds.variants import built_in
from tests.support import cases, close

# From the source's tables 1 and 4 and the scheme table in docs/labs.md, typed in apart from the fixtures.
RATES = {
    "a": [(1.47, 2.6, 3.73), (0.03, 0.11, 0.5), (2.9, 13.5, 27.4), (0.7, 2.14, 5.54)],
    "b": [(1.7, 3.5, 6.6), (0.041, 0.054, 0.112), (6.4, 14, 45), (0.65, 2.03, 5.26)],
    "c": [(1.5, 3.3, 6.4), (0.12, 0.4, 1), (0.02, 0.04, 0.091), (3.33, 13.5, 31.5)],
    "d": [(0.048, 0.075, 0.12), (0.011, 0.02, 0.031), (0.11, 0.3, 0.58), (0.45, 0.6, 0.93)],
}
WEIGHTS = {"a": (35, 25, 10, 20, 10), "b": (35, 30, 5, 15, 15), "c": (40, 20, 15, 5, 20), "d": (45, 15, 5, 20, 15)}
LEVELS = (
    "0120 0121 0122 0100 1201 1202 1210 1211 2012 2020 2021 2022 0100 0101 0102 0110 "
    "0121 0122 0120 0101 1202 1200 1211 1212 2010 2021 2022 2020 0101 0102 0100 0111"
)


def keys(label):
    return built_in(LAB, str(label)).worksheet.keys


def test_the_worked_example():
    assert (round(keys("example")["P_f"], 6), round(keys("example")["P_e"], 6)) == (0.780452, 0.994631)


@pytest.mark.parametrize("case", cases("effectiveness-keys"), ids=lambda case: case["variant"])
def test_keys_match_those_computed_at_40_digits(case):
    assert keys(case["variant"]) == close(case["key"])
    assert list(keys(case["variant"])) == list(case["key"])


@pytest.mark.parametrize("number", range(1, 33))
def test_each_variant_agrees_with_the_closed_form(number):
    scheme, levels = "abcd"[(number - 1) % 16 // 4], LEVELS.split()[number - 1]
    rates = [0.05, *(row[int(level)] for row, level in zip(RATES[scheme], levels, strict=True))]
    effective = sum(weight / 100 * math.exp(-rate / 1000) for weight, rate in zip(WEIGHTS[scheme], rates, strict=True))
    assert keys(number)["P_f"] == close(0.8 * 0.85 * 0.9 * 0.95 * math.exp(-sum(rates) / 1000))
    assert 1 - keys(number)["P_e"] == close(1 - effective)


def test_the_table_repeats_exactly_the_variants_that_the_source_repeats():
    prints = {number: built_in(LAB, str(number)).fingerprint for number in range(1, 33)}
    twins = {(one, other) for one in prints for other in prints if one < other and prints[one] == prints[other]}
    assert twins == {
        (1, 19),
        (2, 17),
        (3, 18),
        (6, 21),
        (8, 23),
        (10, 28),
        (11, 26),
        (12, 27),
        (13, 31),
        (14, 29),
        (15, 30),
    }


def test_points_are_shared_as_documented():
    points = {}
    for step in built_in(LAB, "1").worksheet.auto_steps:
        points[step.id.partition(".")[0]] = points.get(step.id.partition(".")[0], 0) + step.points
    assert points == {"lambda": 10, "P": 15, "P_f": 20, "Pj": 20, "Ej": 15, "P_e": 20}
