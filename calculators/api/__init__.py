"""Plain data in, plain data out. Works without Django being set up."""

from importlib import import_module
from typing import Any

from calculators.api.fields import brief
from calculators.engine.errors import InputError, gettext_noop

__all__ = ["KINDS", "InputError", "calculate"]

KINDS = ("effectiveness", "rbd", "compare", "choose", "majority", "reserve", "parts-count", "allocate", "pulse-flow")


def calculate(kind: str, data: Any) -> dict[str, Any]:
    """Run the calculation `kind` on `data`. Raises InputError, a ValueError, on input that it cannot take."""
    if kind not in KINDS:
        message = gettext_noop("There is no calculation %(kind)s. The kinds are: %(kinds)s.")
        raise InputError(message, kind=brief(kind), kinds=", ".join(KINDS))
    # Imported on demand, so that a kind that needs no scipy does not wait for it.
    result: dict[str, Any] = import_module(f"{__name__}.{kind.replace('-', '_')}").calculate(data)
    return result
