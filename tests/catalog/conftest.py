import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from labs.models import VariantTable
from labs.services.catalog_tables import copy_table
from tests.conftest import signed_in

VALVE = {"name_ru": "Клапан", "code": "valve", "rate_min": "1,5", "rate_med": "2", "rate_max": "6.6e-6"}
SCHEME = {
    "name_en": "Dosing",
    "code": "dosing",
    "device_B": "level-sensor",
    "device_C": "motor",
    "links": "В → А, a-с",  # Cyrillic letters but for the "a".
    "tasks.name_ru": ["Измерение", "Дозирование"],
    "tasks.name_en": ["", ""],
    "tasks.weight": ["0,4", "0.6"],
    "tasks.needs": ["В", "А, С"],
}


class Editor:
    """The teacher at the course's catalog pages."""

    def __init__(self, user, course):
        self.client, self.course = signed_in(user), course

    def url(self, route, *args):
        return reverse(route, args=[self.course.pk, *args])

    def get(self, route, *args, **query):
        return self.client.get(self.url(route, *args), query)

    def post(self, route, *args, **data):
        """The text of the page that it leads to."""
        return self.client.post(self.url(route, *args), data, follow=True).text

    def upload(self, content, route, *args, **data):
        content = content.encode() if isinstance(content, str) else content
        return self.post(route, *args, action="import", file=SimpleUploadedFile("sheet", content), **data)

    def speak(self, language):
        self.client.cookies["django_language"] = language


@pytest.fixture
def editor(teacher, course):
    return Editor(teacher, course)


def built_in_table(lab):
    return VariantTable.objects.get(course=None, lab=lab)


def own_table(course, lab):
    return copy_table(course, built_in_table(lab))
