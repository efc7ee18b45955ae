"""Loads the built-in devices, schemes and variant tables, and reads back what a course may use."""

from collections.abc import Mapping
from typing import Any, TypeVar

from django.db import transaction
from django.db.models import Q, QuerySet

from labs.kinds.base import Library, Row, built_in_library
from labs.kinds.registry import LABS
from labs.kinds.variants import EXAMPLE
from labs.models import Course, Device, Scheme, SchemeDevice, SchemeTask, VariantRow, VariantTable

Entry = TypeVar("Entry", Device, Scheme)


@transaction.atomic
def load_built_ins() -> None:
    """Adds what is missing and leaves every existing row alone."""
    library = built_in_library()
    for code, device in library.devices.items():
        Device.objects.get_or_create(course=None, code=code, defaults=device_fields(device))
    for code, scheme in library.schemes.items():
        if not Scheme.objects.filter(course=None, code=code).exists():
            save_scheme(None, scheme)
    for lab in LABS.values():
        table, created = VariantTable.objects.get_or_create(course=None, lab=lab.slug)
        if created:
            VariantRow.objects.bulk_create(
                VariantRow(table=table, number=VariantRow.EXAMPLE if label == EXAMPLE else int(label), values=row)
                for label, row in lab.table_rows().items()
            )


def _in_both_languages(field: str, data: dict[str, Any]) -> dict[str, str]:
    return {f"{field}_{language}": text for language, text in data[field].items()}


def device_fields(data: dict[str, Any]) -> dict[str, Any]:
    return _in_both_languages("name", data) | {f"rate_{level}": data[level] for level in ("min", "med", "max")}


@transaction.atomic
def save_scheme(course: Course | None, data: dict[str, Any]) -> Scheme:
    fields = _in_both_languages("name", data) | _in_both_languages("label", data) | {"links": data["links"]}
    scheme, _created = Scheme.objects.update_or_create(course=course, code=data["code"], defaults=fields)
    scheme.devices.all().delete()
    scheme.tasks.all().delete()
    devices = devices_of(course)
    SchemeDevice.objects.bulk_create(
        SchemeDevice(scheme=scheme, symbol=symbol, device=devices[code]) for symbol, code in data["devices"].items()
    )
    SchemeTask.objects.bulk_create(
        SchemeTask(scheme=scheme, weight=task["weight"], needs=task["needs"], **_in_both_languages("name", task))
        for task in data["tasks"]
    )
    return scheme


def _visible(entries: QuerySet[Entry], course: Course | None) -> dict[str, Entry]:
    found = sorted(entries.filter(Q(course=None) | Q(course=course)), key=lambda entry: entry.course_id is not None)
    return {entry.code: entry for entry in found}


def devices_of(course: Course | None) -> dict[str, Device]:
    return _visible(Device.objects.all(), course)


def schemes_of(course: Course | None) -> dict[str, Scheme]:
    return _visible(Scheme.objects.prefetch_related("devices__device", "tasks"), course)


def library_of(course: Course | None) -> Library:
    return Library(
        {code: device.as_data() for code, device in devices_of(course).items()},
        {code: scheme.as_data() for code, scheme in schemes_of(course).items()},
    )


def tables_of(course: Course) -> QuerySet[VariantTable]:
    return VariantTable.objects.filter(Q(course=None) | Q(course=course))


@transaction.atomic
def add_table(course: Course, lab: str, name: str, rows: Mapping[int, Row]) -> VariantTable:
    table = VariantTable.objects.create(course=course, lab=lab, name=name)
    VariantRow.objects.bulk_create(VariantRow(table=table, number=number, values=row) for number, row in rows.items())
    return table


def rows_of(table: VariantTable) -> dict[int, Row]:
    """The rows that can be dealt, by number."""
    return {row.number: row.values for row in table.rows.all() if row.number != VariantRow.EXAMPLE}


@transaction.atomic
def copy_library(source: Course, target: Course) -> dict[int, VariantTable]:
    """Copies a course's own devices, schemes and tables. Gives each new table under the pk of its original."""
    for device in Device.objects.filter(course=source):
        Device.objects.update_or_create(course=target, code=device.code, defaults=device_fields(device.as_data()))
    for scheme in schemes_of(source).values():
        if scheme.course_id:
            save_scheme(target, scheme.as_data())
    tables = source.variant_tables.prefetch_related("rows")
    return {table.pk: add_table(target, table.lab, table.name, rows_of(table)) for table in tables}
