from typing import Any

from django.http import HttpRequest

from calculators.models import Access


def site(request: HttpRequest) -> dict[str, Any]:
    return {"calculators_open": lambda: hasattr(request, "user") and Access.admits(request.user)}
