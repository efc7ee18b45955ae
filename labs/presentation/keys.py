"""A variant's keys in tables: the checking printout of a lab that has none of its own, and the instructor's key."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculators.document import Block, Table, Text
from labs.marking import Grid, Step, Worksheet
from labs.marking.steps import AutoStep
from labs.presentation.wording import answer_text, label_with_unit


def key_tables(worksheet: Worksheet) -> Iterator[Block]:
    def key(cell: "Text | Step") -> Text:
        return answer_text(cell, worksheet.keys.get(cell.id, "—")) if isinstance(cell, Step) else cell

    for section in worksheet.sections:
        if isinstance(section.content, Grid):
            yield Table(section.title, section.content.header, [list(map(key, row)) for row in section.content.rows])
        elif rows := [[label_with_unit(step), key(step)] for step in section.steps if isinstance(step, AutoStep)]:
            yield Table(section.title, [_("Step"), _("Key")], rows)
