import pytest
from playwright.sync_api import expect

from labs.models import Work
from tests.browser.conftest import expect_state, field, paste, sign_in
from tests.conftest import change, right_answers

NETWORK = ("ERR_INTERNET_DISCONNECTED", "ERR_FAILED", "status of 401", "status of 404")


@pytest.fixture
def page(open_site, student, work):
    page = open_site(student, expected_errors=NETWORK)
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(f"/work/{work.pk}/")
    return page


def stored(work):
    return Work.objects.get(pk=work.pk).draft


def type_and_wait(page, step_id, text, state="saved"):
    field(page, step_id).fill(text)
    expect_state(page, state)


def test_it_autosaves_and_shows_how_each_number_was_read(page, work):
    type_and_wait(page, "Pj.11110", "2,7·10-2")
    type_and_wait(page, "P.A", "1,2,3")
    expect(page.locator('[id="read-Pj.11110"]')).to_have_text("= 0.027")
    expect(field(page, "P.A")).to_have_attribute("aria-invalid", "true")
    assert stored(work) == {"Pj.11110": "2,7·10-2", "P.A": "1,2,3"}
    assert page.evaluate("localStorage.length") == 0


def test_offline_it_says_so_keeps_the_text_and_saves_on_return(page, work):
    page.context.set_offline(True)
    type_and_wait(page, "P.A", "0,99", "offline")
    page.get_by_role("button", name="Review and submit").click()
    expect(page.get_by_text("No connection")).to_be_visible()
    page.context.set_offline(False)
    expect_state(page, "saved")
    assert stored(work) == {"P.A": "0,99"}


def test_text_from_a_tab_closed_while_offline_comes_back(page, work):
    page.route("**/draft/", lambda route: route.abort())
    type_and_wait(page, "conclusion", "Two\nlines", "offline")
    reopened = page.context.new_page()
    page.goto("about:blank")
    reopened.goto(f"/work/{work.pk}/")
    expect(field(reopened, "conclusion")).to_have_value("Two\nlines")
    expect_state(reopened, "saved")
    assert stored(work) == {"conclusion": "Two\nlines"}


def test_a_lost_reply_is_no_conflict_with_oneself(page, work):
    page.route("**/draft/", lambda route: (route.fetch(), route.abort()), times=1)
    type_and_wait(page, "P.A", "0,9", "offline")
    type_and_wait(page, "P.A", "0,99")
    assert stored(work) == {"P.A": "0,99"}


@pytest.mark.parametrize(("choice", "kept"), [("Keep mine", "stale"), ("Take that", "newer")])
def test_a_stale_tab_asks_before_overwriting(page, work, choice, kept):
    second = page.context.new_page()
    second.goto(f"/work/{work.pk}/")
    type_and_wait(second, "P.A", "newer")
    type_and_wait(second, "P.B", "0,5")
    type_and_wait(page, "P.A", "stale", "attention")
    expect(field(page, "P.B")).to_have_value("0,5")
    assert stored(work)["P.A"] == "newer"
    page.get_by_role("button", name=choice).click()
    expect_state(page, "saved")
    assert stored(work) == {"P.A": kept, "P.B": "0,5"}


def test_on_a_shared_computer_unsent_text_waits_for_its_owner(page, work, student, classmate):
    page.context.clear_cookies()
    type_and_wait(page, "P.A", "0,777", "signed-out")
    other = page.context.new_page()
    sign_in(other, classmate)
    other.get_by_role("link", name="Start").click()
    expect(field(other, "P.A")).to_have_value("")
    expect_state(page, "foreign")
    expect(field(page, "P.A")).to_be_hidden()
    page.goto("about:blank")
    sign_in(other, student)
    other.goto(f"/work/{work.pk}/")
    expect_state(other, "saved")
    assert {one.owner: one.draft for one in Work.objects.all()} == {student: {"P.A": "0,777"}, classmate: {}}


def test_a_block_pasted_from_a_spreadsheet_fills_the_table_and_can_be_undone(page, work):
    paste(field(page, "Pj.11111"), "0,75\t1\r\n\t0,9\r\n1,25E-01\t0,8\r\n")
    expect(page.locator("#total-3")).to_have_text("0.875")
    assert stored(work) == {
        "Pj.11111": "0,75",
        "Ej.11111": "1",
        "Ej.11110": "0,9",
        "Pj.11101": "1,25E-01",
        "Ej.11101": "0,8",
    }
    paste(field(page, "lambda.D"), "1\n2\n3\n")
    expect(page.locator("#paste-note")).to_contain_text("Cells filled: 2. Did not fit: 1.")
    page.get_by_role("button", name="Undo").click()
    expect(field(page, "lambda.E")).to_have_value("")


def test_enter_and_arrows_move_between_cells_and_do_not_submit(page, work):
    field(page, "P_f").focus()
    moves = [("Enter", "Pj.11111"), ("Enter", "Pj.11110"), ("ArrowRight", "Ej.11110"), ("ArrowDown", "Ej.11101")]
    for key, step_id in [*moves, ("ArrowLeft", "Pj.11101"), ("ArrowUp", "Pj.11110")]:
        page.keyboard.press(key)
        expect(field(page, step_id)).to_be_focused()
    assert page.url.endswith(f"/work/{work.pk}/")


def test_a_double_click_is_one_attempt(page, work):
    change(work, draft=right_answers(work))
    page.goto(f"/work/{work.pk}/submit/")
    page.get_by_role("button", name="Submit attempt 1").dblclick()
    expect(page.locator("#score")).to_have_text("100")
    assert work.submissions.count() == 1


def test_it_works_by_keyboard_without_javascript(open_site, student, work):
    page = open_site(student, java_script_enabled=False)
    page.goto(f"/work/{work.pk}/")
    field(page, "lambda.B").fill("1,47")
    field(page, "lambda.B").press("Enter")
    expect(page.get_by_text("The draft is saved.")).to_be_visible()
    expect(page.locator('[id="read-lambda.B"]')).to_have_text("= 1.47")
    page.get_by_role("button", name="Review and submit").press("Enter")
    page.get_by_role("button", name="Submit attempt 1").press("Enter")
    expect(page.locator("#score")).to_have_text("2.5")


@pytest.mark.parametrize(
    "block",
    [
        "j\tState\tPj\tEj\n1\tABCDE\t0,97\t1\t0,97\n2\tABCDE\t0,01\t0,9\t0,009",
        "1\t0,97\t1\n2\t0,01\t0,9",
        "0,97\t1\t5\t5\n0,01\t0,9\t5\t5",
    ],
)
def test_a_paste_finds_its_columns_among_labels_and_extras(page, work, block):
    paste(field(page, "Pj.11111"), block)
    expect(page.locator("#total-3")).to_have_text("0.98")
    assert stored(work) == {"Pj.11111": "0,97", "Ej.11111": "1", "Pj.11110": "0,01", "Ej.11110": "0,9"}


def test_two_offline_tabs_both_keep_their_text(page, work):
    second = page.context.new_page()
    second.goto(f"/work/{work.pk}/")
    page.context.set_offline(True)
    type_and_wait(second, "conclusion", "a long essay", "offline")
    second.close()
    type_and_wait(page, "conclusion", "x", "offline")
    page.context.set_offline(False)
    expect_state(page, "saved")
    page.reload()
    expect_state(page, "attention")
    expect(field(page, "conclusion")).to_have_value("a long essay")
