"""A real server and a real Chromium, shared by the tests that need them."""

import pytest
from filelock import FileLock

import solver
from tests.browser.bytecode import restore_bytecode, save_bytecode
from tests.browser.driver import (
    NO_CHROMIUM,
    PHONE,
    TOUCH_SCREEN,
    Tab,
    find_chromium,
    hosting,
    launch_chromium,
    profile,
    serving,
)
from tests.conftest import require
from viz_app.exports.export import export_bytes
from viz_app.stories.runs import storyboard_of
from viz_app.web.assets import join_modules

# A test's page is open for only seconds, so the optimizing compilers cost more than they save.
NO_OPTIMIZING = (
    "--js-flags=--no-maglev --no-turbofan --liftoff --no-wasm-tier-up --no-wasm-dynamic-tiering"
    " --single-threaded-gc"
)


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        require(find_chromium(playwright), NO_CHROMIUM)
        chromium = launch_chromium(playwright, NO_OPTIMIZING, "--disable-gpu")
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def server(browser):
    with serving() as running:
        yield running


@pytest.fixture
def new_tab(browser):
    """Return a function that opens a URL. A page error or an outside request fails the test."""
    tabs = []

    def open_tab(url, **options):
        tabs.append(Tab(browser, url, **options))
        return tabs[-1]

    yield open_tab
    faults = [fault for tab in tabs for fault in tab.faults()]
    for tab in tabs:
        tab.close()
    assert not faults


@pytest.fixture
def app(server, new_tab):
    return new_tab(server.url)


@pytest.fixture(scope="session")
def opening_page(tmp_path_factory):
    page = tmp_path_factory.mktemp("opening") / "run.html"
    page.write_bytes(export_bytes(storyboard_of(solver.read("opening")), ".html"))
    return page.as_uri()


@pytest.fixture
def player(opening_page, new_tab):
    """Open the opening example as an exported page, to test the player without a server."""
    return new_tab(opening_page)


@pytest.fixture(scope="session")
def site(site_folder, browser):
    """Serve the course site from a subfolder of a plain file server, and yield its URL."""
    with hosting(site_folder.parent) as (url, _):
        site, kept = f"{url}/my%20course", site_folder.parent / "bytecode"
        with FileLock(kept.with_suffix(".lock")):
            if not kept.exists():
                save_bytecode(Tab(browser, f"{site}/playground.html"), kept)
        for device in ({}, PHONE, TOUCH_SCREEN):
            restore_bytecode(profile(browser, **device), site, kept)
        yield site


@pytest.fixture
def script(browser):
    """Return a function that runs JavaScript in the scope of one of our modules, in Chromium."""
    page = browser.new_page()
    yield lambda module, body, data: page.evaluate(
        f"data => {{ {join_modules(module)}; {body} }}", data
    )
    page.close()
