"""Filters that every template has, for scores, verdicts and times."""

from django import template

from labs.models.assignments import variant_name
from labs.presentation import wording
from labs.presentation.report import listed

register = template.Library()
register.filter("moment", wording.moment)
register.filter("score", wording.score_text)
register.filter("listed", listed)
register.filter("variant_name", variant_name)
