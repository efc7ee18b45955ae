"""Formulas against discrete-event simulations that share no code with them, and against the published tables."""

import math

import numpy as np
import pytest
from scipy import stats

from calculators.api import InputError, calculate
from calculators.catalog import fixture
from calculators.engine.link_tables import LINK_TABLES
from tests.support import cases, close

DEVICES = [{"up": 300, "down": 8, "service": 6}, {"up": 500, "down": 3, "service": 4}]
HORIZON = 2e7


def outages(dice, device):
    """The starts and ends of one device's outages."""
    cycles = int(1.2 * HORIZON / device["up"])
    times = np.cumsum(dice.exponential([device["up"], device["down"]], (cycles, 2))).reshape(-1, 2)
    return times[times[:, 1] < HORIZON]


def overlap(flows, at_least):
    """The intervals in which at least so many of the flows are down."""
    times = np.concatenate([flow.ravel() for flow in flows])
    order = np.argsort(times)
    down = np.cumsum(np.tile([1, -1], len(times) // 2)[order]) >= at_least
    return times[order][np.diff(down, prepend=False)].reshape(-1, 2)


def chain_outages(dice, devices=DEVICES):
    return overlap([outages(dice, device) for device in devices], 1)


def assert_flow(result, intervals, rel):
    lengths = intervals[:, 1] - intervals[:, 0]
    measured = {
        "frequency": len(lengths) / HORIZON,
        "mean_down": lengths.mean(),
        "unavailability": lengths.sum() / HORIZON,
    }
    assert {name: result[name] for name in measured} == close(measured, rel)


def test_a_chain_and_a_coincidence_agree_with_simulation():
    dice, result = np.random.default_rng(1), calculate("pulse-flow", {"devices": DEVICES})
    first, second = chain_outages(dice), chain_outages(dice)
    assert_flow(result, first, 0.015)
    assert_flow(result["pair"], overlap([first, second], 2), 0.05)


@pytest.mark.parametrize(
    ("law", "lengths"),
    [
        ({"law": "exponential"}, stats.expon()),
        ({"law": "weibull", "shape": 0.7}, stats.weibull_min(0.7)),
        ({"law": "lognormal", "sigma": 0.9}, stats.lognorm(0.9)),
        ({"law": "normal", "cv": 0.8}, stats.truncnorm(-1 / 0.8, np.inf, loc=1, scale=0.8)),
    ],
)
def test_a_time_reserve_agrees_with_simulation(law, lengths):
    result = calculate("pulse-flow", {"devices": [{"up": 20, "down": 4}], "reserve": {"v": 3} | law})["reserve"]
    dice = np.random.default_rng(2)
    downs = lengths.rvs(400_000, random_state=dice) * 4 / lengths.mean()
    total, felt = downs.sum() + dice.exponential(20, len(downs)).sum(), downs[downs > 3] - 3
    measured = [1 - len(felt) / len(downs), len(felt) / total, felt.mean(), (total - felt.sum()) / len(felt)]
    assert [result[name] for name in ("C", "frequency", "mean_down", "mean_up")] == close(measured, 0.012)
    assert result["C"] == close(lengths.cdf(3 * lengths.mean() / 4))
    assert result["approximate"]["mean_down"] < result["mean_down"]


def simulate_changeovers(devices, delay, working, period, seed):
    """Without a period the spare is always ready. With one it has its own outages and is serviced."""
    dice = np.random.default_rng(seed)
    spare = chain_outages(dice, devices)
    starts, ends = spare.T.copy()
    now, until_service, serviced_at, stops, scheduled, halted = 0.0, period or math.inf, 0.0, [], 0, 0.0
    while now < HORIZON:
        failure = min(dice.exponential(device["up"]) for device in devices)
        on_schedule = until_service < failure
        now += min(failure, until_service)
        until_service = period if on_schedule else until_service - failure
        ready = now
        if period:
            ready = max(now, serviced_at)
            latest = np.searchsorted(starts, ready) - 1
            ready = max(ready, ends[latest]) if latest >= 0 else ready
        stops.append(ready + delay - now)
        halted += stops[-1] * (dice.random() < working)
        now = ready + delay
        if on_schedule:
            scheduled, serviced_at = scheduled + 1, now + sum(device["service"] for device in devices)
    return halted / now, np.mean(stops), scheduled / len(stops)


PUBLISHED_DEVICES = [{name: row[name] for name in ("up", "down", "service")} for row in fixture("equipment")]
# Here a quarter of the mean stop is waiting for a repair or a service, so both terms are put to the test.
SLOW_REPAIR = [{"up": 300, "down": 7, "service": 10}]


@pytest.mark.parametrize(
    ("policy", "devices", "period"),
    [
        ("on_failure", PUBLISHED_DEVICES, None),
        ("on_schedule", PUBLISHED_DEVICES, 2190),
        ("on_schedule", SLOW_REPAIR, 400),
    ],
)
def test_a_changeover_policy_agrees_with_simulation(policy, devices, period):
    terms = {"delay": 0.5, "working": 0.3, "service_period": period}
    found = calculate("pulse-flow", {"devices": devices, "changeover": terms})["changeover"][policy]
    ours = (1 - found["no_stoppage"], found["mean_stop"], found["servicing_share"])
    runs = [simulate_changeovers(devices, 0.5, 0.3, period, seed) for seed in range(4)]
    assert ours == close(tuple(np.mean(runs, axis=0)), 0.025)


def published_chain(**more):
    return calculate("pulse-flow", {"devices": PUBLISHED_DEVICES} | more)


def test_the_published_frequencies():
    assert [round(device["frequency"] * 1e4, 2) for device in published_chain()["devices"]] == [
        2.61,
        1.5,
        1.69,
        5.37,
        4.34,
    ]


def test_the_policies_agree_in_kind_with_the_published_ones():
    first, second = published_chain(changeover={})["changeover"].values()
    assert first["no_stoppage"] > second["no_stoppage"]
    assert first["mean_stop"] < second["mean_stop"]
    assert first["servicing_share"] == 0 < second["servicing_share"]


@pytest.mark.parametrize("law", LINK_TABLES)
def test_the_tables_of_c_at_their_nodes(law):
    table = cases("link-tables")[law]
    for ratio, *values in table["rows"]:
        assert [LINK_TABLES[law].look_up(ratio, column) for column in table["columns"]] == close(values)


def test_a_table_interpolates_both_ways_and_refuses_to_extrapolate():
    assert LINK_TABLES["lognormal"].look_up(0.75, 2) == close((0.30 + 0.35 + 0.60 + 0.61) / 4)
    with pytest.raises(InputError, match=r"2\.5"):
        LINK_TABLES["lognormal"].look_up(2.6, 1)
