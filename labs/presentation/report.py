"""A submission's answers and verdicts as a document, the same on screen and on the result sheet."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculators.document import Block, Chart, Heading, Note, Paragraph, Prose, Table, Text, separated
from labs.marking import EssayStep, Grid, NumberStep, PointStep, Section, Step, StepMark, Verdict, Worksheet
from labs.marking.marker import read_values
from labs.marking.points import OFF_CURVE
from labs.models import Submission
from labs.presentation.wording import answer_text, hint, label_with_unit, mark_badge, verdict_badge
from labs.services.standing import Disclosure

_MOST_STEPS_NAMED = 6


@dataclass(frozen=True)
class FirstFault:
    step: Step
    section: Text
    verdict: Verdict
    badge: Text
    hint: str
    carried: int  # How many steps are right but for an earlier fault.


def first_fault(worksheet: Worksheet, marks: Mapping[str, StepMark], digits: int) -> FirstFault | None:
    """The first step that went wrong by itself; failing that, the first one left blank."""
    carried = sum(mark.verdict is Verdict.CARRIED for mark in marks.values())
    for verdicts in ((Verdict.WRONG, Verdict.COARSE), (Verdict.BLANK, Verdict.UNREADABLE)):
        for section in worksheet.sections:
            for step in section.steps:
                if (mark := marks.get(step.id)) and mark.verdict in verdicts:
                    return FirstFault(
                        step, section.title, mark.verdict, mark_badge(mark), hint(step, mark, digits), carried
                    )
    return None


def verdict_counts(marks: Mapping[str, StepMark]) -> list[tuple[Text, int]]:
    counts = Counter(mark.verdict for mark in marks.values())
    return [(verdict_badge(verdict), counts[verdict]) for verdict in Verdict if counts[verdict]]


def listed(steps: Sequence[Step]) -> Text:
    labels = separated(", ", (step.label for step in steps[:_MOST_STEPS_NAMED]))
    more = len(steps) - _MOST_STEPS_NAMED
    return (labels, " ", _("and %(count)s more") % {"count": more}) if more > 0 else labels


def _has_width(chart: Block) -> bool:
    """Points that all stand at one x, with no curve through them, show nothing."""
    return not isinstance(chart, Chart) or len({x for series in chart.series for x in series.x}) > 1


class Report:
    def __init__(self, submission: Submission, shown: Disclosure) -> None:
        self.submission, self.shown = submission, shown
        self.worksheet = submission.variant.problem.worksheet
        self.marks = submission.mark.step_marks if shown.verdicts else {}

    def blocks(self, only: Sequence[Section] = ()) -> Iterator[Block]:
        for section in only or self.worksheet.sections:
            essays = [step for step in section.steps if isinstance(step, EssayStep)]
            if len(essays) < len(section.steps):
                yield self._table(section)
                yield from self._hints(section)
            else:
                yield Heading(section.title)
            for essay in essays:
                yield from self._essay(essay)

    def charts(self) -> Sequence[Block]:
        """The student's own points, and the true curves once keys may be seen."""
        problem = self.submission.variant.problem
        values = read_values(self.worksheet, self.submission.answers)
        return [chart for chart in problem.lab.charts(problem.givens, values, self.shown.keys) if _has_width(chart)]

    def _essay(self, step: EssayStep) -> Iterator[Block]:
        yield Paragraph(step.label)
        yield Note(self.submission.answers.get(step.id) or _("No answer."))
        if step.points and self.shown.verdicts:
            marked = self.submission.mark.essays.get(step.id)
            points = Prose(
                _("Points: %(points)s out of %(most)s."), points=marked[0] if marked else 0, most=step.points
            )
            yield Paragraph(points if marked else _("The instructor has yet to mark this answer."))

    def _table(self, section: Section) -> Table:
        extra: list[Text] = [*([_("Verdict")] if self.marks else []), *([_("Key")] if self.shown.keys else [])]
        if isinstance(section.content, Grid):
            columns = list(zip(section.content.header, section.columns, strict=True))
            header = [cell for title, steps in columns for cell in (title, *(extra if steps else []))]
            rows = [[part for cell in row for part in self._cells(cell)] for row in section.content.rows]
            return Table(section.title, header, rows)
        steps = (step for step in section.steps if not isinstance(step, EssayStep))
        rows = [[label_with_unit(step), *self._cells(step)] for step in steps]
        return Table(section.title, [_("Step"), _("Answer"), *extra], rows)

    def _cells(self, cell: "Text | Step") -> list[Text]:
        if not isinstance(cell, Step):
            return [cell]
        cells: list[Text] = [answer_text(cell, self.submission.answers.get(cell.id, "").strip() or "—")]
        if self.marks:
            cells.append(mark_badge(self.marks[cell.id]) if cell.id in self.marks else "")
        if self.shown.keys:
            cells.append(self._key(cell))
        return cells

    def _key(self, step: Step) -> Text:
        """A reading's key is the one at the student's own point."""
        if isinstance(step, PointStep) or step.id not in self.worksheet.keys:
            return ""
        if isinstance(step, NumberStep) and (point := self.worksheet.point_of.get(step.id)):
            taken = self.marks[point]
            counts = taken.read_as is not None and taken.mistake in (None, OFF_CURVE)
            return step.compute(taken.read_as) if counts else ""
        return answer_text(step, self.worksheet.keys[step.id])

    def _hints(self, section: Section) -> Iterator[Block]:
        steps_by_hint: dict[str, list[Step]] = {}
        for step in section.steps:
            mark = self.marks.get(step.id)
            if self.shown.hints and mark and (text := hint(step, mark, self.submission.mark.digits)):
                steps_by_hint.setdefault(text, []).append(step)
        for text, steps in steps_by_hint.items():
            yield Note((listed(steps), ": ", text))
