"""The gradebook, its exports, and an assignment's statistics and regrading."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculators.document import Block, Chart, Series, Table, Text
from calculators.document.pdf import download, to_pdf
from calculators.document.spreadsheet import CSV_TYPE, write_csv
from calculators.queueing import printing
from labs.exchange.workbooks import XLSX_TYPE, write_xlsx
from labs.models import Course
from labs.presentation.gradebook import grade_sheet, moodle_rows, spreadsheet_rows
from labs.services import regrading
from labs.services.gradebook import gradebook as make_gradebook
from labs.services.standing import Standing
from labs.services.statistics import BAND, Statistics
from labs.services.statistics import statistics as make_statistics
from labs.views.access import Request, taught_assignment, taught_course, taught_group


def gradebook(request: Request, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    groups = list(course.groups.all())
    group = next((one for one in groups if str(one.pk) == request.GET.get("group")), None)
    book, name = make_gradebook(course, group), f"{group or course}"[:60]
    match request.GET.get("format"):
        case "xlsx":
            return download(write_xlsx(spreadsheet_rows(book, with_record_books=True)), f"{name}.xlsx", XLSX_TYPE)
        case "csv":
            return download(write_csv(spreadsheet_rows(book, with_record_books=False), ","), f"{name}.csv", CSV_TYPE)
        case "moodle":
            return download(write_csv(moodle_rows(book), "."), f"{name}-moodle.csv", CSV_TYPE)
    students = (line.enrollment.student for line in book.lines)
    context = {
        "course": course,
        "tab": "gradebook",
        "book": book,
        "groups": groups,
        "group": group,
        "graded": course.scale != Course.Scale.PERCENT,
        "unknown_to_moodle": sum(not (student.email or student.record_book) for student in students),
    }
    return render(request, "instructor/gradebook.html", context)


@printing
def signed_sheet(request: Request, pk: int) -> HttpResponse:
    group = taught_group(request, pk)
    return download(to_pdf(group.name, grade_sheet(make_gradebook(group.course, group), group)), f"{group}-grades.pdf")


def statistics(request: Request, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    standings = Standing.of_class(assignment)
    found = make_statistics(assignment, standings)
    holders: dict[str, list[str]] = {}
    for standing in standings:
        holders.setdefault(standing.work.variant.label, []).append(str(standing.work.owner))
    context = {
        "course": assignment.course,
        "tab": "overview",
        "assignment": assignment,
        "blocks": _charts(found) if found.reports else [],
        "has_chart": found.reports,
        "matches": [(one, holders.get(one.matched.matches, [])[:5]) for one in standings if one.matched],
    }
    return render(request, "instructor/statistics.html", context)


def _charts(found: Statistics) -> list[Block]:
    bands = [f"{low}–{low + BAND - (low + BAND < 100)}" for low in range(0, 100, BAND)]
    students = _("Students")
    blocks: list[Block] = [Chart(_("Scores"), _("Score"), students, [Series(students, bands, found.bands, "bars")])]
    for caption, title, counted in (
        (_("Steps most often wrong in the first attempt"), _("Step"), found.faults),
        (_("The commonest named mistakes in the first attempt"), _("Mistake"), found.mistakes),
    ):
        if counted:
            rows: list[list[Text]] = [[number, name, count] for number, (name, count) in enumerate(counted, 1)]
            bars = Series(students, [str(row[0]) for row in rows], [count for _name, count in counted], "bars")
            blocks += [Table(caption, [_("No."), title, students], rows), Chart(caption, _("No."), students, [bars])]
    return blocks


def regrade(request: Request, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    if request.method == "POST":
        count = regrading.regrade(assignment, request.user)
        messages.success(request, _("Reports marked again: %(count)s.") % {"count": count})
        return redirect("assignment", pk)
    changes = regrading.changes(assignment, request.user)
    context = {
        "course": assignment.course,
        "tab": "overview",
        "assignment": assignment,
        "total": len(changes),
        "changes": [one for one in changes if one.old.calculated_score != one.new.calculated_score],
    }
    return render(request, "instructor/regrade.html", context)
