import re

from playwright.sync_api import expect

from tests.browser.conftest import PASSWORD, download, field
from tests.support import pdf_text

DEANS_LIST = "Список группы;;\r\n№;Ф.И.О.;Группа\r\n1;Ёлкин Пётр Ильич;АТ-21\r\n2;Ким Олег;АТ-21\r\n".encode("cp1251")


def test_from_the_deans_list_to_the_grade_sheet(open_site, teacher, course):
    desk = open_site(teacher)
    desk.get_by_role("link", name="Надёжность").click()
    desk.get_by_role("link", name="Import a class list").click()
    desk.get_by_label("File with the list").set_input_files(
        {"name": "list.csv", "mimeType": "text/csv", "buffer": DEANS_LIST}
    )
    desk.get_by_role("button", name="Preview").click()
    desk.get_by_role("button", name="Import").click()
    code = re.search(r"Ёлкин.*?([A-Z2-9]{5}-[A-Z2-9]{5})", pdf_text(download(desk, "Sign-in slips")))[1]
    desk.get_by_role("link", name="Overview").click()
    desk.get_by_role("link", name="Majority voting").click()
    desk.get_by_role("button", name="Assign").click()

    page = open_site()
    page.goto(f"/code/?code={code}")
    page.get_by_role("button", name="Continue").click()
    page.fill("#id_new_password1", PASSWORD)
    page.fill("#id_new_password2", PASSWORD)
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="Start").click()
    field(page, "states.2of3").fill("4")
    field(page, "duplication").fill("Two votes can tie.")
    page.get_by_role("button", name="Review and submit").click()
    page.get_by_role("button", name="Submit attempt 1").click()
    expect(page.locator("#score")).to_be_visible()

    desk.get_by_role("button", name="Result sheets").click()
    expect(desk.get_by_role("link", name="Open the PDF")).to_be_visible(timeout=90_000)
    assert "Two votes can tie." in pdf_text(download(desk, "Open the PDF"))
    desk.get_by_role("link", name="To review").click()
    desk.get_by_role("link", name="Ёлкин").click()
    desk.get_by_label("Points (at most 8)").fill("7,5")
    desk.get_by_label("Decision").select_option("accepted")
    desk.get_by_role("button", name="Save and go to the next").click()
    desk.get_by_role("link", name="Gradebook").click()
    expect(desk.get_by_role("row", name="Ёлкин")).to_contain_text("8.5 ✓")
    assert "Ёлкин Пётр Ильич;АТ-21;8,5;8,5" in download(desk, "CSV for Russian Excel").decode()
    assert all(
        text in pdf_text(download(desk, "Grade sheet")) for text in ("Ёлкин Пётр Ильич 8.5", "Ким Олег", "signature")
    )


def test_a_schemes_drawing_follows_the_editor(open_site, teacher, course):
    page = open_site(teacher)
    page.goto(f"/courses/{course.pk}/catalog/schemes/a/")
    page.get_by_label("Device B").select_option("motor")
    expect(page.locator("#preview svg")).to_contain_text("Electric motor")
