from pathlib import Path

from django.utils.translation import gettext_lazy as _

from labs.kinds.base import Lab
from labs.kinds.redundancy import columns, givens, steps, task

LAB = Lab(
    slug="redundancy",
    title=_("Choosing a redundant system"),
    folder=Path(__file__).parent,
    columns=columns.columns,
    givens=givens.from_row,
    personal=givens.personal,
    worksheet=steps.worksheet,
    task=task.task,
    charts=task.charts,
)
