import json
import sqlite3
import subprocess
import sys

import pytest

from tests.support import ROOT, assert_refused, cases, close, command_environment, pdf_text, reliab

EXAMPLE = cases("calculations")[0]


def test_worksheet_prints_givens_and_keys():
    printed = json.loads(reliab("worksheet", "effectiveness", 1).stdout)
    assert printed["given"]["t"] == 1000
    assert {step["id"]: step["key"] for step in printed["steps"]} == close(cases("effectiveness-keys")[0]["key"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_mark_takes_a_list_of_reports_as_windows_saves_it(encoding):
    first, sixth = (case["key"] for case in cases("effectiveness-keys")[:2])
    reports = json.dumps([first, sixth, {"lambda.B": "1,47·10⁻⁶", "P.A": "?"}], ensure_ascii=False).encode(encoding)
    right, copied, begun = json.loads(reliab("mark", "effectiveness", 1, "-", stdin=reports).stdout)
    assert (right["score"], right["copied_from"], copied["copied_from"], begun["score"]) == (100, None, 6, 2.5)
    assert begun["steps"]["lambda.B"]["read_as"] == 1.47e-6
    assert [begun["steps"][step]["verdict"] for step in ("P.A", "P.B")] == ["unreadable", "blank"]


def test_calc_prints_the_result():
    printed = json.loads(reliab("calc", "effectiveness", "-", stdin=EXAMPLE["input"]).stdout)
    assert printed["P_e"] == close(EXAMPLE["expect"]["P_e"])


def test_mpom1_prints_text_and_pdf(tmp_path):
    reliab("mpom1", "example", "--pdf", tmp_path / "out.pdf", "--language", "ru")
    assert "0,780452" in pdf_text((tmp_path / "out.pdf").read_bytes())
    assert "0.994631" in reliab("mpom1", "example", PYTHONIOENCODING="cp1251").stdout


@pytest.mark.parametrize(
    ("arguments", "stdin", "cause"),
    [
        (["worksheet", "optics", 1], b"", "optics"),
        (["worksheet", "effectiveness", 33], b"", "33"),
        (["worksheet", "effectiveness"], b"", "VARIANT"),
        (["mark", "effectiveness", 1, "-"], b'{"P.Z": "1"}', "P.Z"),
        (["mark", "effectiveness", 1, "-"], b'{"P.A": "1", "P.A": "2"}', "twice"),
        (["calc", "effectiveness", "missing.json"], b"", "missing.json"),
        (["calc", "effectiveness", "-"], b'{"t": 1,\n}', "line 2"),
        (["calc", "effectiveness", "-"], '{"main": "Насос"}'.encode("cp1251"), "UTF-8"),
        pytest.param(["calc", "effectiveness", "-"], b"[" * 100_000, "nested", id="deep"),
        (["mpom1", 1, "--pdf", "no/such/folder.pdf"], b"", "folder.pdf"),
    ],
)
def test_bad_input_gets_one_line_that_names_the_cause(arguments, stdin, cause):
    assert_refused(reliab(*arguments, stdin=stdin), cause)


def test_setup_is_repeatable_and_keeps_edits(tmp_path):
    assert reliab("setup", RELIAB_DATA=tmp_path).returncode == 0
    database = sqlite3.connect(tmp_path / "reliab.sqlite3")
    with database:
        database.execute("UPDATE labs_device SET rate_min = 9 WHERE code = 'motor'")
    assert reliab("setup", RELIAB_DATA=tmp_path).returncode == 0
    assert database.execute("SELECT count(*), max(rate_min) FROM labs_device").fetchone() == (16, 9)
    assert database.execute("SELECT count(*) FROM labs_user").fetchone() == (0,)
    database.close()


def test_calculate_works_without_django():
    script = f"import sys, calculators.api as api; api.calculate('effectiveness', {EXAMPLE['input']}); print('django' in sys.modules)"  # noqa: E501
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, env=command_environment(), text=True)
    assert printed.strip() == "False"


def test_calc_takes_a_deeply_nested_diagram():
    structure = '{"series": ["A", ' * 700 + '"A"' + "]}" * 700
    request = f'{{"structure": {structure}, "elements": {{"A": {{"p": 0.9}}}}, "t": [0]}}'
    assert json.loads(reliab("calc", "rbd", "-", stdin=request.encode()).stdout)["P"] == close([0.9])
