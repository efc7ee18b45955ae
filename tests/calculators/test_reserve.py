import math

import mpmath
import pytest

from calculators.api import calculate
from tests.support import close


def death_chain(working, waiting, spares, time):
    """P from the matrix exponential of the Markov chain, at 60 digits."""
    generator = mpmath.zeros(spares + 1)
    for lost in range(spares + 1):
        generator[lost, lost] = -(mpmath.mpf(working) + (spares - lost) * mpmath.mpf(waiting))
        if lost < spares:
            generator[lost, lost + 1] = -generator[lost, lost]
    return sum(mpmath.expm(generator * time)[0, :])


@pytest.mark.parametrize("time", [0.01, 2000, 40000])
def test_every_kind_agrees_with_its_markov_chain(time):
    found = calculate("reserve", {"elements": 4, "rate": 1e-4, "spares": 2, "warm_load": 0.25, "t": time})["kinds"]
    with mpmath.workdps(60):
        for load_name, load in (("loaded", 1), ("warm", 0.25), ("unloaded", 0)):
            expected = {
                "general": death_chain(4e-4, load * 4e-4, 2, time),
                "separate": death_chain(1e-4, load * 1e-4, 2, time) ** 4,
                "sliding": death_chain(4e-4, load * 1e-4, 2, time),
            }
            for layout, p in expected.items():
                row = found[f"{load_name}-{layout}"]
                assert (row["P"], row["Q"]) == close((float(p), float(1 - p)))


def test_mean_lives_match_the_textbook():
    found = calculate("reserve", {"elements": 2, "rate": 1e-6, "spares": 1, "t": 1})["kinds"]
    names = ("none", "loaded-general", "unloaded-general", "loaded-separate", "unloaded-separate", "loaded-sliding")
    assert [found[name]["mttf"] / 1e6 for name in names] == close([1 / 2, 3 / 4, 1, 11 / 12, 5 / 4, 5 / 6])


def test_the_fewest_spares():
    data = {"rate": math.log(2), "t": 1, "P_required": 0.99}
    assert calculate("reserve", data)["kinds"]["loaded-general"]["fewest_spares"] == 6  # 2⁻⁷ < 0.01 < 2⁻⁶
    assert calculate("reserve", data | {"t": 100})["kinds"]["loaded-general"]["fewest_spares"] is None


def test_parts_count():
    parts = [{"rate": 1e-6, "count": 3}, {"rate": 4e-6, "factor": 0.25}]
    found = calculate("parts-count", {"parts": parts, "factor": 2.5, "t": 1e5})
    assert (found["rate"], found["P"], found["mttf"], *found["shares"]) == close((1e-5, 1 / math.e, 1e5, 0.75, 0.25))
