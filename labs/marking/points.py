"""The verdict on a measuring point of the student's own choosing."""

from collections.abc import Mapping, Sequence

from calculators.numbers import Reading
from labs.marking.following import Held
from labs.marking.results import StepMark, Verdict
from labs.marking.steps import PointStep
from labs.marking.tolerance import Span
from labs.marking.worksheet import Worksheet

OUT_OF_RANGE, TOO_CLOSE, OFF_CURVE = "out-of-range", "too-close", "off-curve"
_NOISE = 1e-9


def judge_point(step: PointStep, reading: Reading, earlier: Sequence[Held]) -> tuple[StepMark, Held | None]:
    """A point that does not count holds nothing, and so neither do the readings taken at it."""
    value = reading.value
    on_dial = not step.whole or value == round(value)
    if not (step.low - _NOISE <= value <= step.high + _NOISE and on_dial):
        return StepMark(Verdict.WRONG, 0.0, value, OUT_OF_RANGE), None
    if any(abs(value - other.value) < step.spacing - _NOISE for other in earlier):
        return StepMark(Verdict.WRONG, 0.0, value, TOO_CLOSE), None
    blur = Span(max(step.low, value - step.resolution / 2), min(step.high, value + step.resolution / 2))
    return StepMark(Verdict.CORRECT, 1.0, value), Held(value, blur)


def unconfirmed_points(worksheet: Worksheet, marks: Mapping[str, StepMark]) -> dict[str, StepMark]:
    """A point whose readings are all wrong is off the curve, and either number may be the one at fault."""
    verdicts: dict[str, set[Verdict]] = {}
    for step_id, point in worksheet.point_of.items():
        verdicts.setdefault(point, set()).add(marks[step_id].verdict)
    return {
        point: StepMark(Verdict.WRONG, 0.0, marks[point].read_as, OFF_CURVE)
        for point, found in verdicts.items()
        if found == {Verdict.WRONG} and marks[point].verdict is Verdict.CORRECT
    }
