"""Where the site's files are, and what the RELIAB_* variables say."""

import os
import secrets
import tempfile
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import Any

import dj_database_url
from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path

PACKAGE = Path(__file__).resolve().parent
INSTALLED = (PACKAGE / "bundled").is_dir()
RESOURCES = PACKAGE / "bundled" if INSTALLED else PACKAGE.parent


def choice(name: str, options: Collection[str], default: str) -> str:
    value = os.environ.get(name, "").strip().lower() or default
    if value not in options:
        raise ImproperlyConfigured(f"{name} is {value!r}; it must be one of: {', '.join(options)}.")
    return value


def flag(name: str) -> bool:
    return choice(name, ("1", "0", "true", "false", "yes", "no"), "0") in ("1", "true", "yes")


def data_folder(demo: bool) -> Path:
    default = user_data_path("Reliab", appauthor=False) if INSTALLED else RESOURCES / "data"
    folder = Path(os.environ.get("RELIAB_DATA") or default).expanduser().resolve()
    if demo:
        folder /= "demo"
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(f"Cannot use the data folder {folder}: {error.strerror}. Set RELIAB_DATA.") from None
    if not os.access(folder, os.W_OK):
        raise ImproperlyConfigured(f"The data folder {folder} is not writable. Set RELIAB_DATA.")
    return folder


def write_atomically(path: Path, content: bytes) -> None:
    """Readers see the old file or the new one, never a part. Only the owner may read it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    handle, temporary = tempfile.mkstemp(dir=path.parent)
    with os.fdopen(handle, "wb") as file:
        file.write(content)
    os.replace(temporary, path)


def secret_key(folder: Path) -> str:
    if given := os.environ.get("RELIAB_SECRET_KEY"):
        return given
    path = folder / "secret-key"
    if not path.exists() or not path.stat().st_size:
        with suppress(PermissionError):  # On Windows, another process that is starting may hold it.
            write_atomically(path, secrets.token_urlsafe(50).encode())
    return path.read_text().strip()


def hosts(required: bool) -> list[str]:
    """A classroom server's address changes with the network, so any name is taken unless some are listed."""
    listed = os.environ.get("RELIAB_HOSTS", "").replace(",", " ").split()
    if required and not listed:
        raise ImproperlyConfigured("RELIAB_HTTPS needs RELIAB_HOSTS, the site's host name.")
    return [*listed, "127.0.0.1", "localhost"] if listed else ["*"]


def database(folder: Path, url: str) -> dict[str, Any]:
    if not url:
        # FULL, so that an acknowledged submission outlives a laptop's flat battery.
        pragmas = "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL"
        options = {"init_command": pragmas, "transaction_mode": "IMMEDIATE", "timeout": 30}
        name = folder / "reliab.sqlite3"
        return {"ENGINE": "django.db.backends.sqlite3", "NAME": name, "CONN_MAX_AGE": None, "OPTIONS": options}
    with suppress(ValueError):
        if url.startswith(("postgres://", "postgresql://")):
            return dict(dj_database_url.parse(url, conn_max_age=600, conn_health_checks=True))
    raise ImproperlyConfigured("DATABASE_URL must look like postgresql://user:password@host/name, or be unset.")
