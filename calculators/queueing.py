"""Keeps slow pages from taking every thread of a web process, so that saving and submitting always find one."""

import threading
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

View = Callable[..., HttpResponse]
PLACES_IN_A_LANE = 3
_RETRY_SECONDS = "3"


class Lane:
    """A view decorator. One request runs, a few wait their turn, and the rest get a page that retries by itself."""

    def __init__(self) -> None:
        self._places = threading.BoundedSemaphore(PLACES_IN_A_LANE)
        self._turn = threading.Lock()

    def __call__(self, view: View) -> View:
        @wraps(view)
        def queued(request: HttpRequest, *arguments: Any, **keywords: Any) -> HttpResponse:
            if not self._places.acquire(blocking=False):
                return _busy(request)
            try:
                with self._turn:
                    return view(request, *arguments, **keywords)
            finally:
                self._places.release()

        return queued


def _busy(request: HttpRequest) -> HttpResponse:
    context = {"title": _("The server is busy"), "message": _("This page will try again by itself in a few seconds.")}
    response = render(request, "error.html", context, status=503)
    response["Retry-After"] = response["Refresh"] = _RETRY_SECONDS
    return response


# Two lanes, so that visitors to public calculators cannot hold up a student's result sheet.
calculating, printing = Lane(), Lane()
