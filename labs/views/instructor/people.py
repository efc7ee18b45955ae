"""A group's students, and one student's account."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from calculators.document.pdf import download, to_pdf
from calculators.queueing import printing
from labs.forms.courses import GroupForm
from labs.forms.people import StudentForm
from labs.models import Enrollment, Group, User
from labs.models.codes import new_code, printed_code
from labs.presentation import sheets
from labs.services.accounts import reset_password
from labs.services.dealing import deal_course
from labs.services.groups import delete_group, has_work
from labs.views.access import Request, taught_group
from reliab_site.addresses import site_address


def _members(group: Group) -> list[Enrollment]:
    return sorted(group.enrollments.select_related("student__access_code"), key=lambda one: one.student.sort_key)


def group(request: Request, pk: int) -> HttpResponse:
    taught, action = taught_group(request, pk), request.POST.get("action")
    form = GroupForm(request.POST if action == "rename" else None, instance=taught_group(request, pk))
    if action in ("open", "close"):
        Group.objects.filter(pk=pk).update(join_code=new_code() if action == "open" else None)
        return redirect("group", pk)
    if action == "delete":
        if delete_group(taught):
            return redirect("course", taught.course_id)
        messages.error(request, _("Nothing was deleted."))
        return redirect("group", pk)
    if form.is_valid():
        form.save()
        return redirect("group", pk)
    members = _members(taught)
    context = {
        "course": taught.course,
        "tab": "overview",
        "group": taught,
        "form": form,
        "members": [one for one in members if one.active],
        "removed": [one for one in members if not one.active],
        "has_work": has_work(taught),
        "has_codes": any(one.active and hasattr(one.student, "access_code") for one in members),
        "join_code": taught.join_code and printed_code(taught.join_code),
        "address": site_address(request),
    }
    return render(request, "instructor/group.html", context)


@printing
def slips(request: Request, pk: int) -> HttpResponse:
    taught = taught_group(request, pk)
    codes = [one.student.access_code for one in _members(taught) if one.active and hasattr(one.student, "access_code")]
    if not codes:
        messages.info(request, _("Nobody in this group is waiting for a code."))
        return redirect("group", pk)
    return download(to_pdf(taught.name, sheets.slips(taught, codes, site_address(request))), f"{taught}-slips.pdf")


def _may_reset(instructor: User, student: User) -> bool:
    """A reset opens the account, and with it the student's work in every course."""
    current = student.enrollments.filter(active=True, course__archived=False)
    return instructor.is_superuser or not current.exclude(course__instructors=instructor).exists()


def student(request: Request, pk: int) -> HttpResponse:
    # An instructor's account is never managed from here, or one instructor could take over another's.
    managed = Enrollment.objects.filter(course__instructors=request.user, student__is_staff=False)
    enrollment, action = get_object_or_404(managed, pk=pk), request.POST.get("action")
    form = StudentForm(enrollment, request.POST if action == "save" else None)
    if action == "reset" and not _may_reset(request.user, enrollment.student):
        messages.error(
            request, _("This account is also in another instructor's course. Ask the site's owner to reset it.")
        )
        return redirect("student", pk)
    if action == "reset":
        code = reset_password(enrollment.student)
        messages.success(
            request, _("The old password no longer works. The new one-time code is %(code)s.") % {"code": code}
        )
        return redirect("student", pk)
    if action in ("remove", "restore") or form.is_valid():
        with transaction.atomic():
            if form.is_bound:
                form.save()
                enrollment.group = form.cleaned_data["group"]
            else:
                enrollment.active = action == "restore"
            enrollment.save()
            deal_course(enrollment.course)
        messages.success(request, _("Saved."))
        return redirect("group", enrollment.group_id)
    works = enrollment.works.select_related("assignment").defer("draft").order_by("assignment__deadline")
    context = {"course": enrollment.course, "tab": "overview", "enrollment": enrollment, "form": form, "works": works}
    return render(request, "instructor/student.html", context)
