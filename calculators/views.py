"""The page that every calculator shares. Its input is in the address, so that a link reproduces the result."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import wraps
from typing import Any

from django import forms
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import render
from django.utils.html import format_html
from django.utils.translation import gettext as _

from calculators.document import Block, Chart, Facts, Heading, Note, Table, TitleBlock
from calculators.document.html import to_html
from calculators.document.pdf import download, to_pdf
from calculators.document.spreadsheet import CSV_TYPE, to_csv
from calculators.engine.errors import InputError
from calculators.fields import RowsField, unreadable_message
from calculators.models import Access
from calculators.numbers import read_number
from calculators.numbers.local import show
from calculators.numbers.reading import in_unit
from calculators.pages.base import Calculator, translated
from calculators.pages.registry import CALCULATORS
from calculators.queueing import calculating

ROWS_PER_PAGE = 64
ROWS_IN_PDF = 512


def for_the_audience(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @login_not_required
    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponse:
        if Access.admits(request.user):
            return view(request, **arguments)
        if request.user.is_authenticated:
            raise PermissionDenied(_("On this site the calculators are for instructors only."))
        return redirect_to_login(request.get_full_path())

    return guarded


@for_the_audience
def index(request: HttpRequest) -> HttpResponse:
    return render(request, "calculators/index.html", {"calculators": CALCULATORS.values()})


@for_the_audience
@calculating
def preview(request: HttpRequest, slug: str) -> HttpResponse:
    if slug not in CALCULATORS:
        raise Http404
    return HttpResponse(_preview_html(CALCULATORS[slug], request.GET))


def _preview_html(page: Calculator, typed: QueryDict) -> str:
    if page.preview is None:
        return ""
    try:
        return to_html(page.preview(typed.get(next(iter(page.form.base_fields)), "")))
    except InputError as error:
        return format_html('<p class="alert alert-warning">{}</p>', translated(error))


@for_the_audience
@calculating
def calculator(request: HttpRequest, slug: str) -> HttpResponse:
    if slug not in CALCULATORS:
        raise Http404
    page = CALCULATORS[slug]
    typed = _typed(page, request.GET)
    form = page.form(typed)
    document: list[Block] = []
    if form.is_valid():
        try:
            document = page.report(form.cleaned_data)
        except InputError as error:
            form.add_error(None, translated(error))
    wanted = request.GET.get("format")
    if document and wanted == "csv":
        return download(to_csv([*document, *_inputs(form)]), f"{slug}.csv", CSV_TYPE)
    if document and wanted == "pdf":
        return download(
            to_pdf(str(page.title), [TitleBlock([], page.title), *_inputs(form), *_shortened(document)]), f"{slug}.pdf"
        )
    context = {
        "calculator": page,
        "form": form,
        "has_preview": page.preview is not None,
        "preview": "" if next(iter(form.fields)) in form.errors else _preview_html(page, typed),
        "query": typed.urlencode(),
        "parts": list(_paged(document, request.GET)),
        "has_chart": any(isinstance(block, Chart) for block in document),
    }
    return render(request, "calculators/calculator.html", context)


@login_not_required
def read_as(request: HttpRequest) -> HttpResponse:
    """Lets a number field show how it is read, by the same reader that will take it."""
    typed = request.GET.get("text", "").strip()
    reading = read_number(typed)
    if reading is None:
        return JsonResponse({"readable": False, "text": unreadable_message(typed)})
    unit = read_number(request.GET.get("unit", ""))
    value = in_unit(reading.value, unit.value if unit and unit.value > 0 else 1)
    remark = "" if value == reading.value else f" ({_('you typed it per hour')})"
    return JsonResponse({"readable": True, "text": f"= {show(value, 15)}{remark}"})


def _typed(page: Calculator, query: QueryDict) -> QueryDict:
    """The form's part of the query, or an example where it has none."""
    typed = QueryDict(mutable=True)
    for name, values in query.lists():
        if name.partition(".")[0] in page.form.base_fields:
            typed.setlist(name, values)
    if typed:
        return typed
    examples = {str(number): example for number, example in enumerate(page.examples, 1)}
    for name, value in examples.get(query.get("example", ""), page.examples[0]).values.items():
        if columns := getattr(page.form.base_fields[name], "columns", None):
            for column in columns:
                typed.setlist(f"{name}.{column}", [_spelt(row.get(column, "")) for row in value])
        else:
            typed.setlist(name, [_spelt(item) for item in (value if isinstance(value, list) else [value])])
    return typed


def _spelt(value: Any) -> str:
    return show(value, 12) if isinstance(value, int | float) else str(value)


def _paged(document: list[Block], query: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    for position, block in enumerate(document):
        if isinstance(block, Table) and len(block.rows) > ROWS_PER_PAGE:
            name = f"page{position}"
            paginator = Paginator(block.rows, ROWS_PER_PAGE)
            page = paginator.get_page(query.get(name))
            numbers = paginator.get_elided_page_range(page.number, on_each_side=1, on_ends=1)
            yield {"html": to_html([replace(block, rows=list(page))]), "name": name, "page": page, "numbers": numbers}
        else:
            yield {"html": to_html([block])}


def _shortened(document: list[Block]) -> Iterator[Block]:
    for block in document:
        if isinstance(block, Table) and len(block.rows) > ROWS_IN_PDF:
            yield replace(block, rows=block.rows[:ROWS_IN_PDF])
            message = _("These are the first %(shown)s rows of %(all)s. The CSV file has them all.")
            yield Note(message % {"shown": ROWS_IN_PDF, "all": len(block.rows)})
        else:
            yield block


def _inputs(form: forms.Form) -> list[Block]:
    """The form as it was filled in, since a file has no form above it."""

    def shown(field: forms.Field, typed: str) -> str:
        return str({str(value): label for value, label in getattr(field, "choices", ())}.get(typed, typed))

    facts, tables = [], []
    for bound in (bound for bound in form if bound.value()):
        if isinstance(bound.field, RowsField):
            columns = {
                name: one for name, one in bound.field.columns.items() if any(row[name] for row in bound.value())
            }
            rows = [[shown(column, row[name]) for name, column in columns.items()] for row in bound.value()]
            tables.append(Table(bound.label, [column.label or "" for column in columns.values()], rows))
        else:
            facts.append((bound.label, shown(bound.field, bound.value())))
    return [Heading(_("Givens")), Facts(facts), *tables, Heading(_("Result"))]
