"""Values from which nothing is carried: one number typed everywhere, and another variant's key."""

from collections import Counter
from collections.abc import Iterable, Mapping
from enum import Enum, auto
from typing import Any

from labs.marking.results import StepMark, Verdict
from labs.marking.steps import NumberStep, PointStep
from labs.marking.tolerance import tolerance
from labs.marking.worksheet import Worksheet

OtherKeys = Iterable[tuple[str, Mapping[str, Any]]]

_SHORTEST_FILLED_RUN = 4
# One slipped look-up may equal a neighbouring variant by chance.
_FEWEST_SLIPS_IN_A_COPY = 2
# The report that was copied has its own rounding errors, which add up along the steps.
_COPY_TOLERANCES = 4


class Doubt(Enum):
    NONE = auto()
    FILLER = auto()  # It fills most of its column. An honest cut, such as 0.999 everywhere, still counts.
    VOID = auto()  # It fills the whole report, or is copied. It counts only if it is right.


def repeated(worksheet: Worksheet, values: Mapping[str, float]) -> dict[str, Doubt]:
    if len(values) >= _SHORTEST_FILLED_RUN and len(set(values.values())) == 1:
        return dict.fromkeys(values, Doubt.VOID)
    found: dict[str, Doubt] = {}
    for column in (column for section in worksheet.sections for column in section.columns):
        typed = {step.id: values[step.id] for step in column if step.id in values}
        for commonest, count in Counter(typed.values()).most_common(1):
            if count >= _SHORTEST_FILLED_RUN and 2 * count > len(typed):
                found |= {step_id: Doubt.FILLER for step_id, value in typed.items() if value == commonest}
    return found


def find_copy(
    worksheet: Worksheet, values: Mapping[str, float], marks: Mapping[str, StepMark], others: OtherKeys, digits: int
) -> tuple[str, set[str]] | None:
    """The variant that explains the report better than the student's own does, and the steps that match it."""
    steps = [step for step in worksheet.auto_steps if isinstance(step, NumberStep) and step.id in values]
    # A classmate's measuring points are their own, and no key holds them.
    steps = [step for step in steps if not isinstance(step, PointStep) and step.id not in worksheet.point_of]
    slips = {step.id for step in steps if marks[step.id].verdict in (Verdict.WRONG, Verdict.COARSE)}
    if len(slips) < _FEWEST_SLIPS_IN_A_COPY:
        return None

    def matching(windows: Iterable[tuple[str, float, float]], keys: Mapping[str, Any]) -> set[str]:
        return {step_id for step_id, low, high in windows if step_id in keys and low <= keys[step_id] <= high}

    typed = [(step, step.in_unit(values[step.id])) for step in steps]
    reaches = [(step.id, value, tolerance(step, value, digits)) for step, value in typed]
    close, loose = (
        [(step_id, value - width * reach, value + width * reach) for step_id, value, reach in reaches]
        for width in (1, _COPY_TOLERANCES)
    )
    slip_windows = [window for window in close if window[0] in slips]
    best, best_fit = None, (len(matching(loose, worksheet.keys)), len(matching(close, worksheet.keys)))
    for label, keys in others:
        if len(matching(slip_windows, keys)) < max(_FEWEST_SLIPS_IN_A_COPY, len(slips) / 3):
            continue
        matched = matching(loose, keys)
        fit = (len(matched), len(matching(close, keys)))
        if fit > best_fit and 2 * len(matched) > len(steps):
            best, best_fit = (label, matched), fit
    return best
