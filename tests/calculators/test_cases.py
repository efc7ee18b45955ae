import json

import pytest

from calculators.api import KINDS, InputError, calculate
from tests.support import cases, close

CASES = cases("calculations")


def assert_subset(expected, found, rtol):
    if isinstance(expected, dict):
        for name, value in expected.items():
            assert_subset(value, found[name], rtol)
    elif isinstance(expected, list):
        for value, item in zip(expected, found, strict=True):
            assert_subset(value, item, rtol)
    else:
        assert found == (close(expected, rtol) if isinstance(expected, float) else expected)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_it_gives_the_independently_computed_result(case):
    if "refusal_names" in case:
        with pytest.raises(ValueError, match=case["refusal_names"]):
            calculate(case["kind"], case["input"])
    else:
        assert_subset(case["expect"], calculate(case["kind"], case["input"]), case["rtol"])


VALID = {case["kind"]: case["input"] for case in CASES if "expect" in case} | {
    "majority": {"channels": [3, 1], "rates": [1e-3, 2e-3, 3e-3], "voter_rate": 1e-5, "t": 100},
    "reserve": {"elements": 3, "rate": 1e-3, "spares": 2, "warm_load": 0.5, "t": 100, "P_required": 0.9},
    "parts-count": {"parts": [{"name": "fet", "rate": 1e-7, "count": 2, "factor": 1}], "factor": 2, "t": 100},
    "compare": {"schemes": ["1/2", "2/3"], "rate": 1e-3, "t": 100, "crossings_up_to": 2},
    "pulse-flow": {
        "devices": [{"up": 100, "down": 2, "service": 1}],
        "reserve": {"v": 1, "law": "weibull", "shape": 2, "table_parameter": 1},
        "changeover": {"delay": 1, "working": 0.5, "service_period": 100},
    },
}
ODD_VALUES = [
    None,
    True,
    -1,
    0,
    1,
    5e-324,
    1e-99,
    1e99,
    1e308,
    10**400,
    float("nan"),
    float("inf"),
    "",
    "x",
    [],
    [[]],
    {},
]


def spoiled(data):
    """The data with each of its parts in turn replaced by each odd value."""
    yield from ODD_VALUES
    if isinstance(data, dict):
        yield from (data | {name: odd} for name, value in data.items() for odd in spoiled(value))
    elif isinstance(data, list):
        yield from ([odd, *data[1:]] for odd in spoiled(data[0]))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", KINDS)
def test_odd_input_gives_valid_json_or_a_short_refusal(kind):
    for data in spoiled(VALID[kind]):
        try:
            assert json.dumps(calculate(kind, data), allow_nan=False)
        except InputError as error:
            assert 0 < len(str(error)) < 300
