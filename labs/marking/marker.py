"""Marks a whole report, step by step in the worksheet's order."""

from collections.abc import Mapping

from calculators.numbers import Reading
from labs.marking.choices import judge_choice
from labs.marking.following import Held
from labs.marking.numbers import NumberJudge
from labs.marking.points import judge_point, unconfirmed_points
from labs.marking.results import Marking, Rules, StepMark, Verdict
from labs.marking.steps import AutoStep, NumberStep, PointStep, Step
from labs.marking.suspects import Doubt, OtherKeys, find_copy, repeated
from labs.marking.worksheet import Worksheet

DEFAULT_RULES = Rules()
_LARGEST_PLOTTED = 1e12


def mark(
    worksheet: Worksheet, answers: Mapping[str, str], rules: Rules = DEFAULT_RULES, others: OtherKeys = ()
) -> Marking:
    """`others` gives the label and keys of each variant that could have been copied. It is read only if needed."""
    readings = {
        step.id: reading
        for step in worksheet.auto_steps
        if isinstance(step, NumberStep) and (reading := step.read(answers.get(step.id, "")))
    }
    values = {step_id: reading.value for step_id, reading in readings.items()}
    doubts = repeated(worksheet, values)
    marks = _mark_steps(worksheet, answers, readings, rules, doubts)
    copy = find_copy(worksheet, values, marks, others, rules.digits)
    if copy:
        marks = _mark_steps(worksheet, answers, readings, rules, doubts | dict.fromkeys(copy[1], Doubt.VOID))
    return Marking(
        steps=marks,
        earned=sum(step.points * marks[step.id].credit for step in worksheet.auto_steps),
        possible=sum(step.points for step in worksheet.auto_steps),
        matches=copy[0] if copy else None,
    )


def is_blank(typed: str) -> bool:
    """True also for the invisible characters that a paste from an empty cell can leave."""
    return not any(character.isprintable() and not character.isspace() for character in typed)


def read_values(worksheet: Worksheet, answers: Mapping[str, str]) -> dict[str, float]:
    """The typed numbers that could be true, in their fields' units."""
    values = {}
    for step in worksheet.read_steps:
        if isinstance(step, NumberStep) and (reading := step.read(answers.get(step.id, ""))):
            value = step.in_unit(reading.value)
            if step.is_possible(value) and value < _LARGEST_PLOTTED:
                values[step.id] = value
    return values


def unreadable_steps(worksheet: Worksheet, answers: Mapping[str, str]) -> list[Step]:
    typed = ((step, answers.get(step.id, "")) for step in worksheet.read_steps)
    return [step for step, text in typed if step.read(text) is None and not is_blank(text)]


def _mark_steps(
    worksheet: Worksheet,
    answers: Mapping[str, str],
    readings: Mapping[str, Reading],
    rules: Rules,
    doubts: Mapping[str, Doubt],
) -> dict[str, StepMark]:
    marks: dict[str, StepMark] = {}
    held: dict[str, Held] = {}

    def judge(step: AutoStep) -> tuple[StepMark | None, Held | None]:
        key, reading = worksheet.keys[step.id], readings.get(step.id)
        if isinstance(step, PointStep):
            earlier = [held[other] for other in step.apart_from if other in held]
            return judge_point(step, reading, earlier) if reading else (None, None)
        if point := worksheet.point_of.get(step.id):
            if point not in held:
                return reading and StepMark(Verdict.WRONG, 0.0, reading.value), None
            key = step.compute(held[point].value)
        inputs = [held[need] for need in step.needs]
        if not isinstance(step, NumberStep):
            return judge_choice(step, key, inputs, answers.get(step.id, ""), rules), None
        number = NumberJudge(step, key, inputs, rules)
        return number.judge(reading, doubts.get(step.id, Doubt.NONE)) if reading else (None, number.skipped())

    for step in worksheet.auto_steps:
        result, holding = judge(step)
        marks[step.id] = result or StepMark(Verdict.BLANK if is_blank(answers.get(step.id, "")) else Verdict.UNREADABLE)
        if holding:
            held[step.id] = holding
    return marks | unconfirmed_points(worksheet, marks)
