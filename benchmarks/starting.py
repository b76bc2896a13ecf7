"""Time the first waits: for the static page, and for each page of a freshly started app."""

import statistics
import tempfile
import time
from itertools import count
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

import solver
from benchmarks.answering import static_site
from benchmarks.maximum_flow import write_problem
from benchmarks.timing import best_seconds, print_row
from solver.algorithms import GOLDBERG_RAO
from solver.families import Recipe, generate
from tests.browser.driver import hosting, launch_chromium, serving
from tests.conftest import PYODIDE
from viz_app.documents.links import to_token
from viz_app.documents.runs import run_on
from viz_app.documents.setups import Methods, Setup
from viz_app.stories.previews import PreviewStep
from viz_app.web.payload import payload

REPEATS = 5
_BARE = """async base => { const source = `import {loadPyodide} from "${base}/pyodide.mjs";
        await loadPyodide(); postMessage(0)`;
    const worker = new Worker(URL.createObjectURL(new Blob([source], {type: 'text/javascript'})),
        {type: 'module'});
    await new Promise(done => { worker.onmessage = done }); return performance.now() / 1000 }"""
_READY = """new MutationObserver(() => {
    if (document.body?.dataset.ready === 'true') window.ready ??= performance.now() / 1000;
}).observe(document, {subtree: true, attributeFilter: ['data-ready']})"""
# The clock runs in the page, from the click to the frame after the first that has the words.
_OPEN = """async ([title, words]) => {
    const all = (selector, root = document) => [...root.querySelectorAll(selector),
        ...[...root.querySelectorAll('*')].filter(e => e.shadowRoot)
            .flatMap(e => all(selector, e.shadowRoot))];
    const start = performance.now();
    all('a').find(link => link.textContent.includes(title)).click();
    while (!all('.sentence').some(sentence => sentence.textContent.includes(words)))
        await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    return (performance.now() - start) / 1000 }"""


def _first_visit(browser: Browser, url: str, bare: bool = False) -> float:
    with browser.new_context(viewport={"width": 1280, "height": 720}) as profile:
        profile.add_init_script(_READY)
        page = profile.new_page()
        page.goto(f"{url}/package.json" if bare else url)
        if bare:
            return float(page.evaluate(_BARE, url))
        return float(
            page.wait_for_function("window.ready", timeout=120_000, polling=200).json_value()
        )


def _visits(browser: Browser) -> None:
    print(f"A first visit to the static page, until ready; medians of {REPEATS}")
    print_row("", "seconds", "times bare")
    with hosting(PYODIDE) as (bare, _), static_site() as playground:
        urls = {"bare": bare, "ours": playground}
        laps = [
            [_first_visit(browser, u, u == bare) for u in urls.values()] for _ in range(REPEATS)
        ]
    times = list(map(statistics.median, zip(*laps, strict=True)))
    for name, seconds in zip(urls, times, strict=True):
        print_row(name, seconds, seconds / times[0])


def _openings(browser: Browser, dense: str) -> list[float]:
    """Time three pages, each of which this server shows for the first time."""
    cases = (
        ("", "Lesson", "How to find"),
        ("", "Playground", "Feasible"),
        (f"#n={dense}", "Maximum flow", "How much can flow"),
    )
    times = []
    with serving() as server:
        for fragment, *sought in cases:
            page = browser.new_page(viewport={"width": 1280, "height": 720})
            page.goto(f"{server.url}/{fragment}")
            page.get_by_test_id("player").wait_for()
            time.sleep(2)
            times.append(page.evaluate(_OPEN, sought))
            page.close()
    return times


def _pages(browser: Browser) -> None:
    print("Seconds from a click on a page to its first picture, on a fresh server; medians of 3")
    print_row("", "Lesson", "Playground", "Goldberg–Rao")
    with tempfile.TemporaryDirectory() as scratch:
        network = solver.read(write_problem(Path(scratch, "dense.max"), 56))
    dense = to_token(Setup(network, Methods(maximum=GOLDBERG_RAO))) or ""
    laps = [_openings(browser, dense) for _ in range(3)]
    print_row("app", *map(statistics.median, zip(*laps, strict=True)))


def _building(size: int) -> tuple[float, float]:
    runs = (run_on("playground", Setup(generate(Recipe("overflow", size, k)))) for k in count())

    def first_step() -> None:
        payload(next(runs).narrate(last_only=True).storyboard(wanted=PreviewStep(-1)))

    return best_seconds(first_step), best_seconds(lambda: payload(next(runs).storyboard()))


def _growth() -> None:
    print("Processor seconds in this Python, for a new network in the Playground")
    print_row("vertices", "first step", "whole run")
    small, large = _building(50), _building(500)
    print_row(50, *small)
    print_row(500, *large)
    print_row("ratio", *(b / a for a, b in zip(small, large, strict=True)))


def main() -> None:
    _growth()
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        _visits(browser)
        _pages(browser)
