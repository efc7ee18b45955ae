from playwright.sync_api import expect


def test_the_drawing_follows_the_typing_and_a_new_row_joins_the_result(open_site, teacher):
    page = open_site(teacher)
    page.goto("/calculators/block-diagram/")
    page.get_by_label("Structure").fill("A | ")
    expect(page.locator("#preview")).to_contain_text("A name is missing")
    page.get_by_label("Structure").fill("A | Pump")
    expect(page.locator("#preview svg")).to_contain_text("Pump")
    page.get_by_role("button", name="Add a row").click()
    page.get_by_label("Names").last.fill("Pump")
    page.get_by_label("Life law").last.select_option("p")
    page.get_by_label("First parameter").last.fill("1/2")
    expect(page.locator(".readout")).to_have_text("= 0.5")
    page.get_by_role("button", name="Calculate").click()
    expect(page.locator(".results")).to_contain_text("0.00990066")  # (1 - exp(-0.02)) / 2


def test_switching_the_language_keeps_what_was_typed(open_site, teacher):
    page = open_site(teacher)
    page.goto("/calculators/block-diagram/")
    page.locator("textarea").first.fill("A * (B | C")
    page.get_by_role("button", name="Русский").click()
    expect(page.get_by_role("button", name="Рассчитать")).to_be_visible()
    expect(page.locator("textarea").first).to_have_value("A * (B | C")
