"""A course's marks, students by labs, in a fixed number of queries."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import fmean

from django.utils.translation import gettext as _

from calculators.numbers.local import show
from labs.models import Assignment, Course, Enrollment, Group, Work
from labs.services.standing import Standing


@dataclass
class Line:
    enrollment: Enrollment
    cells: list[Standing | None]  # None where the lab was not assigned to this student.

    @property
    def scores(self) -> list[float | None]:
        return [cell.counted.score if cell and cell.counted else None for cell in self.cells]

    @property
    def mean(self) -> float | None:
        """A missed lab counts as 0. One that is excused, or can still be handed in, is left out."""
        scores = [
            score or 0
            for cell, score in zip(self.cells, self.scores, strict=True)
            if cell and not (cell.owed or cell.work.excused)
        ]
        return round(fmean(scores), 2) if scores else None

    @property
    def provisional(self) -> bool:
        return self.mean is not None and any(cell and cell.owed for cell in self.cells)


@dataclass
class Column:
    """One lab. Groups that got it under one title with different terms share the column."""

    title: str
    assignments: list[Assignment]
    cells: dict[int | None, Standing]  # By enrollment.

    def __str__(self) -> str:
        return self.title

    def fits(self, assignment: Assignment, cells: dict[int | None, Standing]) -> bool:
        first = self.assignments[0]
        return (first.lab, str(first)) == (assignment.lab, str(assignment)) and self.cells.keys().isdisjoint(cells)


@dataclass
class Gradebook:
    course: Course
    columns: list[Column]
    lines: list[Line]

    def awaiting_review(self) -> list[tuple[Column, Standing]]:
        """By lab, then down the class list. An attempt that does not count needs no reading."""
        cells = ((column, line.cells[index]) for index, column in enumerate(self.columns) for line in self.lines)
        return [(column, cell) for column, cell in cells if cell and cell.counted and cell.counted.awaits_review]

    def awaiting_admission(self) -> list[Work]:
        return [cell.work for line in self.lines for cell in line.cells if cell and cell.work.awaits_admission]


def _columns(assignments: Iterable[Assignment], standings: Iterable[Standing]) -> list[Column]:
    cells: defaultdict[int, dict[int | None, Standing]] = defaultdict(dict)
    for standing in standings:
        cells[standing.assignment.pk][standing.work.enrollment_id] = standing
    columns: list[Column] = []
    titles: Counter[str] = Counter()
    for assignment in (one for one in assignments if one.pk in cells):
        if shared := next((one for one in columns if one.fits(assignment, cells[assignment.pk])), None):
            shared.assignments.append(assignment)
            shared.cells |= cells[assignment.pk]
        else:
            titles[title := str(assignment)] += 1
            numbered = f"{title} ({titles[title]})" if titles[title] > 1 else title
            columns.append(Column(numbered, [assignment], cells[assignment.pk]))
    return columns


def gradebook(course: Course, group: Group | None = None) -> Gradebook:
    chosen = {"course": course, "active": True} | ({"group": group} if group else {})
    enrollments = sorted(
        Enrollment.objects.filter(**chosen).select_related("student", "group"), key=lambda one: one.sort_key
    )
    by_pk = {enrollment.pk: enrollment for enrollment in enrollments}
    assignments = {assignment.pk: assignment for assignment in course.assignments.all()}
    works = [
        work for work in Work.objects.filter(enrollment__course=course).defer("draft") if work.enrollment_id in by_pk
    ]
    for work in works:
        work.assignment, work.enrollment = assignments[work.assignment_id or 0], by_pk[work.enrollment_id or 0]
    standings = Standing.of_each(works, **{f"work__enrollment__{name}": value for name, value in chosen.items()})
    columns = _columns(assignments.values(), standings)
    lines = [Line(one, [column.cells.get(one.pk) for column in columns]) for one in enrollments]
    return Gradebook(course, columns, lines)


def score_text(score: float) -> str:
    # Never rounded up, so that 59.96 is not read as the 60 of a pass.
    return show(int(round(score * 10, 6)) / 10)


def grade(score: float | None, course: Course) -> str:
    """A score on the course's scale."""
    if score is None:
        return ""
    if course.scale == Course.Scale.FIVE_POINT:
        return str(2 + sum(score >= bound for bound in (course.pass_from, course.good_from, course.excellent_from)))
    if course.scale == Course.Scale.PASS_FAIL:
        return _("pass") if score >= course.pass_from else _("fail")
    return score_text(score)
