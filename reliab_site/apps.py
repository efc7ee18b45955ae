from pathlib import Path

from django.apps import AppConfig
from django.conf import settings

from reliab_site.translations import compile_catalogs


class SiteConfig(AppConfig):
    name = "reliab_site"

    def ready(self) -> None:
        compile_catalogs(Path(settings.LOCALE_PATHS[0]))
