from django.contrib.auth.models import AbstractBaseUser, AnonymousUser
from django.db import models
from django.utils.translation import gettext_lazy as _


class Access(models.Model):
    """The site's one setting of who may use the calculators."""

    class Audience(models.TextChoices):
        INSTRUCTORS = "instructors", _("Instructors only")
        SIGNED_IN = "signed-in", _("Everyone who is signed in")
        PUBLIC = "public", _("Everyone, without signing in")

    audience = models.CharField(
        _("Who may use the calculators"),
        max_length=20,
        choices=Audience,
        default=Audience.SIGNED_IN,
        help_text=_("A student who can open a calculator can solve a lab with it."),
    )

    def __str__(self) -> str:
        return self.get_audience_display()

    @classmethod
    def current(cls) -> "Access":
        return cls.objects.filter(pk=1).first() or cls(pk=1)

    @classmethod
    def admits(cls, user: AbstractBaseUser | AnonymousUser) -> bool:
        if getattr(user, "is_staff", False):
            return True
        audience = cls.current().audience
        return audience == cls.Audience.PUBLIC or (audience == cls.Audience.SIGNED_IN and user.is_authenticated)
