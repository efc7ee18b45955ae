"""Installs Reliab from a wheel and from git, and runs the demo and the real site from another folder.

python .ci/check_install.py SCRATCH_FOLDER
"""

import os
import re
import subprocess
import sys
import venv
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

ROOT = Path(__file__).resolve().parent.parent
scratch = Path(sys.argv[1]).resolve()
programs = scratch / "installed" / "bin"


def pip(*arguments: object) -> None:
    subprocess.run([programs / "pip", "--disable-pip-version-check", "-q", *map(str, arguments)], check=True)


def fetch(address: str) -> tuple[str, bytes]:
    request = Request(address, headers={"Accept-Language": "ru", "Accept-Encoding": "gzip"})
    with build_opener(ProxyHandler({})).open(request, timeout=60) as response:
        return response.headers.get("Content-Encoding", ""), response.read()


def check(source: str) -> None:
    options = {"cwd": scratch, "env": os.environ | {"RELIAB_DATA": str(scratch / source), "PYTHONPATH": ""}}
    subprocess.run(
        [programs / "reliab", "mpom1", "1", "--pdf", "out.pdf"], check=True, stdout=subprocess.DEVNULL, **options
    )
    for command, is_demo in ((["demo"], True), (["serve", "--host", "127.0.0.1"], False)):
        arguments = [programs / "reliab", *command, "--port", "0"]
        with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True, **options) as server:
            try:
                site = next(found[0] for line in server.stdout if (found := re.search(r"http://[\d.:]+", line)))
                page = fetch(f"{site}/sign-in/")[1].decode()
                assert "Пароль" in page, "the translations are missing"
                assert ("student1" in page) == is_demo, "sample accounts belong to the demo alone"
                for asset in re.findall(r'"(/static/[^"]+\.(?:css|js))"', page):
                    assert fetch(site + asset)[0] == "gzip", f"{asset} is not compressed"
                assert "Руководство" in fetch(f"{site}/guide/student/")[1].decode()
            finally:
                server.kill()
    print(f"Installed from {source}: the demo and the real site run.")


venv.create(programs.parent, with_pip=True)
pip("wheel", "--no-deps", "--wheel-dir", scratch, ROOT)
pip("install", *scratch.glob("reliab-*.whl"))
check("wheel")
pip("uninstall", "--yes", "reliab")
pip("install", f"git+{ROOT.as_uri()}")
check("git")
