"""Which tables a backup holds, and their rows as plain values."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from django.core.management.base import CommandError
from django.db import connections
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

FORMAT = 1
MANIFEST = "manifest.json"
_OUR_APPS = ("labs", "calculators")
# Short-lived records, and Django's permissions, which the site does not use.
_LEFT_OUT = ("labs.printjob", "labs.failedguess", "labs.user_groups", "labs.user_user_permissions")
_BATCH = 500

Migration = tuple[str, str]
Table = type[Model]


class BackupError(CommandError):
    """The message names the cause."""


def applied_migrations(alias: str) -> list[Migration]:
    return sorted(key for key in MigrationLoader(connections[alias]).applied_migrations if key[0] in _OUR_APPS)


def tables_at(migrations: Sequence[Migration]) -> dict[str, Table]:
    loader = MigrationLoader(None)
    if unknown := [name for app, name in migrations if (app, name) not in loader.graph.nodes]:
        raise BackupError(f"The data is from a newer Reliab (migration {unknown[0]}). Upgrade this one first.")
    models = loader.project_state(list(migrations)).apps.get_models(include_auto_created=True)
    found = {model._meta.label_lower: model for model in models if model._meta.app_label in _OUR_APPS}
    return {label: found[label] for label in sorted(found) if label not in _LEFT_OUT}


def columns(table: Table) -> list[str]:
    return [field.attname for field in table._meta.fields]


def read_rows(table: Table, alias: str) -> Iterator[dict[str, Any]]:
    return table._base_manager.using(alias).order_by("pk").values(*columns(table)).iterator(_BATCH)


def insert_rows(table: Table, alias: str, rows: Iterable[dict[str, Any]]) -> int:
    records, count = (table(**row) for row in rows), 0
    while batch := list(islice(records, _BATCH)):
        count += len(table._base_manager.using(alias).bulk_create(batch))
    return count
