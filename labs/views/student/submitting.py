from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from labs.marking.marker import is_blank, unreadable_steps
from labs.services.standing import Standing
from labs.services.submitting import Refused, draft_digest, submit
from labs.views.access import Request, own_work


def confirm(request: Request, pk: int) -> HttpResponse:
    """Shows what is about to be submitted and what it costs; posting makes the attempt."""
    work = own_work(request, pk)
    if work.assignment is None:
        raise Http404
    if request.method == "POST":
        number = request.POST.get("attempt", "")[:4]
        try:
            submission = submit(work, int(number) if number.isdecimal() else 0, request.POST.get("digest", ""))
        except Refused as refusal:
            messages.error(request, str(refusal))
            return redirect("submit", work.pk)
        return redirect("report", submission.pk)
    sheet, standing = work.variant.problem.worksheet, Standing.of(work)
    blank = [
        (section.title, steps)
        for section in sheet.sections
        if (steps := [step for step in section.steps if is_blank(work.draft.get(step.id, ""))])
    ]
    blank_count = sum(len(steps) for _title, steps in blank)
    context = {
        "work": work,
        "standing": standing,
        "attempt": len(standing.attempts) + 1,
        "digest": draft_digest(work),
        "blank": blank,
        "filled": len(sheet.steps) - blank_count,
        "total": len(sheet.steps),
        "unreadable": [(step, work.draft[step.id]) for step in unreadable_steps(sheet, work.draft)],
    }
    return render(request, "student/confirm.html", context)
