"""The index of a course's data, and its devices."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Count, Q
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from labs.exchange.catalog import device_sheet, read_devices, spreadsheet
from labs.forms.catalog import DeviceForm, SheetForm
from labs.kinds.base import built_in_library
from labs.kinds.registry import LABS
from labs.models import Course, VariantRow
from labs.services.catalog import delete_device, device_row, save_devices
from labs.services.library import Entry, devices_of, schemes_of, tables_of
from labs.views.access import Request, taught_course


def catalog_page(request: Request, course: Course, name: str, **context: Any) -> HttpResponse:
    return render(request, f"instructor/{name}.html", {"course": course, "tab": "catalog"} | context)


def posted(request: Request, action: str = "") -> Any:
    """The posted data, if it came from the button named `action`."""
    return request.POST if request.method == "POST" and request.POST.get("action", "") == action else None


def find_entry(entries: Mapping[str, Entry], code: str | None) -> Entry | None:
    if code is not None and code not in entries:
        raise Http404
    return entries.get(code or "")


def deleted(request: Request, delete: Callable[[], None]) -> bool:
    try:
        delete()
    except ValidationError as error:
        messages.error(request, " ".join([_("Nothing was deleted."), *error.messages]))
        return False
    messages.success(request, _("Deleted."))
    return True


def report_skipped(request: Request, headings: Sequence[str]) -> None:
    if headings:
        messages.warning(request, _("These columns were not read: %(titles)s.") % {"titles": "; ".join(headings[:20])})


def catalog(request: Request, pk: int) -> HttpResponse:
    """Posting imports devices, and ?export=xlsx or csv gives them."""
    course = taught_course(request, pk)
    if "export" in request.GET:
        return spreadsheet(device_sheet(course), "devices", request.GET["export"])
    upload = SheetForm(request.POST, request.FILES) if request.method == "POST" else SheetForm()
    if upload.is_valid():
        try:
            rows, skipped = read_devices(upload.received, course)
            counts = {"read": len(rows), "changed": save_devices(course, rows)}
        except ValidationError as error:
            upload.add_error(None, error)
        else:
            messages.success(request, _("Devices in the file: %(read)s. Added or changed: %(changed)s.") % counts)
            report_skipped(request, skipped)
            return redirect("catalog", pk)
    dealt = Count("rows", filter=Q(rows__number__gt=VariantRow.EXAMPLE))
    tables = list(tables_of(course).annotate(size=dealt).order_by("pk"))
    return catalog_page(
        request,
        course,
        "catalog",
        labs=[(lab, [table for table in tables if table.lab == slug]) for slug, lab in LABS.items()],
        devices=devices_of(course).values(),
        schemes=schemes_of(course).values(),
        built_in=built_in_library(),
        upload=upload,
    )


def device(request: Request, pk: int, code: str | None = None) -> HttpResponse:
    course = taught_course(request, pk)
    devices = devices_of(course)
    entry = find_entry(devices, code)
    if entry and entry.course_id and posted(request, "delete"):
        gone = deleted(request, lambda: delete_device(course, entry))
        return redirect("catalog", pk) if gone else redirect("catalog-device", pk, code)
    form = DeviceForm(posted(request), device_row(entry) if entry else {}, devices)
    if form.is_valid():
        try:
            save_devices(course, [form.row])
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, _("Saved."))
            return redirect("catalog", pk)
    has_original = code in built_in_library().devices
    return catalog_page(request, course, "catalog_device", form=form, entry=entry, has_original=has_original)
