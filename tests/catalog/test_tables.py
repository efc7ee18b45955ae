import io
import re

import pytest
from xlsxwriter import Workbook

from labs.kinds.base import built_in_library
from labs.kinds.columns import Number
from labs.kinds.registry import LABS
from labs.models import Course
from labs.services.catalog_rows import RowChecker, RowError
from labs.services.library import rows_of
from tests.catalog.conftest import Editor, built_in_table, own_table
from tests.conftest import assign
from tests.roster.files import fixture

HEADER = "number;rate;t;cost;loss;state\n"
GOOD = "0.0005;200;100;30000;10100"


def filled(table):
    return {number: {k: v for k, v in row.items() if v is not None} for number, row in rows_of(table).items()}


@pytest.mark.parametrize("lab", LABS)
@pytest.mark.parametrize(("language", "extension"), [("ru", "xlsx"), ("en", "csv"), ("ru", "cp1251")])
def test_an_export_imports_back_unchanged(editor, course, lab, language, extension):
    source = built_in_table(lab)
    editor.speak(language)
    content = editor.get("catalog-table", source.pk, export="xlsx" if extension == "xlsx" else "csv").content
    if extension == "cp1251":  # As Excel saves it, with "?" for λ.
        content = content.decode("utf-8-sig").encode("cp1251", "replace")
    editor.speak("en" if language == "ru" else "ru")
    editor.upload(content, "catalog-table", source.pk)
    assert rows_of(course.variant_tables.get()) == filled(source)


@pytest.mark.parametrize("lab", LABS)
def test_a_row_saved_as_its_page_shows_it_is_the_same(editor, course, lab):
    table = own_table(course, lab)
    editor.speak("ru")
    form = editor.get("catalog-new-row", table.pk).context["form"]
    typed = {field.name: field.value() for field in form if field.value() is not None}
    editor.speak("en")
    assert "32\u00a0=\u00a033" in editor.post("catalog-new-row", table.pk, **typed)
    assert rows_of(table)[33] == filled(table)[32]


@pytest.mark.parametrize("lab", LABS.values(), ids=LABS)
def test_each_number_at_its_limits_is_refused_or_gives_a_whole_lab(lab):
    checker, example, refused = RowChecker(lab, built_in_library()), lab.table_rows()["example"], []
    for column in (one for one in checker.columns.values() if isinstance(one, Number)):
        for value in (column.low, column.high):
            try:
                givens = checker.proven({**example, column.name: value})
            except RowError as error:
                refused.append(error.text)
            else:
                lab.charts(givens, {}, True)
    assert refused
    assert not [text for text in refused if "cannot be calculated" in text]


@pytest.mark.parametrize(
    ("lab", "change", "message"),
    [
        ("effectiveness", {"t": 1}, r"λt \(A\)"),
        ("effectiveness", {"K_C": None}, "Device C: K: "),
        ("pulse-flow", {"device_5": None}, "Device 5: Equipment: "),
        ("pulse-flow", {"law": "normal", "parameter": 2}, "Parameter of the law: The table of C has"),
        ("redundancy", {"schemes": "0/1 1/2 2/0"}, "Schemes to compare: “2/0”"),
        ("standby", {"dropout": 9}, "Lowest working voltage, V: .* from 5.71 to 8.49"),
    ],
)
def test_a_labs_refusal_names_the_column(lab, change, message):
    with pytest.raises(RowError) as refusal:
        RowChecker(LABS[lab], built_in_library()).proven({**LABS[lab].table_rows()["example"], **change})
    assert re.search(message, refusal.value.text)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (f"{HEADER}1;{GOOD}\n\n2;0;200;100;30000;10100", "Row 4. Failure rate of a channel λ, 1/h: The number"),
        (f"{HEADER}1;{GOOD}\n1;{GOOD}", "Row 3. Variant: The table already has variant 1"),
        (f"{HEADER}1;0.5;200;100;30000;10100", "Row 2. The givens make λt = 100"),
        (f"{HEADER}1;0.0005;200;100;30,000;10100", "may be a fraction or thousands"),
        (f"{HEADER}1;0.0005;200;100;30000;100", "Give 5 digits"),
        (HEADER + f"1;{GOOD}\n" * 301, "at most 300 rows"),
        (HEADER, "no rows"),
        (f"1;{GOOD}", "headings of the columns were not found"),
        (f"{HEADER.replace('loss', 'lost')}1;{GOOD}", "“Loss if the system fails L” is missing"),
        (f"{HEADER.replace('number', 'nmber')}7;{GOOD}", "“nmber” is unknown"),
        (f"{HEADER.replace('number', 't')}1;{GOOD}", "appears twice"),
    ],
    ids=range(11),
)
def test_a_bad_file_changes_nothing(editor, course, content, message):
    table = own_table(course, "majority")
    assert message in editor.upload(content, "catalog-table", table.pk)
    assert rows_of(table) == rows_of(built_in_table("majority"))


def test_a_formulas_error_is_not_taken_for_an_empty_cell(editor):
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as workbook:
        workbook.add_worksheet().write_formula("C2", "=1/0", None, "#DIV/0!")
    assert "Cell C2 holds" in editor.upload(content.getvalue(), "catalog-table", built_in_table("standby").pk)


@pytest.mark.parametrize("name", ["error.xls", "error.ods"])
def test_a_formulas_error_is_found_in_the_other_formats(editor, name):
    assert "Cell C3 holds" in editor.upload(fixture(name), "catalog-table", built_in_table("standby").pk)


def test_an_import_replaces_the_rows_and_the_last_row_stays(editor, course):
    table = own_table(course, "majority")
    page = editor.upload(f"{HEADER.strip()};notes\n5;{GOOD};easy\n9;{GOOD};", "catalog-table", table.pk)
    assert "same task: 5\u00a0=\u00a09" in page
    assert "not read: notes" in page
    editor.post("catalog-row", table.pk, 5, action="delete")
    assert "at least one variant" in editor.post("catalog-row", table.pk, 9, action="delete")
    assert rows_of(table) == {9: {"rate": 0.0005, "t": 200, "cost": 100, "loss": 30000, "state": "1 0 1 0 0"}}


def test_a_row_cannot_take_anothers_number(editor, course):
    table = own_table(course, "majority")
    rows = rows_of(table)
    assert "already has variant 2" in editor.post("catalog-row", table.pk, 1, number=2, **rows[1])
    assert rows_of(table) == rows


def test_a_table_in_use_is_renamed_but_not_deleted(editor, course, group):
    table = own_table(course, "majority")
    assign(group, "majority", table=table, title="Lab 3")
    editor.post("catalog-table", table.pk, action="rename", name="Spring")
    assert "used by these assignments: Lab 3" in editor.post("catalog-table", table.pk, action="delete")
    assert course.variant_tables.get().name == "Spring"


def test_a_built_in_table_is_never_changed(editor):
    table = built_in_table("majority")
    editor.post("catalog-table", table.pk, action="rename", name="Mine")
    editor.post("catalog-table", table.pk, action="delete")
    editor.post("catalog-row", table.pk, 1, action="delete")
    assert (built_in_table("majority").name, table.rows.count()) == ("", 33)


def test_another_courses_data_is_not_found(course, outsider):
    table = own_table(course, "majority")
    for through in (course, Course.objects.get(instructors=outsider)):
        editor = Editor(outsider, through)
        assert editor.get("catalog-table", table.pk, export="csv").status_code == 404
        assert editor.get("catalog-row", table.pk, 1).status_code == 404
