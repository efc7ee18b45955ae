from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculators.pages.base import translated
from labs.forms.roster import RosterForm
from labs.models import Course
from labs.services.roster import NoGroupError, import_roster, plan_import
from labs.views.access import Request, taught_course


def import_list(request: Request, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    form = RosterForm(course, request.POST or None, request.FILES or None, initial={"group": request.GET.get("group")})
    context: dict[str, Any] = {"course": course, "form": form, "tab": "overview"}
    if form.is_valid():
        previewed = request.POST.get("previewed") == form.digest
        ticked = set(request.POST.getlist("same"))
        same_rows = {one.row for one in form.roster.people if str(one.row) in ticked} if previewed else None
        try:
            if "confirm" in request.POST and previewed:
                return _confirm(request, course, form, same_rows)
            plan = plan_import(course, form.roster, same_rows)
        except NoGroupError as error:
            form.add_error("group", translated(error))
        else:
            context |= {
                "plan": plan,
                "bad_rows": [(bad, translated(bad.error)) for bad in plan.bad_rows],
                "changed": "confirm" in request.POST,
            }
    return render(request, "instructor/roster.html", context)


def _confirm(request: Request, course: Course, form: RosterForm, same_rows: set[int] | None) -> HttpResponse:
    plan = import_roster(course, form.roster, same_rows)
    summary = _(
        "The list is imported. New: %(new)s, moved: %(moves)s, returned: %(returns)s, already here: %(present)s."
    )
    messages.success(request, summary % plan.counts)
    if plan.bad_rows:
        messages.warning(request, _("Bad rows left out: %(count)s.") % {"count": len(plan.bad_rows)})
    return redirect("group", plan.groups[0].pk) if len(plan.groups) == 1 else redirect("course", course.pk)
