from pathlib import Path

from django.utils.translation import gettext_lazy as _

from labs.kinds.base import Lab, VirtualBench
from labs.kinds.standby import columns, givens, instruments, steps, task

LAB = Lab(
    slug="standby",
    title=_("Loaded and unloaded reserve"),
    folder=Path(__file__).parent,
    columns=columns.columns,
    givens=givens.from_row,
    personal=givens.personal,
    worksheet=steps.worksheet,
    task=task.task,
    charts=task.charts,
    methods=task.methods,
    bench=VirtualBench("standby/bench.html", instruments.read),
)
