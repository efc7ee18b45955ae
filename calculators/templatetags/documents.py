"""Filters that every template has, for text, numbers and documents."""

from django import template

from calculators.document.html import text_html, to_html
from calculators.document.inline import plain
from calculators.numbers.local import show

register = template.Library()
register.filter("rich", text_html)
register.filter("plain", plain)
register.filter("document", to_html)
register.filter("number", show)
