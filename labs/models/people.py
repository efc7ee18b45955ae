from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils.translation import gettext_lazy as _

from labs.models.codes import CODE_LENGTH, new_code, printed_code


class User(AbstractUser):
    """`is_staff` marks an instructor, and `is_superuser` the site's owner."""

    middle_name = models.CharField(_("Patronymic"), max_length=150, blank=True)
    record_book = models.CharField(_("Record-book number"), max_length=50, blank=True)
    language = models.CharField(max_length=2, blank=True)

    def __str__(self) -> str:
        return " ".join(filter(None, (self.last_name, self.first_name, self.middle_name))) or self.username

    @property
    def sort_key(self) -> tuple[str, int]:
        # Databases put Ё before А or after Я, depending on their collation.
        return str(self).casefold().replace("ё", "е"), self.pk


class AccessCode(models.Model):
    """Lets its holder choose a password, once. It is stored readable so that a lost slip can be printed again."""

    user = models.OneToOneField(User, models.CASCADE, related_name="access_code")
    code = models.CharField(max_length=CODE_LENGTH, unique=True, default=new_code)

    def __str__(self) -> str:
        return printed_code(self.code)
