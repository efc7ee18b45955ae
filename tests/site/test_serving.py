"""The real server, in a process of its own, on loopback."""

import re
import subprocess
import sys
from contextlib import contextmanager
from http.client import HTTPConnection

import pytest
from django.test import Client

from labs.models import User
from labs.services.accounts import owners_invitation
from reliab_site import addresses
from tests.support import ROOT, assert_refused, command_environment, reliab

BEHIND_A_PROXY = {"RELIAB_HTTPS": "1", "RELIAB_HOSTS": "labs.example.edu"}


@contextmanager
def serving(port, **environment):
    arguments = [sys.executable, str(ROOT / "manage.py"), "serve", "--host", "127.0.0.1", "--port", str(port)]
    with subprocess.Popen(
        arguments, stdout=subprocess.PIPE, encoding="utf-8", env=command_environment(**environment)
    ) as server:
        try:
            banner = ""
            for line in server.stdout:
                banner += line
                if "Ctrl+C" in line:
                    break
            yield banner
        finally:
            server.kill()


def get(port, path, **headers):
    connection = HTTPConnection("127.0.0.1", port, timeout=60)
    connection.request("GET", path, headers=headers)
    response = connection.getresponse()
    response.text = response.read().decode(errors="replace")
    connection.close()
    return response


def test_the_real_site_starts_empty_with_a_code_for_its_owner_and_works_behind_a_proxy(tmp_path):
    with serving(0, RELIAB_DATA=tmp_path) as banner:
        port = int(re.search(r"127\.0\.0\.1:(\d+)/", banner)[1])
        assert re.search(r"one-time code.*: \w{5}-\w{5}", banner)
        page = get(port, "/sign-in/").text
        assert "student1" not in page
        style = get(port, re.search(r'/static/[^"]+\.css', page)[0], **{"Accept-Encoding": "gzip"})
        assert (style.getheader("Content-Encoding"), "immutable" in style.getheader("Cache-Control")) == ("gzip", True)
        taken = reliab("serve", "--host", "127.0.0.1", "--port", port, RELIAB_DATA=tmp_path)
        assert (taken.returncode, "--port" in taken.stderr.splitlines()[-1]) == (1, True)
    with serving(port, RELIAB_DATA=tmp_path, **BEHIND_A_PROXY):
        proxied = get(port, "/sign-in/", **{"Host": "labs.example.edu", "X-Forwarded-Proto": "https"})
        assert (proxied.status, "Secure" in proxied.getheader("Set-Cookie")) == (200, True)
        assert [get(port, path).status for path in ("/sign-in/", "/health/")] == [301, 200]
        assert get(port, "/health/", Host="other.example").status == 400


def test_the_owners_code_works_once(db):
    code, client = str(owners_invitation()), Client()
    assert str(owners_invitation()) == code
    form = {
        "last_name": "Владелец",
        "first_name": "Тест",
        "new_password1": "a long password",
        "new_password2": "a long password",
    }
    client.post("/code/", {"code": code} | form)
    assert client.get("/site/").status_code == 200
    assert (owners_invitation(), str(User.objects.get())) == (None, "Владелец Тест")


def test_check_deploy_is_clean_with_the_documented_settings():
    assert "no issues (0 silenced)" in reliab("check", "--deploy", **BEHIND_A_PROXY).stdout


def test_a_bad_setting_is_named():
    assert_refused(reliab("setup", RELIAB_HTTPS="1"), "RELIAB_HOSTS")
    assert_refused(reliab("setup", DATABASE_URL="mysql://secret@localhost/db"), "DATABASE_URL")


@pytest.mark.parametrize(
    ("everywhere", "printed"), [(True, "http://192.168.1.5:8000"), (False, "http://localhost:8000")]
)
def test_paper_gets_the_network_address_only_if_the_server_listens_there(
    rf, settings, monkeypatch, everywhere, printed
):
    settings.LISTENS_EVERYWHERE = everywhere
    monkeypatch.setattr(addresses, "network_addresses", lambda: ["192.168.1.5"])
    assert addresses.site_address(rf.get("/", headers={"Host": "localhost:8000"})) == printed
