"""Who may see what. Every route needs a sign-in unless it says otherwise, and another's record is a 404."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from labs.models import Assignment, Course, Group, Submission, User, Work
from labs.views.resuming import is_background, offer_to_resume


class Request(HttpRequest):
    """A request that has passed SignInRequired."""

    user: User


class SignInRequired(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> HttpResponse:  # type: ignore[override]
        if is_background(request):
            return JsonResponse({}, status=401)
        if request.method == "POST":
            return offer_to_resume(request)
        return super().handle_no_permission(request, view_func)


def require_instructor(request: Request) -> None:
    if not request.user.is_staff:
        raise PermissionDenied


def taught_course(request: Request, pk: int) -> Course:
    return get_object_or_404(Course, pk=pk, instructors=request.user)


def taught_group(request: Request, pk: int) -> Group:
    return get_object_or_404(Group.objects.select_related("course"), pk=pk, course__instructors=request.user)


def taught_assignment(request: Request, pk: int) -> Assignment:
    return get_object_or_404(Assignment.objects.select_related("course"), pk=pk, course__instructors=request.user)


def _works() -> QuerySet[Work]:
    return Work.objects.select_related("variant", "assignment__course")


def open_to(user: User) -> Q:
    return Q(owner=user.pk) & (Q(enrollment=None) | Q(enrollment__active=True))


def own_work(request: Request, pk: int) -> Work:
    work = get_object_or_404(_works(), open_to(request.user), pk=pk)
    if work.enrollment_id and work.assignment and not work.assignment.is_open(timezone.now()):
        raise PermissionDenied(_("The assignment is not open yet."))
    return work


def taught_work(request: Request, pk: int) -> Work:
    return get_object_or_404(_works(), pk=pk, enrollment__course__instructors=request.user)


def visible_work(request: Request, pk: int) -> tuple[Work, bool]:
    """The work, and whether it is seen as its instructor rather than as its owner."""
    if request.user.is_staff and not Work.objects.filter(pk=pk, owner=request.user).exists():
        return taught_work(request, pk), True
    return own_work(request, pk), False


def visible_submission(request: Request, pk: int) -> tuple[Submission, bool]:
    submission = get_object_or_404(Submission, pk=pk)
    submission.work, as_instructor = visible_work(request, submission.work_id)
    if submission.variant_id == submission.work.variant_id:
        submission.variant = submission.work.variant
    return submission, as_instructor
