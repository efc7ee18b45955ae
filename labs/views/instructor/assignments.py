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
from labs.models import Assignment, Variant, VariantTable
from labs.services.dealing import change_variant, deal, follow_stand, offer_table, offered_variants, personal_variant
from labs.services.standing import Standing
from labs.views.access import Request, taught_assignment, taught_course, taught_work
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
                messages.success(request, _("The lab is assigned.") if is_new else _("Saved."))
                return redirect("assignment", assignment.pk)
        context = {"form": form, "course": assignment.course, "assignment": assignment, "is_new": is_new}
        return render(request, "instructor/assignment_form.html", context | {"tab": "overview"})


def assignment(request: Request, pk: int) -> HttpResponse:
    """Who has what. Posting admits one student to the bench."""
    taught = taught_assignment(request, pk)
    if (admitted := request.POST.get("admit", "")[:18]).isdecimal():
        taught.works.filter(pk=admitted).update(admitted=True)
        return redirect("assignment", pk)
    works = taught.works.filter(enrollment__active=True).select_related("enrollment__group", "owner", "variant")
    standings = Standing.of_each(works.defer("draft", "variant__givens"), work__assignment=taught)
    standings.sort(key=lambda one: (str(one.work.enrollment and one.work.enrollment.group), one.work.owner.sort_key))
    holders = defaultdict(list)
    for standing in standings:
        holders[standing.work.variant.fingerprint].append(standing.work.owner)
    rows = [(standing, len(holders[standing.work.variant.fingerprint]) - 1) for standing in standings]
    context = {
        "course": taught.course,
        "assignment": taught,
        "tab": "overview",
        "rows": rows,
        "admits": taught.kind.bench and not taught.real_stand and taught.admission_score != 0,
        "submitted": sum(bool(standing.attempts) for standing in standings),
        "identical": _identical(offered_variants(taught)),
    }
    return render(request, "instructor/assignment.html", context)


def _identical(variants: Iterable[Variant]) -> list[str]:
    labels = defaultdict(list)
    for variant in variants:
        labels[variant.fingerprint].append(variant.label)
    return ["\u00a0=\u00a0".join(same) for same in labels.values() if len(same) > 1]


def student_work(request: Request, pk: int) -> HttpResponse:
    """One student's attempts. Posting sets their variant by hand."""
    work = taught_work(request, pk)
    standing = Standing.of(work)
    taught, offered = standing.assignment, offered_variants(standing.assignment)
    if request.method == "POST":
        chosen = {str(variant.pk): variant for variant in offered}.get(request.POST.get("variant", ""))
        if request.POST.get("variant") == "personal":
            chosen = personal_variant(taught.kind, taught, set(taught.variants.values_list("fingerprint", flat=True)))
        if chosen:
            change_variant(work, chosen)
            messages.success(request, _("The variant is now %(variant)s.") % {"variant": chosen})
        return redirect("student-work", pk)
    holders = defaultdict(list)
    others = taught.works.filter(enrollment__active=True).exclude(pk=pk).select_related("owner", "variant")
    for other in others.defer("draft", "variant__givens"):
        holders[other.variant.fingerprint].append(other.owner)
    context = {
        "course": taught.course,
        "tab": "overview",
        "work": work,
        "standing": standing,
        "options": [(variant, len(holders[variant.fingerprint])) for variant in offered],
        "twins": holders[work.variant.fingerprint],
    }
    return render(request, "instructor/work.html", context)
