from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculators.document.pdf import download
from labs.models import PrintJob
from labs.services import printing
from labs.views.access import Request, taught_assignment
from reliab_site.addresses import site_address


@require_POST
def start(request: Request, pk: int) -> HttpResponse:
    assignment, kind = taught_assignment(request, pk), request.POST.get("kind", "")
    group = next((one for one in assignment.course.groups.all() if str(one.pk) == request.POST.get("group")), None)
    if group is None or kind not in PrintJob.Kind.values:
        raise Http404
    if started := printing.start(assignment, group, kind, site_address(request)):
        return redirect("print-job", started.pk)
    messages.warning(request, _("The server is busy with other printing. Try again in a minute."))
    return redirect("assignment", pk)


def job(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(PrintJob.objects.defer("pdf"), pk=pk, assignment__course__instructors=request.user)
    if found.outcome == "ready" and request.GET.get("format") == "pdf":
        return download(bytes(found.pdf), f"{found.group}-{found.assignment.lab}-{found.kind}.pdf")
    context = {"course": found.assignment.course, "tab": "overview", "job": found}
    response = render(request, "instructor/print_job.html", context)
    if found.running:
        response["Refresh"] = "2"
    return response
