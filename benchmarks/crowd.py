"""A real server on Linux loopback, and students who talk to it. Import it after `harness.start_site`."""

import asyncio
import json
import os
import re
import signal
import socket
import subprocess
import sys
import time
from collections import defaultdict
from pathlib import Path
from urllib.parse import urlencode

from django.contrib.auth.hashers import make_password
from harness import ROOT

from labs.models import Work
from tests.marking.students import rounds, work_through

PASSWORD = "benchmark-password"
HASHED = make_password(PASSWORD)
TIMEOUT = 60


class Server:
    """`reliab serve`, as a teacher starts it."""

    def __init__(self, *options: str) -> None:
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        command = [sys.executable, str(ROOT / "manage.py"), "serve", "--host", "127.0.0.1", "--port", str(self.port)]
        self.process = subprocess.Popen(
            [*command, *options], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True, start_new_session=True
        )
        assert any("Ctrl+C" in line for line in self.process.stdout), "the server did not start"

    def peak_megabytes(self) -> int:
        """Summed over its processes."""
        pid = self.process.pid
        family = [pid, *Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]
        return (
            sum(int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{one}/status").read_text())[1]) for one in family) // 1024
        )

    def kill(self) -> None:
        """SIGKILL to all its processes at once."""
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()


class Visitor:
    """One browser. Each request opens its own connection, to the next of the ports."""

    def __init__(self, ports: list[int]) -> None:
        self.ports, self.cookies = list(ports), {}
        self.seconds: dict[str, list[float]] = defaultdict(list)

    async def request(self, kind: str, path: str, form: dict | None = None) -> tuple[int, str, str]:
        """The status, the Location header and the body."""
        body = urlencode(form).encode() if form is not None else b""
        headers = {
            "Host": "127.0.0.1",
            "Connection": "close",
            "Accept-Language": "ru",
            "Cookie": "; ".join(f"{name}={value}" for name, value in self.cookies.items()),
            "X-CSRFToken": self.cookies.get("csrftoken", ""),
            "Content-Type": "application/x-www-form-urlencoded",
            "Content-Length": len(body),
        }
        lines = [f"{'GET' if form is None else 'POST'} {path} HTTP/1.1", *(f"{k}: {v}" for k, v in headers.items())]
        self.ports.append(self.ports.pop(0))
        start = time.perf_counter()
        async with asyncio.timeout(TIMEOUT):
            reader, writer = await asyncio.open_connection("127.0.0.1", self.ports[0])
            try:
                writer.write("\r\n".join([*lines, "", ""]).encode() + body)
                head = (await reader.readuntil(b"\r\n\r\n")).decode()
                text = (await reader.read()).decode(errors="replace")
            finally:
                writer.close()
        self.seconds[kind].append(time.perf_counter() - start)
        self.cookies |= re.findall(r"Set-Cookie: *([^=]+)=([^;]*)", head)
        location = re.search(r"Location: (\S+)", head)
        return int(head.split()[1]), location[1] if location else "", text


class Student(Visitor):
    def __init__(self, work: Work, ports: list[int]) -> None:
        super().__init__(ports)
        self.work, self.login, self.saved = work, work.owner.username, {}
        # Half the class has a slip, which makes marking look for a match among all the variants.
        slips = {"lambda.D": 50.0, "lambda.B": 9.0} if work.pk % 2 else {}
        self.answers = work_through(work.variant.problem.worksheet, rounds, slips) | {"conclusion": "Вывод. " * 40}

    async def expect(self, status: int, kind: str, path: str, form: dict | None = None) -> tuple[str, str]:
        found, location, text = await self.request(kind, path, form)
        assert found == status, f"{kind}: {found}"
        return location, text

    async def sign_in(self) -> None:
        await self.expect(200, "sign-in page", "/sign-in/")
        await self.expect(302, "sign in", "/sign-in/", {"username": self.login, "password": PASSWORD})
        await self.expect(200, "worksheet", f"/work/{self.work.pk}/")

    async def autosave(self, fields: int) -> None:
        """Saves up to the given number of fields, sending the new ones."""
        new = dict(list(self.answers.items())[len(self.saved) : fields])
        form = {f"a:{name}": text for name, text in new.items()} | {"base": "{}"}
        self.saved = json.loads((await self.expect(200, "autosave", f"/work/{self.work.pk}/draft/", form))[1])["draft"]

    async def confirmation(self) -> dict[str, str]:
        _, page = await self.expect(200, "confirmation", f"/work/{self.work.pk}/submit/")
        return dict(re.findall(r'name="(attempt|digest)" value="(\w+)"', page))

    async def submit(self, form: dict[str, str]) -> str:
        """Gives the address that the server sends the browser on to."""
        return (await self.expect(302, "submit", f"/work/{self.work.pk}/submit/", form))[0]
