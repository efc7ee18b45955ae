from collections.abc import Iterator

from django.utils.translation import gettext as _

from labs.kinds.base import Library
from labs.kinds.columns import Column, Number


def columns(library: Library) -> Iterator[Column]:
    yield Number("rate", _("Failure rate of an element λ, 1/h"), 1e-9, 1)
    yield Number("t", _("Life of the plant, h"), 0.1, 1e8)
    yield Column("schemes", _("Schemes to compare"), hint=_("From 3 to 7 schemes z/r: 0/1 1/2 2/2."))
    yield Number("main", _("Main elements r, for the two problems"), 1, 7, whole=True)
    yield Number("cost", _("Cost of an element"), 0.01, 1e9)
    yield Number("P_required", _("Required mean reliability"), 0.001, 0.999999)
    yield Number("budget", _("Budget"), 0.01, 1e10)
