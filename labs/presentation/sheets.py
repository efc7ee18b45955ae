"""Printed sheets that carry a title block."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from django.urls import reverse
from django.utils.translation import gettext as _

from calculators.document import (
    Block,
    Cards,
    Facts,
    Heading,
    Note,
    Paragraph,
    Results,
    Signatures,
    Strong,
    Text,
    TitleBlock,
    plain,
    separated,
)
from labs.kinds.variants import Problem
from labs.marking import ChoiceStep, Grid, Step
from labs.models import AccessCode, Assignment, Course, Group, Submission, Variant, Work
from labs.models.codes import printed_code
from labs.presentation.keys import key_tables
from labs.presentation.report import Report
from labs.presentation.wording import label_with_unit, moment
from labs.services.gradebook import grade, score_text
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


def result_sheet(submission: Submission, shown: Disclosure, site_address: str) -> Iterator[Block]:
    work, problem = submission.work, submission.variant.problem
    assert work.assignment
    course = work.assignment.course
    yield title_block(course, _("Laboratory work result sheet"), str(work.assignment))
    when = f"{moment(submission.submitted_at, course)} ({course.time_zone})"
    yield Facts([*work_facts(work, submission.variant), (_("Attempt"), submission.number), (_("Submitted"), when)])
    yield Results(_score_rows(submission, shown))
    yield Signatures([(_("Student"), str(work.owner)), (_("Instructor"), instructor_names(course))])
    if work.enrollment_id:
        advice = _("By this code the instructor sees the report as it was submitted.")
        link = f"{site_address}{reverse('verify')}?code={submission.code}"
        yield Cards([((_("Code"), " ", Strong(printed_code(submission.code)), "\n", advice), link)])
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
    assignment = submission.work.assignment
    if assignment and assignment.course.scale != Course.Scale.PERCENT:
        rows.append((_("Mark"), grade(mark.score, assignment.course)))
    if submission.work.state:
        rows.append((_("Decision"), submission.work.get_state_display()))
    if mark.penalty:
        rows.append((_("Late penalty"), f"{mark.penalty}\u00a0%"))
    if mark.override is not None:
        rows.append((_("Set by the instructor"), mark.reason))
    if is_provisional(submission):
        rows.append((_("Note"), _("Free text is not marked yet")))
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


def _variant_head(title: Text, assignment: Assignment, variant: Variant, holders: Sequence[Work]) -> list[Block]:
    names = ", ".join(str(work.owner) for work in holders)
    return [
        title_block(assignment.course, title, (str(assignment), ". ", _("Variant"), " ", str(variant))),
        Facts([(_("Course"), str(assignment.course)), (_("Students") if len(holders) > 1 else _("Student"), names)]),
    ]


def task_sheet(assignment: Assignment, variant: Variant, holders: Sequence[Work]) -> Iterator[Block]:
    problem, course = variant.problem, assignment.course
    yield from _variant_head(_("Task sheet"), assignment, variant, holders)
    yield Facts([(_("Deadline"), f"{moment(assignment.deadline, course)} ({course.time_zone})")])
    yield Heading(_("Givens"))
    yield from (*problem.lab.task(problem.givens), *problem.lab.reference(problem.givens))
    yield Heading(_("What to do"))
    for number, section in enumerate(problem.worksheet.sections, 1):
        asked = section.content.header[1:] if isinstance(section.content, Grid) else map(_asked, section.steps)
        yield Paragraph((f"{number}. ", Strong(plain(section.title)), ". ", section.instruction, _listing(asked)))


def _asked(step: Step) -> Text:
    if not isinstance(step, ChoiceStep):
        return label_with_unit(step)
    return step.label, " (", separated("; ", step.options.values()), ")."


def _listing(labels: Iterable[Text]) -> Text:
    """Quantities share a line, and each question has its own."""
    parts: list[Text] = []
    for is_question, run in groupby(labels, lambda label: plain(label).endswith(("?", "."))):
        separator = "\n–\u00a0" if is_question else "; "
        parts += [separator] if is_question else ["\n", _("Find:"), " "]
        parts.append(separated(separator, run))
    return tuple(parts)


def key_sheet(assignment: Assignment, variant: Variant, holders: Sequence[Work]) -> list[Block]:
    return [*_variant_head(_("Answer key"), assignment, variant, holders), *key_tables(variant.problem.worksheet)]


def slips(group: Group, codes: Sequence[AccessCode], site_address: str) -> list[Block]:
    def slip(access: AccessCode) -> tuple[Text, str]:
        address = f"{site_address}{reverse('code')}"
        lines: list[Text] = [
            Strong(str(access.user)),
            f"{group.course.title}, {group}",
            (_("Open"), " ", address),
            (_("One-time code"), ": ", Strong(str(access))),
            (_("Login"), ": ", access.user.username),
        ]
        return separated("\n", lines), f"{address}?code={access.code}"

    return [Cards([slip(access) for access in codes])]
