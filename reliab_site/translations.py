"""Compiles locale/<language>/*.po when they change, so that nobody needs gettext installed."""

import hashlib
from pathlib import Path

import polib

from reliab_site.environment import RESOURCES, write_atomically


def compile_catalogs(target: Path) -> None:
    for language in (RESOURCES / "locale").iterdir():
        sources = sorted(language.glob("*.po"))
        digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
        stamp = target / language.name / "digest"
        if not sources or (stamp.exists() and stamp.read_text() == digest):
            continue
        merged = polib.pofile(str(sources[0]))
        for path in sources[1:]:
            merged.extend(polib.pofile(str(path)))
        write_atomically(target / language.name / "LC_MESSAGES" / "django.mo", merged.to_binary())
        write_atomically(stamp, digest.encode())
