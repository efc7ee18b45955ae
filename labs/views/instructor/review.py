"""The review queue, an instructor's verdict on a report, and the check of a printed sheet."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.forms.accounts import CodeForm
from labs.forms.review import ReviewForm
from labs.models import Submission
from labs.services import reviewing
from labs.services.gradebook import gradebook
from labs.views.access import Request, require_instructor, taught_course, visible_submission
from labs.views.reports import report_page


def queue(request: Request, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    context = {"course": course, "tab": "review", "waiting": gradebook(course).awaiting_review()}
    return render(request, "instructor/queue.html", context)


@require_POST
def review(request: Request, pk: int) -> HttpResponse:
    submission, as_instructor = visible_submission(request, pk)
    if not as_instructor:
        raise Http404
    form = ReviewForm(submission, request.POST)
    if not form.is_valid():
        return report_page(request, submission, form)
    reviewing.review(submission, request.user, form.cleaned_data["state"], **form.changes())
    messages.success(request, _("The review of %(student)s is saved.") % {"student": submission.work.owner})
    if "next" not in request.POST:
        return redirect("report", pk)
    _previous, following = reviewing.neighbours(submission)
    assert submission.work.assignment
    return redirect("report", following) if following else redirect("queue", submission.work.assignment.course_id)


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
