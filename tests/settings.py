import atexit
import os
import shutil
import tempfile

# Tests get a data folder of their own, and never see the site's.
os.environ["RELIAB_DATA"] = tempfile.mkdtemp(prefix="reliab-tests-")
atexit.register(shutil.rmtree, os.environ["RELIAB_DATA"], ignore_errors=True)
for name in [name for name in os.environ if name.startswith("RELIAB_")]:
    if name not in ("RELIAB_DATA", "RELIAB_REQUIRE_BROWSER", "RELIAB_CHROMIUM"):
        del os.environ[name]
os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE_URL", "")

from reliab_site.settings import *  # noqa: E402, F403
from reliab_site.settings import DATA_DIR, DATABASES, STATIC_ROOT  # noqa: E402

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, as in production: threads cannot share an in-memory database's locks.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
DATABASES["default"]["CONN_MAX_AGE"] = 0
STATIC_ROOT.mkdir(parents=True)
STORAGES = {"staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}}
WHITENOISE_USE_FINDERS = WHITENOISE_AUTOREFRESH = True
