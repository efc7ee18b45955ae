from collections.abc import Iterator

from django.utils.translation import gettext as _

from labs.kinds.base import Library
from labs.kinds.columns import Column, Digits, Number


def columns(library: Library) -> Iterator[Column]:
    yield Number("rate", _("Failure rate of a channel λ, 1/h"), 1e-9, 1)
    yield Number("t", _("Operating time t, h"), 0.1, 1e8)
    yield Number("cost", _("Price of a channel c"), 0.01, 1e9)
    yield Number("loss", _("Loss if the system fails L"), 0.01, 1e11)
    yield Digits("state", _("State of the channels"), 5, "01", hint=_("1 is working, 0 is failed: 1 0 1 1 0."))
