#!/usr/bin/env python3
"""Start Reliab with nothing but Python installed.

python3 run.py            serve the sample course on this computer
python3 run.py test       run the tests
python3 run.py COMMAND    run any `reliab` command, such as `serve`
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def say(message: str) -> None:
    # Standard output is kept for the command's own result, which may be JSON.
    print(message, file=sys.stderr, flush=True)


def install(requirements: str) -> None:
    """Make the virtual environment and fill it, unless that was already done for these requirements."""
    listed = b"".join(path.read_bytes() for path in sorted(ROOT.glob("requirements*.txt")))
    digest = hashlib.sha256(listed).hexdigest()
    stamp = ENVIRONMENT / f"{requirements}.installed"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return
    if not PYTHON.exists() or not any(ENVIRONMENT.glob("*.installed")):
        say(f"Making a virtual environment in {ENVIRONMENT} ...")
        try:
            venv.create(ENVIRONMENT, with_pip=True, clear=True)
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"Could not make it ({error}). On Debian and Ubuntu, install python3-venv first.")
    say(f"Installing {requirements}. This needs the internet and a minute or two, once ...")
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "-r", str(ROOT / requirements)]
    if subprocess.call(pip, stdout=sys.stderr):
        sys.exit("The installation failed; pip's message above says why. Run this command again to retry.")
    stamp.write_text(digest)


def hand_over(*arguments: str) -> None:
    command = [str(PYTHON), *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    # On Windows exec would detach from the console, and Ctrl+C would miss the server.
    try:
        sys.exit(subprocess.call(command))
    except KeyboardInterrupt:
        sys.exit(0)


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is the first thing an old Python meets
        sys.exit(f"Reliab needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    if arguments[:1] == ["test"]:
        install("requirements-dev.txt")
        os.chdir(ROOT)
        hand_over("-m", "pytest", *(arguments[1:] or ["-n", "auto", "--maxprocesses", "4"]))
    else:
        install("requirements.txt")
        if not arguments or (arguments[0].startswith("--") and arguments[0] != "--help"):
            arguments = ["demo", *arguments]
        hand_over(str(ROOT / "manage.py"), *arguments)


if __name__ == "__main__":
    main(sys.argv[1:])
