from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser
from django.utils import translation

from calculators.document.pdf import to_pdf
from calculators.document.text import to_text
from calculators.management import base
from labs.kinds.effectiveness import LAB
from labs.kinds.variants import built_in
from labs.models.assignments import variant_name
from labs.presentation.sheets import printout


class Command(base.Command):
    help = "Print the MPOM1 printout of a variant of the effectiveness lab."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("variant", metavar="VARIANT", help="a table number, seed:N or example")
        parser.add_argument("--pdf", metavar="OUT", type=Path, help="write a PDF file instead of text")
        parser.add_argument("--language", choices=dict(settings.LANGUAGES), default=settings.LANGUAGE_CODE)

    def handle(self, *args: Any, **options: Any) -> None:
        problem = built_in(LAB, options["variant"])
        with translation.override(options["language"]):
            document = printout(problem, variant_name(options["variant"]))
            if options["pdf"]:
                options["pdf"].write_bytes(to_pdf(str(LAB.printout_title), document))
                self.print_json({"pdf": str(options["pdf"])})
            else:
                self.stdout.write(to_text(document))
