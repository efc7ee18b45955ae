from datetime import timedelta

from django.contrib import messages
from django.db import transaction
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from labs.forms.courses import CopyForm, CourseForm, CourseSettingsForm, GroupForm
from labs.kinds.registry import LABS
from labs.models import Group, User
from labs.services.copying import copy_course
from labs.views.access import Request, require_instructor, taught_course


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
    taught, action = taught_course(request, pk), request.POST.get("action")
    form = CourseSettingsForm(request.POST if action == "save" else None, instance=taught_course(request, pk))
    copy = CopyForm(request.POST if action == "copy" else None, prefix="copy")
    instructors = sorted(User.objects.filter(is_staff=True), key=lambda one: one.sort_key)
    teaching = taught.instructors_by_seniority()
    colleagues = {str(one.pk): one for one in instructors}
    # The one who made the course cannot be pushed out of it by a colleague they invited.
    may_remove_first = len(teaching) > 1 and (request.user == teaching[0] or request.user.is_superuser)
    removable = {str(one.pk): one for one in teaching[0 if may_remove_first else 1 :]}
    if copy.is_valid():
        messages.success(request, _("This is the copy. Add its students, then choose the groups of each assignment."))
        return redirect(
            "course", copy_course(taught, copy.cleaned_data["term"], timedelta(weeks=copy.cleaned_data["weeks"])).pk
        )
    if form.is_valid():
        form.save()
    elif action in ("archive", "reopen"):
        taught.archived = action == "archive"
        taught.save(update_fields=["archived"])
    elif colleague := colleagues.get(request.POST.get("add", "")):
        taught.instructors.add(colleague)
    elif colleague := removable.get(request.POST.get("remove", "")):
        taught.instructors.remove(colleague)
        if colleague == request.user:
            return redirect("home")
    else:
        context = {
            "course": taught,
            "tab": "settings",
            "form": form,
            "copy": copy,
            "teaching": [(one, str(one.pk) in removable) for one in teaching],
            "others": [one for one in instructors if one not in teaching and one.is_active],
        }
        return render(request, "instructor/course_settings.html", context)
    messages.success(request, _("Saved."))
    return redirect("course-settings", pk)


def course(request: Request, pk: int) -> HttpResponse:
    """The course's assignments and groups. Posting adds a group."""
    taught = taught_course(request, pk)
    form = GroupForm(request.POST or None, instance=Group(course=taught))
    if form.is_valid():
        return redirect("group", form.save().pk)
    current = Q(works__enrollment__active=True, works__withdrawn=False)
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
