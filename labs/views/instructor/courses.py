from django.contrib import messages
from django.db import transaction
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from labs.forms.courses import CourseForm, GroupForm, StudentsForm
from labs.kinds.registry import LABS
from labs.models import Enrollment, Group
from labs.services.accounts import create_accounts
from labs.services.dealing import deal_course
from labs.views.access import Request, require_instructor, taught_course, taught_group


def new_course(request: Request) -> HttpResponse:
    require_instructor(request)
    form = CourseForm(request.POST or None)
    if form.is_valid():
        with transaction.atomic():
            created = form.save()
            created.instructors.add(request.user)
        return redirect("course", created.pk)
    return render(request, "instructor/form.html", {"form": form, "title": _("New course"), "button": _("Create")})


def course_settings(request: Request, pk: int) -> HttpResponse:
    form = CourseForm(request.POST or None, instance=taught_course(request, pk))
    if form.is_valid():
        form.save()
        messages.success(request, _("Saved."))
        return redirect("course", pk)
    context = {"form": form, "course": taught_course(request, pk), "title": _("Settings"), "tab": "settings"}
    return render(request, "instructor/form.html", context)


def course(request: Request, pk: int) -> HttpResponse:
    """The course's assignments and groups. Posting adds a group."""
    taught = taught_course(request, pk)
    form = GroupForm(request.POST or None, instance=Group(course=taught))
    if form.is_valid():
        return redirect("group", form.save().pk)
    current = Q(works__enrollment__active=True)
    assignments = taught.assignments.prefetch_related("groups").annotate(
        students=Count("works", filter=current, distinct=True),
        submitted=Count("works", filter=current & Q(works__submissions__number=1), distinct=True),
    )
    context = {
        "course": taught,
        "tab": "overview",
        "form": form,
        "labs": LABS.values(),
        "assignments": assignments.order_by("deadline", "pk"),
        "groups": taught.groups.annotate(size=Count("enrollments", filter=Q(enrollments__active=True))).order_by(
            "name"
        ),
    }
    return render(request, "instructor/course.html", context)


def group(request: Request, pk: int) -> HttpResponse:
    taught = taught_group(request, pk)
    form = StudentsForm(request.POST or None)
    if form.is_valid():
        with transaction.atomic():
            students = create_accounts(form.cleaned_data["names"])
            Enrollment.objects.bulk_create(Enrollment(course=taught.course, group=taught, student=s) for s in students)
            deal_course(taught.course)
        return redirect("group", pk)
    enrollments = sorted(
        taught.enrollments.select_related("student__access_code"), key=lambda one: one.student.sort_key
    )
    context = {"course": taught.course, "group": taught, "enrollments": enrollments, "form": form, "tab": "overview"}
    return render(request, "instructor/group.html", context)
