import io
import sys
from typing import Any

from django.core.management import call_command
from django.core.management.base import CommandError, CommandParser

from calculators.management import base
from labs.backup.restoring import holds_data, replace_all, unpacked
from labs.backup.writing import write_safety_copy


class Command(base.Command):
    help = "Load a backup into this site, on SQLite or PostgreSQL."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="a backup, or - for standard input")
        parser.add_argument("--force", "--overwrite", action="store_true", help="replace the data that the site has")

    def handle(self, *args: Any, **options: Any) -> None:
        in_use = holds_data()
        if in_use and not options["force"]:
            raise CommandError("This site already has data. Add --force to replace it.")
        source = io.BytesIO(sys.stdin.buffer.read()) if options["file"] == "-" else options["file"]
        with unpacked(source) as scratch:
            previous = str(write_safety_copy("before-restore")) if in_use else None
            call_command("setup", stdout=io.StringIO(), stderr=io.StringIO())
            self.print_json({"rows": replace_all(scratch), "previous_data": previous})
