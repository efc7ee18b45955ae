import re
import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from django.contrib.auth.models import AnonymousUser
from django.http import HttpResponse
from django.test import Client

from calculators.queueing import PLACES_IN_A_LANE, Lane
from labs.models import AccessCode, FailedGuess
from labs.services.throttling import MOST_PER_BROWSER, MOST_PER_TARGET
from labs.views import home
from reliab_site.dispatcher import Dispatcher
from tests.conftest import ago, signed_in
from tests.support import ROOT

PASSWORD = "a long password"


def browser():
    client = Client()
    client.get("/sign-in/")
    return client


def gets_in(client, user, password=PASSWORD):
    return client.post("/sign-in/", {"username": user.username, "password": password}).status_code == 302


def test_guessing_locks_one_login_for_a_while_and_neither_the_class_nor_its_owners_browser(student, classmate):
    for user in (student, classmate):
        user.set_password(PASSWORD)
        user.save()
    own = browser()
    assert gets_in(own, student)
    for _ in range(MOST_PER_TARGET):
        assert not gets_in(browser(), student, "guess")
    assert [gets_in(browser(), student), gets_in(browser(), classmate), gets_in(own, student)] == [False, True, True]
    FailedGuess.objects.update(at=ago(minutes=6))
    assert gets_in(browser(), student)


def test_guessing_codes_is_stopped_while_a_classmate_at_the_same_address_gets_in(student):
    code, guesser = AccessCode.objects.create(user=student, code="ZZ23456789").code, browser()
    for number in range(MOST_PER_BROWSER):
        guesser.post("/code/", {"code": f"{number:02}AAAAAAAA"})
    assert "Too many" in guesser.post("/code/", {"code": code}).text
    assert "Choose a password" in browser().post("/code/", {"code": code}).text
    for number in range(MOST_PER_TARGET):
        browser().post("/code/", {"code": f"ZZ{number}"})
    assert "Too many" in browser().post("/code/", {"code": code}).text


def test_a_full_lane_turns_requests_away_instead_of_holding_threads(rf, db):
    release, request = threading.Event(), rf.get("/")
    request.user = AnonymousUser()
    slow = Lane()(lambda request: release.wait(60) and HttpResponse())
    with ThreadPoolExecutor(PLACES_IN_A_LANE + 1) as pool:
        calls = [pool.submit(slow, request) for _ in range(PLACES_IN_A_LANE + 1)]
        for call in calls:
            call.add_done_callback(lambda call: release.set())
    assert sorted(call.result().status_code for call in calls) == [200] * PLACES_IN_A_LANE + [503]


def test_error_pages_are_ours_and_translated(student, monkeypatch):
    client = signed_in(student)
    client.cookies["django_language"], client.raise_request_exception = "ru", False
    monkeypatch.setattr(home, "LABS", None)
    strict = Client(enforce_csrf_checks=True, headers={"Accept-Language": "ru"})
    pages = {
        "Не удалось прочитать": (400, client.get("/code/?code=%00")),
        "Нет доступа": (403, client.get("/site/")),
        "Форма устарела": (403, strict.post("/sign-in/")),
        "не найдена": (404, client.get("/work/99999999999999999999999/")),
        "8 МБ": (413, client.post("/code/", {"code": "x" * 9_000_000})),
        "сбой": (500, client.get("/labs/")),
    }
    for phrase, (status, response) in pages.items():
        assert (response.status_code, phrase in response.text, "site.css" in response.text) == (status, True, True)


@pytest.mark.parametrize("target", ["https://example.org/", "//example.org/", "/\\example.org"])
def test_a_redirect_stays_on_the_site(client, target):
    assert client.post("/language/", {"language": "ru", "next": target}).url == "/"


def test_no_template_has_an_inline_script():
    templates = [path for folder in ("templates", "labs") for path in (ROOT / folder).rglob("*.html")]
    assert len(templates) > 30
    assert [
        path.name for path in templates if re.search(r"<script(?![^>]*src=)| on\w+=", path.read_text("utf-8"))
    ] == []


def test_saving_and_submitting_go_ahead_of_pages_that_are_waiting():
    dispatcher, served, release, done = Dispatcher(threads=1), [], threading.Event(), threading.Semaphore(0)

    def add(path):
        def service():
            served.append(path)
            done.release()
            release.wait(60)

        dispatcher.add_task(SimpleNamespace(requests=[SimpleNamespace(command="POST", path=path)], service=service))

    add("/first/")
    done.acquire(timeout=60)
    for path in ("/calculators/rbd/", "/reports/1/", "/work/2/draft/", "/reports/3/", "/work/4/submit/"):
        add(path)
    release.set()
    assert all(done.acquire(timeout=60) for _ in range(5))
    assert served == ["/first/", "/work/4/submit/", "/work/2/draft/", "/reports/1/", "/reports/3/", "/calculators/rbd/"]
