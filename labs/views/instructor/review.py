from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.forms.review import ReviewForm
from labs.services import reviewing
from labs.views.access import Request, visible_submission
from labs.views.reports import report_page


@require_POST
def review(request: Request, pk: int) -> HttpResponse:
    submission, as_instructor = visible_submission(request, pk)
    if not as_instructor:
        raise Http404
    form = ReviewForm(submission, request.POST)
    if not form.is_valid():
        return report_page(request, submission, form)
    reviewing.review(submission, request.user, **form.changes())
    messages.success(request, _("The review is saved."))
    return redirect("report", pk)
