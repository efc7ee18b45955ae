from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, connection
from django.db.migrations.executor import MigrationExecutor

from calculators.management import base
from labs.backup.tables import applied_migrations, tables_at
from labs.backup.writing import write_safety_copy
from labs.services.library import load_built_ins


class Command(base.Command):
    help = "Create or upgrade the database and load the built-in catalog, schemes and variant tables. Repeatable."

    def handle(self, *args: Any, **options: Any) -> None:
        self.progress("Preparing the database ...")
        applied = applied_migrations(DEFAULT_DB_ALIAS)
        tables_at(applied)  # Refuses a database that a newer Reliab has migrated.
        executor = MigrationExecutor(connection)
        if applied and executor.migration_plan(executor.loader.graph.leaf_nodes()):
            self.progress(f"Upgrading. The data as it was is in {write_safety_copy('before-upgrade')}")
        call_command("migrate", interactive=False, verbosity=0)
        load_built_ins()
        call_command("clearsessions")
        self.progress("Preparing styles and scripts ...")
        call_command("collectstatic", interactive=False, verbosity=0)
        self.print_json({"data": str(settings.DATA_DIR)})
