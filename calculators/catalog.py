"""The built-in reference data in fixtures/."""

import json
from functools import cache
from typing import Any

from django.conf import settings
from django.utils.translation import get_language

from calculators.numbers.local import show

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


def entry(name: str, code: str) -> dict[str, Any]:
    return next(row for row in fixture(name) if row["code"] == code)


def device_choices() -> list[tuple[str, str]]:
    return [("", "")] + [
        (f"{device['code']}:{level}", f"{in_language(device['name'])}, {level} ({show(device[level])})")
        for device in fixture("devices")
        for level in LEVELS
    ]


def part_and_device_choices() -> list[tuple[str, str]]:
    parts = [(part["code"], f"{in_language(part['name'])} ({show(part['rate'])})") for part in fixture("parts")]
    return [("", ""), *parts, *device_choices()[1:]]


def named_rate(choice: str) -> tuple[str, float]:
    """The name and the rate, in 10⁻⁶/h, behind a choice of device or part."""
    code, _colon, level = choice.partition(":")
    row = entry("devices" if level else "parts", code)
    return in_language(row["name"]), row[level or "rate"]
