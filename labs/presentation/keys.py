"""A variant's keys in tables: the checking printout of a lab that has none of its own, and the instructor's key."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculators.document import Block, Table, Text
from labs.marking import Grid, Section, Step, Worksheet
from labs.presentation.wording import answer_text, label_with_unit


def key_tables(worksheet: Worksheet) -> Iterator[Block]:
    return (key_table(worksheet, section) for section in worksheet.sections if section.is_checked)


def key_table(worksheet: Worksheet, section: Section) -> Table:
    def key(cell: "Text | Step") -> Text:
        return answer_text(cell, worksheet.keys[cell.id]) if isinstance(cell, Step) else cell

    if isinstance(section.content, Grid):
        return Table(section.title, section.content.header, [list(map(key, row)) for row in section.content.rows])
    rows = [[label_with_unit(step), key(step)] for step in section.steps if step.id in worksheet.keys]
    return Table(section.title, [_("Step"), _("Key")], rows)
