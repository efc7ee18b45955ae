"""Two tabs edit one record. What each changed must be there after both have saved."""

import re

import pytest
from playwright.sync_api import expect

from labs.models import Work
from labs.services.catalog_tables import copy_table
from labs.services.library import schemes_of
from tests.conftest import assign, hand_in

SLIP = {"lambda.B": "2,6"}


def enter(page, values):
    for name, value in values.items():
        control = page.locator(f'[name="{name}"]').first
        if isinstance(value, bool):
            control.set_checked(value)
        elif control.evaluate("control => control.tagName") == "SELECT":
            control.select_option(value)
        else:
            control.fill(value)


def save(page, values):
    enter(page, values)
    with page.expect_navigation():
        page.locator("form:has([name=seen])").get_by_role("button", name="Save", exact=True).click()


@pytest.fixture
def tabs(open_site, teacher):
    first = open_site(teacher)
    return first, first.context.new_page()


def test_each_tab_keeps_the_others_changes(tabs, course, group, work):
    standby = assign(group, "standby", real_stand=True)
    table = copy_table(course, work.assignment.table)
    data = f"/courses/{course.pk}/catalog"
    edits = {
        f"/reports/{hand_in(work, SLIP).pk}/": ({"override": "95", "reason": "Oral", "state": "accepted"}, "comment"),
        f"/assignments/{standby.pk}/settings/": (
            {"deadline": "2100-01-01T10:00", "real_stand": False, "groups": False},
            "attempts",
        ),
        f"/work/{work.pk}/manage/": ({"extended_deadline": "2100-01-01T10:00"}, "extra_attempts"),
        f"/courses/{course.pk}/settings/": ({"scale": "five", "term": "Spring"}, "department"),
        f"/students/{work.enrollment_id}/": ({"email": "s@example.org"}, "record_book"),
        f"{data}/devices/level-sensor/": ({"rate_max": "77"}, "name_en"),
        f"{data}/schemes/{next(iter(schemes_of(course)))}/": ({"tasks.name_en": "Renamed"}, "name_en"),
        f"{data}/tables/{table.pk}/rows/1/": ({"t": "777"}, "lambda_A"),
    }
    first, second = tabs
    for address, (early, late_field) in edits.items():
        for tab in tabs:
            tab.goto(address)
        save(first, early)
        save(second, {late_field: "7"})
        first.goto(address)
        for name, value in (early | {late_field: "7"}).items():
            control = first.locator(f'[name="{name}"]').first
            assert (control.is_checked() if isinstance(value, bool) else control.input_value()) == value, address


def test_a_field_changed_in_both_is_shown_before_it_is_replaced(tabs, work):
    submission = hand_in(work, SLIP)
    first, second = tabs
    for tab in tabs:
        tab.goto(f"/reports/{submission.pk}/")
    save(first, {"comment": "From the first"})
    save(second, {"comment": "From the second"})
    expect(second.locator("#review")).to_contain_text("saved “From the first” here")
    assert submission.marks.last().comment == "From the first"
    save(second, {})
    assert submission.marks.last().comment == "From the second"


def test_editing_an_old_comment_does_not_return_the_reworked_report(tabs, work):
    page = tabs[0]
    page.goto(f"/reports/{hand_in(work, SLIP).pk}/")
    save(page, {"state": "returned", "comment": "Again"})
    hand_in(Work.objects.get(pk=work.pk), SLIP)
    save(page, {"comment": "Again, please"})
    assert Work.objects.get(pk=work.pk).state == ""


def test_leaving_asks_first_only_while_typed_text_is_unsent(open_site, teacher, course):
    page, asked = open_site(teacher), []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    page.goto(f"/courses/{course.pk}/settings/")
    page.click("#id_department")
    page.fill("#id_department", "Кафедра автоматики")
    with page.expect_event("dialog"):
        page.get_by_role("button", name="Русский").click(no_wait_after=True)
    expect(page.locator("#id_department")).to_have_value("Кафедра автоматики")
    save(page, {})
    course.refresh_from_db()
    assert (asked, course.department) == (["beforeunload"], "Кафедра автоматики")


def test_a_conflict_in_a_table_quotes_only_the_rows_that_differ(tabs, course):
    for tab in tabs:
        tab.goto(f"/courses/{course.pk}/catalog/schemes/a/")
    save(tabs[0], {"tasks.name_en": "First tab"})
    save(tabs[1], {"tasks.name_en": "Second tab"})
    expect(tabs[1].get_by_text("Another tab or device saved")).to_contain_text(re.compile(r"“1\) [^;]*First tab[^;]*”"))
