from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language

from calculators.document.markdown import markdown_html
from reliab_site.environment import RESOURCES


@login_not_required
def guide(request: HttpRequest, reader: str) -> HttpResponse:
    if reader not in ("student", "instructor"):
        raise Http404
    text = markdown_html(RESOURCES / "docs" / "guides" / f"{reader}.{get_language()}.md")
    return render(request, "guide.html", {"text": text, "reader": reader})
