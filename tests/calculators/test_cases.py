import pytest

from calculators.api import KINDS, calculate
from tests.support import cases, close

CASES = [case for case in cases("calculations") if case["kind"] in KINDS]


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
