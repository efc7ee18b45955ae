"""The standby lab done as a student does it. Nothing here reads the variant: only the page and its instruments."""

import math
import re

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import download, expect_state, field
from tests.browser.test_every_page import PHONE
from tests.conftest import assign
from tests.support import pdf_text

# A phrase of each control question, and the answer that a student who knows the subject gives.
KNOWLEDGE = {
    "leaves an hour": "time", "extra bits": "information", "second fan": "structural",
    "Twenty identical": "sliding", "A memory": "loaded", "A beacon": "unloaded",
    "switching device": "drawback", "never notices": "untrue", "keeps its life": "advantage",
    "chattering": "hysteresis", "brief disturbance": "delay", "sets the level": "reference",
    "that it works": "any_works", "that it fails": "all_fail", "no element fails": "all_work",
    "in parallel reduced": "multiply_q", "bridge": "impossible", "in series reduced": "multiply_p",
}  # fmt: skip


def number(text):
    return 0 if text == "—" else float(text.replace("\u00a0", ""))


class Bench:
    def __init__(self, page):
        self.page = page

    def settle(self):
        self.page.wait_for_selector("#instruments[aria-busy='false']")

    def turn(self, position):
        self.page.locator("#knob").fill(str(position))
        self.settle()

    def meter(self, name):
        return number(self.page.locator(f"#meter-{name}").inner_text())

    def on_spare(self):
        return self.page.get_by_text("The spare supply feeds").is_visible()

    def record(self, what):
        self.page.get_by_label("What to record").select_option(label=what)
        self.page.get_by_role("button", name="Record", exact=True).press("Enter")
        expect(self.page.locator("#recorded")).to_contain_text("Recorded")

    def close_in(self, start, end, has_happened):
        """Leaves the knob at the first position on the way from `start` at which something happens."""
        origin = start
        while abs(end - start) > 1:
            middle = (start + end) // 2
            self.turn(origin)
            self.turn(middle)
            start, end = (start, middle) if has_happened() else (middle, end)
        self.turn(origin)
        self.turn(end)

    def cut_main(self):
        self.page.get_by_label("Main supply on").press("Space")
        self.settle()
        self.page.get_by_label("Main supply on").press("Space")
        self.settle()

    def find_bottom(self, reaction):
        """A dip ends soon after the reaction time, so the cursor is walked on from there until it stops falling."""
        cursor, seen = self.page.locator("#cursor-2"), []
        cursor.fill(str(2 * (20 + reaction)))
        for _ in range(100):
            cursor.press("ArrowRight")
            seen.append(number(self.page.locator("#cursors tbody tr:nth-child(2) td").nth(1).inner_text()))
            if len(seen) > 1 and seen[-1] >= seen[-2]:
                break
        cursor.press("ArrowLeft")


def calculate_from_the_page(page):
    tables = [
        [row.split("\t") for row in table.locator("tbody tr").all_inner_texts()]
        for table in page.locator(".givens table").all()
    ]
    time, factor = map(number, page.locator(".givens .facts dd").all_inner_texts())
    sums = [sum(number(row[1]) * number(row[column]) for row in tables[0]) for column in (2, 3)]
    supply, restorer = (factor * total * 1e-6 for total in sums)
    branch = supply + factor * 0.022e-6
    answers = {
        "sum.supply": sums[0], "sum.restorer": sums[1],
        "rate.supply": supply, "rate.restorer": restorer, "rate.branch": branch,
        "P.single": math.exp(-supply * time), "T.single": 1 / supply,
        "P.loaded": 2 * math.exp(-branch * time) - math.exp(-2 * branch * time), "T.loaded": 1.5 / branch,
        "P.unloaded": math.exp(-(supply + restorer) * time) * (1 + supply * time),
        "T.unloaded": 1 / (supply + restorer) + supply / (supply + restorer) ** 2,
    }  # fmt: skip
    p = dict(zip("ABCDEF", map(number, tables[1][0]), strict=True))
    # Variant 1 draws A in series with (B or C·D) and (E or F).
    series, either = p["C"] * p["D"], 1 - (1 - p["E"]) * (1 - p["F"])
    middle = 1 - (1 - p["B"]) * (1 - series)
    return answers | {"block.1": series, "block.2": middle, "block.3": either, "block.4": p["A"] * middle * either}


def measure(page):
    bench = Bench(page)
    for position in (990, 880, 760, 650, 540, 430):
        bench.turn(position)
        bench.record("A point of the curve f(U)")
    expect(page.locator(".own-curve").first.locator("circle")).to_have_count(6)
    bench.close_in(0, 1000, lambda: bench.meter("frequency") > 0)
    bench.record("The failure threshold")

    page.get_by_role("radio", name="Loaded", exact=True).first.check()
    bench.turn(0)
    bench.record("Load voltage after a gradual failure")
    bench.turn(1000)
    bench.cut_main()
    bench.record("The step between the cursors")

    page.get_by_role("radio", name="Unloaded", exact=True).first.check()
    bench.close_in(1000, 0, bench.on_spare)
    bench.record("Switching to the spare")
    lower = bench.meter("main")
    bench.close_in(0, 1000, lambda: not bench.on_spare())
    bench.record("Switching back")
    field(page, "hysteresis").fill(f"{bench.meter('main') - lower:.2f}")
    bench.turn(1000)
    for reaction in (0, 22, 51, 70, 97):
        page.locator("#reaction").fill(str(reaction))
        bench.cut_main()
        bench.find_bottom(reaction)
        bench.record("The dip between the cursors")


def test_the_whole_lab_from_the_instruments_alone(open_site, group, student):
    assign(group, "standby")
    page = open_site(student)
    page.get_by_role("link", name="Start").click()
    answers = calculate_from_the_page(page)
    for step_id, value in answers.items():
        field(page, step_id).fill(f"{value:.6g}")
    page.get_by_role("button", name="Ask for admission").click()
    measure(page)
    for letter in "PT":
        best = max(("single", "loaded", "unloaded"), key=lambda system: answers[f"{letter}.{system}"])
        field(page, f"best.{letter}").and_(page.locator(f'[value="{best}"]')).check()
    for question in page.locator("fieldset[id^='step-question']").all():
        (right,) = (answer for phrase, answer in KNOWLEDGE.items() if phrase in question.locator("legend").inner_text())
        question.locator(f'[value="{right}"]').check()
    for essay in ("conclusion", "requirements"):
        field(page, essay).fill("My own words.")
    page.get_by_role("button", name="Review and submit").click()
    page.get_by_role("button", name="Submit attempt 1").click()
    expect(page.locator("#score")).to_have_text("100")
    report = pdf_text(download(page, "Result sheet"))
    for part in (
        "Надёжность",
        "Methods and the system",
        "Parts count",
        "Dip against reaction time",
        "Control questions",
    ):
        assert part in report


@pytest.fixture
def phone(open_site, group, student):
    work = assign(group, "standby", admission_score=0).works.get()
    page = open_site(student, **PHONE)
    page.goto(f"/work/{work.pk}/")
    Bench(page).settle()
    return page


def test_it_works_by_touch(phone):
    bench = Bench(phone)
    full = bench.meter("load")
    phone.locator("#knob").tap()
    bench.settle()
    assert bench.meter("load") < full - 2
    phone.get_by_role("button", name="Record", exact=True).tap()
    expect(field(phone, "U.1")).to_have_value(f"{bench.meter('load'):.2f}")
    phone.get_by_label("Main supply on").tap()
    bench.settle()
    phone.locator("#screen").tap(position={"x": 270, "y": 40})
    assert int(phone.locator("#cursor-2").input_value()) > 320
    expect_state(phone, "saved")


def test_a_fast_knob_makes_few_requests_and_ends_on_the_right_reading(phone):
    bench, asked = Bench(phone), []
    bench.turn(500)
    expected = bench.meter("load")
    bench.turn(1000)
    phone.on("request", lambda request: asked.append(request.url))
    phone.locator("#knob").evaluate(
        """knob => { while (knob.value > 500) {
            knob.stepDown();
            knob.dispatchEvent(new Event("input", { bubbles: true }));
        } }"""
    )
    bench.settle()
    assert (len(asked), bench.meter("load")) == (2, expected)


def test_a_recording_says_what_it_replaced_and_can_be_undone(phone):
    bench = Bench(phone)
    field(phone, "threshold").fill("6,45")
    bench.record("The failure threshold")
    expect(phone.locator("#recorded")).to_contain_text(f"threshold: {bench.meter('load'):.2f}, in place of 6,45")
    phone.locator("#unrecord").tap()
    expect(field(phone, "threshold")).to_have_value("6,45")


def test_a_held_button_keeps_turning_the_knob(phone):
    phone.get_by_label("Voltage: a step down").click()
    expect(phone.locator("#knob")).to_have_value("999")
    phone.mouse.down()
    expect(phone.locator("#knob")).to_have_value(re.compile("9[0-8]."))
    phone.mouse.up()


@pytest.mark.parametrize(("width", "height"), [(1280, 800), (1366, 650), (1024, 700)])
def test_a_trace_brings_the_cursors_readings_into_view(phone, width, height):
    phone.set_viewport_size({"width": width, "height": height})
    field(phone, "threshold").evaluate("input => input.scrollIntoView({ block: 'center', behavior: 'instant' })")
    Bench(phone).cut_main()
    assert phone.locator("#cursors td").last.evaluate(
        """cell => { const box = cell.getBoundingClientRect();
            return document.elementFromPoint(box.left + 5, box.bottom - 2) === cell; }"""
    )
