import html
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.conftest import enrol, signed_in
from tests.roster.files import fixture, workbook


@pytest.fixture
def post(teacher, course):
    client = signed_in(teacher)

    def send(after=None, file=None, **fields):
        """Sends the hidden fields of the page `after` too, as a browser would."""
        hidden = re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', after.text if after else "")
        upload = {"file": SimpleUploadedFile("list", file)} if file else {}
        data = {name: html.unescape(value) for name, value in hidden} | upload | fields
        return client.post(reverse("import-roster", args=[course.pk]), data)

    return send


def test_preview_then_confirm_twice(post, course):
    preview = post(file=fixture("list.xls"))
    assert "Ёлкин" in preview.text
    assert not course.groups.exists()
    for _ in range(2):
        assert post(preview, confirm="").url == reverse("group", args=[course.groups.get(name="АТ-21").pk])
    assert course.enrollments.count() == 2


def test_several_groups_lead_to_the_course_and_bad_rows_are_left_out(post, course):
    text = "Ким Олег;А-1\nПетров;А-1\nЛи Анна;А-2"
    preview = post(text=text)
    assert "Row 2" in preview.text
    assert post(preview, text=text, confirm="").url == reverse("course", args=[course.pk])
    assert course.enrollments.count() == 2


def test_a_list_changed_after_its_preview_is_previewed_again(post, course):
    page = post(post(text="Ким Олег;А-1"), text="Ли Анна;А-1", confirm="")
    assert "has changed" in page.text
    assert not course.enrollments.exists()


def test_the_file_outlives_each_question(post, course):
    page = post(file="Фамилия;Имя\nЁлкин;Пётр".encode("cp866"))
    assert "seems to be cp866" in page.text
    page = post(page, encoding="cp866")
    assert "Choose a group" in page.text
    page = post(page, encoding="cp866", new_group="А-1")
    post(page, encoding="cp866", new_group="А-1", confirm="")
    assert str(course.enrollments.get()) == "Ёлкин Пётр, А-1"


def test_a_sheet_is_asked_for(post, group):
    page = post(file=workbook(one=[["Ким Олег"]], two=[["Ли Анна"]]))
    assert '<option value="two">' in page.text
    post(post(page, sheet="two", group=group.pk), sheet="two", group=group.pk, confirm="")
    assert str(group.enrollments.get().student) == "Ли Анна"


def test_a_tick_makes_a_namesake_a_move(post, course, group):
    enrol(group, "kim", last_name="Ким", first_name="Олег")
    preview = post(text="Ким Олег;А-2")
    assert 'name="same" value="1">' in preview.text
    post(preview, text="Ким Олег;А-2", same="1", confirm="")
    assert course.enrollments.get().group.name == "А-2"


def test_typed_text_is_kept_and_stays_text(post):
    for fields in ({}, {"new_group": "<i>"}):
        page = post(text="Фамилия;Имя\n<b>Ким;Олег", **fields)
        assert "&lt;b&gt;Ким;Олег" in page.text
        assert "<b>Ким" not in page.text
        assert "<i>" not in page.text


def test_nothing_and_too_much_are_refused(post):
    assert "Choose a file or paste" in post(text="", kept="stale").text
    assert "limit of 2 MB" in post(file=b"a" * (2 * 2**20 + 1)).text


def test_the_link_preselects_a_group(teacher, group):
    address = reverse("import-roster", args=[group.course_id])
    assert f'value="{group.pk}" selected' in signed_in(teacher).get(address, {"group": group.pk}).text
    assert signed_in(teacher).get(address, {"group": "x"}).status_code == 200


def test_only_own_courses_and_groups(post, course, student, outsider):
    for user in (student, outsider):
        assert signed_in(user).post(reverse("import-roster", args=[course.pk])).status_code == 404
    foreign = outsider.taught_courses.get().groups.create(name="Б-1")
    assert 'name="confirm"' not in post(text="Ким Олег", group=foreign.pk).text
