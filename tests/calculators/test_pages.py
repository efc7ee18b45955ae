import html
import re

import pytest

from calculators.pages.registry import CALCULATORS
from tests.conftest import signed_in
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
