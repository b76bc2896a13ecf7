"""From a user's press to its picture, in both hosts, beside the earlier release."""

import re
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.memory import peak_megabytes
from benchmarks.release import RELEASE, sources
from benchmarks.timing import print_row
from tests.browser.driver import hosting, launch_chromium, serving
from tests.conftest import PYODIDE

REPEATS, SIZES = 11, (9, 25, 100)
# The clock runs from the next click or Enter to the first task after the frame in which the panels
# change, which is the frame that has the new drawing too. `whole` waits for the other steps.
_WATCH = """player => { window.times = {};
    const begin = ({type, key, timeStamp}) => {
        if (type === 'click' || key === 'Enter') times.start ??= timeStamp };
    for (const name of ['click', 'keydown']) addEventListener(name, begin, true);
    const painted = name => requestAnimationFrame(() => {
        const channel = new MessageChannel();
        channel.port1.onmessage = () => { times[name] ??= performance.now() - times.start };
        channel.port2.postMessage(0) });
    const observer = new MutationObserver(records => {
        times.seen ||= times.start && records.some(r => r.target.matches?.('.pane'));
        if (!times.seen) return;
        painted('picture');
        if (player.dataset.whole !== 'false') { painted('whole'); observer.disconnect() } });
    observer.observe(player, {subtree: true, childList: true, attributeFilter: ['data-whole']}) }"""


@contextmanager
def static_site(source: Path) -> Iterator[str]:
    """The address of its playground."""
    with tempfile.TemporaryDirectory() as folder:
        words = ["course", "-o", folder, "--playground", "--runtime", str(PYODIDE)]
        subprocess.run(
            [sys.executable, "-m", "viz_app", *words], cwd=source, capture_output=True, check=True
        )
        with hosting(folder) as (url, _):
            yield f"{url}/playground.html"


@contextmanager
def _app(source: Path) -> Iterator[str]:
    with serving(cwd=source) as server:
        yield f"{server.url}/playground"
        print_row("app", "peak MB of the server", peak_megabytes(server.process.pid))


def _timed(page: Page, act: Callable[[], None]) -> tuple[float, float]:
    page.get_by_test_id("player").evaluate(_WATCH)
    act()
    page.wait_for_function("times.whole", timeout=60_000, polling=200)
    page.wait_for_timeout(400)
    picture, whole = page.evaluate("[times.picture, times.whole]")
    return picture, whole


def _medians(page: Page, act: Callable[[], None]) -> list[float]:
    _timed(page, act)  # the first may load code
    times = [_timed(page, act) for _ in range(REPEATS)]
    return [statistics.median(column) for column in zip(*times, strict=True)]


def _measure(browser: Browser, url: str, old: bool) -> dict[tuple[str, int], list[float]]:
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.goto(url)
    player, found = page.get_by_test_id("player"), {}
    player.wait_for()
    if url.endswith(".html"):
        page.locator("[data-ready=true]").wait_for(timeout=120_000)
    page.wait_for_timeout(10_000)  # for work that follows the start

    def button(name: str) -> Callable[[], None]:
        return page.get_by_role("button", name=re.compile(f"^{name}$")).first.click

    def type_import() -> None:
        field = player.get_by_label("Import", exact=True)
        field.fill(str(int(field.input_value()) + 1))
        field.press("Enter")

    for size in SIZES:
        if not old:
            button("Options")()
        page.get_by_role("spinbutton", name="Vertices").fill(str(size))
        page.keyboard.press("Enter")
        page.wait_for_timeout(2000)
        found["new", size] = _medians(page, button("Next seed" if old else "New network"))
        if size > 25:
            continue
        if old:
            button("Edit")()
        player.get_by_label("Selected" if old else "Vertex to change").select_option(index=2)
        found["import", size] = _medians(page, type_import if old else button("Increase"))
        if old:
            button("Edit")()
    if url.endswith(".html"):
        processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")[
            "processInfo"
        ]
        tabs = (one["id"] for one in processes if one["type"] == "renderer")
        print_row("static", "peak MB of the tab", max(map(peak_megabytes, tabs)))
    page.close()
    return found


def main() -> None:
    print(f"Milliseconds from a press to its picture, and to the whole run; medians of {REPEATS}")
    print_row("host", "action", "vertices", RELEASE, "now", "times as quick", "whole")
    with sources() as folders, sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        for host, serve in (("static", static_site), ("app", _app)):
            times = []
            for name, folder in folders.items():
                with serve(folder) as url:
                    times.append(_measure(browser, url, name == RELEASE))
            for task in sorted(times[0]):
                (before, _), (now, whole) = (one[task] for one in times)
                print_row(host, *task, before, now, before / now, whole)
