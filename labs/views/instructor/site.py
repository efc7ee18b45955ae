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
    else:
        context = {"access": access, "invitation": invitation, "instructors": instructors}
        return render(request, "instructor/site.html", context | {"address": site_address(request)})
    messages.success(request, _("Saved."))
    return redirect("site")
