from typing import Any

from calculators.api.fields import LARGEST, Fields, as_number
from calculators.engine.errors import InputError, gettext_noop
from calculators.engine.majority import MAX_CHANNELS, Vote, critical_time

_SIZES = range(1, MAX_CHANNELS + 1, 2)


def votes(fields: Fields) -> tuple[Vote, Vote]:
    """The two schemes. Each takes the first of the rates that it needs; a lone channel has no voter."""
    sizes = fields.items("channels", 2, least=2) if "channels" in fields else [3, 5]
    if any(isinstance(size, bool) or size not in _SIZES for size in sizes) or sizes[0] == sizes[1]:
        message = gettext_noop("Compare two different odd numbers of channels, from 1 to %(limit)s.")
        raise InputError(message, limit=MAX_CHANNELS)
    largest = int(max(sizes))
    if fields.exactly_one("rate", "rates") == "rate":
        rates = [fields.positive("rate")] * largest
    else:
        listed = fields.items("rates", largest, least=largest)
        rates = [as_number(rate, f"rates[{index}]", low=1 / LARGEST) for index, rate in enumerate(listed)]
    voter = fields.number("voter_rate", 0.0)
    first, second = (Vote(tuple(rates[: int(size)]), voter if size > 1 else 0.0) for size in sizes)
    return first, second


def read(data: Any) -> Fields:
    return Fields(data, ("channels", "rate", "rates", "voter_rate", "t"))


def calculate(data: Any) -> dict[str, Any]:
    fields = read(data)
    pair, time = votes(fields), fields.number("t")
    schemes = [_scheme(vote, time) for vote in pair]
    failures = [scheme["Q"] for scheme in schemes]
    return {
        "schemes": schemes,
        "critical_time": critical_time(*pair),
        "gain": failures[0] / failures[1] if failures[1] > 1e-300 else None,
    }


def _scheme(vote: Vote, time: float) -> dict[str, Any]:
    p, q = vote.at(time)
    table = [
        {"state": "".join(map(str, state)), "works": works, "P": chance}
        for state, works, chance in vote.truth_table(time)
    ]
    return {
        "needed": vote.needed,
        "channels": len(vote.rates),
        "P": p,
        "Q": q,
        "mttf": vote.mttf(),
        "truth_table": table,
    }
