from pathlib import Path

from django.utils.translation import gettext_lazy as _

from labs.kinds.base import Lab
from labs.kinds.effectiveness import columns, givens, steps, task

LAB = Lab(
    slug="effectiveness",
    title=_("Functional and effective reliability"),
    folder=Path(__file__).parent,
    columns=columns.columns,
    givens=givens.from_row,
    personal=givens.personal,
    worksheet=steps.worksheet,
    task=task.task,
    reference=task.catalog,
    printout_title=_("MPOM1 printout"),
    printout=task.mpom1,
)
