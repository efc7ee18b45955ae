"""Changes a course's own variant tables. Assignments hold copies, so nothing here moves an issued variant."""

from collections.abc import Mapping

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from labs.kinds.base import Row
from labs.kinds.registry import LABS
from labs.models import Course, VariantRow, VariantTable
from labs.services.catalog_rows import MOST_ROWS, RowChecker
from labs.services.library import add_table, library_of, rows_of

_LONGEST_STEM = 190


def checker_for(course: Course, table: VariantTable) -> RowChecker:
    return RowChecker(LABS[table.lab], library_of(course))


def _free_name(course: Course, lab: str, stem: str) -> str:
    taken = set(course.variant_tables.filter(lab=lab).values_list("name", flat=True))
    name, count = stem[:_LONGEST_STEM], 1
    while name in taken:
        count += 1
        name = f"{stem[:_LONGEST_STEM]} {count}"
    return name


@transaction.atomic
def copy_table(course: Course, table: VariantTable) -> VariantTable:
    return add_table(course, table.lab, _free_name(course, table.lab, table.name or _("Own table")), rows_of(table))


@transaction.atomic
def replace_rows(course: Course, table: VariantTable, rows: Mapping[int, Row]) -> VariantTable:
    """Gives the table that now has the rows: a new one, if `table` is built in."""
    checker = checker_for(course, table)
    for row in rows.values():
        checker.givens(row)  # A colleague may have changed a scheme while the rows were being proven.
    if table.course_id is None:
        table = copy_table(course, table)
    table.rows.all().delete()
    VariantRow.objects.bulk_create(VariantRow(table=table, number=number, values=row) for number, row in rows.items())
    return table


@transaction.atomic
def save_row(course: Course, table: VariantTable, old_number: int | None, number: int, row: Row) -> None:
    checker_for(course, table).proven(row)
    table.rows.filter(number=old_number or VariantRow.EXAMPLE).delete()
    if table.rows.filter(number=number).exists():
        raise ValidationError(_("The table already has variant %(number)s.") % {"number": number})
    if table.rows.count() >= MOST_ROWS:
        raise ValidationError(_("The table may have at most %(limit)s rows.") % {"limit": MOST_ROWS})
    table.rows.create(number=number, values=row)


@transaction.atomic
def delete_row(table: VariantTable, number: int) -> None:
    table.rows.filter(number=number).delete()
    if not table.rows.exists():
        raise ValidationError(_("A table needs at least one variant."))


@transaction.atomic
def delete_table(table: VariantTable) -> None:
    if names := "; ".join(map(str, table.assignments.all())):
        raise ValidationError(_("The table is used by these assignments: %(names)s.") % {"names": names})
    table.delete()
