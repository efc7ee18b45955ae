"""Standby groups against closed forms, and against the textbook sum of exponentials in 150-digit arithmetic."""

import math

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import gamma

from tests.calculators.rbd.support import alike, rbd
from tests.support import close


def textbook(units, working, switch, switch_rate):
    """P(t) as {rate: coefficient} of Σ c·exp(-rate·t), by conditioning on the first event."""
    # The formula divides by differences of rates, so each rate is nudged by its own negligible amount.
    nudges = (mpmath.mpf(10) ** -25 * mpmath.sqrt(prime) for prime in (2, 3, 5, 7, 11, 13, 17, 19, 23, 29))
    rates = [unit["rate"] * (1 + next(nudges)) for unit in units]
    waits = [unit["waiting_rate"] * (1 + next(nudges)) for unit in units]

    def terms(active, spares):
        events = []
        if spares:
            events += [(rates[one] * switch, active - {one} | {spares[0]}, spares[1:]) for one in active]
            events += [(waits[one], active, [other for other in spares if other != one]) for one in spares]
            events.append((switch_rate, active, []))
        leaving = sum(rates[one] for one in active) + sum(waits[one] for one in spares) + (switch_rate if spares else 0)
        result = {leaving: mpmath.mpf(1)}
        for rate, *state in events:
            for exponent, coefficient in terms(*state).items() if rate else ():
                share = rate * coefficient / (leaving - exponent)
                result[exponent] = result.get(exponent, 0) + share
                result[leaving] -= share
        return result

    return terms(frozenset(range(working)), list(range(working, len(units))))


UNIT = st.fixed_dictionaries(
    {"rate": st.sampled_from([1e-7, 1e-3, 1.000001e-3, 0.02, 50]), "waiting_rate": st.sampled_from([0, 1e-3, 0.3])}
)


@settings(max_examples=60, deadline=None)
@given(
    st.lists(UNIT, min_size=2, max_size=4), st.integers(1, 2), st.sampled_from([1, 0.9, 0]), st.sampled_from([0, 4e-3])
)
def test_any_group_agrees_with_the_textbook_sum(units, working, switch, switch_rate):
    elements, times = dict(zip(alike(len(units)), units, strict=True)), [1e-6, 3, 2000]
    structure = {"standby": list(elements), "working": working, "switch": switch, "switch_rate": switch_rate}
    result = rbd(structure, elements, times, ["P", "Q", "density", "mttf"])
    with mpmath.workdps(150):
        terms = textbook(units, working, switch, switch_rate).items()
        assert result["mttf"] == close(float(sum(c / rate for rate, c in terms)))
        for place, t in enumerate(times):
            p = sum(c * mpmath.exp(-rate * t) for rate, c in terms)
            density = sum(c * rate * mpmath.exp(-rate * t) for rate, c in terms)
            found = [result[name][place] for name in ("P", "Q", "density")]
            assert found == pytest.approx([float(p), float(1 - p), float(density)], rel=1e-9, abs=1e-300)


@pytest.mark.parametrize(("count", "working"), [(2, 1), (100, 1), (110, 100)])
def test_equal_cold_units_give_erlangs_law(count, working):
    elements, law = alike(count, rate=1e-3), gamma(count - working + 1, scale=1000 / working)
    times = [law.mean() * share for share in (0.01, 1, 5)]
    result = rbd({"standby": list(elements), "working": working}, elements, times)
    assert result == {
        "P": close(law.sf(times).tolist()),
        "Q": close(law.cdf(times).tolist()),
        "mttf": close(law.mean()),
    }


def test_a_spare_that_never_fails_leaves_only_the_changeover():
    result = rbd({"standby": ["A", "B"], "switch": 0.75}, {"A": {"rate": 1}, "B": {"rate": 0}}, [1, 1e50])
    assert result == {"P": close([0.75 + 0.25 / math.e, 0.75]), "Q": close([0.25 - 0.25 / math.e, 0.25]), "mttf": None}


def test_units_share_the_importance_of_their_group_and_vote_in_paths_and_cuts():
    structure = {"series": [{"standby": ["E0", "E1", "E2"], "working": 2}, "V"]}
    result = rbd(structure, alike(3, rate=0.5) | {"V": {"p": 0.9}}, 1, ["importance", "min_paths", "min_cuts"])
    group = 2 / math.e
    shared = {"birnbaum": close([0.9]), "criticality": close([0.9 * (1 - group) / (1 - 0.9 * group)])}
    assert [result["importance"][name] for name in alike(3)] == [shared] * 3
    assert result["min_paths"] == [["E0", "E1", "V"], ["E0", "E2", "V"], ["E1", "E2", "V"]]
    assert result["min_cuts"] == [["V"], ["E0", "E1"], ["E0", "E2"], ["E1", "E2"]]


def test_monte_carlo_plays_out_the_same_rules():
    units = [{"rate": rate, "waiting_rate": wait} for rate, wait in [(1, 0), (0.3, 0), (2, 1.5), (0.2, 0.1)]]
    structure = {"standby": list(alike(4)), "working": 2, "switch": 0.8, "switch_rate": 0.2}
    found = rbd(structure, dict(zip(alike(4), units, strict=True)), 1.5, ["monte_carlo"], trials=200_000)["monte_carlo"]
    with mpmath.workdps(150):
        terms = textbook(units, 2, 0.8, 0.2).items()
        assert found["P"][0] == pytest.approx(float(sum(c * mpmath.exp(-rate * 1.5) for rate, c in terms)), abs=0.005)
        assert found["mttf"] == close(float(sum(c / rate for rate, c in terms)), 0.01)
