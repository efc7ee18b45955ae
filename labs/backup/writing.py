import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import BinaryIO
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connection
from django.utils import timezone

from labs.backup.tables import FORMAT, MANIFEST, BackupError, applied_migrations, read_rows, tables_at


@contextmanager
def _snapshot() -> Iterator[None]:
    """Every read sees the same moment and no writer waits. Django's atomic() would take SQLite's write lock."""
    begin = "BEGIN DEFERRED" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
    with connection.cursor() as cursor:
        cursor.execute(begin)
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _is_backup(path: Path) -> bool:
    """A spreadsheet or a Word file is a zip archive too."""
    try:
        with ZipFile(path) as archive:
            return MANIFEST in archive.namelist() and "labs.user.jsonl" in archive.namelist()
    except BadZipFile:
        return False


def write_backup(path: Path) -> dict[str, int]:
    """Gives the number of rows of each table. The file appears whole or not at all."""
    if not path.parent.is_dir():
        raise BackupError(f"There is no folder {path.parent}.")
    if path.exists() and (path.is_dir() or (path.stat().st_size and not _is_backup(path))):
        raise BackupError(f"{path} exists and is not a backup, so it is left alone. Choose another name.")
    handle, temporary = tempfile.mkstemp(dir=path.parent, suffix=".partial")
    try:
        with os.fdopen(handle, "w+b") as file:
            counts = _write(file)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, path)
    finally:
        Path(temporary).unlink(missing_ok=True)
    return counts


def _write(file: BinaryIO) -> dict[str, int]:
    counts: dict[str, int] = {}
    with _snapshot(), ZipFile(file, "w", ZIP_DEFLATED) as archive:
        migrations = applied_migrations(DEFAULT_DB_ALIAS)
        if not migrations:
            raise BackupError(f"There is no site to back up in {settings.DATA_DIR}. Check RELIAB_DATA.")
        for label, table in tables_at(migrations).items():
            counts[label] = 0
            with archive.open(f"{label}.jsonl", "w", force_zip64=True) as lines:
                for row in read_rows(table, DEFAULT_DB_ALIAS):
                    lines.write(json.dumps(row, default=datetime.isoformat).encode() + b"\n")
                    counts[label] += 1
        manifest = {"format": FORMAT, "made_at": timezone.now().isoformat(), "migrations": migrations, "rows": counts}
        archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
    return counts


def write_safety_copy(occasion: str) -> Path:
    folder: Path = settings.DATA_DIR / "backups"
    folder.mkdir(exist_ok=True)
    path = folder / f"{occasion}-{timezone.now():%Y%m%d-%H%M%S-%f}.zip"
    write_backup(path)
    return path
