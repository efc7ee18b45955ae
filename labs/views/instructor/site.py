"""The site owner's page: instructors, and who may use the calculators."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.forms import modelform_factory
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculators.models import Access
from labs.forms.people import PersonForm
from labs.models import User
from labs.services.accounts import create_accounts, reset_password
from labs.views.access import Request
from reliab_site.addresses import site_address

AccessForm = modelform_factory(Access, fields=["audience"])


def site(request: Request) -> HttpResponse:
    if not request.user.is_superuser:
        raise PermissionDenied
    access = AccessForm(request.POST if "audience" in request.POST else None, instance=Access.current())
    invitation = PersonForm(request.POST if "invite" in request.POST else None, instance=User(is_staff=True))
    instructors = sorted(User.objects.filter(is_staff=True).select_related("access_code"), key=lambda one: one.sort_key)
    colleagues = {str(one.pk): one for one in instructors if one != request.user}
    if access.is_valid():
        access.save()
    elif invitation.is_valid():
        create_accounts([invitation.instance])
    elif colleague := colleagues.get(request.POST.get("reset", "")):
        reset_password(colleague)
    elif colleague := colleagues.get(request.POST.get("block", "")):
        colleague.is_active = not colleague.is_active
        colleague.save(update_fields=["is_active"])
    elif "login" in request.POST:
        _reset_by_login(request, request.POST["login"])
        return redirect("site")
    else:
        context = {"access": access, "invitation": invitation, "instructors": instructors}
        return render(request, "instructor/site.html", context | {"address": site_address(request)})
    messages.success(request, _("Saved."))
    return redirect("site")


def _reset_by_login(request: Request, login: str) -> None:
    user = User.objects.filter(username=login.strip().lower().replace("\0", "")).exclude(pk=request.user.pk).first()
    if user is None:
        messages.error(request, _("There is no other account with the login “%(login)s”.") % {"login": login[:150]})
    else:
        message = _("The old password no longer works. The new one-time code is %(code)s.")
        messages.success(request, f"{user}: {message % {'code': reset_password(user)}}")
