"""Forms made from typed columns: a device, and a row of a variant table."""

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.engine.errors import InputError
from calculators.pages.base import translated
from labs.exchange.catalog_sheets import Upload
from labs.exchange.table_encodings import CYRILLIC_PAGES
from labs.exchange.table_limits import check_size
from labs.forms.merging import Merging
from labs.kinds.columns import Column, tidy
from labs.models import VariantTable
from labs.services.catalog import check_device, device_columns, free_code, require_name
from labs.services.catalog_rows import RowChecker, RowError, number_column


class ColumnsForm(Merging, forms.Form):
    def __init__(self, columns: Sequence[Column], data: Any, initial: dict[str, Any] | None) -> None:
        super().__init__(data, initial=initial)
        self.columns = columns
        self.fields = {column.name: column.form_field() for column in columns} | self.fields

    @property
    def row(self) -> dict[str, Any]:
        values = ((column.name, self.cleaned_data.get(column.name)) for column in self.columns)
        return {name: value for name, value in values if value is not None}

    def groups(self) -> Iterator[tuple[str, list[forms.BoundField]]]:
        for title, columns in groupby(self.columns, lambda column: column.group):
            yield title, [self[column.name] for column in columns]

    def clean(self) -> dict[str, Any]:
        for column in self.columns:
            if column.name in self.cleaned_data:
                try:
                    self.cleaned_data[column.name] = column.settle(self.cleaned_data[column.name])
                except ValidationError as error:
                    self.add_error(column.name, error)
        if not self.errors:
            try:
                self.check_row()
            except RowError as error:
                self.add_error(error.column.name if error.column else None, error)
        return self.cleaned_data

    def check_row(self) -> None:
        """Called once every field is right by itself."""


class EntryForm(ColumnsForm):
    """A device or a scheme. Its code is set once, since tables and spreadsheets refer to it."""

    def __init__(self, columns: Sequence[Column], data: Any, initial: dict[str, Any], taken: Collection[str]) -> None:
        super().__init__(columns, data, initial)
        self.taken = taken
        if "code" in initial:
            self.fields["code"].disabled, self.fields["code"].help_text = True, ""

    def check_row(self) -> None:
        require_name(self.row)
        if not self.cleaned_data["code"]:
            self.cleaned_data["code"] = free_code(self.row, self.taken)
        elif "code" not in self.initial and self.cleaned_data["code"] in self.taken:
            self.add_error("code", gettext("This code is taken."))


class DeviceForm(EntryForm):
    def __init__(self, data: Any, initial: dict[str, Any], taken: Collection[str]) -> None:
        super().__init__(device_columns(), data, initial, taken)

    def check_row(self) -> None:
        check_device(self.row)
        super().check_row()


class VariantForm(ColumnsForm):
    def __init__(self, checker: RowChecker, data: Any, initial: dict[str, Any]) -> None:
        super().__init__([number_column(), *checker.columns.values()], data, initial)
        self.checker = checker

    @property
    def values(self) -> dict[str, Any]:
        return {name: value for name, value in self.row.items() if name != "number"}

    def check_row(self) -> None:
        self.checker.givens(self.values)


class TableNameForm(forms.ModelForm[VariantTable]):
    name = forms.CharField(label=_("Name of the table"), max_length=200)

    class Meta:
        model = VariantTable
        fields = ["name"]

    def clean_name(self) -> str:
        name: str = self.fields["name"].clean(tidy(self.cleaned_data["name"]))
        siblings = VariantTable.objects.filter(course=self.instance.course, lab=self.instance.lab)
        if siblings.filter(name=name).exclude(pk=self.instance.pk).exists():
            raise ValidationError(gettext("This lab already has a table of that name."))
        return name


class SheetForm(forms.Form):
    file = forms.FileField(
        label=_("Spreadsheet: xlsx, xls, ods or CSV"),
        widget=forms.FileInput({"accept": ".xlsx,.xls,.ods,.csv,.tsv,.txt", "class": "form-control"}),
    )
    encoding = forms.ChoiceField(
        label=_("Encoding of a text file"),
        choices=[("", _("Detect automatically")), *((name, name) for name in (*CYRILLIC_PAGES, "windows-1252"))],
        required=False,
    )

    @property
    def received(self) -> Upload:
        return Upload(self.cleaned_data["file"], self.cleaned_data["encoding"])

    def clean_file(self) -> bytes:
        try:
            check_size(self.cleaned_data["file"].size)
        except InputError as error:
            raise ValidationError(translated(error)) from error
        content: bytes = self.cleaned_data["file"].read()
        return content
