"""Settings. An installation changes them through RELIAB_* variables, listed in docs/deployment.md."""

import os

import django_stubs_ext

from reliab_site import environment
from reliab_site.environment import RESOURCES

django_stubs_ext.monkeypatch()

DEMO = environment.flag("RELIAB_DEMO")
DEBUG = environment.flag("RELIAB_DEBUG")
LISTENS_EVERYWHERE = False  # The server sets it once it has its socket.
DATA_DIR = environment.data_folder(DEMO)
SECRET_KEY = environment.secret_key(DATA_DIR)
HTTPS = environment.flag("RELIAB_HTTPS") and not DEMO
PROXY = os.environ.get("RELIAB_PROXY", "127.0.0.1")
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"] if DEMO else environment.hosts(required=HTTPS)
LAB_PACKAGES = environment.PACKAGE.parent / "labs" / "kinds"
FIXTURES_DIR = RESOURCES / "fixtures"

INSTALLED_APPS = [
    "reliab_site.apps.SiteConfig",
    "labs",
    "calculators",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "crispy_forms",
    "crispy_bootstrap5",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "reliab_site.middleware.protective_headers",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "labs.views.errors.refuse_unfit_requests",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "labs.views.access.SignInRequired",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "reliab_site.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [RESOURCES / "templates", *sorted(LAB_PACKAGES.glob("*/templates"))],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "reliab_site.context.site",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "crispy_forms.templatetags.crispy_forms_filters",
                "calculators.templatetags.documents",
                "labs.templatetags.courses",
            ],
        },
    }
]
FORM_RENDERER = "django.forms.renderers.TemplatesSetting"
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"
MESSAGE_STORAGE = "django.contrib.messages.storage.session.SessionStorage"
MESSAGE_TAGS = {40: "danger"}

DATABASES = {"default": environment.database(DATA_DIR, "" if DEMO else os.environ.get("DATABASE_URL", ""))}
DATA_UPLOAD_MAX_MEMORY_SIZE = 8 * 2**20
DATA_UPLOAD_MAX_NUMBER_FILES = 2
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "labs.User"
LOGIN_URL = "sign-in"
PASSWORD_HASHERS = ["reliab_site.passwords.ClassroomArgon2"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
# Classroom computers are shared.
SESSION_EXPIRE_AT_BROWSER_CLOSE = True
# Cookies ignore the port, so the demo would otherwise sign people out of a real site on the same computer.
SESSION_COOKIE_NAME = "reliab_demo_session" if DEMO else "sessionid"
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = SECURE_SSL_REDIRECT = HTTPS
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = HTTPS
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if HTTPS else 0
SECURE_REDIRECT_EXEMPT = ["^health/$"]
# Browsers ignore this header over plain HTTP, and log an error about it on every page.
SECURE_CROSS_ORIGIN_OPENER_POLICY = "same-origin" if HTTPS else None
CSRF_FAILURE_VIEW = "labs.views.errors.stale_form"

LANGUAGES = [("en", "English"), ("ru", "Русский")]
LANGUAGE_CODE = environment.choice("RELIAB_LANGUAGE", ("en", "ru"), "en")
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = [DATA_DIR / "cache" / "locale"]
TIME_ZONE = "UTC"
USE_TZ = True

STATIC_URL = "/static/"
STATIC_ROOT = DATA_DIR / "cache" / "static"
STATICFILES_DIRS = [RESOURCES / "static", *sorted(LAB_PACKAGES.glob("*/static"))]
STATICFILES_FINDERS = ["django.contrib.staticfiles.finders.FileSystemFinder", "reliab_site.vendor.VendorFinder"]
STORAGES = {"staticfiles": {"BACKEND": "reliab_site.vendor.StaticStorage"}}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler", "level": "ERROR"}},
    # A full lane answers 503 by design.
    "loggers": {"django.request": {"filters": ["faults"]}},
    "filters": {
        "faults": {
            "()": "django.utils.log.CallbackFilter",
            "callback": lambda record: getattr(record, "status_code", 0) != 503,
        }
    },
    "root": {"handlers": ["console"], "level": "ERROR"},
}
