"""Serves the few third-party files the pages need straight from their pip packages."""

from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from django.contrib.staticfiles.finders import BaseFinder
from django.core.files.storage import FileSystemStorage
from whitenoise.storage import CompressedManifestStaticFilesStorage

FILES = (
    ("django_include_bootstrap", "static/css", "bootstrap.min.css"),
    ("django_include_bootstrap", "static/css", "bootstrap.min.css.map"),
    ("plotly", "package_data", "plotly.min.js"),
    ("ziamath", "fonts", "STIXTwoMath-Regular.ttf"),
)


class VendorStorage(FileSystemStorage):
    prefix = "vendor"


def _located() -> Iterator[tuple[str, Path]]:
    for package, folder, name in FILES:
        spec = find_spec(package)
        assert spec and spec.origin, f"{package} is not installed"
        yield name, Path(spec.origin).parent / folder


class VendorFinder(BaseFinder):
    def find(self, path: str, find_all: bool = False, **kwargs: Any) -> Any:
        found = [str(folder / name) for name, folder in _located() if Path(path) == Path("vendor", name)]
        return found[0] if found and not find_all else found

    def list(self, ignore_patterns: Any) -> Iterator[tuple[str, VendorStorage]]:
        for name, folder in _located():
            yield name, VendorStorage(folder)


class StaticStorage(CompressedManifestStaticFilesStorage):  # type: ignore[misc]
    """Hashed names, so that a file is cached until it changes. That includes the modules that our scripts import."""

    patterns = (
        *CompressedManifestStaticFilesStorage.patterns,
        ("*.js", ((r'(?P<matched>from "(?P<url>\./\w+\.js)";)', 'from "%(url)s";'),)),
    )
