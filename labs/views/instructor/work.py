"""One student's work on one assignment."""

from collections import defaultdict

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from calculators.document.html import to_html
from labs.forms.assignments import ExtensionForm
from labs.models import Assignment, Submission, Work
from labs.presentation.report import Report
from labs.services.dealing import change_variant, offered_variants, personal_variant
from labs.services.grading import automatic_mark
from labs.services.standing import Disclosure, Standing
from labs.views.access import Request, taught_work
from labs.views.instructor.assignments import after_change_of_terms


def student_work(request: Request, pk: int) -> HttpResponse:
    work = taught_work(request, pk)
    standing = Standing.of(work)
    assignment = standing.assignment
    if "variant" in request.POST:
        _set_variant(request, work, assignment)
        return redirect("student-work", pk)
    had_keys = {pk} if standing.disclosure.keys and standing.obstacle else set()
    with timezone.override(assignment.course.zone):
        form = ExtensionForm(request.POST or None, instance=taught_work(request, pk))
        if form.is_valid():
            form.instance.save(update_fields=list(form.fields))
            return after_change_of_terms(request, assignment, had_keys) or redirect("student-work", pk)
        holders = defaultdict(list)
        for other in Standing.of_class(assignment):
            if other.work != work:
                holders[other.work.variant.fingerprint].append(other.work.owner)
        context = {
            "course": assignment.course,
            "tab": "overview",
            "work": work,
            "standing": standing,
            "form": form,
            "options": [(variant, len(holders[variant.fingerprint])) for variant in offered_variants(assignment)],
            "calculation": _calculation(work, assignment) if work.awaits_admission else "",
            "twins": holders[work.variant.fingerprint],
        }
        return render(request, "instructor/work.html", context)


def _calculation(work: Work, assignment: Assignment) -> str:
    """The draft's part before the bench, marked as a report would be. Nothing is stored."""
    draft = Submission(work=work, variant=work.variant, answers=work.draft)
    draft.mark = automatic_mark(assignment, work.variant, work.draft, 0, ())
    report = Report(draft, Disclosure())
    return to_html(report.blocks(report.worksheet.sections_before_bench))


def _set_variant(request: Request, work: Work, assignment: Assignment) -> None:
    chosen = {str(variant.pk): variant for variant in offered_variants(assignment)}.get(request.POST["variant"])
    if request.POST["variant"] == "personal":
        taken = set(assignment.variants.values_list("fingerprint", flat=True))
        chosen = personal_variant(assignment.kind, assignment, taken)
    if chosen:
        change_variant(work, chosen)
        messages.success(request, _("The variant is now %(variant)s.") % {"variant": chosen})
