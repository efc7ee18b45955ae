from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from calculators.management import base
from labs.backup.writing import write_backup


class Command(base.Command):
    help = "Write everything the site stores to one file. It is safe while students are submitting."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("out", metavar="OUT", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        self.print_json({"backup": str(options["out"]), "rows": write_backup(options["out"])})
