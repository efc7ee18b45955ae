"""A three-way merge for forms, so that saving a page left open never undoes what was stored since."""

import hashlib
import json
from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext as _

from calculators.fields import RowsField

_STAMP = "seen"

Posted = dict[str, list[str]]  # One field's part of a request.


def _posted_for(widget: Any, value: Any) -> list[str]:
    if isinstance(widget, forms.CheckboxInput):
        return ["on"] if value else []
    shown = widget.format_value(value)
    return shown if isinstance(shown, list) else [shown or ""]


def _stored(bound: forms.BoundField) -> Posted:
    """What a browser posts for the stored value when the field is left alone."""
    field = bound.field
    if not isinstance(field, RowsField):
        return {bound.html_name: _posted_for(field.widget, field.prepare_value(bound.initial))}
    return {
        f"{bound.html_name}.{name}": [_posted_for(column.widget, row.get(name))[0] for row in bound.initial or []]
        for name, column in field.columns.items()
    }


def _digest(bound: forms.BoundField, posted: Posted) -> str:
    def text(values: Iterable[str]) -> str:
        ordered = sorted(values) if isinstance(bound.field, forms.ModelMultipleChoiceField) else values
        return "\t".join(" ".join(value.split()) for value in ordered).rstrip("\t")

    return hashlib.sha256(json.dumps([text(values) for values in posted.values()]).encode()).hexdigest()[:12]


def _in_words(bound: forms.BoundField, stored: Posted, typed: Posted) -> str:
    """The stored value. Of a table, only the rows that the typed one lacks."""
    rows = list(zip(*stored.values(), strict=True))
    if isinstance(bound.field, RowsField):
        kept = set(zip(*typed.values(), strict=False))
        numbered = list(enumerate(rows, 1))
        shown = [(number, row) for number, row in numbered if row not in kept] or numbered
        return "; ".join(f"{number}) {' | '.join(filter(None, row))}" for number, row in shown) or "—"
    labels = {str(value): str(label) for value, label in getattr(bound.field, "choices", [])}
    if isinstance(bound.field, forms.BooleanField):
        labels = {"on": "✓"}
    return "; ".join(labels.get(value, value) for (value,) in rows) or "—"


class Merging(forms.BaseForm):
    """A page that edits a stored record prints `stamp` in its form."""

    @property
    def stamp(self) -> str:
        digests = {bound.name: _digest(bound, _stored(bound)) for bound in self}
        return format_html('<input type="hidden" name="{}" value="{}">', _STAMP, json.dumps(digests))

    def full_clean(self) -> None:
        conflicts = self._merge() if _STAMP in self.data else {}
        super().full_clean()
        for name, stored in conflicts.items():
            message = _("Another tab or device saved “%(text)s” here. Save again to replace it with what you see.")
            self.add_error(name, message % {"text": stored})

    def _merge(self) -> dict[str, str]:
        """A field left alone takes the stored value. Gives the fields that were changed on both sides."""
        try:
            seen = dict(json.loads(self.data[_STAMP]))
        except (ValueError, TypeError, RecursionError):
            seen = {}
        merged, conflicts = self.data.copy(), {}  # type: ignore[attr-defined]
        for bound in self:
            stored = _stored(bound)
            posted = {key: merged.getlist(key) for key in stored}
            now, typed = _digest(bound, stored), _digest(bound, posted)
            if bound.field.disabled or now in (seen.get(bound.name), typed):
                continue
            if typed == seen.get(bound.name):
                for key, values in stored.items():
                    merged.pop(key, None)
                    for value in values:
                        merged.appendlist(key, value)
            else:
                conflicts[bound.name] = _in_words(bound, stored, posted)
        self.data = merged
        return conflicts
