"""The review queue, an instructor's verdict on a report, and the check of a printed sheet."""

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.forms.accounts import CodeForm
from labs.forms.review import ReviewForm
from labs.models import Submission, Work
from labs.services import reviewing
from labs.services.gradebook import gradebook
from labs.services.standing import Standing
from labs.views.access import Request, require_instructor, taught_course, visible_submission
from labs.views.reports import report_page


def queue(request: Request, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    book = gradebook(course)
    context = {
        "course": course,
        "tab": "review",
        "waiting": book.awaiting_review(),
        "asking": book.awaiting_admission(),
    }
    return render(request, "instructor/queue.html", context)


@require_POST
def review(request: Request, pk: int) -> HttpResponse:
    submission, as_instructor = visible_submission(request, pk)
    if not as_instructor:
        raise Http404
    with transaction.atomic():
        reviewing.lock(submission)
        form, before = ReviewForm(submission, request.POST), Standing.of(submission.work)
        had_keys = before.disclosure.keys and bool(before.obstacle)
        if form.is_valid():
            reviewing.review(submission, request.user, form.cleaned_data["state"], **form.changes())
    if form.errors:
        return report_page(request, submission, form)
    messages.success(request, _("The review of %(student)s is saved.") % {"student": submission.work.owner})
    _warn_of_effects(request, submission, form, had_keys)
    if "next" not in request.POST:
        return redirect("report", pk)
    _previous, following = reviewing.neighbours(submission)
    assert submission.work.assignment
    return redirect("report", following) if following else redirect("queue", submission.work.assignment.course_id)


def _warn_of_effects(request: Request, submission: Submission, form: ReviewForm, had_keys: bool) -> None:
    standing, student = Standing.of(submission.work), {"student": submission.work.owner}
    if had_keys and not standing.obstacle:
        warning = _("%(student)s could already see the keys and may now submit again. Consider a new variant.")
        messages.warning(request, warning % student)
    if form.cleaned_data["override"] is not None and standing.counted and standing.counted.id != submission.pk:
        warning = _("That score is not in the gradebook, since attempt %(number)s is the one that counts.")
        messages.warning(request, warning % {"number": standing.counted.number})
    elif submission.work.state == Work.State.ACCEPTED and standing.counted and standing.counted.awaits_review:
        messages.warning(request, _("The report stays in the queue until its free text has points."))


def verify(request: Request) -> HttpResponse:
    """Leads from the code on a result sheet to what was really submitted."""
    require_instructor(request)
    form = CodeForm(request.GET or None)
    if form.is_valid():
        taught = Submission.objects.filter(work__enrollment__course__instructors=request.user)
        if submission := taught.filter(code=form.cleaned_data["code"]).first():
            messages.info(request, _("This is the stored report behind that code. Compare it with the paper."))
            return redirect("report", submission.pk)
        form.add_error("code", _("No report in your courses has this code."))
    return render(request, "instructor/verify.html", {"form": form})
