from playwright.sync_api import expect

from tests.browser.conftest import PASSWORD, download, field
from tests.support import cases, pdf_text


def test_from_assigning_to_the_printed_sheet_in_russian(open_site, teacher):
    desk = open_site(teacher, "ru")
    desk.get_by_role("link", name="Новый курс").click()
    desk.get_by_label("Название дисциплины").fill("Надёжность АСУ")
    desk.get_by_label("Учебное заведение").fill("Тестовый университет")
    desk.get_by_role("button", name="Создать").click()
    desk.get_by_label("Название группы").fill("АТ-21")
    desk.get_by_role("button", name="Добавить группу").click()
    desk.get_by_role("link", name="Добавить студентов").click()
    desk.locator("textarea").fill("Ёлкин Пётр Ильич\nКим Олег")
    desk.locator("main form .btn-primary").click()
    desk.locator("main form .btn-primary").first.click()
    code = desk.get_by_role("row", name="Ёлкин").locator("code").inner_text()
    desk.get_by_role("link", name="Обзор").click()
    desk.get_by_role("link", name="Функциональная и эффективная надёжность").click()
    desk.get_by_label("Число попыток").fill("1")
    desk.get_by_role("button", name="Выдать").click()

    page = open_site(language="ru")
    page.goto("/")
    page.get_by_role("link", name="У меня есть код").click()
    page.get_by_label("Код").fill(code.lower())
    page.get_by_role("button", name="Продолжить").click()
    page.fill("#id_new_password1", PASSWORD)
    page.fill("#id_new_password2", PASSWORD)
    page.get_by_role("button", name="Сохранить").click()
    page.get_by_role("link", name="Начать").click()
    expect(page.locator(".givens .drawing svg")).to_contain_text("Контроллер")
    for step_id, key in cases("effectiveness-keys")[0]["key"].items():
        field(page, step_id).fill(f"{key:.9g}".replace(".", ","))
    field(page, "lambda.B").fill("2,6")
    field(page, "conclusion").fill("Слабое звено — насос.")
    page.get_by_role("button", name="Перейти к сдаче").click()
    page.get_by_role("button", name="Сдать попытку 1").click()
    expect(page.locator("#score")).to_have_text("97,5")
    expect(page.locator("#first-fault")).to_contain_text("уровень другой")
    sheet = pdf_text(download(page, "Лист результатов"))
    for text in (
        "Тестовый университет",
        "Ёлкин Пётр Ильич",
        "97,5 из 100",
        "неверно",
        "Рисунок 1",
        "Слабое звено — насос.",
    ):
        assert text in sheet
    page.get_by_role("link", name="Распечатка МРОМ1").click()
    assert "0,564369" in pdf_text(download(page, "PDF"))

    desk.reload()
    desk.get_by_role("link", name="97,5").click()
    expect(desk.get_by_role("row", name="неверно")).to_contain_text("1,47")
