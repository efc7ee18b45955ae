"""Marking a report, and what the worksheet's requests cost beside a bare signed-in page.

python benchmarks/worksheet.py
"""

import json
import random

from harness import median_times, start_site

start_site()

from classroom import new_class
from django.shortcuts import render
from django.test import Client
from django.urls import path

from calculators.numbers import reading
from labs.kinds.effectiveness import LAB
from labs.kinds.variants import built_in, table_keys
from labs.marking import mark
from labs.services.submitting import draft_digest
from reliab_site import urls
from tests.marking.students import rounds, work_through

ROUNDS = 200


def marking() -> None:
    sheet, dice = built_in(LAB, "1").worksheet, random.Random(1)
    reports = {
        "all right": work_through(sheet, rounds),
        "one slip, carried": work_through(sheet, rounds, {"lambda.D": 13.5}),
        "another variant's": work_through(built_in(LAB, "6").worksheet, rounds),
        "all wrong": {step_id: str(dice.random()) for step_id in sheet.keys},
    }

    def mark_afresh(answers: dict[str, str]) -> None:
        reading._read.cache_clear()
        mark(sheet, answers, others=table_keys(LAB))

    jobs = {name: lambda _, answers=answers: mark_afresh(answers) for name, answers in reports.items()}
    for name, time in median_times(jobs, ROUNDS).items():
        print(f"marking, {name:20} {time:5.2f} ms")


def requests(personal: bool) -> None:
    """Each round is another student, who opens the worksheet for the first time and has made one slip."""
    print("personal variants:" if personal else "table variants:")
    works, clients = list(new_class(ROUNDS, personal=personal).works.all()), []
    for work in works:
        work.draft = work_through(work.variant.problem.worksheet, rounds, {"lambda.D": 50.0})
        work.save()
        clients.append(Client(headers={"Accept-Language": "ru"}))
        clients[-1].force_login(work.owner)
        clients[-1].get("/bare/")
    confirmations = []

    def request(number: int, address: str, data: dict[str, object] | None = None, status: int = 200) -> None:
        address = address.format(work=works[number].pk)
        response = clients[number].post(address, data) if data else clients[number].get(address)
        assert response.status_code == status, response

    for work in works:
        work.draft["conclusion"] = "…"
        confirmations.append({"attempt": 1, "digest": draft_digest(work)})
    jobs = {
        "bare page": lambda n: request(n, "/bare/"),
        "worksheet": lambda n: request(n, "/work/{work}/"),
        "autosave": lambda n: request(n, "/work/{work}/draft/", {"a:conclusion": "…", "base": json.dumps({})}),
        "submit": lambda n: request(n, "/work/{work}/submit/", confirmations[n], 302),
    }
    times = median_times(jobs, ROUNDS)
    assert all(work.submissions.exists() for work in works)
    show_ratios(times)


def bench() -> None:
    work, client = new_class(1, "standby").works.get(), Client()
    work.admitted = True
    work.save()
    client.force_login(work.owner)
    controls = {"mode": "unloaded", "main": 1, "spare": 1, "reaction": 40, "relay": "main"}

    def get(address: str, **query: object) -> None:
        assert client.get(address, query).status_code == 200

    address = f"/work/{work.pk}/bench/"
    jobs = {
        "bare page": lambda n: get("/bare/"),
        "bench reading": lambda n: get(address, **controls, knob=1000 - n),
        "reading with a trace": lambda n: get(address, **controls | {"main": 0}, knob=1000 - n, opened="main"),
    }
    print("test bench:")
    show_ratios(median_times(jobs, ROUNDS))


def show_ratios(times: dict[str, float]) -> None:
    for name, time in times.items():
        print(f"{name:29} {time:5.2f} ms  {time / times['bare page']:4.1f} x")


urls.urlpatterns.append(path("bare/", lambda request: render(request, "base.html")))
marking()
requests(personal=False)
requests(personal=True)
bench()
