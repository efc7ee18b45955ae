import pytest

from labs.kinds.effectiveness import LAB
from labs.models import Course, Scheme
from labs.services.library import copy_library, library_of, rows_of
from tests.catalog.conftest import SCHEME, VALVE, own_table
from tests.conftest import assign, hand_in, right_answers, signed_in

ROW = {"number": 1, "scheme": "dosing", "t": 2000, "lambda_A": "0,1"} | {
    f"{name}_{symbol}": value for symbol in "BCDEF" for name, value in (("level", "max"), ("K", "0.9"))
}


def test_a_new_scheme_starts_empty_or_from_another(editor):
    assert editor.get("catalog-new-scheme").text.count("<rect") == 1
    page = editor.get("catalog-new-scheme", like="a").text
    assert (page.count("<rect"), "Liquid level control" in page) == (5, False)


def test_look_alike_letters_name_the_devices(editor, course):
    editor.post("catalog-new-scheme", **SCHEME)
    scheme = library_of(course).schemes["dosing"]
    assert scheme["links"] == [["B", "A"], ["A", "C"]]
    assert [(task["weight"], task["needs"]) for task in scheme["tasks"]] == [(0.4, ["B"]), (0.6, ["A", "C"])]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"tasks.weight": ["0.4", "0.5"]}, "sum to 0.9;"),
        ({"tasks.needs": ["B", "D"]}, "Row 2. There is no device “D”"),
        ({"tasks.name_ru": ["", "Дозирование"]}, "Row 1. Give a name"),
        ({"links": "A > A"}, "is not a link"),
        ({"links": "A > F"}, "There is no device “F”"),
        ({"device_B": "", "device_C": "", "links": "", "tasks.needs": ["A", "A"]}, "at least one auxiliary"),
        ({"action": "redraw"}, "<svg"),
    ],
)
def test_an_unsaved_scheme_stays_in_the_form(editor, course, change, message):
    page = editor.post("catalog-new-scheme", **SCHEME | change)
    assert message in page
    assert 'value="Дозирование"' in page
    assert not Scheme.objects.filter(course=course).exists()


def test_the_drawing_follows_an_unfinished_form(editor, course):
    editor.post("catalog-new-device", **VALVE | {"name_ru": "<b>Клапан"})
    typed = SCHEME | {"device_C": "valve", "links": "B > A, A >", "tasks.weight": ["0.4", "x"]}
    reply = editor.client.post(editor.url("catalog-new-scheme") + "?preview", typed).text
    assert ("&lt;b&gt;Клапан" in reply, reply.count("<polygon"), "sum to 0.4;" in reply) == (True, 1, True)
    assert not Scheme.objects.filter(course=course).exists()


def test_a_change_that_breaks_the_built_in_table_is_refused(editor, course):
    page = editor.post("catalog-scheme", "a", **SCHEME | {"device_F": "inductor"})
    assert "the table “Built-in table” (variants: 1, 2, 3, 4, 17, 18, 19, 20)" in page
    assert library_of(course) == library_of(None)


def test_a_student_answers_an_own_scheme_that_later_edits_do_not_move(editor, course, group, student):
    editor.post("catalog-new-scheme", **SCHEME | dict.fromkeys(("device_D", "device_E", "device_F"), "inductor"))
    table = own_table(course, LAB.slug)
    editor.post("catalog-row", table.pk, 1, **ROW)
    work = assign(group, table=table).works.get()
    answers = right_answers(work)
    assert "Pj.111110" in answers
    assert "table “Own table”" in editor.post("catalog-scheme", "dosing", action="delete")
    editor.post("catalog-scheme", "dosing", **SCHEME)
    assert len(library_of(course).schemes["dosing"]["devices"]) == 2
    work = type(work).objects.get(pk=work.pk)
    assert "Дозирование" in signed_in(student).get(f"/work/{work.pk}/").text
    assert right_answers(work) == answers
    assert hand_in(work, answers)


def test_a_copied_library_outlives_its_source(editor, course):
    editor.post("catalog-new-device", **VALVE)
    editor.post("catalog-new-scheme", **SCHEME | {"device_C": "valve"})
    table, target = own_table(course, LAB.slug), Course.objects.create(title="Next term")
    library, rows = library_of(course), rows_of(table)
    copy = copy_library(course, target)[table.pk]
    course.delete()
    assert (library_of(target), rows_of(copy), copy.course) == (library, rows, target)
