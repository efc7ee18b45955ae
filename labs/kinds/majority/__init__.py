from pathlib import Path

from django.utils.translation import gettext_lazy as _

from labs.kinds.base import Lab
from labs.kinds.majority import columns, givens, steps, task

LAB = Lab(
    slug="majority",
    title=_("Majority voting: 2 of 3 against 3 of 5"),
    folder=Path(__file__).parent,
    columns=columns.columns,
    givens=givens.from_row,
    personal=givens.personal,
    worksheet=steps.worksheet,
    task=task.task,
    charts=task.charts,
)
