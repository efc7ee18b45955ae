"""The built-in reference data in fixtures/."""

import json
from functools import cache
from typing import Any

from django.conf import settings
from django.utils.translation import get_language

LEVELS = ("min", "med", "max")
PER_MILLION_HOURS = 1e-6


@cache
def fixture(name: str) -> list[dict[str, Any]]:
    """The result is shared between callers, who must not change it."""
    rows: list[dict[str, Any]] = json.loads((settings.FIXTURES_DIR / f"{name}.json").read_text(encoding="utf-8"))
    return rows


def in_language(names: dict[str, str]) -> str:
    """Picks from {"en": ..., "ru": ...}. An instructor may have filled in only one."""
    return names.get(get_language() or "en") or next((name for name in names.values() if name), "")
