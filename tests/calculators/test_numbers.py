import math
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculators.numbers import MAX_LENGTH, read_number, reading, write_number
from tests.support import cases, close

OTHER_SPELLINGS = [
    *((f"2,7e{dash}2", 0.027) for dash in "-‐‑‒–—―−﹣－"),
    *((f"1{space}666,7", 1666.7) for space in " \u00a0\u2009\u202f\u2007\u3000"),
    *((f"2,7{times}10^-2", 0.027) for times in "*×·⋅∙•∗xXхХ✕＊"),
    *((f"{ghost}0,9{ghost}5{ghost}", 0.95) for ghost in "\u200b\u200c\u200d\u200e\u2060\ufeff\u00ad\u202a"),
    ("2,7Е+2", 270), ("2,7 e -2", 0.027), ("2.7*10**-2", 0.027), ("2,7·10^{-2}", 0.027), ("2,7·10³", 2700),
    ("10⁻¹²", 1e-12), ("2,7·10^⁻²", 0.027), ("2,7\n⋅\n10\n−\n2", 0.027), ("０，９５", 0.95), ("О,95", 0.95),
    ("0, 95", 0.95), ("5.", 5), ("+3", 3), ("−0,5", -0.5), ("≈ 0,95", 0.95), ("99,5 %", 0.995), ("½", 0.5),
    ("1⁄4", 0.25), ("47 / 60", 47 / 60), ("1 − 2,7·10⁻²", 0.973), ("1-(5e-5)", 0.99995), ("1 - 5%", 0.95),
    ("1-1/4", 0.75), ("1e-21", 1e-21), ("0,000 001 2", 1.2e-6), ("1 234 567", 1234567), ("0", 0),
    *((typed, None) for typed in (
        "", ",", "-", "e5", "1e", "1,234.5", "1.234,5", "12 34", "0,9 5", "1½", "2²", "2,7·102", "10-7", "2-1", "5 h",
        "1e-999", "0x10", "1_000", "1/2/3", "--1", "1-1-1", "%", "∞", "__import__('os')", "1" * 101, "5%%", "²",
    )),
]  # fmt: skip


@pytest.mark.parametrize(
    ("typed", "value"), [(row["typed"], row["value"]) for row in cases("numbers")] + OTHER_SPELLINGS
)
def test_it_reads_each_spelling(typed, value):
    found = read_number(typed)
    assert found is None if value is None else found.value == close(value, 1e-15)


@given(st.text() | st.text("0123456789 ,.-+e*^()/%⁻²×х=1", max_size=30))
def test_any_text_is_a_finite_number_or_unreadable(typed):
    found = read_number(typed)
    assert found is None or math.isfinite(found.value)


@given(st.floats(-1e300, 1e300, allow_subnormal=False), st.integers(2, 15), st.sampled_from(".,"))
def test_it_reads_back_whatever_the_product_writes(value, digits, mark):
    assert read_number(write_number(value, digits, mark)).value == close(value, 0.5001 * 10 ** (1 - digits) + 3e-16)


@given(st.floats(1e-9, 0.1))
def test_a_written_probability_keeps_six_digits_of_its_complement(failure):
    assert 1 - read_number(write_number(1 - failure)).value == close(failure, 6e-6)


def calls_to_read(typed):
    calls = []
    reading._read.cache_clear()
    sys.setprofile(lambda *event: calls.append(1))
    try:
        read_number(typed)
    finally:
        sys.setprofile(None)
    return len(calls)


@given(st.text("1 ,-e^*(/⁻²\u200b", min_size=1, max_size=5))
def test_its_work_is_linear_up_to_the_limit_and_nil_past_it(unit):
    assert calls_to_read((unit * MAX_LENGTH)[:MAX_LENGTH]) < 12 * MAX_LENGTH
    assert calls_to_read(unit * 100_000) == calls_to_read(unit * (MAX_LENGTH + 1))
