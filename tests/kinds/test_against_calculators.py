"""A lab's steps go as a student does by hand. The calculators, tested on their own, take other routes."""

import pytest

from calculators.api import calculate
from labs.kinds.registry import LABS
from labs.kinds.variants import built_in
from tests.support import close

pytestmark = pytest.mark.parametrize("label", ["example", *map(str, range(1, 33)), "seed:1", "seed:2"])


def variant(slug, label):
    problem = built_in(LABS[slug], label)
    return problem.givens, problem.worksheet.keys


def test_redundancy(label):
    given, keys = variant("redundancy", label)
    common = {"rate": given["rate"], "t": given["t"]}
    found = calculate("compare", common | {"schemes": given["schemes"]})
    for step, measure in (("P", "P"), ("T", "mttf"), ("P_mean", "P_mean")):
        assert [keys[f"{step}.{row}"] for row in range(1, 6)] == close(
            [one[measure] for one in found["schemes"].values()]
        )
        assert keys[f"by_{step}"].split(" > ") == found[f"by_{measure}"]
    assert (keys["criterion"] == "P_mean") == (found["criterion"] == "P_mean")
    family = [name for name in given["schemes"] if name.endswith(f"/{given['main']}")]
    enough = [name for name in sorted(family) if found["schemes"][name]["P_mean"] >= given["P_required"]]
    within = [name for name in sorted(family) if (int(name[0]) + given["main"]) * given["cost"] <= given["budget"]]
    assert (keys["problem1"], keys["problem2"]) == ([*enough, "none"][0], ["none", *within][-1])


def test_majority(label):
    given, keys = variant("majority", label)
    found = calculate("majority", {"rate": given["rate"], "t": given["t"]})
    for name, scheme in zip(("2of3", "3of5"), found["schemes"], strict=True):
        assert [keys[f"{step}.{name}"] for step in "PQT"] == close([scheme["P"], scheme["Q"], scheme["mttf"]])
        works = {row["state"]: row["works"] for row in scheme["truth_table"]}
        assert keys[f"states.{name}"] == sum(works.values())
        assert (keys[f"Y.{name}"] == "works") == works[given["state"].replace(" ", "")[: scheme["channels"]]]
    assert (keys["gain"], keys["t_cr"]) == close((found["gain"], found["critical_time"]))
    assert (keys["choice"] == "3of5") == (found["gain"] > 1)


def test_pulse_flow(label):
    given, keys = variant("pulse-flow", label)
    parameter = {"exponential": {}, "weibull": {"shape": given["parameter"]}}
    reserve = {"v": given["v"], "law": given["law"]} | parameter.get(
        given["law"], {"table_parameter": given["parameter"]}
    )
    terms = {"delay": given["delay"], "working": given["working"], "service_period": given["period"]}
    found = calculate("pulse-flow", {"devices": given["devices"], "reserve": reserve, "changeover": terms})
    reserved = found["reserve"]
    reserved = reserved if given["law"] == "exponential" else reserved.get("tabulated", reserved["approximate"])
    first, second = found["changeover"].values()
    expected = {
        "K": found["availability"],
        "mu": found["frequency"] * 1e4,
        "theta": found["mean_down"],
        "mu_pair": found["pair"]["frequency"],
        "C": reserved["C"],
        "mu_v": reserved["frequency"] * 1e4,
        "theta_v": reserved["mean_down"],
        "P_1": first["no_stoppage"],
        "P_2": second["no_stoppage"],
        "theta_stop": second["mean_stop"],
    }
    assert {name: keys[name] for name in expected} == close(expected)
