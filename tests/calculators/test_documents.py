import csv
import io

import pytest
from django.utils import translation
from pypdf import PdfReader

from calculators.document import Chart, Drawing, Formula, Heading, Paragraph, Prose, Series, Table, quoted
from calculators.document.html import to_html
from calculators.document.pdf import to_pdf
from calculators.document.spreadsheet import to_csv
from calculators.document.svg import Canvas
from tests.support import pdf_text

HOSTILE = ["<script>alert(1)</script>", '#panic("x") $ ] *b* \\', '" + panic() + "', "=1+1", "$\\frac{$ %(x)s §h"]


def everywhere(text):
    canvas = Canvas()
    canvas.text(150, 10, text)
    return [
        Heading(text),
        Paragraph(Prose("%(name)s and $P_%(name)s$", name=text)),
        Formula(f"P_{quoted(text)} = 0.5"),
        Table(text, [text], [[text]]),
        Drawing(text, canvas.svg(300, 20)),
        Chart(text, text, text, [Series(text, [0, 1], [0, 1]), Series(text, [0, 1], [1, 0])]),
    ]


@pytest.mark.parametrize("text", HOSTILE)
def test_a_users_text_stays_text(text):
    assert "<script" not in to_html(everywhere(text))
    assert text in pdf_text(to_pdf(text, everywhere(text)))


def test_csv_suits_russian_excel_and_holds_no_formula():
    with translation.override("ru"):
        content = to_csv([Table("t", ["a", "b"], [["=1+1", -0.5]])])
    assert content.startswith(b"\xef\xbb\xbf")
    assert list(csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=";"))[2] == ["'=1+1", "-0,5"]


def test_formulas_take_the_languages_decimal_mark():
    with translation.override("ru"):
        assert "0,25" in to_html([Formula("P = 0.25")])
    assert "0.25" in to_html([Formula("P = 0.25")])


def test_a_page_follows_gost():
    canvas = Canvas()
    canvas.text(20, 10, "drawing")
    blocks = [Paragraph("start"), Table("above", ["head"], [["cell"]]), Drawing("below", canvas.svg(60, 200))]
    page, places = PdfReader(io.BytesIO(to_pdf("", blocks))).pages[0], {}

    def note(text, matrix, text_matrix, *font):
        if text.strip():
            x, y = (text_matrix[4] * matrix[0] + matrix[4], text_matrix[5] * matrix[3] + matrix[5])
            places[text.split()[-1]] = (x * 25.4 / 72, y * 25.4 / 72)

    page.extract_text(visitor_text=note)
    assert [round(side * 25.4 / 72) for side in (page.mediabox.width, page.mediabox.height)] == [210, 297]
    assert places["start"] == pytest.approx((30, 297 - 20 - 2.8), abs=0.3)
    assert places["1"][0] == pytest.approx(30 + 165 / 2, abs=2)
    assert places["1"][1] < 20
    assert places["above"][1] > places["head"][1] > places["cell"][1]
    assert places["cell"][1] - places["below"][1] > 40  # The drawing stands between them.


@pytest.mark.parametrize("lengths", [(2, 22, 3, 3, 3, 3, 3), (3, 20, 8, 20, 8, 20, 8), (2, *[20] * 9)])
def test_long_numbers_in_a_table_neither_overlap_nor_leave_the_page(lengths):
    table = Table("", [""] * len(lengths), [["8" * length for length in lengths]] * 3)
    page, sizes, starts = PdfReader(io.BytesIO(to_pdf("", [table]))).pages[0], [], []

    def note(operator, operands, matrix, text_matrix):
        if operator == b"Tf":
            sizes.append(float(operands[1]))
        elif operator in (b"Tj", b"TJ"):
            starts.append((text_matrix[4] * matrix[0] + matrix[4], sizes[-1]))

    page.extract_text(visitor_operand_before=note)
    last_row, digit_em = starts[-len(lengths) - 1 : -1], 0.465  # The page number comes last.
    edges = [
        x + share * n * digit_em * size for (x, size), n in zip(last_row, lengths, strict=True) for share in (0, 1)
    ]
    margins = [30 * 72 / 25.4, *edges, 195 * 72 / 25.4]
    assert margins == sorted(margins)
