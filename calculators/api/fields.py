"""Reads untrusted plain data, refusing what is missing, misspelt, of the wrong type or out of range."""

import numbers
import reprlib
from collections.abc import Collection, Mapping
from typing import Any

from calculators.engine.errors import InputError, gettext_noop

# No physical quantity comes near it, and products of a few such values stay finite.
LARGEST = 1e100
_brief = reprlib.Repr()
_brief.maxlevel = 2


def brief(value: object) -> str:
    """A value as an error message may quote it: short, and on one line."""
    if isinstance(value, int) and abs(value) > LARGEST:
        return "1e100+"
    return _brief.repr(value)


def as_number(value: Any, field: str, where: str = "", low: float = 0, high: float = LARGEST) -> float:
    plain_type = type(value) in (float, int)
    if not plain_type and isinstance(value, numbers.Real) and not isinstance(value, bool):
        return as_number(float(value), field, where, low, high)
    if plain_type and low <= value <= high:
        return float(value)
    if high == LARGEST and low >= 0 and not (plain_type and value > high):
        message = (
            gettext_noop("%(field)s must be a number above 0, not %(value)s.")
            if low > 0
            else gettext_noop("%(field)s must be a number that is 0 or more, not %(value)s.")
        )
    else:
        message = gettext_noop("%(field)s must be a number from %(low)s to %(high)s, not %(value)s.")
    raise InputError(message, where, field=field, value=brief(value), low=low, high=high)


def as_name(value: Any, field: str, where: str = "") -> str:
    if not isinstance(value, str) or not value:
        message = gettext_noop("%(field)s must be a name, not %(value)s.")
        raise InputError(message, where, field=field, value=brief(value))
    return value


def as_list(value: Any, field: str, where: str = "", *, most: int, least: int = 1) -> list[Any]:
    if not isinstance(value, list | tuple):
        message = gettext_noop("%(field)s must be a list, not %(value)s.")
        raise InputError(message, where, field=field, value=brief(value))
    _check_count(len(value), field, where, least, most)
    return list(value)


def _check_count(count: int, field: str, where: str, least: int, most: int) -> None:
    if not least <= count <= most:
        message = gettext_noop("%(field)s has %(count)s items; the limit is from %(least)s to %(most)s.")
        raise InputError(message, where, field=field, count=count, least=least, most=most)


class Fields:
    """One JSON object. `where` names it in messages. A field that is null counts as absent."""

    def __init__(self, data: Any, known: Collection[str], where: str = "") -> None:
        if not isinstance(data, dict | Mapping):
            message = gettext_noop("Expected an object with the fields %(known)s, not %(value)s.")
            raise InputError(message, where, known=", ".join(known), value=brief(data))
        for field in data:
            if field not in known:
                message = gettext_noop("There is no field %(field)s. The fields are: %(known)s.")
                raise InputError(message, where, field=brief(field), known=", ".join(known))
        self._data = data
        self.where = where

    def __contains__(self, field: str) -> bool:
        return self._data.get(field) is not None

    def get(self, field: str, default: Any = None) -> Any:
        value = self._data.get(field)
        if value is None and default is None:
            raise InputError(gettext_noop("The field %(field)s is missing."), self.where, field=field)
        return default if value is None else value

    def number(self, field: str, default: float | None = None, low: float = 0, high: float = LARGEST) -> float:
        return as_number(self.get(field, default), field, self.where, low, high)

    def optional_number(self, field: str, low: float = 0, high: float = LARGEST) -> float | None:
        return self.number(field, low=low, high=high) if field in self else None

    def positive(self, field: str, default: float | None = None) -> float:
        return self.number(field, default, low=1 / LARGEST)

    def probability(self, field: str, default: float | None = None) -> float:
        return self.number(field, default, high=1)

    def integer(self, field: str, low: int, high: int, default: int | None = None) -> int:
        value = self.get(field, default)
        is_number = isinstance(value, numbers.Real) and not isinstance(value, bool)
        if not is_number or not low <= value <= high or value % 1:
            message = gettext_noop("%(field)s must be a whole number from %(low)s to %(high)s, not %(value)s.")
            raise InputError(message, self.where, field=field, value=brief(value), low=low, high=high)
        return int(value)

    def choice(self, field: str, options: Collection[str], default: str | None = None) -> str:
        value = self.get(field, default)
        if not isinstance(value, str) or value not in options:
            message = gettext_noop("%(field)s must be one of %(options)s, not %(value)s.")
            raise InputError(message, self.where, field=field, options=", ".join(options), value=brief(value))
        return value

    def name(self, field: str) -> str:
        return as_name(self.get(field), field, self.where)

    def items(self, field: str, most: int, least: int = 1) -> list[Any]:
        return as_list(self.get(field), field, self.where, most=most, least=least)

    def named(self, field: str, most: int) -> Mapping[str, Any]:
        """An object whose keys are names of the user's choosing."""
        value = self.get(field)
        if not isinstance(value, Mapping) or not all(isinstance(name, str) and name for name in value):
            message = gettext_noop("%(field)s must be an object that maps names to their data, not %(value)s.")
            raise InputError(message, self.where, field=field, value=brief(value))
        _check_count(len(value), field, self.where, 1, most)
        return value

    def at_most_one(self, *fields: str) -> str | None:
        given = [field for field in fields if field in self]
        if len(given) > 1:
            raise InputError(gettext_noop("Give only one of: %(fields)s."), self.where, fields=", ".join(given))
        return given[0] if given else None

    def exactly_one(self, *fields: str) -> str:
        given = self.at_most_one(*fields)
        if given is None:
            raise InputError(gettext_noop("Give one of: %(fields)s."), self.where, fields=", ".join(fields))
        return given
