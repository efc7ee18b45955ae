import pytest
from playwright.sync_api import expect

from labs.marking import ChoiceStep, EssayStep, RankingStep
from tests.browser.conftest import download, expect_state, field
from tests.browser.test_every_page import PHONE
from tests.conftest import assign
from tests.support import pdf_text


def answer(page, step, key):
    if isinstance(step, ChoiceStep):
        field(page, step.id).and_(page.locator(f'[value="{key}"]')).tap()
    elif isinstance(step, RankingStep):
        for place, item in enumerate(key.split(" > ")):
            button = page.locator(f'[data-for="step-{step.id}"] [value="{item}"]')
            button.tap() if place % 2 else button.press("Space")
    else:
        field(page, step.id).fill("Мой вывод." if isinstance(step, EssayStep) else f"{key:.9g}")


@pytest.mark.parametrize("lab", ["redundancy", "majority", "pulse-flow"])
def test_it_is_worked_on_a_phone_and_printed_with_its_chart(open_site, group, student, lab):
    work = assign(group, lab, attempts=1).works.get()
    sheet, page = work.variant.problem.worksheet, open_site(student, "ru", **PHONE)
    page.goto(f"/work/{work.pk}/")
    for step in sheet.steps.values():
        answer(page, step, sheet.keys.get(step.id))
    expect_state(page, "saved")
    page.reload()
    page.get_by_role("button", name="Перейти к сдаче").click()
    page.get_by_role("button", name="Сдать попытку 1").click()
    expect(page.locator("#score")).to_have_text("100")
    expect(page.locator(".chart .legend").first).to_contain_text("Ваши значения")
    printed = pdf_text(download(page, "Лист результатов"))
    assert all(text in printed for text in ("100 из 100", "Мой вывод.", "Зависимость"))
    assert "неверно" not in printed
