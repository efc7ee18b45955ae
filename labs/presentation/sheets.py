"""Printed sheets that carry a title block."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculators.document import Block, Facts, Heading, Note, Results, Signatures, Text, TitleBlock
from labs.kinds.variants import Problem
from labs.models import Course, Submission, Work
from labs.presentation.keys import key_tables
from labs.presentation.report import Report
from labs.presentation.wording import moment, score_text
from labs.services.standing import Disclosure


def title_block(course: Course, title: Text, subtitle: Text) -> TitleBlock:
    return TitleBlock([course.institution, course.department], title, subtitle)


def instructor_names(course: Course) -> str:
    return ", ".join(map(str, course.instructors.all()))


def work_facts(work: Work, variant: object) -> list[tuple[Text, Text]]:
    assert work.assignment
    return [
        (_("Course"), str(work.assignment.course)),
        (_("Student"), str(work.owner)),
        (_("Group"), work.enrollment.group.name if work.enrollment else "—"),
        (_("Variant"), str(variant)),
        (_("Instructor"), instructor_names(work.assignment.course)),
    ]


def result_sheet(submission: Submission, shown: Disclosure) -> Iterator[Block]:
    work, problem = submission.work, submission.variant.problem
    assert work.assignment
    course = work.assignment.course
    yield title_block(course, _("Laboratory work result sheet"), str(work.assignment))
    when = f"{moment(submission.submitted_at, course)} ({course.time_zone})"
    yield Facts([*work_facts(work, submission.variant), (_("Attempt"), submission.number), (_("Submitted"), when)])
    yield Results(_score_rows(submission, shown))
    yield Signatures([(_("Student"), str(work.owner)), (_("Instructor"), instructor_names(course))])
    yield from problem.lab.methods()
    yield Heading(_("Givens"))
    yield from problem.lab.task(problem.givens)
    yield Heading(_("Answers"))
    # The sheet is the student's own work, so it leaves the keys and the hints to the screen.
    yield from Report(submission, shown._replace(keys=False, hints=False)).blocks()
    yield from Report(submission, shown).charts()
    if shown.score and submission.mark.comment:
        yield from (Heading(_("Instructor's comment")), Note(submission.mark.comment))


def _score_rows(submission: Submission, shown: Disclosure) -> list[tuple[Text, Text]]:
    if not shown.score:
        return [(_("Score"), _("Shown after the deadline"))]
    mark = submission.mark
    rows: list[tuple[Text, Text]] = [(_("Score"), _("%(score)s out of 100") % {"score": score_text(mark.score)})]
    if mark.penalty:
        rows.append((_("Late penalty"), f"{mark.penalty}\u00a0%"))
    if mark.override is not None:
        rows.append((_("Set by the instructor"), mark.reason))
    if is_provisional(submission):
        rows.append((_("Provisional score"), _("Free text is not marked yet")))
    return rows


def is_provisional(submission: Submission) -> bool:
    essays, mark = submission.variant.problem.worksheet.essays, submission.mark
    return mark.override is None and any(step.points and step.id not in mark.essays for step in essays)


def printout(problem: Problem, variant_name: str) -> list[Block]:
    subtitle = (problem.lab.title, ". ", _("Variant"), " ", variant_name)
    lab, givens = problem.lab, problem.givens
    if lab.printout:
        return [TitleBlock([], lab.printout_title, subtitle), *lab.printout(givens)]
    keys = [*key_tables(problem.worksheet), *lab.charts(givens, {}, True)]
    return [TitleBlock([], lab.printout_title, subtitle), *lab.task(givens), *keys]
