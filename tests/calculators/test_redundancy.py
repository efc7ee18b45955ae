"""Published figures are from Anishchenko and Severin, tables 1 and 2, and from the majority paper's table 1."""

import math

import mpmath
import pytest

from calculators.api import InputError, calculate
from tests.support import close

# Coefficients of exp(-iλt) in P(t), and the denominators summed in λT.
PUBLISHED = {
    "0/1": ({1: 1}, [1]),
    "1/4": ({4: 5, 5: -4}, [4, 5]),
    "1/3": ({3: 4, 4: -3}, [3, 4]),
    "1/2": ({2: 3, 3: -2}, [2, 3]),
    "1/1": ({1: 2, 2: -1}, [1, 2]),
    "2/2": ({2: 6, 3: -8, 4: 3}, [2, 3, 4]),
    "2/1": ({1: 3, 2: -3, 3: 1}, [1, 2, 3]),
    "3/1": ({1: 4, 2: -6, 3: 4, 4: -1}, [1, 2, 3, 4]),
    "4/1": ({1: 5, 2: -10, 3: 10, 4: -5, 5: 1}, [1, 2, 3, 4, 5]),
    "3/2": ({2: 10, 3: -20, 4: 15, 5: -4}, [2, 3, 4, 5]),
    "2/3": ({3: 10, 4: -15, 5: 6}, [3, 4, 5]),
}


@pytest.mark.parametrize("x", [1e-6, 0.01, 0.7, 3, 20])
def test_the_eleven_published_formulas_and_their_means(x):
    found = calculate("compare", {"schemes": list(PUBLISHED), "rate": 0.002, "t": x / 0.002})["schemes"]
    with mpmath.workdps(80):
        x = mpmath.mpf(x)
        for name, (terms, denominators) in PUBLISHED.items():
            p = sum(factor * mpmath.exp(-power * x) for power, factor in terms.items())
            mean = sum(factor * -mpmath.expm1(-power * x) / (power * x) for power, factor in terms.items())
            expected = {
                "P": p,
                "Q": 1 - p,
                "P_mean": mean,
                "Q_mean": 1 - mean,
                "mttf": sum(500 / d for d in denominators),
            }
            assert found[name] == close({key: float(value) for key, value in expected.items()})


def test_large_schemes_cross_where_symmetry_says():
    result = calculate("compare", {"schemes": ["24/25", "0/1"], "rate": 1, "t": 90})
    assert result["crossings_P"] == close([math.log(2)])
    assert [part["order"] for part in result["scale_P"]] == [["24/25", "0/1"], ["0/1", "24/25"]]


def test_schemes_are_ranked_even_where_p_rounds_to_one():
    assert calculate("compare", {"schemes": ["3/1", "4/1"], "rate": 1e-9, "t": 1})["by_P_mean"] == ["4/1", "3/1"]


@pytest.mark.parametrize(("time", "criterion"), [(1500, "P_mean"), (1501, "P_and_mttf")])
def test_the_criterion_turns_at_the_mean_life(time, criterion):
    assert calculate("compare", {"schemes": ["1/1", "0/1"], "rate": 0.001, "t": time})["criterion"] == criterion


@pytest.mark.parametrize("scheme", ["1/0", "-1/2", "1:2", "50/1"])
def test_a_bad_scheme_is_named(scheme):
    with pytest.raises(InputError, match=scheme):
        calculate("compare", {"schemes": [scheme], "rate": 1, "t": 1})


def test_a_budget_that_just_suffices_is_enough():
    assert calculate("choose", {"main": 2, "rate": 1e-3, "t": 300, "cost": 0.1, "budget": 0.3})["scheme"] == "1/2"


@pytest.mark.parametrize(
    ("rate", "lives"), [(0.0005, [1666.667, 1566.667]), (0.001, [833.333, 783.333]), (0.002, [416.667, 391.667])]
)
def test_the_six_published_majority_lives(rate, lives):
    result = calculate("majority", {"rate": rate, "t": 200})
    assert [round(scheme["mttf"], 3) for scheme in result["schemes"]] == lives
    assert result["critical_time"] == close(math.log(2) / rate)


def test_the_majority_gain():
    assert round(calculate("majority", {"rate": 0.0005, "t": 200})["gain"], 3) == 3.422


def test_unequal_channels_and_a_failing_voter_agree_with_inclusion_exclusion():
    a, b, c, voter, time = 1e-3, 2e-3, 5e-3, 1e-4, 100
    terms = [(1, a + b + voter), (1, a + c + voter), (1, b + c + voter), (-2, a + b + c + voter)]
    result = calculate("majority", {"channels": [3, 1], "rates": [a, b, c], "voter_rate": voter, "t": time})
    voted = result["schemes"][0]
    assert voted["P"] == close(sum(factor * math.exp(-rate * time) for factor, rate in terms))
    assert voted["mttf"] == close(sum(factor / rate for factor, rate in terms))
    assert [row["state"] for row in voted["truth_table"] if row["works"]] == ["111", "110", "101", "011"]
