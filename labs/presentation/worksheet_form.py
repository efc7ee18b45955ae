"""The worksheet as form fields. Built here, because 75 fields through the template engine cost ten pages' time."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from html import escape
from typing import NamedTuple

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from calculators.document import plain
from calculators.document.html import text_html
from calculators.numbers import write_number
from calculators.numbers.local import decimal_mark
from labs.marking import ChoiceStep, EssayStep, Grid, NumberStep, PointStep, RankingStep, Section, Step, Worksheet
from labs.marking.marker import is_blank
from labs.presentation.wording import precision

FIELD_PREFIX = "a:"
# Splits the layout where the parts that change between requests go. Escaped text cannot contain it.
_SLOT = "<>"


class Readout(NamedTuple):
    text: str
    readable: bool = True


def readouts(worksheet: Worksheet, answers: Mapping[str, str]) -> dict[str, Readout]:
    """How each typed number was read. It depends on the text alone, never on the key."""
    mark, unreadable, found = decimal_mark(), Readout(_("⚠ not a number"), False), {}
    for step in worksheet.read_steps:
        typed = answers.get(step.id, "")
        if typed and isinstance(step, NumberStep):
            if reading := step.read(typed):
                found[step.id] = Readout(f"= {_written(step.in_unit(reading.value), mark)}")
            elif not is_blank(typed):
                found[step.id] = unreadable
        elif isinstance(step, RankingStep) and not is_blank(typed) and not step.read(typed):
            found[step.id] = Readout(_("⚠ list every item once"), False)
    return found


@lru_cache(maxsize=32768)
def _written(value: float, mark: str) -> str:
    return write_number(value, 12, mark)


def totals(worksheet: Worksheet, answers: Mapping[str, str]) -> dict[int, str]:
    """The running sum of each grid that has one, by the section's position."""
    found = {}
    for position, section in enumerate(worksheet.sections):
        if isinstance(section.content, Grid) and section.content.total:
            steps = section.columns[section.content.total[0]]
            readings = (step.read(answers.get(step.id, "")) for step in steps if isinstance(step, NumberStep))
            total = sum(reading.value for reading in readings if reading)
            found[position] = write_number(round(total, 6), 7, decimal_mark())
    return found


@dataclass
class WorksheetForm:
    worksheet: Worksheet
    digits: int
    answers: Mapping[str, str]
    notes: Mapping[str, str] = field(default_factory=dict)  # HTML to show under a field.

    def sections(self) -> list[tuple[Section, SafeString]]:
        self._readouts, self._totals = readouts(self.worksheet, self.answers), totals(self.worksheet, self.answers)
        layouts = _layouts(self.worksheet, self.digits, get_language())
        return [(section, self._fill(layout)) for section, layout in zip(self.worksheet.sections, layouts, strict=True)]

    def _fill(self, layout: list[str]) -> SafeString:
        pieces = layout.copy()
        pieces[1::2] = map(self._slot, layout[1::2])
        return mark_safe("".join(pieces))

    def _slot(self, slot: str) -> str:
        kind, _colon, name = slot.partition(":")
        if kind == "value":
            return escape(self.answers.get(name, ""))
        if kind == "checked":
            step_id, _colon, option = name.partition(":")
            return "checked" if self.answers.get(step_id, "") == option else ""
        if kind == "total":
            return self._totals[int(name)]
        if kind == "note":
            return self.notes.get(name, "")
        readout = self._readouts.get(name, Readout(""))
        if kind == "invalid":
            return "false" if readout.readable else "true"
        return escape(readout.text)


def _slot(kind: str, name: object) -> str:
    return f"{_SLOT}{kind}:{name}{_SLOT}"


@lru_cache(maxsize=400)
def _layouts(worksheet: Worksheet, digits: int, language: str) -> list[list[str]]:
    layouts = []
    for position, section in enumerate(worksheet.sections):
        if isinstance(section.content, Grid):
            html = _grid(section.content, section, position, digits)
        else:
            html = f'<div class="step-list">{"".join(_labelled(step, digits) for step in section.steps)}</div>'
        layouts.append(html.split(_SLOT))
    return layouts


def _note(step: Step) -> str:
    return f'<div class="field-note" id="note-{step.id}">{_slot("note", step.id)}</div>'


def _text_input(step: Step, wanted_id: str, extra: str = "") -> str:
    if isinstance(step, PointStep):
        extra += f' data-spacing="{step.spacing}"'
    return (
        f'<input type="text" class="form-control" id="step-{step.id}" name="{FIELD_PREFIX}{step.id}" {extra} '
        f'value="{_slot("value", step.id)}" aria-invalid="{_slot("invalid", step.id)}" spellcheck="false" '
        f'autocapitalize="off" enterkeyhint="next" aria-describedby="read-{step.id} {wanted_id} note-{step.id}">'
    )


def _readout(step: Step) -> str:
    return f'<span class="readout" id="read-{step.id}">{_slot("readout", step.id)}</span>'


def _labelled(step: Step, digits: int) -> str:
    label = text_html(step.label)
    if isinstance(step, EssayStep):
        return (
            f'<div class="step step-wide"><label for="step-{step.id}">{label}</label><textarea class="form-control" '
            f'id="step-{step.id}" name="{FIELD_PREFIX}{step.id}" rows="4" aria-describedby="note-{step.id}">\n'
            f"{_slot('value', step.id)}</textarea>{_note(step)}</div>"
        )
    if isinstance(step, ChoiceStep):
        return _choice(step)
    if isinstance(step, RankingStep):
        return _ranking(step)
    assert isinstance(step, NumberStep)
    unit = f'<span class="input-group-text">{text_html(step.unit)}</span>' if step.unit else ""
    name = f'aria-label="{escape(plain((step.label, " ", step.unit)).strip())}"'
    return (
        f'<div class="step"><label for="step-{step.id}">{label}</label>'
        f'<div class="input-group">{_text_input(step, f"wanted-{step.id}", name)}{unit}</div>{_readout(step)}'
        f'<span class="wanted" id="wanted-{step.id}">{precision(step, digits)}</span>{_note(step)}</div>'
    )


def _choice(step: ChoiceStep) -> str:
    options = "".join(
        f'<label class="option{"" if option else " muted"}"><input type="radio" class="form-check-input" '
        f'aria-label="{escape(plain(text))}" '
        f'name="{FIELD_PREFIX}{step.id}" value="{escape(option)}" {_slot("checked", f"{step.id}:{option}")}>'
        f"<span>{text_html(text)}</span></label>"
        for option, text in (*step.options.items(), ("", _("No answer yet")))
    )
    return (
        f'<fieldset class="step step-wide" id="step-{step.id}" tabindex="-1"><legend>{text_html(step.label)}</legend>'
        f'<div class="options">{options}</div>{_note(step)}</fieldset>'
    )


def _ranking(step: RankingStep) -> str:
    buttons = "".join(
        f'<button type="button" class="btn btn-outline-primary" value="{item}"><b></b>{item}</button>'
        for item in map(escape, step.items)
    )
    wanted = _("From best to worst, with > or a space between: %(items)s") % {"items": ", ".join(step.items)}
    return (
        f'<div class="step step-wide"><label for="step-{step.id}">{text_html(step.label)}</label>'
        f'<div class="ranking-picker actions needs-script" data-for="step-{step.id}">{buttons}</div>'
        f"{_text_input(step, f'wanted-{step.id}')}{_readout(step)}"
        f'<span class="wanted" id="wanted-{step.id}">{escape(wanted)}</span>{_note(step)}</div>'
    )


def _grid(grid: Grid, section: Section, position: int, digits: int) -> str:
    # An exact value, such as a sum of weights, is short.
    shares = [(1 if getattr(steps[0], "exact", False) else 2) if steps else 0 for steps in section.columns]

    def heading(column: int) -> str:
        first = next(iter(section.columns[column]), None)
        wanted = precision(first, digits) if isinstance(first, NumberStep) else ""
        hint = f'<span class="wanted" id="wanted-{position}-{column}">{wanted}</span>' if wanted else ""
        width = f' style="width:{(104 - 16 * shares.count(0)) * shares[column] / sum(shares):.0f}%"' if first else ""
        return f'<th scope="col"{width}>{text_html(grid.header[column])}{hint}</th>'

    def cell(column: int, content: object) -> str:
        if not isinstance(content, Step):
            return f"<td>{text_html(content)}</td>"  # type: ignore[arg-type]
        name = f'aria-label="{escape(plain(content.label))}"'
        return (
            f"<td>{_text_input(content, f'wanted-{position}-{column}', name)}{_readout(content)}{_note(content)}</td>"
        )

    head = "".join(map(heading, range(len(grid.header))))
    body = "".join(f"<tr>{''.join(cell(*pair) for pair in enumerate(row))}</tr>" for row in grid.rows)
    total = ""
    if grid.total:
        value = f'<output id="total-{position}">{_slot("total", position)}</output>'
        total = f'<p class="running-total">{text_html(grid.total[1])} = {value}</p>'
    return f'<div><table class="step-grid"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{total}</div>'
