import json
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any
from zipfile import BadZipFile, ZipFile

from django.contrib.sessions.models import Session
from django.core.exceptions import ValidationError
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, DatabaseError, connection, connections, transaction
from django.db.migrations.executor import MigrationExecutor

from labs.backup.tables import (
    FORMAT,
    MANIFEST,
    BackupError,
    applied_migrations,
    columns,
    insert_rows,
    read_rows,
    tables_at,
)
from labs.models import Course, User

_SCRATCH = "scratch"
_LONGEST_ROW = 20 * 2**20
_DAMAGE = (BadZipFile, zlib.error, EOFError, LookupError, ValueError, TypeError, RuntimeError, ValidationError)


def holds_data() -> bool:
    """The built-in catalog and an owner's unused invitation are not data."""
    if User._meta.db_table not in connection.introspection.table_names():
        return False
    return Course.objects.exists() or User.objects.exclude(last_name="", last_login=None).exists()


@contextmanager
def unpacked(source: str | IO[bytes]) -> Iterator[str]:
    """Loads a backup into a scratch database, brought up to date, and gives its alias. The site is not touched."""
    with tempfile.TemporaryDirectory() as folder:
        scratch = {"ENGINE": "django.db.backends.sqlite3", "NAME": Path(folder) / "scratch.sqlite3"}
        connections.settings[_SCRATCH] = connections.configure_settings({DEFAULT_DB_ALIAS: scratch})[DEFAULT_DB_ALIAS]
        try:
            try:
                with ZipFile(source) as archive:
                    _load(archive)
            except (*_DAMAGE, DatabaseError) as error:
                raise BackupError(
                    f"The file is damaged or is not a Reliab backup ({error}). Nothing changed."
                ) from None
            yield _SCRATCH
        finally:
            connections[_SCRATCH].close()
            del connections[_SCRATCH], connections.settings[_SCRATCH]


def _load(archive: ZipFile) -> None:
    with archive.open(MANIFEST) as file:
        manifest = json.loads(file.read(_LONGEST_ROW))
    if manifest["format"] != FORMAT:
        raise BackupError(f"The backup has format {manifest['format']}, from a newer Reliab. Upgrade this one first.")
    migrations = [(app, name) for app, name in manifest["migrations"]]
    tables = tables_at(migrations)
    if not tables or tables.keys() != manifest["rows"].keys():
        raise ValueError("its list of tables is wrong")
    MigrationExecutor(connections[_SCRATCH]).migrate(list(dict(sorted(migrations)).items()))
    with transaction.atomic(using=_SCRATCH):
        for label, table in tables.items():
            if insert_rows(table, _SCRATCH, _rows(archive, label, set(columns(table)))) != manifest["rows"][label]:
                raise ValueError(f"{label} has the wrong number of rows")
    executor = MigrationExecutor(connections[_SCRATCH])
    executor.migrate(executor.loader.graph.leaf_nodes())


def _rows(archive: ZipFile, label: str, names: set[str]) -> Iterator[dict[str, Any]]:
    with archive.open(f"{label}.jsonl") as file:
        while line := file.readline(_LONGEST_ROW):
            row = json.loads(line)
            if set(row) != names:
                raise ValueError(f"a row of {label} has the wrong columns")
            yield row


@transaction.atomic
def replace_all(source: str) -> dict[str, int]:
    """In one transaction, so that a failure leaves the site as it was. Everyone is signed out."""
    tables = tables_at(applied_migrations(source))
    emptied = [name for name in connection.introspection.table_names() if name.startswith(("labs_", "calculators_"))]
    with connection.cursor() as cursor:
        for name in (*emptied, Session._meta.db_table):
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(name)}")
        counts = {
            label: insert_rows(table, DEFAULT_DB_ALIAS, read_rows(table, source)) for label, table in tables.items()
        }
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)
    return counts
