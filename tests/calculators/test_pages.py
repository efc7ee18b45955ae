import html
import re
from urllib.parse import parse_qs

import pytest

from calculators.pages.registry import CALCULATORS
from tests.conftest import change, signed_in
from tests.support import pdf_text

EXAMPLES = [(slug, number) for slug, page in CALCULATORS.items() for number in range(1, len(page.examples) + 1)]


def link_of(response):
    return html.unescape(re.search(r'href="(\?[^"]*)&amp;format=csv"', response.text)[1])


def result_of(response):
    return response.text.partition('id="result"')[2]


@pytest.mark.parametrize(("slug", "number"), EXAMPLES)
def test_an_example_gives_a_result_that_its_link_reproduces_as_page_csv_and_pdf(teacher, slug, number):
    client, address = signed_in(teacher), f"/calculators/{slug}/"
    client.cookies["django_language"] = "ru"
    opened = client.get(address, {"example": number})
    assert "<math" in result_of(opened)
    assert "data-figure" in result_of(opened)
    assert result_of(client.get(address + link_of(opened))) == result_of(opened)
    assert b";" in client.get(f"{address}{link_of(opened)}&format=csv").content
    assert str(CALCULATORS[slug].title) in pdf_text(client.get(f"{address}{link_of(opened)}&format=pdf").content)


def effectiveness(teacher, count=2, **changes):
    query = {
        "time": "1 000",
        "availability": "steady",
        "devices.symbol": [f"D{index}" for index in range(count)],
        "devices.rate": ["6,6e-6"] * count,
        "tasks.weight": ["0,4", "60%"],
        "tasks.needs": ["D0", "d0, d1"],
    }
    return signed_in(teacher).get("/calculators/effectiveness/", query | changes)


def test_it_opens_on_the_worked_example(teacher):
    page = signed_in(teacher).get("/calculators/effectiveness/").text
    assert "0.780452" in page
    assert "0.994631" in page


def test_wrong_weights_get_their_sum_and_the_form_keeps_what_was_typed(teacher):
    page = effectiveness(teacher, **{"tasks.weight": ["0,4", "0,55"]}).text
    assert "sum to 0.95" in page
    assert 'value="0,55"' in page


def test_a_bad_cell_is_named_by_row_and_column(teacher):
    assert "Row 2. Weight: This is not one number" in effectiveness(teacher, **{"tasks.weight": ["1", "x"]}).text


def test_a_long_state_table_is_paged_and_whole_in_the_csv(teacher):
    first = effectiveness(teacher, 12).text
    name = re.search(r"(page\d+)=2", first)[1]
    assert '<td class="number">4096</td>' not in first
    assert '<td class="number">4096</td>' in effectiveness(teacher, 12, **{name: 64}).text
    assert "\r\n4096," in effectiveness(teacher, 12, format="csv").text


@pytest.mark.parametrize("slug", CALCULATORS)
def test_odd_numbers_in_any_field_get_a_page(teacher, slug):
    client, address = signed_in(teacher), f"/calculators/{slug}/"
    query = parse_qs(link_of(client.get(address))[1:], keep_blank_values=True)
    for name, values in query.items():
        for odd in ("", "0", "1e-99", "1e99"):
            assert client.get(address, query | {name: [odd, *values[1:]]}).status_code == 200, (name, odd)


@pytest.mark.parametrize(
    ("audience", "statuses"),
    [("public", [200, 200, 200]), ("signed-in", [302, 200, 200]), ("instructors", [302, 403, 200])],
)
def test_the_owner_sets_who_may_use_the_calculators(client, student, teacher, audience, statuses):
    change(teacher, is_superuser=True)
    signed_in(teacher).post("/site/", {"audience": audience})
    for address in ("/calculators/", "/calculators/reserve/?format=csv", "/calculators/block-diagram/preview/"):
        assert [one.get(address).status_code for one in (client, signed_in(student), signed_in(teacher))] == statuses


def test_a_fields_readout_shows_the_value_that_will_be_used(client):
    assert client.get("/read-number/", {"text": "0,0005", "unit": "1e-06"}).json()["text"].startswith("= 500 (")
