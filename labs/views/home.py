from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language

from labs.kinds.base import Lab
from labs.kinds.registry import LABS
from labs.models import Work
from labs.presentation.lab_pages import theory_html
from labs.services.dealing import start_practice
from labs.services.standing import Standing
from labs.views.access import Request, open_to


def home(request: Request) -> HttpResponse:
    works = (
        Work.objects.filter(open_to(request.user), enrollment__isnull=False)
        .select_related("assignment__course", "variant")
        .defer("draft", "variant__givens")
        .order_by("assignment__course__archived", "-assignment__course_id", "assignment__deadline", "pk")
    )
    standings = Standing.of_each(works, work__owner=request.user)
    courses = (
        request.user.taught_courses.order_by("archived", "-pk").prefetch_related("groups")
        if request.user.is_staff
        else ()
    )
    return render(request, "home.html", {"standings": standings, "courses": courses})


def known_lab(slug: str) -> Lab:
    if slug not in LABS:
        raise Http404
    return LABS[slug]


def labs(request: Request) -> HttpResponse:
    begun = Work.objects.filter(owner=request.user, assignment=None).exclude(draft_saved_at=None)
    latest = dict(begun.order_by("draft_saved_at").values_list("variant__lab", "pk"))
    return render(request, "labs/index.html", {"labs": [(lab, latest.get(slug)) for slug, lab in LABS.items()]})


def lab(request: Request, slug: str) -> HttpResponse:
    """A lab's theory. Posting to it starts a practice variant."""
    kind = known_lab(slug)
    if request.method == "POST":
        return redirect("work", start_practice(request.user, kind).pk)
    theory, example = theory_html(kind, get_language())
    return render(request, "labs/theory.html", {"lab": kind, "theory": theory, "example": example})
