"""A real server and a real Chromium, shared by the tests that need them."""

import os

import pytest

from tests.browser.driving import NO_CHROMIUM, Tab, find_chromium, launch_chromium, serving
from viz_app.player.assets import joined


def require(found, reason):
    """Skip without a tool on a user's machine; in CI its absence is a failure."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        require(find_chromium(playwright), NO_CHROMIUM)
        chromium = launch_chromium(playwright)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def server(browser):
    with serving() as running:
        yield running


@pytest.fixture
def new_tab(browser):
    """Opens an address in a fresh profile. An error or an outside request fails the test."""
    tabs = []

    def open_tab(url, **options):
        tabs.append(Tab(browser, url, **options))
        return tabs[-1]

    yield open_tab
    faults = [fault for tab in tabs for fault in tab.faults()]
    for tab in tabs:
        tab.page.context.close()
    assert not faults


@pytest.fixture
def app(server, new_tab):
    return new_tab(server.url)


@pytest.fixture
def script(browser):
    """Runs code in the scope of one of the player's modules, in the browser's own engine."""
    page = browser.new_page()
    yield lambda module, body, data: page.evaluate(f"data => {{ {joined(module)}; {body} }}", data)
    page.close()
