import io

import pytest
from xlsxwriter import Workbook

from labs.models import Device
from labs.services.library import devices_of, library_of
from tests.catalog.conftest import SCHEME, VALVE

MOTOR = {"name_en": "Servo", "rate_min": "1", "rate_med": "2", "rate_max": "3"}


def test_a_device_is_read_in_any_spelling(editor, course):
    editor.post("catalog-new-device", **VALVE | {"code": ""})
    device = Device.objects.get(course=course)
    assert (device.code, device.rate_min, device.rate_max) == ("клапан", 1.5, 6.6)
    assert editor.get("catalog-device", "клапан").status_code == 200


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"rate_min": "0"}, "cannot be less"),
        ({"rate_med": "7"}, "min ≤ med ≤ max"),
        ({"name_ru": "\u200b"}, "at least one language"),
        ({"code": "motor"}, "code is taken"),
        ({"code": "a/b"}, "starts with a letter"),
        ({"name_ru": "датчик давления"}, "Two devices would be called"),
    ],
)
def test_a_bad_device_is_refused_and_kept_in_the_form(editor, course, change, message):
    page = editor.post("catalog-new-device", **VALVE | change)
    assert message in page
    assert 'value="6.6e-6"' in page
    assert not Device.objects.filter(course=course).exists()


def test_a_copy_stands_in_until_it_is_deleted(editor, course):
    original = library_of(None).devices["motor"]
    editor.post("catalog-device", "motor", **MOTOR)
    editor.post("catalog-new-scheme", **SCHEME)
    assert library_of(course).devices["motor"]["max"] == 3
    assert library_of(None).devices["motor"] == original
    editor.post("catalog-device", "motor", action="delete")
    editor.post("catalog-device", "motor", action="delete")
    assert library_of(course).devices["motor"] == original
    assert library_of(course).schemes["dosing"]["devices"]["C"] == "motor"


def test_a_device_in_use_is_not_deleted(editor, course):
    editor.post("catalog-new-device", **VALVE)
    editor.post("catalog-new-scheme", **SCHEME | {"device_C": "valve"})
    assert "used in these schemes: Dosing" in editor.post("catalog-device", "valve", action="delete")
    assert "valve" in devices_of(course)


def test_a_rate_that_breaks_a_table_is_refused(editor, course):
    page = editor.post("catalog-device", "motor", **MOTOR | {"rate_max": "90000", "rate_med": "90000"})
    assert "This would break the table" in page
    assert devices_of(course)["motor"].course is None


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_the_export_imports_back_unchanged_in_the_other_language(editor, course, extension):
    editor.post("catalog-new-device", **VALVE | {"name_en": '=1+1; "x"'})
    before = library_of(course)
    editor.speak("ru")
    content = editor.get("catalog", export=extension).content
    assert extension == "xlsx" or b"'=1+1" in content
    editor.speak("en")
    assert "Devices in the file: 17. Added or changed: 0." in editor.upload(content, "catalog")
    assert library_of(course) == before


def test_a_plain_list_matches_by_name_and_keeps_the_other_language(editor, course):
    for _again in range(2):
        editor.upload("Каталог\n\nНаименование;MIN;med;max\nДатчик давления;1;2;3\nКлапан;0,5;1;2\n", "catalog")
    own = {device.code: (device.name_en, device.rate_min) for device in Device.objects.filter(course=course)}
    assert own == {"pressure-sensor": ("Pressure sensor", 1), "клапан": ("", 0.5)}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("Pump;3;2;1", "Row 4. The rates"),
        ("Pump;x;2;3", "Row 4. λ min, 10⁻⁶/h: This is not one number"),
        ("Pump;0.0005;600;700", "Row 4. λ min, 10⁻⁶/h: The number cannot be less"),
        ("Pump;1;2;1,200", "may be a fraction or thousands"),
        ("Итого:;0.5;2;3", "row of totals"),
        ("Pump;1;2;140.000", "may be a fraction or thousands"),
        ("valve;1;2;3", "already listed above"),
        ("Pump;1;2;3;4", "column with no heading"),
    ],
)
def test_one_bad_row_stops_the_import(editor, course, line, message):
    assert message in editor.upload(f"name;min;med;max\nValve;0.5;2;3\n\n{line}\n", "catalog")
    assert not Device.objects.filter(course=course).exists()


def test_a_column_of_three_decimals_is_read_in_the_chosen_encoding(editor, course):
    content = "Название;min;med;max\nКлапан;0,050;2;3\nЗадвижка;1,200;2;3\n".encode("cp866")
    assert "Encoding of a text file" in editor.upload(content, "catalog")
    editor.upload(content, "catalog", encoding="cp866")
    assert devices_of(course)["задвижка"].rate_min == 1.2


@pytest.mark.parametrize(("tables", "message"), [(1, "Added or changed: 1."), (2, "Several sheets hold")])
def test_the_sheet_with_the_headings_is_taken(editor, tables, message):
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as workbook:
        workbook.add_worksheet().write(0, 0, "Read me")
        for _sheet in range(tables):
            sheet = workbook.add_worksheet()
            sheet.write_row(0, 0, ["name", "min", "med", "max"])
            sheet.write_row(1, 0, ["Valve", 1, 2, 3])
    assert message in editor.upload(content.getvalue(), "catalog")
