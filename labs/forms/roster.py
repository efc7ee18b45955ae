"""The import form. A browser cannot refill a file input, so the file travels on in a hidden field."""

import hashlib
from typing import Any

from django import forms
from django.core import signing
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from calculators.engine.errors import InputError
from calculators.pages.base import translated
from labs.exchange.roster import Roster, read_list_sheets, read_roster
from labs.exchange.roster_names import Order, UnknownOrderError
from labs.exchange.roster_rows import LONGEST_GROUP
from labs.exchange.table_limits import MAX_FILE_BYTES, MAX_FILE_MEGABYTES, check_size
from labs.exchange.tables import Table, is_workbook, read_pasted
from labs.models import Course, Group
from labs.services.roster import with_group

_SALT = "roster"
# Django refuses a form of more than 2.5 MB, files aside.
_LONGEST_KEPT = 2_300_000
_DETECT = ("", _("Detect"))


class RosterForm(forms.Form):
    file = forms.FileField(label=_("File with the list"), required=False)
    text = forms.CharField(
        label=_("Or paste it"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 6, "spellcheck": "false"}),
        help_text=_("One person a line, or cells copied from a spreadsheet."),
    )
    group = forms.ModelChoiceField(Group.objects.none(), label=_("Group, where the list names none"), required=False)
    new_group = forms.CharField(label=_("Or name a new group"), max_length=LONGEST_GROUP, required=False)
    sheet = forms.CharField(label=_("Sheet of the workbook"), required=False, strip=False, widget=forms.Select)
    order = forms.ChoiceField(
        label=_("Order of names"),
        required=False,
        choices=[
            _DETECT,
            (Order.LAST_FIRST.value, _("Last name first")),
            (Order.FIRST_LAST.value, _("Last name last")),
        ],
    )
    encoding = forms.ChoiceField(
        label=_("Encoding of a text file"),
        required=False,
        choices=[
            _DETECT,
            *(
                (name, name)
                for name in ("windows-1251", "cp866", "koi8-r", "mac-cyrillic", "windows-1252", "windows-1250")
            ),
        ],
    )
    kept = forms.CharField(required=False)

    def __init__(self, course: Course, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["group"].queryset = course.groups.all()  # type: ignore[attr-defined]
        self.fields["file"].help_text = _("xlsx, xls, ods or CSV, up to %(limit)s MB.") % {"limit": MAX_FILE_MEGABYTES}
        self.roster = Roster()
        self.kept_file = self.kept_name = ""
        self.sheet_names: list[str] = []

    @property
    def digest(self) -> str:
        """Tells whether what is confirmed is what was previewed."""
        return hashlib.sha256(repr(self.roster.people).encode()).hexdigest()

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if "file" in self.errors or "text" in self.errors:
            return data
        pasted = bool(data["text"].strip())
        try:
            sheets = {"": read_pasted(data["text"])} if pasted and not data["file"] else self._read_file()
            if pasted and data["file"]:
                raise ValidationError({"text": _("Clear this text to use the file, or preview again to use the text.")})
            self.sheet_names = list(sheets) if len(sheets) > 1 else []
            self.fields["sheet"].widget.choices = [_DETECT, *((name, name) for name in self.sheet_names)]
            roster = read_roster(
                sheets,
                sheet=data["sheet"] if data.get("sheet") in sheets else "",
                order=Order(data["order"]) if data.get("order") else None,
            )
        except UnknownOrderError as error:
            self.add_error("order", translated(error))
        except InputError as error:
            self.add_error("text" if pasted and not data["file"] else "file", translated(error))
        else:
            self.roster = with_group(roster, data.get("new_group") or str(data.get("group") or ""))
        return data

    def _read_file(self) -> dict[str, Table]:
        """Text is kept as its bytes, for another choice of encoding; a workbook as its cells, which are smaller."""
        source: dict[str, Any]
        if upload := self.cleaned_data["file"]:
            content = upload.read(MAX_FILE_BYTES + 1)
            check_size(len(content))
            if is_workbook(content):
                source = {"name": upload.name, "sheets": read_list_sheets(content)}
            else:
                source = {"name": upload.name, "bytes": content.decode("latin-1")}
        else:
            try:
                source = signing.loads(self.cleaned_data.get("kept", ""), salt=_SALT)
            except signing.BadSignature:
                raise ValidationError({"file": _("Choose a file or paste the list.")}) from None
        kept = signing.dumps(source, salt=_SALT, compress=True)
        if len(kept) <= _LONGEST_KEPT:
            self.kept_file, self.kept_name = kept, source["name"]
        if "bytes" in source:
            source["sheets"] = read_list_sheets(
                source["bytes"].encode("latin-1"), encoding=self.cleaned_data.get("encoding", "")
            )
        if not self.kept_file:
            raise ValidationError({"file": _("The file holds too much besides the list. Copy the list to a new file.")})
        return dict(source["sheets"])
