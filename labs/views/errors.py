"""Our own error pages."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from labs.views.resuming import is_background, offer_to_resume
from reliab_site.middleware import Handler


def error_page(request: HttpRequest, status: int, title: str, message: str) -> HttpResponse:
    return render(request, "error.html", {"status": status, "title": title, "message": message}, status=status)


def _bare_error_page(status: int, title: str, message: str) -> HttpResponse:
    """For faults after which neither the request nor the database can be relied on."""
    context = {"status": status, "title": title, "message": message, "LANGUAGE_CODE": get_language()}
    return HttpResponse(render_to_string("error.html", context), status=status)


def refuse_unfit_requests(get_response: Handler) -> Handler:
    """Middleware that refuses what is too large before it is parsed, and NUL, which PostgreSQL cannot even look up."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length, limit = request.META.get("CONTENT_LENGTH") or "0", settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        if str(length).isdecimal() and int(length) > limit:
            message = _("The limit is %(limit)s MB. Go back and choose a smaller file.") % {"limit": limit >> 20}
            return _bare_error_page(413, _("The request is too large"), message)
        if "%00" in request.META.get("QUERY_STRING", ""):
            return bad_request(request, ValueError())
        return get_response(request)

    return middleware


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _bare_error_page(400, _("The request cannot be read"), _("Go back, reload the page and try again."))


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(request, 403, _("No access"), str(exception) or _("This page is not open to your account."))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(request, 404, _("Page not found"), _("There is no such page, or it belongs to another account."))


def server_error(request: HttpRequest) -> HttpResponse:
    message = _("What you saved before is safe. Try again, and tell your instructor if it keeps happening.")
    return _bare_error_page(500, _("The server ran into a fault"), message)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Signing in again renews the CSRF token, so a form in an older tab fails the check through no fault."""
    if is_background(request):
        return JsonResponse({}, status=401)
    ours = request.headers.get("Origin") == f"{request.scheme}://{request.get_host()}"
    if ours and not any("password" in name for name in request.POST):
        return offer_to_resume(request)
    message = _("Go back, reload the page and send the form again. The site needs cookies to be allowed.")
    return error_page(request, 403, _("The form is out of date"), message)
