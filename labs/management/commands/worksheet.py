from typing import Any

from django.core.management.base import CommandParser

from calculators.management import base
from labs.kinds.registry import LABS
from labs.kinds.variants import built_in, find_lab


class Command(base.Command):
    help = "Print a variant's givens and the keys of its automatically marked steps as JSON."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("lab", metavar="LAB", help=", ".join(LABS))
        parser.add_argument("variant", metavar="VARIANT", help="a table number, seed:N or example")

    def handle(self, *args: Any, **options: Any) -> None:
        problem = built_in(find_lab(options["lab"]), options["variant"])
        sheet = problem.worksheet
        steps = [
            {"id": step.id, "key": sheet.keys[step.id], "points": step.points, "needs": step.needs}
            for step in sheet.auto_steps
        ]
        self.print_json({"given": problem.givens, "steps": steps})
