"""Life laws, MTTF and γ-percent life against closed forms and 60-digit arithmetic."""

import json
import math
import subprocess
import sys

import mpmath
import numpy as np
import pytest
from scipy.stats import binomtest

from calculators.api.rbd.request import WANTS
from tests.calculators.rbd.support import alike, rbd
from tests.support import ROOT, close

LAWS = [
    {"rate": 0.01},
    {"weibull": {"scale": 100, "shape": 0.5}},
    {"weibull": {"scale": 100, "shape": 3}},
    {"normal": {"mean": 100, "sd": 80}},
    {"normal": {"mean": 100, "sd": 10}},
    {"lognormal": {"mu": 4, "sigma": 0.8}},
]


def survival(element, t):
    ((law, given),) = element.items()
    if law == "rate":
        return mpmath.exp(-given * t)
    if law == "weibull":
        return mpmath.exp(-((t / given["scale"]) ** given["shape"]))
    if law == "normal":
        return mpmath.ncdf(given["mean"] - t, 0, given["sd"]) / mpmath.ncdf(given["mean"], 0, given["sd"])
    return mpmath.ncdf(given["mu"] - mpmath.log(t), 0, given["sigma"])


@pytest.mark.parametrize("element", LAWS)
@pytest.mark.parametrize("t", [1e-9, 0.01, 0.5, 2, 90, 300])
def test_each_law_keeps_its_digits_in_both_tails(element, t):
    result = rbd("A", {"A": element}, t, ["P", "Q", "density"])
    with mpmath.workdps(300):
        p = survival(element, mpmath.mpf(t))
        density = (p - survival(element, t + mpmath.mpf(1e-40))) / 1e-40
        assert result == {"P": close([float(p)]), "Q": close([float(1 - p)]), "density": close([float(density)])}


@pytest.mark.parametrize("scale", [1e-80, 1e-6, 1, 1e6, 1e80])
def test_the_mttf_of_one_element_is_its_mean_at_any_scale(scale):
    means = [({"rate": 1 / scale}, scale), ({"normal": {"mean": 0, "sd": scale}}, scale * math.sqrt(2 / math.pi))]
    means += [({"weibull": {"scale": scale, "shape": k}}, scale * math.gamma(1 + 1 / k)) for k in (0.05, 0.3, 1.5, 1e6)]
    means += [({"normal": {"mean": scale, "sd": scale * share}}, scale) for share in (0.1, 1e-3, 1e-6, 1e-9)]
    means += [({"lognormal": {"median": scale, "sigma": s}}, scale * math.exp(s * s / 2)) for s in (1e-7, 1, 4, 10)]
    for element, mean in means:
        assert rbd("A", {"A": element})["mttf"] == close(mean), element


@pytest.mark.parametrize("sd", [1, 1e-4, 1e-20])
@pytest.mark.parametrize("mean", [37, 1000, 9000])
def test_a_narrow_law_is_not_missed_beside_a_wide_one(mean, sd):
    elements = {"A": {"rate": 1e-3}, "B": {"normal": {"mean": mean, "sd": sd}}}
    shorter = -1000 * math.expm1(-mean / 1000 + (sd / 1000) ** 2 / 2)
    assert rbd({"series": ["A", "B"]}, elements)["mttf"] == close(shorter)
    assert rbd({"parallel": ["A", "B"]}, elements)["mttf"] == close(1000 + mean - shorter)


def test_a_long_series_of_long_tails_is_one_weibull_law():
    elements = alike(1000, weibull={"scale": 1e6, "shape": 0.2})
    assert rbd({"series": list(elements)}, elements)["mttf"] == close(1e6 / 1000**5 * 120)


def test_an_element_that_never_fails_makes_the_life_endless_only_in_parallel():
    elements, want = {"A": {"rate": 0}, "B": {"rate": 0.5}}, ["mttf", "gamma_life"]
    assert rbd("A", elements, want=want) == {"mttf": None, "gamma_life": None}
    assert rbd({"parallel": ["A", "B"]}, elements, want=want) == {"mttf": None, "gamma_life": None}
    assert rbd({"series": ["A", "B"]}, elements)["mttf"] == close(2)


@pytest.mark.parametrize("gamma", [1e-200, 0.5, 0.9, 1 - 2**-50])
def test_gamma_life_inverts_the_law(gamma):
    result = rbd("A", {"A": {"weibull": {"scale": 700, "shape": 2}}}, want=["gamma_life"], gamma=gamma)
    assert result["gamma_life"] == close(700 * math.sqrt(-math.log(gamma)))


def test_a_fixed_probability_moves_the_gamma_life_and_leaves_no_mttf():
    def life(kind, p):
        result = rbd({kind: ["A", "B"]}, {"A": {"p": p}, "B": {"rate": 1}}, want=["gamma_life", "mttf"])
        assert result["mttf"] is None
        return result["gamma_life"]

    assert life("series", 0.95) == close(math.log(0.95 / 0.9))
    assert life("series", 0.8) == 0
    assert life("parallel", 0.95) is None


def test_availability_uses_the_mean_life_of_any_law():
    elements = {
        "A": {"weibull": {"scale": 100, "shape": 0.5}, "repair_time": 50},
        "B": {"lognormal": {"mu": -2, "sigma": 2}, "repair_rate": 1},
        "C": {"normal": {"mean": 0, "sd": math.sqrt(math.pi / 2)}, "repair_time": 3},
        "D": {"p": 0.9},
        "E": {"rate": 0, "repair_time": 5},
    }
    assert rbd({"series": list(elements)}, elements, want=["availability"])["availability"] == close(0.8 / 8 * 0.9)


@pytest.mark.parametrize("element", [*LAWS, {"p": 0}, {"p": 1}, {"rate": 0}])
def test_results_are_plain_json_even_at_extreme_times(element):
    elements = alike(2, repair_time=1, **element)
    result = rbd({"parallel": list(elements)}, elements, [0, 1e-300, 1e100], list(WANTS), trials=10)
    assert json.loads(json.dumps(result, allow_nan=False)) == result
    assert math.copysign(1, result["Q"][0]) == 1


@pytest.mark.parametrize("t", [2, np.float32(2), np.int64(2), np.array(2.0), np.array([2]), (2.0,), [np.float64(2)]])
def test_times_may_be_numbers_lists_or_arrays(t):
    assert rbd("A", {"A": {"rate": 1}}, t)["P"] == close([math.exp(-2)])


@pytest.mark.parametrize("element", LAWS)
def test_monte_carlo_samples_each_law(element):
    found = rbd("A", {"A": element}, 90, ["monte_carlo"], trials=40_000, seed=3)["monte_carlo"]
    assert found["P"][0] == pytest.approx(float(survival(element, mpmath.mpf(90))), abs=0.01)
    mean = float(mpmath.quad(lambda t: survival(element, t), [0, 50, 100, 200, 1000, 1e4, 1e5]))
    assert abs(found["mttf"] - mean) < found["mttf_high"] - found["mttf_low"] < 0.05 * mean


def test_monte_carlo_repeats_by_seed_and_gives_wilsons_interval():
    def run(seed):
        return rbd("A", {"A": {"rate": 1}}, [0, 1, 99], ["monte_carlo"], trials=500, seed=seed)["monte_carlo"]

    found = run(7)
    assert found == run(7)
    assert found["mttf"] != run(8)["mttf"]
    for p, low, high in zip(found["P"], found["low"], found["high"], strict=True):
        assert (low, high) == close(tuple(binomtest(round(500 * p), 500).proportion_ci(method="wilson")))


def test_an_exponential_model_loads_neither_scipy_nor_django():
    data = {"structure": {"standby": ["E0", "E1"]}, "elements": alike(2, rate=1), "t": 1}
    code = f"import sys, calculators.api as api; api.calculate('rbd', {data}); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=True).stdout
    assert not {"scipy", "django"} & set(loaded.split())
