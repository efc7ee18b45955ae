"""Backup and restore through the command, on real files. With TEST_DATABASE_URL, into PostgreSQL too."""

import json
import os
import sqlite3
import threading
import zipfile
from contextlib import closing

import pytest
from django.db import connection

from labs.backup import writing
from labs.kinds.registry import LABS
from labs.kinds.variants import built_in
from tests.conftest import hand_in
from tests.support import DATA, assert_refused, cases, close, reliab

# Made by release 1.0. Never replace it: add a file beside it for each new format.
RELEASED = DATA / "backup-format-1.zip"
OPEN_EVERY_REPORT = """
import json
from django.test import Client
from labs.models import Course, Submission, User
client, found = Client(), {}
client.force_login(User.objects.get(username="teacher"))
for one in Submission.objects.all():
    assert client.get(f"/reports/{one.pk}/").status_code == 200
    scores = [mark.score for mark in one.marks.all()]
    found[one.code] = [one.work.owner.username, one.variant.label, one.answers, scores]
Course.objects.create(title="The next id is free")
print(json.dumps(found))
"""


def tables(path):
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if name.endswith(".jsonl")]
        return {name.removesuffix(".jsonl"): list(map(json.loads, archive.read(name).splitlines())) for name in names}


@pytest.fixture
def site(tmp_path):
    """The environment of an empty site, on the same kind of database as the tests."""
    environment = {"RELIAB_DATA": tmp_path / "site"}
    if connection.vendor == "sqlite":
        yield environment
        return
    import psycopg

    name, url = f"restored_{os.getpid()}", os.environ["TEST_DATABASE_URL"]
    with psycopg.connect(url, autocommit=True) as admin:
        admin.execute(f"CREATE DATABASE {name}")
        yield environment | {"DATABASE_URL": url.replace("/postgres?", f"/{name}?")}
        admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


def test_a_released_backup_restores_every_report_and_mark(site, tmp_path):
    assert reliab("restore", RELEASED, **site).returncode == 0
    stored = tables(RELEASED)
    by_id = {label: {row["id"]: row for row in rows} for label, rows in stored.items()}
    expected = {
        row["code"]: [
            by_id["labs.user"][by_id["labs.work"][row["work_id"]]["owner_id"]]["username"],
            by_id["labs.variant"][row["variant_id"]]["label"],
            row["answers"],
            [mark["score"] for mark in stored["labs.mark"] if mark["submission_id"] == row["id"]],
        ]
        for row in stored["labs.submission"]
    }
    assert len(expected) == 45
    reliab("backup", tmp_path / "again.zip", **site)
    assert json.loads(reliab("shell", "-v0", "-c", OPEN_EVERY_REPORT, **site).stdout) == expected
    again = tables(tmp_path / "again.zip")
    for label, rows in stored.items():
        assert all(row.items() <= kept.items() for row, kept in zip(rows, again[label][: len(rows)], strict=True)), (
            label
        )


def test_restore_overwrites_only_when_told_and_keeps_what_was_there(site):
    reliab("restore", RELEASED, **site)
    reliab("shell", "-c", "from labs.models import *; Course.objects.create(title='Newer')", **site)
    assert_refused(reliab("restore", RELEASED, **site), "--force")
    done = json.loads(reliab("restore", RELEASED, "--force", **site).stdout)
    assert "Newer" in [row["title"] for row in tables(done["previous_data"])["labs.course"]]
    assert done["rows"]["labs.course"] == 1


def rewritten(target, change):
    with zipfile.ZipFile(RELEASED) as source, zipfile.ZipFile(target, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, change(name, source.read(name)))
    return target.read_bytes()


def test_a_damaged_file_is_refused_before_anything_is_touched(tmp_path):
    site, whole, bad = {"RELIAB_DATA": tmp_path / "site"}, RELEASED.read_bytes(), tmp_path / "bad.zip"
    reliab("restore", RELEASED, **site)
    before, middle = (tmp_path / "site" / "reliab.sqlite3").read_bytes(), len(whole) // 2
    damaged = [
        (b"", "damaged"),
        (whole[:middle], "damaged"),
        (whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :], "damaged"),
        (
            rewritten(bad, lambda name, content: content.partition(b"\n")[2] if "mark" in name else content),
            "number of rows",
        ),
        (rewritten(bad, lambda name, content: content.replace(b'"work_id": ', b'"work_id": 9')), "damaged"),
        (rewritten(bad, lambda name, content: content.replace(b"0001_initial", b"0099_future")), "newer Reliab"),
    ]
    for content, cause in damaged:
        assert_refused(reliab("restore", "-", "--force", stdin=content, **site), cause)
    assert (tmp_path / "site" / "reliab.sqlite3").read_bytes() == before
    assert not (tmp_path / "site" / "backups").exists()


@pytest.mark.django_db(transaction=True)
def test_a_backup_is_one_moment_while_a_student_submits_between_its_tables(work, tmp_path, monkeypatch):
    hand_in(work, {"P.A": "0.5"})
    read_rows = writing.read_rows

    def submit():
        hand_in(work, {"P.A": "0.6"})
        connection.close()

    def interleaved(table, alias):
        if table._meta.model_name == "submission":  # The marks have been read by now.
            student = threading.Thread(target=submit)
            student.start()
            student.join()
        return read_rows(table, alias)

    monkeypatch.setattr(writing, "read_rows", interleaved)
    counts = writing.write_backup(tmp_path / "backup.zip")
    assert (counts["labs.submission"], counts["labs.mark"], work.submissions.count()) == (1, 1, 2)


def test_an_upgrade_backs_up_before_it_migrates(tmp_path):
    site = {"RELIAB_DATA": tmp_path / "site"}
    reliab("restore", RELEASED, **site)
    reliab("migrate", "calculators", "zero", **site)
    assert "Upgrading" in reliab("setup", **site).stderr
    (copy,) = (tmp_path / "site" / "backups").iterdir()
    assert "calculators.access" not in tables(copy)
    assert reliab("restore", copy, RELIAB_DATA=tmp_path / "other").returncode == 0
    with closing(sqlite3.connect(tmp_path / "other" / "reliab.sqlite3")) as database:
        assert database.execute("SELECT count(*) FROM labs_submission").fetchone() == (45,)


def test_backup_refuses_an_empty_site_and_never_overwrites_another_kind_of_file(tmp_path):
    assert_refused(reliab("backup", tmp_path / "out.zip", RELIAB_DATA=tmp_path), "no site")
    assert_refused(reliab("backup", tmp_path / "secret-key", RELIAB_DATA=tmp_path), "left alone")
    with zipfile.ZipFile(tmp_path / "marks.xlsx", "w") as spreadsheet:
        spreadsheet.writestr("xl/workbook.xml", "")
    assert_refused(reliab("backup", tmp_path / "marks.xlsx", RELIAB_DATA=tmp_path), "left alone")


@pytest.mark.parametrize("pinned", cases("seeds"), ids=lambda pinned: f"{pinned['lab']} {pinned['variant']}")
def test_a_seed_keeps_giving_the_same_variant(pinned):
    problem = built_in(LABS[pinned["lab"]], pinned["variant"])
    assert problem.givens == pinned["given"]
    assert problem.worksheet.keys == {
        name: key if isinstance(key, str) else close(key) for name, key in pinned["keys"].items()
    }
