import contextlib
import io
from dataclasses import astuple

import pytest
from hypothesis import given
from hypothesis import strategies as st
from xlsxwriter import Workbook

from calculators.engine.errors import InputError
from labs.exchange.roster import read_list_sheets, read_roster
from labs.exchange.roster_names import Order
from labs.exchange.tables import read_pasted, read_sheets
from tests.roster.files import fixture, workbook


def read(text, **options):
    return read_roster({"": read_pasted(text)}, **options)


def spelt(roster):
    return ["/".join(astuple(person)[1:]).rstrip("/") for person in roster.people]


@pytest.mark.parametrize(
    "text",
    [
        "Фамилия,Имя,Отчество,Группа\nЁлкин,Пётр,Ильич,АТ-21\nКим,Олег,-,АТ-22",
        "Список студентов, осень;;\n;;\n№ п/п;Ф.И.О.;ГРУППА \n1;2;3\n1;Ёлкин Пётр Ильич;АТ-21\n2;Ким Олег;АТ-22\n3;;",
        'Имя,Фамилия,Группы\nПётр Ильич,Ёлкин,АТ-21\nОлег,Ким,"АТ-22, Вечерники"',
        "GROUP\tfirst_name\tLast Name\nАТ-21\tПётр Ильич\tЁлкин\nАТ-22\tОлег\tКим",
        "Name;Group\nПётр Ильич Ёлкин;АТ-21\nОлег Ким;АТ-22",
        "1;Ёлкин;Пётр;Ильич;АТ-21;бюджет\n2;Ким;Олег;;АТ-22;студент",
        "№;ФИО;;;Группа;Прим.\n1;Ёлкин;Пётр;Ильич;АТ-21\n2;Ким;Олег;;АТ-22\n;;;;;верно\nЛектор;Петров П.П.",
        "СПИСОК ГРУППЫ АТ-21\nЁлкин Пётр Ильич*\nСТУДЕНТЫ ГРУППЫ АТ-22\nКим Олег",
        "Ёлкин Пётр Ильич АТ-21\nКим Олег АТ-22",
        "Группа АТ-21\n1. Ёлкин Пётр Ильич (староста)\n\nАТ-22\n1) Ким, Олег\nВсего: 2",
        "Список группы АТ-21\n№;ФИО\n1;Ёлкин Пётр Ильич\nИтого;1\nГруппа:;АТ-22\n№;ФИО\n1;Ким Олег\n;Декан Петров П.П.",
        "№;ФИО;;;Группа\n;Фамилия;Имя;Отчество;\n1;Ёлкин;Пётр;Ильич;АТ-21\n2;Ким;Олег;;АТ-22\nДекан ____ /Петров/",
        "Ёлкин;Пётр;Ильич;АТ-21\nФамилия;Имя;Отчество;Группа\nКим;Олег;;АТ-22",
        "ФИО студента;Группа;Статус\nЁлкин Пётр Ильич;АТ-21;студент\nКим Олег;АТ-22;студент",
    ],
)
def test_layouts(text):
    roster = read(text)
    assert (spelt(roster), roster.bad_rows) == (["Ёлкин/Пётр/Ильич/АТ-21", "Ким/Олег//АТ-22"], [])


@pytest.mark.parametrize(
    ("text", "person"),
    [
        ("ФИО\nСидоров, Сидор", "Сидоров/Сидор"),
        ("Иванов И.И.", "Иванов/И./И."),
        ("И. И. Иванов", "Иванов/И./И."),
        ("Мицкевич Адам Николаевич", "Мицкевич/Адам/Николаевич"),
        ("Адам Николаевич Мицкевич", "Мицкевич/Адам/Николаевич"),
        ("Алиев Рашид Мамед оглы", "Алиев/Рашид/Мамед оглы"),
        ("Марина Ильина", "Ильина/Марина"),
        ("Староста Иван Петрович", "Староста/Иван/Петрович"),
        ("ФИО\nван Дейк Ян", "ван Дейк/Ян"),
        ("Smith, John;A-1", "Smith/John//A-1"),
        ("Surname,Name\nO'Neil,Anna Maria", "O'Neil/Anna Maria"),
        ("Ким Олег\t007123\tkim@example.org", "Ким/Олег///007123/kim@example.org"),
        ("First name,Surname,ID number,Email address\nAnn,Lee,0071,a@example.org", "Lee/Ann///0071/a@example.org"),
    ],
)
def test_names(text, person):
    assert spelt(read(text)) == [person]


@pytest.mark.parametrize("text", ["John Smith", "Ким Олег\nАнна Иванова", "ФИО\nОлег Ким\nАнна Иванова"])
def test_an_unclear_order_is_asked_about(text):
    with pytest.raises(InputError, match="Choose the order"):
        read(text)
    assert read(text, order=Order.FIRST_LAST).people[0].last_name == text.removeprefix("ФИО").split()[1]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Петров Пётр Ильич Ли Анна;2;", "look like a name"),
        ("Петров;2;", "first name"),
        (";2;", "first name"),
        ("?????? ????;2;", "look like a name"),
        ("Петров Пётр;001;", "already in row 2"),
        ("Петров Пётр;1,2E+11;", "rounded"),
        ("Петров Пётр;2;petrov@", "not an e-mail"),
        ("Петров " + "я" * 150, "longer than"),
    ],
)
def test_a_bad_row_is_reported_by_number(row, cause):
    roster = read(f"ФИО;Зачётка;Почта\nКим Олег;1;\n\n{row}")
    (bad,) = roster.bad_rows
    assert (spelt(roster), bad.row) == (["Ким/Олег///1"], 4)
    assert cause in str(bad.error)


def test_a_person_with_a_remark_is_not_dropped_as_a_title():
    assert [bad.row for bad in read("Ли Анна\nКим Олег староста").bad_rows] == [2]


def test_lists_side_by_side_are_not_half_read():
    with pytest.raises(InputError, match="two columns"):
        read("ФИО;ФИО\nКим Олег;Петров Пётр")
    assert not read("Ким Олег;Петров Пётр").people


def test_a_title_with_two_groups_gives_neither():
    assert spelt(read("Список: группы АТ-21, АТ-22\nКим Олег")) == ["Ким/Олег"]


@pytest.mark.parametrize("name", ["list.xls", "list.ods"])
def test_workbooks(name):
    assert spelt(read_roster(read_sheets(fixture(name)))) == ["Ёлкин/Пётр/Ильич/АТ-21/012345", "Ким/Олег//АТ-21/12346"]


def test_only_sheets_with_people_compete():
    sheets = read_sheets(workbook(**{"Notes": [["Read me first"]], "АТ-21": [["Ким Олег"]], "АТ-22": [["Ли Анна"]]}))
    with pytest.raises(InputError, match="people: АТ-21, АТ-22"):
        read_roster(sheets)
    assert spelt(read_roster(sheets, sheet="АТ-22")) == ["Ли/Анна//АТ-22"]
    del sheets["АТ-22"]
    assert spelt(read_roster(sheets)) == ["Ким/Олег//АТ-21"]


PIECES = ["ФИО", "Имя", "Фамилия", "Группа", "Ким", "Ильич", "ван", "оглы", "АТ-21", "1", *".,;;\n\n  ()-@"]


@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join))
def test_whoever_is_read_has_both_names(text):
    with contextlib.suppress(InputError):
        assert all(person.last_name and person.first_name for person in read(text).people)


@pytest.mark.parametrize("name", ["merged.xls", "merged.ods"])
def test_a_group_merged_down_holds_for_each_person_beside_it(name):
    roster = read_roster(read_list_sheets(fixture(name)))
    assert roster.bad_rows == []
    assert [(one.last_name, one.group) for one in roster.people] == [
        ("Иванов", "АТ-21"),
        ("Петрова", "АТ-21"),
        ("Сидоров", "АТ-22"),
        ("Орлова", "АТ-22"),
        ("Козлов", ""),
    ]


@pytest.mark.parametrize("group", ["АТ-21", "АТ 21", "3104"])
def test_a_name_merged_down_is_still_one_person(group):
    content = io.BytesIO()
    with Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write_row("A1", ["Группа", "ФИО", "Примечание"])
        sheet.merge_range("A2:A4", group)
        sheet.merge_range("B2:B3", "Ким Олег")
        sheet.write("C3", "бюджет")
        sheet.write("B4", "Ли Анна")
    assert spelt(read_roster(read_list_sheets(content.getvalue()))) == [f"Ким/Олег//{group}", f"Ли/Анна//{group}"]


@pytest.mark.parametrize("error", ["#N/A", "#Н/Д", "#REF!", "#ССЫЛКА!", "#DIV/0!", "#ИМЯ?"])
def test_a_failed_look_up_is_no_record_book_and_no_group(error):
    assert spelt(read(f"ФИО;Группа;Зачётка\nКим Олег;{error};{error}")) == ["Ким/Олег"]
