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
        path, replaces = options["out"], options["out"].exists()
        rows = write_backup(path)
        self.print_json({"backup": str(path), "rows": rows})
        self.progress(f"The backup is in {path}{', in place of the older one' if replaces else ''}.")
