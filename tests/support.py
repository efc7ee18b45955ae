import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "tests" / "data"


def cases(name):
    return json.loads((DATA / f"{name}.json").read_text(encoding="utf-8"))


def close(expected, rel=1e-9):
    """pytest.approx without its absolute floor, under which any tiny probability would pass."""
    return pytest.approx(expected, rel=rel, abs=0)


def pdf_text(content):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages).split())


def command_environment(**extra):
    inherited = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    return inherited | {"DATABASE_URL": ""} | {name: str(value) for name, value in extra.items()}


def reliab(*arguments, stdin=b"", **environment):
    """Runs the command in a process of its own, as a script would."""
    done = subprocess.run(
        [sys.executable, str(ROOT / "manage.py"), *map(str, arguments)],
        input=stdin if isinstance(stdin, bytes) else json.dumps(stdin).encode(),
        capture_output=True,
        env=command_environment(**environment),
        timeout=120,
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    return done


def assert_refused(done, cause):
    assert done.returncode != 0
    assert len(done.stderr.strip().splitlines()) == 1, done.stderr
    assert cause in done.stderr
