import math

import pytest
from scipy.integrate import solve_ivp

from calculators.api import InputError, calculate
from tests.support import close


def system(**changes):
    devices = {"A": {"rate": 1e-4}, "B": {"rate": 5e-4, "availability": 0.9}}
    tasks = [{"weight": 0.3, "needs": ["A"]}, {"weight": 0.7, "needs": ["A", "B"]}]
    return {"t": 1000, "main": "A", "devices": devices, "tasks": tasks} | changes


def with_b(**device):
    return {"devices": {"A": {"rate": 1e-4}, "B": {"rate": 5e-4} | device}}


def test_a_task_may_need_several_devices():
    result = calculate("effectiveness", system())
    assert [state["E"] for state in result["states"]] == [1, 0.3, 0, 0]
    assert result["P_e"] == close(0.3 * math.exp(-0.1) + 0.7 * math.exp(-0.6))


def test_k_comes_from_the_repair_time_and_tau_shortens_the_exposure():
    result = calculate("effectiveness", system(**with_b(repair_time=500, tau=200)))
    assert result["P_f"] == close(math.exp(-0.1) * 2000 / 2500 * math.exp(-0.1))


def test_transient_k_solves_the_two_state_markov_equation():
    up = solve_ivp(lambda t, p: -5e-4 * p + (1 - p) / 500, (0, 1000), [1.0], rtol=1e-11, atol=1e-13).y[0, -1]
    result = calculate("effectiveness", system(availability="transient", **with_b(repair_time=500)))
    assert result["devices"]["B"]["K"] == close(up)


def test_a_devices_cost_is_what_a_perfect_one_would_add():
    result, perfect = calculate("effectiveness", system()), calculate("effectiveness", system(**with_b(rate=0)))
    assert result["costliest"] == "B"
    assert result["devices"]["B"]["P_e_loss"] == close(perfect["P_e"] - result["P_e"])
    assert result["devices"]["B"]["P_f_loss"] == close(perfect["P_f"] - result["P_f"])


def test_sixteen_devices_give_every_state_and_the_states_give_p_e():
    devices = {f"D{index}": {"rate": 1e-5 * (index + 1)} for index in range(16)}
    tasks = [{"weight": 0.125, "needs": [f"D{index}", f"D{15 - index}"]} for index in range(8)]
    result = calculate("effectiveness", system(main="D0", devices=devices, tasks=tasks))
    assert len({state["state"] for state in result["states"]}) == 65536
    assert math.fsum(state["P"] * state["E"] for state in result["states"]) == close(result["P_e"])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"tasks": [{"weight": 0.9, "needs": ["A"]}]}, "sum to 0.9"),
        ({"tasks": [{"weight": 1, "needs": ["pump"]}]}, "pump"),
        ({"main": "Z"}, "Z"),
        ({"t": float("nan")}, "t must"),
        ({"t": True}, "t must"),
        ({"time": 5}, "no field 'time'"),
        (with_b(rate=-1), "B: rate"),
        (with_b(availability=1.2), "B: availability"),
        (with_b(availability=0.9, repair_time=2), "only one"),
        (with_b(tau=2000), "B: τ"),
        ({"devices": {f"D{index}": {"rate": 0} for index in range(17)}}, "16"),
    ],
)
def test_it_names_the_cause_of_a_refusal(changes, cause):
    with pytest.raises(InputError, match=cause):
        calculate("effectiveness", system(**changes))
