"""The worked solution, derived from the steps."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext as _

from calculators.document import Block, Formula, Heading, Math, Paragraph, Strong, Text, plain, quoted, typeset
from labs.marking import NumberStep, PointStep, Worksheet
from labs.marking.steps import AutoStep
from labs.presentation.keys import key_table
from labs.presentation.wording import answer_text


def solution(worksheet: Worksheet) -> Iterator[Block]:
    for section in (section for section in worksheet.sections if section.is_checked):
        yield Heading(section.title)
        if section.instruction:
            yield Paragraph(section.instruction)
        if any(isinstance(step, PointStep) for step in section.steps):
            yield replace(key_table(worksheet, section), caption=_("One valid set of points"))
        else:
            yield from (
                block for step in section.steps if isinstance(step, AutoStep) for block in _worked(step, worksheet)
            )


def _worked(step: AutoStep, worksheet: Worksheet) -> Iterator[Block]:
    if not isinstance(step, NumberStep):
        answer = Strong(plain(answer_text(step, worksheet.keys[step.id])))
        yield Paragraph((step.label, "\n", answer, ". " if step.explanation else "", step.explanation))
        return
    parts = [step.label.source] if isinstance(step.label, Math) else []
    words: list[Text] = [] if parts else [step.label, ". " if step.explanation else ":"]
    if words or step.explanation:
        yield Paragraph((*words, step.explanation))
    if step.working:
        parts.append(step.working(*(typeset(worksheet.keys[need]) for need in step.needs)))
    unit = plain(step.unit)
    suffix = f" {'dot' if unit[0].isdigit() and '⁻' in unit else 'thin'} {quoted(unit)}" if unit else ""
    yield Formula(" = ".join([*parts, typeset(worksheet.keys[step.id]) + suffix]))
