"""The site owner's page."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.forms import modelform_factory
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculators.models import Access
from labs.views.access import Request

AccessForm = modelform_factory(Access, fields=["audience"])


def site(request: Request) -> HttpResponse:
    if not request.user.is_superuser:
        raise PermissionDenied
    form = AccessForm(request.POST or None, instance=Access.current())
    if form.is_valid():
        form.save()
        messages.success(request, _("Saved."))
        return redirect("site")
    return render(request, "instructor/form.html", {"form": form, "title": _("Site settings")})
