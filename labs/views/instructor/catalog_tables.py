"""A variant table of any lab, and one row of it."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from calculators.document import Note
from calculators.document.html import to_html
from labs.exchange.catalog import read_variants, spreadsheet, variant_sheet
from labs.forms.catalog import SheetForm, TableNameForm, VariantForm
from labs.kinds.base import Row
from labs.kinds.columns import Column
from labs.services.catalog_rows import MOST_ROWS, RowChecker, RowError
from labs.services.catalog_tables import checker_for, copy_table, delete_row, delete_table, replace_rows, save_row
from labs.services.library import rows_of, tables_of
from labs.views.access import Request, taught_course
from labs.views.instructor.catalog import catalog_page, deleted, posted, report_skipped


def table(request: Request, pk: int, table_pk: int) -> HttpResponse:
    """Takes the actions copy, import, rename and delete, and ?export=xlsx or csv."""
    course = taught_course(request, pk)
    shown = get_object_or_404(tables_of(course), pk=table_pk)
    checker, title = checker_for(course, shown), str(shown)
    if "export" in request.GET:
        return spreadsheet(variant_sheet(shown, checker), shown.name[:60] or shown.lab, request.GET["export"])
    if posted(request, "copy"):
        messages.success(request, _("This is the course's own copy. You can change it."))
        return redirect("catalog-table", pk, copy_table(course, shown).pk)
    if shown.course_id and posted(request, "delete"):
        gone = deleted(request, lambda: delete_table(shown))
        return redirect("catalog", pk) if gone else redirect("catalog-table", pk, table_pk)
    naming = TableNameForm(posted(request, "rename") if shown.course_id else None, instance=shown)
    if naming.is_valid():
        naming.save()
        messages.success(request, _("Saved."))
        return redirect("catalog-table", pk, table_pk)
    upload = SheetForm(request.POST, request.FILES) if posted(request, "import") else SheetForm()
    if upload.is_valid():
        try:
            rows, skipped = read_variants(upload.received, checker)
            filled = replace_rows(course, shown, rows)
        except ValidationError as error:
            upload.add_error(None, error)
        else:
            messages.success(request, _("Variants imported: %(count)s.") % {"count": len(rows)})
            report_skipped(request, skipped)
            return redirect("catalog-table", pk, filled.pk)
    context = {"table": shown, "title": title, "lab": checker.lab, "naming": naming, "upload": upload}
    context |= {"assignments": shown.assignments.filter(course=course)} | _grid(checker, rows_of(shown))
    return catalog_page(request, course, "catalog_table", **context)


def _grid(checker: RowChecker, rows: Mapping[int, Row]) -> dict[str, Any]:
    def cells(values: Row) -> list[str]:
        return [column.shown(values[column.name]) if column.name in values else "" for column in columns]

    filled = {number: {name: one for name, one in row.items() if one is not None} for number, row in rows.items()}
    columns: list[Column] = [
        one for name, one in checker.columns.items() if any(name in row for row in filled.values())
    ]
    problems, twins = checker.survey(rows)
    return {
        "columns": columns,
        "groups": [(title, len(list(members))) for title, members in groupby(columns, lambda column: column.group)],
        "has_groups": any(column.group for column in columns),
        "rows": [(number, cells(values)) for number, values in filled.items()],
        "problems": problems.items(),
        "twins": "; ".join("\u00a0=\u00a0".join(map(str, numbers)) for numbers in twins),
        "has_room": len(rows) < MOST_ROWS,
    }


def _preview(form: VariantForm) -> str:
    """The task as a student gets it, or what is wrong."""
    if form.is_bound and not form.is_valid():
        titles = {column.name: f"{column.title}: " for column in form.columns}
        return to_html(Note(f"{titles.get(name, '')}{errors[0]}") for name, errors in list(form.errors.items())[:5])
    try:
        values = form.values if form.is_bound else {name: one for name, one in form.initial.items() if name != "number"}
        return to_html(form.checker.lab.task(form.checker.proven(values)))
    except RowError as error:
        return to_html([Note(error.text)])


def row(request: Request, pk: int, table_pk: int, number: int | None = None) -> HttpResponse:
    """A new row starts as a copy of the last. Posting to ?preview gives its task and saves nothing."""
    course = taught_course(request, pk)
    own = get_object_or_404(course.variant_tables, pk=table_pk)
    rows = rows_of(own)
    if number is not None and number not in rows:
        raise Http404
    if number and posted(request, "delete"):
        deleted(request, lambda: delete_row(own, number))
        return redirect("catalog-table", pk, table_pk)
    last = max(rows, default=0)
    initial = {**rows.get(number or last, {}), "number": number or last + 1}
    form = VariantForm(checker_for(course, own), posted(request), initial)
    if "preview" in request.GET:
        return HttpResponse(_preview(form))
    if form.is_valid():
        try:
            save_row(course, own, number, form.cleaned_data["number"], form.values)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, _("Saved."))
            return redirect("catalog-table", pk, table_pk)
    return catalog_page(request, course, "catalog_row", form=form, table=own, number=number, preview=_preview(form))
