"""Keeps a posted form through an expired sign-in: its fields ride along in hidden inputs and are sent again."""

import json

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from labs.forms.accounts import SignInForm


def is_background(request: HttpRequest) -> bool:
    """True for a request made by our scripts, which want a status and not a page."""
    return request.headers.get("X-Requested-With") == "fetch"


def offer_to_resume(request: HttpRequest) -> HttpResponse:
    fields = [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if name != "csrfmiddlewaretoken" and "password" not in name
    ]
    if request.user.is_authenticated:
        return resume_page(request, request.get_full_path(), json.dumps(fields), status=403)
    context = {"form": SignInForm(), "next": request.get_full_path(), "carried": json.dumps(fields)}
    return render(request, "accounts/sign_in.html", context, status=401)


def resume_page(request: HttpRequest, target: str, carried: str, status: int = 200) -> HttpResponse:
    try:
        fields = [(str(name), str(value)) for name, value in json.loads(carried)]
    except (ValueError, TypeError, RecursionError):
        fields = []
    return render(request, "accounts/resume.html", {"target": target, "fields": fields}, status=status)
