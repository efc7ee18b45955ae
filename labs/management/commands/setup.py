from typing import Any

from django.conf import settings
from django.core.management import call_command

from calculators.management import base
from labs.services.library import load_built_ins


class Command(base.Command):
    help = "Create or upgrade the database and load the built-in catalog, schemes and variant tables. Repeatable."

    def handle(self, *args: Any, **options: Any) -> None:
        self.progress("Preparing the database ...")
        call_command("migrate", interactive=False, verbosity=0)
        load_built_ins()
        self.progress("Preparing styles and scripts ...")
        call_command("collectstatic", interactive=False, verbosity=0)
        self.print_json({"data": str(settings.DATA_DIR)})
