import pytest
from playwright.sync_api import expect

from tests.view.parts import chromium

PATIENCE_MS = 45_000

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def page(browser):
    """A page whose console must stay free of errors. A test takes expected ones off `.errors`."""
    context = browser.new_context(viewport={"width": 1440, "height": 900})
    context.set_default_timeout(PATIENCE_MS)
    opened = context.new_page()
    opened.errors = []
    opened.on("pageerror", lambda error: opened.errors.append(str(error)))
    opened.on("console", lambda line: line.type == "error" and opened.errors.append(line.text))
    yield opened
    errors = list(opened.errors)
    context.close()
    assert errors == []
