from collections import defaultdict
from collections.abc import Iterable
from datetime import timedelta

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from calculators.engine.errors import InputError
from calculators.pages.base import translated
from labs.forms.assignments import AssignmentForm
from labs.models import Assignment, Enrollment, PrintJob, User, Variant, VariantTable
from labs.services import printing
from labs.services.dealing import (
    begun_in_another_group,
    deal,
    deal_afresh,
    follow_stand,
    offer_table,
    offered_variants,
    outdated_works,
    start_preview,
    untouched_works,
)
from labs.services.standing import Standing
from labs.views.access import Request, taught_assignment, taught_course
from labs.views.home import known_lab


def new_assignment(request: Request, pk: int, slug: str) -> HttpResponse:
    course = taught_course(request, pk)
    evening = timezone.localtime(timezone=course.zone).replace(hour=23, minute=59, second=0, microsecond=0)
    table = VariantTable.objects.filter(course=None, lab=slug).first()
    draft = Assignment(course=course, lab=known_lab(slug).slug, table=table, deadline=evening + timedelta(weeks=2))
    return _edit(request, draft, {"groups": course.groups.all()})


def edit_assignment(request: Request, pk: int) -> HttpResponse:
    return _edit(request, taught_assignment(request, pk), {})


def _edit(request: Request, assignment: Assignment, initial: dict[str, object]) -> HttpResponse:
    is_new = assignment.pk is None
    before = [] if is_new or not request.POST else Standing.of_class(assignment)
    had_keys = {one.work.pk for one in before if one.disclosure.keys and one.obstacle}
    with timezone.override(assignment.course.zone):
        form = AssignmentForm(request.POST or None, instance=assignment, initial=initial)
        if form.is_valid():
            try:
                with transaction.atomic():
                    form.save()
                    offer_table(assignment)
                    follow_stand(assignment)
                    deal(assignment)
            except InputError as error:
                form.add_error("table", translated(error))
            else:
                return after_change_of_terms(request, assignment, had_keys) or redirect("assignment", assignment.pk)
        context = {"form": form, "course": assignment.course, "assignment": assignment, "is_new": is_new}
        return render(request, "instructor/assignment_form.html", context | {"tab": "overview"})


def after_change_of_terms(request: Request, assignment: Assignment, had_keys: set[int]) -> HttpResponse | None:
    """Says what the change means, and leads to the preview of a regrade if it touches any mark."""
    messages.success(request, _("Saved."))
    standings = Standing.of_class(assignment)
    if reopened := sum(one.work.pk in had_keys and not one.obstacle for one in standings):
        warning = _(
            "Students who could already see the keys and may now submit again: %(count)s. Consider new variants."
        )
        messages.warning(request, warning % {"count": reopened})
    return redirect("regrade", assignment.pk) if any(one.needs_regrade for one in standings) else None


def _act(request: Request, taught: Assignment) -> HttpResponse:
    if "preview" in request.POST:
        return redirect("work", start_preview(taught, request.user).pk)
    if (admitted := request.POST.get("admit", "")[:18]).isdecimal():
        taught.works.filter(pk=admitted).update(admitted=True)
    elif "deal" in request.POST:
        deal_afresh(taught)
    elif "delete" in request.POST:
        with transaction.atomic():
            if taught.works.exclude(enrollment=None).count() == untouched_works(taught).count():
                taught.delete()
                return redirect("course", taught.course_id)
        messages.error(request, _("Students have begun this assignment, so it cannot be deleted."))
    return redirect("assignment", taught.pk)


def assignment(request: Request, pk: int) -> HttpResponse:
    taught = taught_assignment(request, pk)
    if request.method == "POST":
        return _act(request, taught)
    standings = Standing.of_class(taught)
    holders = defaultdict(list)
    for standing in standings:
        holders[standing.work.variant.fingerprint].append(standing.work.owner)
    rows = [(standing, len(holders[standing.work.variant.fingerprint]) - 1) for standing in standings]
    context = {
        "course": taught.course,
        "assignment": taught,
        "tab": "overview",
        "rows": rows,
        "groups": taught.groups.all(),
        "elsewhere": _working_elsewhere(taught),
        "printable": list(dict.fromkeys(one.work.enrollment.group for one in standings if one.work.enrollment)),
        "print_jobs": printing.recent(taught),
        "print_kinds": PrintJob.Kind.choices,
        "needs_regrade": any(one.needs_regrade for one in standings),
        "outdated": outdated_works(taught).count(),
        "begun": any(one.attempts or one.work.draft_saved_at for one in standings),
        "submitted": sum(bool(standing.attempts) for standing in standings),
        "identical": _identical(offered_variants(taught)),
    }
    return render(request, "instructor/assignment.html", context)


def _working_elsewhere(taught: Assignment) -> list[User]:
    listed = Enrollment.objects.filter(pk__in=begun_in_another_group(taught), group__assignments=taught, active=True)
    return [
        one.student
        for one in listed.exclude(pk__in=taught.works.exclude(enrollment=None).values("enrollment")).select_related(
            "student"
        )
    ]


def _identical(variants: Iterable[Variant]) -> list[str]:
    labels = defaultdict(list)
    for variant in variants:
        labels[variant.fingerprint].append(variant.label)
    return ["\u00a0=\u00a0".join(same) for same in labels.values() if len(same) > 1]
