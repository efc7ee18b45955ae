"""Signing in and out, one-time codes, and the choice of language."""

from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.forms.accounts import ChangePasswordForm, CodeForm, NewPasswordForm, SignInForm
from labs.forms.people import JoinForm, PersonForm
from labs.models import AccessCode, Group, User
from labs.services import sample
from labs.services.accounts import name_accounts
from labs.services.dealing import enrol
from labs.services.throttling import TOO_MANY, Throttle, remember_browser
from labs.views.access import Request
from labs.views.resuming import resume_page


def _next_page(request: HttpRequest) -> str:
    wanted = request.POST.get("next") or request.GET.get("next", "")
    return wanted if wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None) else "/"


def _remember_language(response: HttpResponse, language: str) -> HttpResponse:
    response.set_cookie(
        settings.LANGUAGE_COOKIE_NAME,
        language,
        max_age=settings.LANGUAGE_COOKIE_AGE,
        samesite="Lax",
        secure=settings.LANGUAGE_COOKIE_SECURE,
    )
    return response


def _enter(request: HttpRequest, user: User) -> HttpResponse:
    """Signs in, in the account's own language. An account that has none takes the page's."""
    if not user.language:
        user.language = get_language()
        user.save(update_fields=["language"])
    auth.login(request, user)
    carried = request.POST.get("carried")
    response = resume_page(request, _next_page(request), carried) if carried else redirect(_next_page(request))
    remember_browser(request, response, user.username)
    return _remember_language(response, user.language)


@login_not_required
def sign_in(request: HttpRequest) -> HttpResponse:
    form = SignInForm(request.POST or None)
    if form.is_valid():
        throttle = Throttle.of_login(request, form.cleaned_data["username"])
        if throttle.blocks():
            form.add_error(None, TOO_MANY)
        elif user := auth.authenticate(**form.cleaned_data):
            return _enter(request, user)
        else:
            throttle.count_failure()
            form.add_error(None, _("The login or the password is wrong. Check the keyboard layout too."))
    context = {"form": form, "next": _next_page(request), "carried": request.POST.get("carried", "")}
    return render(request, "accounts/sign_in.html", context | {"sample": sample if settings.DEMO else None})


@login_not_required
@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    return redirect("sign-in")


@login_not_required
def use_code(request: HttpRequest) -> HttpResponse:
    form = CodeForm(request.POST or None, initial={"code": request.GET.get("code", "")})
    if form.is_valid():
        code = form.cleaned_data["code"]
        throttle = Throttle.of_code(request, code)
        if throttle.blocks():
            form.add_error("code", TOO_MANY)
        elif access := AccessCode.objects.filter(code=code, user__is_active=True).select_related("user").first():
            return _choose_password(request, access)
        elif group := Group.objects.filter(join_code=code, course__archived=False).first():
            return _join(request, group)
        else:
            throttle.count_failure()
            form.add_error("code", _("There is no such code. It may have been used already; ask your instructor."))
    return render(request, "accounts/code.html", {"form": form})


def _choose_password(request: HttpRequest, access: AccessCode) -> HttpResponse:
    posted = request.POST if "new_password1" in request.POST else None
    form = NewPasswordForm(access.user, posted)
    # The site's first account is made before anyone knows whose it is.
    names = None if access.user.last_name else PersonForm(posted, instance=access.user)
    if (names is None or names.is_valid()) and form.is_valid():
        with transaction.atomic():
            if not AccessCode.objects.filter(pk=access.pk, code=access.code).delete()[0]:
                return redirect("code")
            form.save()
        return _welcome(request, access.user)
    return render(
        request, "accounts/password.html", {"form": form, "names": names, "code": access.code, "account": access.user}
    )


def _join(request: HttpRequest, group: Group) -> HttpResponse:
    """A student who is signed in joins with that account; anyone else makes one."""
    student = request.user if isinstance(request.user, User) and not request.user.is_staff else None
    form = JoinForm(group, request.POST if "last_name" in request.POST else None)
    if student and "join" in request.POST:
        place = enrol(student, group)
        if not place.active:
            messages.warning(request, _("You were removed from this course. Only its instructor can bring you back."))
        elif place.group != group:
            message = _("You are in group %(group)s of this course. Only its instructor can move you.")
            messages.warning(request, message % {"group": place.group})
        return redirect("home")
    if form.is_valid():
        form.instance.set_password(form.cleaned_data["password2"])
        with transaction.atomic():
            name_accounts([form.instance])
            enrol(form.save(), group)
        return _welcome(request, form.instance)
    return render(request, "accounts/join.html", {"form": form, "group": group, "student": student})


def change_password(request: Request) -> HttpResponse:
    form = ChangePasswordForm(request.user, request.POST or None)
    if form.is_valid():
        auth.update_session_auth_hash(request, form.save())
        messages.success(request, _("Saved."))
        return redirect("home")
    return render(request, "accounts/password.html", {"form": form, "account": request.user})


def _welcome(request: HttpRequest, user: User) -> HttpResponse:
    response = _enter(request, user)
    messages.success(request, _("Your login is %(login)s. Keep it for next time.") % {"login": user.username})
    return response


@login_not_required
@require_POST
def set_language(request: HttpRequest) -> HttpResponse:
    language = request.POST.get("language", "")
    response = redirect(_next_page(request))
    if language not in dict(settings.LANGUAGES):
        return response
    if request.user.is_authenticated:
        User.objects.filter(pk=request.user.pk).update(language=language)
    return _remember_language(response, language)
