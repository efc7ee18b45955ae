"""The lab page, and saving its draft with or without JavaScript."""

import json
from collections.abc import Mapping

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.crypto import salted_hmac
from django.utils.html import escape, format_html
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculators.document.html import text_html
from labs.marking import Verdict, mark
from labs.models import Work
from labs.presentation.lab_pages import task_html, theory_html
from labs.presentation.wording import hint, mark_badge
from labs.presentation.worksheet_form import FIELD_PREFIX, WorksheetForm, readouts, totals
from labs.services.admission import ask_for_admission, bench_is_open
from labs.services.drafts import Saved, save_draft, tidy
from labs.services.standing import Standing
from labs.views.access import Request, own_work


def worksheet(request: Request, pk: int) -> HttpResponse:
    work = own_work(request, pk)
    if request.method != "POST":
        checked = "check" in request.GET and work.assignment is None
        return _page(request, work, work.draft, _practice_notes(work) if checked else {})
    typed, saved = _save(request, work)
    if saved.conflicts or saved.refused:
        messages.warning(request, _("Some fields were not saved. They are marked below."))
        notes = {step_id: _conflict_note(work.draft.get(step_id, "")) for step_id in saved.conflicts}
        notes |= {step_id: escape(reason) for step_id, reason in saved.refused.items()}
        return _page(request, work, work.draft | {step_id: typed[step_id] for step_id in notes}, notes, status=409)
    if "review" in request.POST:
        return redirect("submit", work.pk)
    if "admission" in request.POST and work.assignment and work.variant.problem.virtual_bench:
        ask_for_admission(work)
        return redirect(f"{reverse('work', args=[work.pk])}?asked#bench")
    if (section := request.POST.get("check", "")).isdecimal():
        return redirect(f"{reverse('work', args=[work.pk])}?check#section-{section}")
    messages.success(request, _("The draft is saved."))
    return redirect("work", work.pk)


@require_POST
def autosave(request: Request, pk: int) -> HttpResponse:
    work = own_work(request, pk)
    typed, saved = _save(request, work)
    sheet = work.variant.problem.worksheet
    on_screen = work.draft | {step_id: typed[step_id] for step_id in (*saved.conflicts, *saved.refused)}
    return JsonResponse(
        {
            "draft": work.draft,
            "variant": work.variant_id,
            "conflicts": sorted(saved.conflicts),
            "refused": saved.refused,
            "readouts": readouts(sheet, on_screen),
            "totals": totals(sheet, on_screen),
        }
    )


def _save(request: Request, work: Work) -> tuple[dict[str, str], Saved]:
    try:
        base = json.loads(request.POST.get("base") or "{}")
    except (ValueError, RecursionError):
        raise BadRequest from None
    if not isinstance(base, dict):
        raise BadRequest
    steps = work.variant.problem.worksheet.steps
    posted = ((name.removeprefix(FIELD_PREFIX), values) for name, values in request.POST.lists() if ":" in name)
    typed = {step_id: tidy(values[-1]) for step_id, values in posted if step_id in steps}
    return typed, save_draft(work, typed, base)


def _conflict_note(stored: str) -> str:
    message = _("Another tab or device saved “%(text)s” here. Save again to replace it with what you see.")
    return escape(message % {"text": stored})


def _practice_notes(work: Work) -> dict[str, str]:
    sheet, notes = work.variant.problem.worksheet, {}
    for step_id, result in mark(sheet, work.draft, work.rules).steps.items():
        if result.verdict is not Verdict.BLANK:
            advice = hint(sheet.steps[step_id], result, work.rules.digits)
            notes[step_id] = str(format_html("{} {}", text_html(mark_badge(result)), advice))
    return notes


def _page(
    request: Request,
    work: Work,
    answers: Mapping[str, str],
    notes: Mapping[str, str],
    status: int = 200,
) -> HttpResponse:
    problem, language = work.variant.problem, get_language()
    theory, example = theory_html(problem.lab, language)
    task, reference = task_html(problem, language)
    # Names this person's unsent text in the browser's storage. Ids alone recur after a site is set up afresh.
    storage_key = salted_hmac("draft", f"{work.pk} {request.user.pk} {request.user.date_joined}").hexdigest()[:20]
    context = {
        "work": work,
        "lab": problem.lab,
        "standing": Standing.of(work) if work.assignment else None,
        "theory": theory,
        "example": example,
        "task": task,
        "reference": reference,
        "sections": list(enumerate(WorksheetForm(problem.worksheet, work.rules.digits, answers, notes).sections(), 1)),
        "bench": problem.virtual_bench,
        "bench_open": bench_is_open(work),
        "base": json.dumps(work.draft, ensure_ascii=False),
        "storage_key": storage_key,
    }
    return render(request, "student/worksheet.html", context, status=status)
