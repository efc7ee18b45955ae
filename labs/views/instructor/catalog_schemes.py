from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from calculators.document import Block, Drawing, Note
from calculators.document.html import to_html
from labs.forms.catalog_schemes import SchemeForm, scheme_initial
from labs.kinds.base import built_in_library
from labs.services.catalog import change_scheme, delete_scheme
from labs.services.library import library_of, schemes_of
from labs.views.access import Request, taught_course
from labs.views.instructor.catalog import catalog_page, deleted, find_entry, posted

_BLANK: dict[str, Any] = {"tasks": [{}] * 3}


def _preview(form: SchemeForm) -> str:
    blocks: list[Block] = [Drawing(_("Block scheme of the system"), form.drawing())]
    if problem := form.weights_problem():
        blocks.append(Note(problem))
    return to_html(blocks)


def scheme(request: Request, pk: int, code: str | None = None) -> HttpResponse:
    """A new scheme starts from ?like=CODE. Posting to ?preview gives the drawing and saves nothing."""
    course = taught_course(request, pk)
    schemes = schemes_of(course)
    entry = find_entry(schemes, code)
    if entry and entry.course_id and posted(request, "delete"):
        gone = deleted(request, lambda: delete_scheme(course, entry))
        return redirect("catalog", pk) if gone else redirect("catalog-scheme", pk, code)
    model = entry or find_entry(schemes, request.GET.get("like"))
    initial = scheme_initial(model.as_data()) if model else _BLANK
    if not entry:
        initial = {name: value for name, value in initial.items() if name not in ("code", "name_en", "name_ru")}
    redrawn = posted(request, "redraw")
    form = SchemeForm(library_of(course), redrawn or posted(request), initial)
    if "preview" in request.GET:
        return HttpResponse(_preview(form))
    if not redrawn and form.is_valid():
        try:
            change_scheme(course, form.as_data())
        except ValidationError as error:
            form.add_error(None, error)
            form.add_error(None, _("Change those variants first, or make a new scheme from this one."))
        else:
            messages.success(request, _("Saved."))
            return redirect("catalog", pk)
    context = {"entry": entry, "has_original": code in built_in_library().schemes, "preview": _preview(form)}
    return catalog_page(request, course, "catalog_scheme", form=form, **context)
