"""Changes a course's own devices and schemes. A change that would spoil anything else is refused and undone."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.text import slugify
from django.utils.translation import gettext as _

from calculators.catalog import LEVELS, PER_MILLION_HOURS
from labs.kinds.base import Row
from labs.kinds.columns import Column, Number
from labs.kinds.effectiveness.givens import RATE_LIMITS
from labs.kinds.registry import LABS
from labs.models import Course, Device, Scheme, SchemeDevice
from labs.services.catalog_rows import RowChecker, RowError
from labs.services.library import devices_of, library_of, rows_of, save_scheme, schemes_of, tables_of

MOST_DEVICES = 200  # Every issued variant holds a copy of the catalog.
_LONGEST_CODE = 50
_LISTED_ROWS = 8


class Code(Column):
    """It starts with a letter so that no spreadsheet takes it for a number or a formula."""

    def settle(self, value: str) -> str | None:
        code: str = (super().settle(value) or "").lower()
        if code and not (code[0].isalpha() and all(one.isalnum() or one in "-_" for one in code)):
            raise ValidationError(_("A code starts with a letter and has only letters, digits and hyphens."))
        if len(code) > self.longest:
            raise ValidationError(_("The code is too long."))
        return code or None


def naming_columns() -> list[Column]:
    hint = _("Names it in spreadsheets. Leave empty to have one made from the name.")
    return [
        Column("name_ru", _("Name in Russian"), required=False, headings=("название", "наименование", "устройство")),
        Column("name_en", _("Name in English"), required=False, headings=("name", "device")),
        Code("code", _("Code"), required=False, longest=_LONGEST_CODE, hint=hint),
    ]


def device_columns() -> list[Column]:
    label = _("λ %(level)s, 10⁻⁶/h")
    return naming_columns() + [
        Number(f"rate_{one}", label % {"level": one}, *RATE_LIMITS, unit_size=PER_MILLION_HOURS, headings=(one,))
        for one in LEVELS
    ]


def device_row(device: Device) -> dict[str, Any]:
    return {column.name: getattr(device, column.name) for column in device_columns()}


def require_name(row: Row) -> None:
    if not row.get("name_en") and not row.get("name_ru"):
        raise RowError(_("Give a name in at least one language."))


def check_device(row: Row) -> None:
    require_name(row)
    if not row["rate_min"] <= row["rate_med"] <= row["rate_max"]:
        raise RowError(_("The rates must be in the order min ≤ med ≤ max."))


def free_code(row: Row, taken: Iterable[str]) -> str:
    stem = slugify(row.get("name_en") or row["name_ru"], allow_unicode=True)[: _LONGEST_CODE - 10].strip("-")
    stem = stem if stem[:1].isalpha() else f"x{stem}"
    used, code, count = set(taken), stem, 1
    while code in used:
        count += 1
        code = f"{stem}-{count}"
    return code


def save_devices(course: Course, rows: Sequence[Row]) -> int:
    """Gives how many were new or different. A built-in device that is unchanged stays built in."""
    with _guarded(course):
        known, changed = devices_of(course), 0
        for row in rows:
            fields = {"name_en": "", "name_ru": ""} | dict(row)
            if row["code"] not in known or fields != device_row(known[row["code"]]):
                Device.objects.update_or_create(course=course, code=row["code"], defaults=fields)
                changed += 1
        if len(devices_of(course)) > MOST_DEVICES:
            raise ValidationError(_("The catalog may have at most %(limit)s devices.") % {"limit": MOST_DEVICES})
        _require_distinct_names(course)
    return changed


def delete_device(course: Course, device: Device) -> None:
    """Schemes that used the copy of a built-in device go back to the built-in one."""
    with _guarded(course):
        places = SchemeDevice.objects.filter(device=device)
        if built_in := devices_of(None).get(device.code):
            places.update(device=built_in)
        elif users := dict.fromkeys(str(place.scheme) for place in places.select_related("scheme")):
            raise ValidationError(_("The device is used in these schemes: %(names)s.") % {"names": "; ".join(users)})
        Device.objects.filter(pk=device.pk, course=course).delete()
        _require_distinct_names(course)


def change_scheme(course: Course, data: dict[str, Any]) -> None:
    with _guarded(course):
        known = schemes_of(course).get(data["code"])
        if known is None or known.as_data() != data:
            save_scheme(course, data)


def delete_scheme(course: Course, scheme: Scheme) -> None:
    with _guarded(course):
        Scheme.objects.filter(pk=scheme.pk, course=course).delete()


def _require_distinct_names(course: Course) -> None:
    """Students find a device in the catalog by its name alone."""
    devices = devices_of(course).values()
    for names in ([one.name_en or one.name_ru for one in devices], [one.name_ru or one.name_en for one in devices]):
        counts = Counter(name.casefold() for name in names)
        if twice := next((name for name in names if counts[name.casefold()] > 1), None):
            raise ValidationError(_("Two devices would be called “%(name)s”.") % {"name": twice})


@contextmanager
def _guarded(course: Course) -> Iterator[None]:
    with transaction.atomic():
        tables = {table: rows_of(table) for table in tables_of(course).prefetch_related("rows")}
        before = library_of(course)
        yield
        after, refusals = library_of(course), []
        for table, rows in tables.items():
            broken = _problems(RowChecker(LABS[table.lab], after), rows)
            for number in _problems(RowChecker(LABS[table.lab], before), {one: rows[one] for one in broken}):
                del broken[number]
            if broken:
                numbers = ", ".join(map(str, list(broken)[:_LISTED_ROWS])) + "…" * (len(broken) > _LISTED_ROWS)
                message = _("This would break the table “%(table)s” (variants: %(numbers)s). The fault: %(problem)s")
                refusals.append(message % {"numbers": numbers, "table": table, "problem": broken[min(broken)]})
        if refusals:
            raise ValidationError(refusals)


def _problems(checker: RowChecker, rows: Mapping[int, Row]) -> dict[int, str]:
    problems = {}
    for number, row in rows.items():
        try:
            checker.givens(row)
        except RowError as error:
            problems[number] = error.messages[0]
    return problems
