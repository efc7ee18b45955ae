"""What a student and their instructor both see: a report, its result sheet, the solution and the printout."""

from collections.abc import Sequence

from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import translation
from django.utils.translation import gettext as _

from calculators.document import Block, Chart, Heading, TitleBlock
from calculators.document.pdf import download, to_pdf
from calculators.document.text import to_text
from calculators.queueing import printing
from labs.forms.review import ReviewForm
from labs.models import Submission, Work
from labs.presentation import sheets
from labs.presentation.lab_pages import task_html
from labs.presentation.report import Report, first_fault, verdict_counts
from labs.presentation.solution import solution as worked_solution
from labs.services.reviewing import neighbours
from labs.services.standing import Disclosure, Standing
from labs.views.access import Request, visible_submission, visible_work
from reliab_site.addresses import site_address


def report(request: Request, pk: int) -> HttpResponse:
    submission, as_instructor = visible_submission(request, pk)
    return report_page(request, submission, ReviewForm(submission) if as_instructor else None)


def report_page(request: Request, submission: Submission, review: ReviewForm | None) -> HttpResponse:
    """Only the instructor gets `review`."""
    as_instructor, standing = review is not None, Standing.of(submission.work)
    shown = Disclosure() if as_instructor else standing.disclosure
    perfect = shown.score and submission.mark.score >= 100 - submission.mark.penalty
    content = Report(submission, shown)
    blocks = [*content.blocks(), *content.charts()]
    context = {
        "submission": submission,
        "work": submission.work,
        "course": standing.assignment.course,
        "standing": standing,
        "shown": shown,
        "as_instructor": as_instructor,
        "review": review,
        "provisional": sheets.is_provisional(submission),
        "may_retry": not (as_instructor or standing.obstacle or (perfect and not standing.returned)),
        "fault": first_fault(content.worksheet, content.marks, submission.mark.digits),
        "counts": verdict_counts(content.marks),
        "blocks": blocks,
        "has_chart": any(isinstance(block, Chart) for block in blocks),
        "task": task_html(submission.variant.problem, translation.get_language())[0],
    }
    if as_instructor:
        context |= {"neighbours": neighbours(submission), "history": submission.marks.select_related("author")}
    if as_instructor and submission.mark.matches:
        context["holders"] = _holders(submission.work, submission.mark.matches)
    return render(request, "reports/report.html", context)


def _holders(work: Work, label: str) -> list[Work]:
    """The students whose variant is `label`, or identical to it."""
    assert work.assignment
    same = work.assignment.variants.filter(label=label).values("fingerprint")
    others = work.assignment.works.exclude(enrollment=None).exclude(pk=work.pk)
    return list(others.filter(variant__fingerprint__in=same).select_related("owner"))


@printing
def result_sheet(request: Request, pk: int) -> HttpResponse:
    submission, as_instructor = visible_submission(request, pk)
    shown = Disclosure() if as_instructor else Standing.of(submission.work).disclosure
    student = submission.work.owner
    with translation.override((as_instructor and student.language) or translation.get_language()):
        pdf = to_pdf(f"{submission.work}: {student}", sheets.result_sheet(submission, shown, site_address(request)))
    return download(pdf, f"{student.username}-{submission.variant.lab}-{submission.number}.pdf")


def _released_work(request: Request, pk: int) -> tuple[Work, bool]:
    work, as_instructor = visible_work(request, pk)
    if work.assignment and not as_instructor and not Standing.of(work).disclosure.keys:
        raise PermissionDenied(_("Your instructor has not released the keys of this assignment to you."))
    return work, as_instructor


@printing
def solution(request: Request, pk: int) -> HttpResponse:
    work, as_instructor = _released_work(request, pk)
    problem = work.variant.problem
    title = TitleBlock([], _("Worked solution"), (problem.lab.title, ". ", _("Variant"), " ", str(work.variant)))
    blocks = [title, Heading(_("Givens")), *problem.lab.task(problem.givens), *worked_solution(problem.worksheet)]
    return _document(request, work, as_instructor, blocks, "solution")


@printing
def printout(request: Request, pk: int) -> HttpResponse:
    work, as_instructor = _released_work(request, pk)
    return _document(request, work, as_instructor, sheets.printout(work.variant.problem, str(work.variant)), "printout")


def _document(request: Request, work: Work, as_instructor: bool, blocks: Sequence[Block], name: str) -> HttpResponse:
    stem = f"{work.variant.lab}-{work.variant.label}-{name}"
    if request.GET.get("format") == "pdf":
        return download(to_pdf(str(work), blocks), f"{stem}.pdf")
    if request.GET.get("format") == "txt":
        return download(to_text(blocks).encode("utf-8-sig"), f"{stem}.txt", "text/plain; charset=utf-8")
    context = {
        "work": work,
        "as_instructor": as_instructor,
        "title": blocks[0],
        "blocks": blocks,
        "has_chart": any(isinstance(block, Chart) for block in blocks),
    }
    return render(request, "reports/document.html", context)
