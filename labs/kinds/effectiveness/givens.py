"""A variant's givens. They hold a copy of the catalog, since looking λ up in it is part of the work."""

from typing import Any

from calculators.catalog import LEVELS, PER_MILLION_HOURS
from calculators.engine.effectiveness import Device, System, Task
from calculators.engine.errors import InputError, gettext_noop
from labs.kinds.base import Givens, Library, Row, built_in_library
from labs.kinds.common import require_between
from labs.kinds.dice import Dice

MAIN, AUXILIARIES = "A", "BCDEF"
# In 10⁻⁶/h. A student's number below the lower one would be taken for a rate in 1/h.
RATE_LIMITS = (0.001, 100_000)
# Below this range of λt, P is 1 on a pocket calculator.
_EXPOSURE_LIMITS = (1e-7, 5)
_PERSONAL_NAME = {
    "en": "Controller with one input and three outputs",
    "ru": "Контроллер с одним входом и тремя выходами",
}
_LIGHTEST_TASK = 3  # In hundredths.


def from_row(row: Row, library: Library) -> Givens:
    if row["scheme"] not in library.schemes:
        raise InputError(gettext_noop("There is no scheme “%(name)s”."), "scheme", name=row["scheme"])
    givens = _givens(row, library.schemes[row["scheme"]], library)
    for device in system(givens).devices:
        require_between(f"λt ({device.name})", device.rate * row["t"], *_EXPOSURE_LIMITS)
    return givens


def _givens(row: Row, scheme: dict[str, Any], library: Library) -> Givens:
    for symbol in scheme["devices"]:
        for column in (f"level_{symbol}", f"K_{symbol}"):
            if not row.get(column):
                raise InputError(gettext_noop("Device %(name)s needs a level of λ and a K."), column, name=symbol)
    return {
        "t": row["t"],
        "lambda_A": row["lambda_A"],
        "scheme": {"label": scheme["label"], "name": scheme["name"], "links": scheme["links"]},
        "devices": [
            {"symbol": symbol, "code": code, "level": row[f"level_{symbol}"], "K": row[f"K_{symbol}"]}
            for symbol, code in sorted(scheme["devices"].items())
        ],
        "tasks": scheme["tasks"],
        "catalog": list(library.devices.values()),
    }


def personal(dice: Dice) -> Givens:
    """Each place in the system takes its device, with that device's tasks, from one of the four schemes."""
    library = built_in_library()
    schemes = [library.schemes[code] for code in "abcd"]
    donors = {symbol: dice.pick(schemes) for symbol in "ABCDE"}
    tasks = [task for symbol, donor in donors.items() for task in donor["tasks"] if task["needs"] == [symbol]]
    scheme = {
        "label": {"en": "", "ru": ""},
        "name": _PERSONAL_NAME,
        "links": [["B", "A"], ["A", "C"], ["A", "D"], ["A", "E"]],
        "devices": {symbol: donors[symbol]["devices"][symbol] for symbol in "BCDE"},
        "tasks": [task | {"weight": weight} for task, weight in zip(tasks, _weights(dice, len(tasks)), strict=True)],
    }
    row: dict[str, Any] = {"t": 100 * dice.integer(15, 60), "lambda_A": dice.decimal(0.03, 0.2, 0.01)}
    for symbol in "BCDE":
        row |= {f"level_{symbol}": dice.pick(LEVELS), f"K_{symbol}": dice.decimal(0.8, 0.98, 0.01)}
    return _givens(row, scheme, library)


def _weights(dice: Dice, count: int) -> list[float]:
    spare = 100 - count * _LIGHTEST_TASK
    cuts = [0, *sorted(dice.integer(0, spare) for _ in range(count - 1)), spare]
    return [(_LIGHTEST_TASK + cuts[index + 1] - cuts[index]) / 100 for index in range(count)]


def catalog_row(givens: Givens, device: dict[str, Any]) -> dict[str, Any]:
    catalog: list[dict[str, Any]] = givens["catalog"]
    return next(row for row in catalog if row["code"] == device["code"])


def system(givens: Givens) -> System:
    devices = [Device(MAIN, givens["lambda_A"] * PER_MILLION_HOURS)] + [
        Device(device["symbol"], catalog_row(givens, device)[device["level"]] * PER_MILLION_HOURS, device["K"])
        for device in givens["devices"]
    ]
    tasks = tuple(Task(task["weight"], frozenset(task["needs"])) for task in givens["tasks"])
    return System(givens["t"], tuple(devices), MAIN, tasks)
