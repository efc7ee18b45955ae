from pathlib import Path

from django.utils.translation import gettext_lazy as _

from labs.kinds.base import Lab
from labs.kinds.pulse_flow import columns, givens, steps, task

LAB = Lab(
    slug="pulse-flow",
    title=_("A power supply as a flow of pulses"),
    folder=Path(__file__).parent,
    columns=columns.columns,
    givens=givens.from_row,
    personal=givens.personal,
    worksheet=steps.worksheet,
    task=task.task,
    reference=task.link_table,
    charts=task.charts,
)
