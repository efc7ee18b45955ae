"""Filters that every template has, for scores, verdicts and times."""

from django import template

from labs.models.assignments import variant_name
from labs.models.codes import printed_code
from labs.presentation import wording
from labs.presentation.report import listed
from labs.services.gradebook import grade, score_text

register = template.Library()
register.filter("moment", wording.moment)
register.filter("score", score_text)
register.filter("grade", grade)
register.filter("printed_code", printed_code)
register.filter("listed", listed)
register.filter("variant_name", variant_name)
