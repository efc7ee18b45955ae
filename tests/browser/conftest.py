import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

PASSWORD = "длинный пароль 1"
_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
_PLACES = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:/Program Files/Google/Chrome/Application/chrome.exe",
    "C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe",
)
expect.set_options(timeout=15_000)


@pytest.fixture(scope="package")
def browser():
    candidates = [os.environ.get("RELIAB_CHROMIUM"), *map(shutil.which, _NAMES), *_PLACES]
    found = next((path for path in candidates if path and Path(path).exists()), None)
    if not found:
        stop = pytest.fail if os.environ.get("RELIAB_REQUIRE_BROWSER") else pytest.skip
        stop("Chromium was not found. Install it, or set RELIAB_CHROMIUM to its path.")
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright's event loop makes Django take these synchronous tests for async code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        yield playwright.chromium.launch(executable_path=found, args=["--disable-background-networking"])


@pytest.fixture
def open_site(browser, live_server):
    """Opens a fresh browser profile. The test fails on any console error or request that leaves the server."""
    contexts, problems = [], []

    def opener(user=None, language="en", expected_errors=(), **options):
        context = browser.new_context(base_url=live_server.url, locale=language, **options)
        contexts.append(context)

        def logged(message):
            if message.type == "error" and not any(text in message.text for text in expected_errors):
                problems.append(message.text)

        ours = (live_server.url, "data:", "blob:")
        context.on("console", logged)
        context.on("weberror", lambda error: problems.append(str(error.error)))
        context.on("request", lambda request: request.url.startswith(ours) or problems.append(request.url))
        page = context.new_page()
        if user:
            sign_in(page, user)
        return page

    yield opener
    for context in contexts:
        context.close()
    assert problems == []


def sign_in(page, user):
    if not user.password:
        user.set_password(PASSWORD)
        user.save()
    page.goto("/sign-in/")
    page.fill("#id_username", user.username)
    page.fill("#id_password", PASSWORD)
    page.press("#id_password", "Enter")
    page.wait_for_url("/")


def field(page, step_id):
    return page.locator(f'[name="a:{step_id}"]')


def expect_state(page, state):
    expect(page.locator("#save-state")).to_have_attribute("data-state", state)


def paste(locator, text):
    locator.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    locator.page.evaluate("text => navigator.clipboard.writeText(text)", text)
    locator.press("ControlOrMeta+v")


def download(page, link_name):
    return page.request.get(page.get_by_role("link", name=link_name).first.evaluate("link => link.href")).body()
