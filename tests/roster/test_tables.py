import contextlib
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculators.engine.errors import InputError
from labs.exchange import tables
from labs.exchange.tables import pick_sheet, read_pasted, read_sheets
from tests.roster.files import edited, fixture, workbook

TEXT = "Фамилия;Имя\r\n\r\n Ёлкин ;Пётр\r\n"
ROWS = [["Фамилия", "Имя"], ["", ""], ["Ёлкин", "Пётр"]]
SHEET = "xl/worksheets/sheet1.xml"
SMALL = workbook(one=[["a", "b"]])


def read_table(content, **options):
    (table,) = read_sheets(content, **options).values()
    return table


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("separator", ";,\t|:")
def test_any_encoding_and_separator(encoding, separator):
    assert read_table(TEXT.replace(";", separator).encode(encoding)) == ROWS


@pytest.mark.parametrize("text", [TEXT, TEXT.upper(), TEXT.lower()])
@pytest.mark.parametrize("encoding", ["cp866", "koi8-r"])
def test_another_code_page_is_named_and_then_read(text, encoding):
    with pytest.raises(InputError, match=encoding):
        read_table(text.encode(encoding))
    assert read_table(text.encode(encoding), encoding=encoding)[2][0].lower() == "ёлкин"


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("a;b\n1,5;2,5", [["a", "b"], ["1,5", "2,5"]]),
        ('a,b\n"x;y",2', [["a", "b"], ["x;y", "2"]]),
        ("sep=;\na,b;c", [["", ""], ["a,b", "c"]]),
        ('a;="007"', [["a", "007"]]),
        ("\ta\nb\tc", [["", "a"], ["b", "c"]]),
        ("И\u0306\u200b\xa0", [["Й"]]),
        ("", []),
    ],
)
def test_pasted_text(text, rows):
    assert read_pasted(text) == rows


def test_a_workbook_keeps_row_numbers_and_spells_numbers_plainly():
    assert read_table(workbook(one=[[], [12346, 1.5e-6, " =A1 "]], empty=[])) == [
        ["", "", ""],
        ["12346", "1.5e-06", "=A1"],
    ]


def test_one_of_several_sheets_must_be_chosen():
    content = workbook(one=[["a"]], two=[["b"]])
    assert pick_sheet(read_sheets(content), "two") == [["b"]]
    with pytest.raises(InputError, match="one, two"):
        pick_sheet(read_sheets(content), "three")


REPEAT = b'<table:table-row><table:table-cell office:value-type="string"'
REFUSED_UNOPENED = {
    "large": (lambda: b"a" * (2 * 2**20 + 1), "2 MB"),
    "long": (lambda: b"a\n" * 5001, "5000 rows"),
    "wide": (lambda: b"a;" * 101, "100 columns"),
    "unpacks": (lambda: edited(SMALL, SHEET, b"<sheetData>", b"<sheetData>" + b" " * 21 * 2**20), "unpacks"),
    "sparse": (lambda: edited(SMALL, SHEET, b'r="B1"', b'r="XFD1048576"'), "5000 rows"),
    "repeated": (
        lambda: edited(
            fixture("list.ods"), "content.xml", REPEAT, REPEAT + b' table:number-columns-repeated="99999999"'
        ),
        "100 columns",
    ),
    "sparse xls": (lambda: fixture("sparse.xls"), "5000 rows"),
    "zero byte": (lambda: TEXT.encode() + b"a\0b", "Line 4"),
    "entities": (lambda: edited(SMALL, SHEET, b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet'), "damaged"),
    "cut off": (lambda: SMALL[:900], "damaged"),
    "western": (lambda: "Müller;José".encode("cp1252"), "encoding is not known"),
    "mixed": (lambda: TEXT.encode() + "Ким".encode("cp1251"), "Line 4"),
    "quote": (lambda: b'a;b\n"c;d\ne;f', "Row 2"),
    "picture": (lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01", "not a table"),
    "html": (lambda: b"<html><table>", "not a table"),
}


@pytest.mark.parametrize("case", REFUSED_UNOPENED)
def test_refused_before_calamine_sees_it(case, monkeypatch):
    monkeypatch.delattr(tables, "_open_workbook")
    make, cause = REFUSED_UNOPENED[case]
    with pytest.raises(InputError, match=cause):
        read_table(make())


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the cap.")
def test_memory_is_capped():
    one_long_string = workbook(one=[["x" * 32000] * 100] * 200)
    with pytest.raises(InputError, match="too large"):
        read_table(one_long_string)


def test_a_damaged_xls_is_refused():
    with pytest.raises(InputError, match="damaged"):
        read_table(fixture("list.xls")[:1500])


@given(st.binary(max_size=60) | st.text('a;,"\n\t Ж\0').map(str.encode))
def test_nothing_else_is_raised(content):
    with contextlib.suppress(InputError):
        read_table(content)
