"""Slows the guessing of passwords and codes. Nothing counts per address alone, since a whole class may share one."""

import hashlib
from collections import Counter
from datetime import timedelta

from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from labs.models import FailedGuess

WINDOW = timedelta(minutes=5)
MOST_PER_TARGET = 10
MOST_PER_BROWSER = 30
TOO_MANY = _("Too many wrong tries. Wait five minutes and try again.")
_KNOWN_LOGIN = "known_login"
_YEAR = 365 * 24 * 3600


class Throttle:
    def __init__(self, request: HttpRequest, target: str) -> None:
        browser = f"browser {request.META.get('CSRF_COOKIE')}"
        limits = {target: MOST_PER_TARGET, browser: MOST_PER_BROWSER}
        self._limits = {hashlib.sha256(key.encode(errors="replace")).hexdigest(): most for key, most in limits.items()}

    @classmethod
    def of_login(cls, request: HttpRequest, login: str) -> "Throttle":
        """The browser that last signed in to an account has a count of its own, so others cannot lock its user out."""
        known = request.get_signed_cookie(_KNOWN_LOGIN, default=None, salt=_KNOWN_LOGIN) == login
        return cls(request, f"{'own' if known else 'any'} login {login}")

    @classmethod
    def of_code(cls, request: HttpRequest, code: str) -> "Throttle":
        """Counted by the first two characters: 31⁸ codes lie behind each count, and a typo hinders few others."""
        return cls(request, f"code {code[:2]}")

    def blocks(self) -> bool:
        recent = FailedGuess.objects.filter(key__in=self._limits, at__gt=timezone.now() - WINDOW)
        return any(count >= self._limits[key] for key, count in Counter(recent.values_list("key", flat=True)).items())

    def count_failure(self) -> None:
        FailedGuess.objects.filter(at__lt=timezone.now() - WINDOW).delete()
        FailedGuess.objects.bulk_create(FailedGuess(key=key) for key in self._limits)


def remember_browser(request: HttpRequest, response: HttpResponse, login: str) -> None:
    response.set_signed_cookie(
        _KNOWN_LOGIN, login, salt=_KNOWN_LOGIN, max_age=_YEAR, httponly=True, samesite="Lax", secure=request.is_secure()
    )
