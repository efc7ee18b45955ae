"""The gradebook as files and as a sheet to sign."""

from django.utils import formats, timezone
from django.utils.translation import gettext as _

from calculators.document import Block, Facts, Paragraph, Signatures, Table, Text
from calculators.document.spreadsheet import Cell
from labs.models import Course, Group
from labs.presentation.sheets import instructor_names, title_block
from labs.services.gradebook import Gradebook, Line, grade
from labs.services.standing import Standing


def spreadsheet_rows(book: Gradebook, with_record_books: bool) -> list[list[Cell]]:
    """A spreadsheet drops the leading zeros of a record-book number in CSV, so only xlsx has that column."""
    graded = book.course.scale != Course.Scale.PERCENT
    header: list[Cell] = [_("Student"), _("Group"), *([_("Record-book number")] * with_record_books)]
    rows = [[*header, *map(str, book.columns), _("Mean score"), *([_("Mark")] * graded), _("Remark")]]
    for line in book.lines:
        student, mark = line.enrollment.student, grade(line.mean, book.course)
        names = [str(student), line.enrollment.group.name, *([student.record_book] * with_record_books)]
        marks: list[Cell] = [line.mean, *([int(mark) if mark.isdecimal() else mark] * graded)]
        rows.append([*names, *line.scores, *marks, _remark(line, book)])
    return rows


def _remark(line: Line, book: Gradebook) -> str:
    """Why the mean is not that of the whole row."""
    excused = [str(column) for column, cell in zip(book.columns, line.cells, strict=True) if cell and cell.work.excused]
    remarks = [_("Not final")] if line.provisional else []
    if excused:
        remarks.append(_("Excused: %(labs)s") % {"labs": ", ".join(excused)})
    return ". ".join(remarks)


def moodle_rows(book: Gradebook) -> list[list[Cell]]:
    """Moodle finds a student by either of the first two columns, and reads "-" as no grade."""
    rows: list[list[Cell]] = [["Email address", "ID number", "Full name", *map(str, book.columns)]]
    for line in book.lines:
        student = line.enrollment.student
        counted = (cell.counted if cell and not cell.work.excused else None for cell in line.cells)
        rows.append([student.email, student.record_book, str(student), *(one.score if one else "-" for one in counted)])
    return rows


def _sheet_cell(cell: Standing | None, course: Course) -> str:
    if cell is None:
        return ""
    if cell.work.excused:
        return _("exc.")
    return grade(cell.counted.score, course) if cell.counted else "—"


def grade_sheet(book: Gradebook, group: Group) -> list[Block]:
    course, numbers = book.course, range(1, len(book.columns) + 1)
    rows: list[list[Text]] = [
        [
            number,
            str(line.enrollment.student),
            line.enrollment.student.record_book,
            *(_sheet_cell(cell, course) for cell in line.cells),
            (grade(line.mean, course) or "—") + "*" * line.provisional,
            "",
        ]
        for number, line in enumerate(book.lines, 1)
    ]
    total = _("Mean score") if course.scale == Course.Scale.PERCENT else _("Mark")
    header: list[Text] = [_("No."), _("Student"), _("Record book"), *numbers, total, _("Signature")]
    today = formats.date_format(timezone.localdate(timezone=course.zone), "j E Y")
    legend = "; ".join(f"{number} — {column}" for number, column in zip(numbers, book.columns, strict=True))
    excused = any(cell and cell.work.excused for line in book.lines for cell in line.cells)
    unfinished = _("* Not final: it leaves out labs that can still be handed in.")
    return [
        title_block(course, _("Grade sheet"), str(course)),
        Facts([(_("Group"), group.name), (_("Instructor"), instructor_names(course)), (_("Date"), today)]),
        Table(_("Marks for the laboratory works"), header, rows, wide=1),
        Paragraph(legend),
        *([Paragraph(_("exc.: excused, and left out of the mean."))] * excused),
        *([Paragraph(unfinished)] * any(line.provisional for line in book.lines)),
        Signatures([*((_("Instructor"), str(one)) for one in course.instructors.all()), (_("Head of department"), "")]),
    ]
