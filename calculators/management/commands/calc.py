from typing import Any

from django.core.management.base import CommandParser

from calculators.api import KINDS, calculate
from calculators.management import base


class Command(base.Command):
    help = "Run a calculation on JSON input and print the result as JSON."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("kind", metavar="KIND", help=", ".join(KINDS))
        parser.add_argument("file", metavar="FILE", help="a JSON file, or - for standard input")

    def handle(self, *args: Any, **options: Any) -> None:
        self.print_json(calculate(options["kind"], base.read_json(options["file"])))
