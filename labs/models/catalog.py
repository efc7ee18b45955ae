"""Devices, schemes and variant tables. A row without a course is built in; a course's own row of the same code
stands in for it within that course."""

from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from calculators.catalog import in_language
from labs.models.courses import Course


class Named(models.Model):
    name_en = models.CharField(_("Name in English"), max_length=200, blank=True)
    name_ru = models.CharField(_("Name in Russian"), max_length=200, blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return in_language(self.names)

    @property
    def names(self) -> dict[str, str]:
        return {"en": self.name_en, "ru": self.name_ru}


class CatalogEntry(Named):
    course = models.ForeignKey(Course, models.CASCADE, null=True, blank=True, related_name="+")
    code = models.CharField(_("Code"), max_length=50)

    class Meta:
        abstract = True
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["course", "code"], name="one_%(class)s_per_code"),
            models.UniqueConstraint(fields=["code"], condition=models.Q(course=None), name="one_built_in_%(class)s"),
        ]


class Device(CatalogEntry):
    """Rates are in 10⁻⁶ per hour."""

    rate_min = models.FloatField()
    rate_med = models.FloatField()
    rate_max = models.FloatField()

    def as_data(self) -> dict[str, Any]:
        return {"code": self.code, "name": self.names, "min": self.rate_min, "med": self.rate_med, "max": self.rate_max}


class Scheme(CatalogEntry):
    label_en = models.CharField(max_length=50, blank=True)
    label_ru = models.CharField(max_length=50, blank=True)
    links = models.JSONField(default=list)

    def as_data(self) -> dict[str, Any]:
        return {
            "code": self.code,
            "label": {"en": self.label_en, "ru": self.label_ru},
            "name": self.names,
            "devices": {place.symbol: place.device.code for place in self.devices.all()},
            "links": self.links,
            "tasks": [{"name": task.names, "weight": task.weight, "needs": task.needs} for task in self.tasks.all()],
        }


class SchemeDevice(models.Model):
    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="devices")
    symbol = models.CharField(max_length=1)
    device = models.ForeignKey(Device, models.RESTRICT, related_name="places")

    class Meta:
        ordering = ["symbol"]

    def __str__(self) -> str:
        return f"{self.symbol}: {self.device}"


class SchemeTask(Named):
    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="tasks")
    weight = models.FloatField()
    needs = models.JSONField()

    class Meta:
        ordering = ["pk"]


class VariantTable(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, null=True, blank=True, related_name="variant_tables")
    lab = models.CharField(max_length=50)
    name = models.CharField(_("Name of the table"), max_length=200, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name or str(_("Built-in table"))


class VariantRow(models.Model):
    EXAMPLE = 0  # The worked example's number. It is never dealt.

    table = models.ForeignKey(VariantTable, models.CASCADE, related_name="rows")
    number = models.PositiveIntegerField()
    values = models.JSONField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["table", "number"], name="one_row_per_number")]

    def __str__(self) -> str:
        return f"{self.table}: {self.number}"
