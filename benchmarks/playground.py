"""The static playground: its size, its waits, and its worker against this Python."""

import gzip
import json
import statistics
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import networkx as nx
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.timing import print_row
from solver import Network
from solver.families import Recipe, generate
from tests.browser.driving import hosting, launch_chromium, start_worker
from tests.conftest import PYODIDE
from tests.playground.tour import control, say
from viz_app.drawing.layout import layout
from viz_app.exports.folders import write_folder
from viz_app.playground.host import Host
from viz_app.playground.page import playground_files
from viz_app.playground.runtime import local_runtime

REPEATS = 9
# Times are from the start of navigation. The key is pressed as soon as the player is there.
_WATCH = """window.times = {};
    new MutationObserver(() => {
        const player = document.querySelector('[data-testid=player][data-step]');
        if (player && !times.pressed) {
            times.pressed = true;
            document.body.dispatchEvent(new KeyboardEvent('keydown', {key: 'PageDown'}));
            requestAnimationFrame(() => setTimeout(() => { times.stepped = performance.now() }));
        }
        if (document.body?.dataset.ready === 'true') times.ready ??= performance.now();
    }).observe(document, {subtree: true, attributes: true})"""
_TIMED = """async request => { const start = performance.now();
    await python.post(request); return (performance.now() - start) / 1000 }"""


def main() -> None:
    files = playground_files(local_runtime(PYODIDE))
    print_row("", "MB", "gzip MB")
    sizes = [(len(data), len(gzip.compress(data, 6))) for data in files.values()]
    print_row("size", *(sum(column) / 1e6 for column in zip(*sizes, strict=True)))
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        write_folder(folder, files)
        browser = launch_chromium(playwright)
        with hosting(folder) as (url, asked):
            _visits(browser, url, asked)
            page = browser.new_page()
            start_worker(page, url, Path(folder))
            _work(page)
    _layouts()


def _visits(browser: Browser, url: str, asked: list[str]) -> None:
    print_row("visit", "s to step", "s to ready", "requests")
    profile = browser.new_context(viewport={"width": 1280, "height": 720})
    profile.add_init_script(_WATCH)
    for visit in ("first", "second"):
        asked.clear()
        page = profile.new_page()
        page.goto(f"{url}/playground.html")
        page.wait_for_function("times.ready", timeout=120_000)
        times = page.evaluate("times")
        print_row(visit, times["stepped"] / 1000, times["ready"] / 1000, len(asked))
        page.wait_for_timeout(8000)  # for it to keep its bytecode
        page.close()


def _work(page: Page) -> None:
    print(f"Median clock seconds of {REPEATS}, with the storyboard and all the controls")
    print_row("vertices", "action", "worker", "native", "ratio")
    host = Host()

    def both(request: str) -> tuple[float, float]:
        in_worker, start = page.evaluate(_TIMED, request), time.perf_counter()
        assert "error" not in json.loads(host.answer(request))
        return in_worker, time.perf_counter() - start

    both(control("bar", "Next seed"))
    page.wait_for_timeout(8000)
    for vertices in (9, 25, 100):
        both(control("bar", "Vertices", str(vertices)))
        actions = {
            "generate": [control("bar", "Next seed") for _ in range(REPEATS)],
            "edit": [say(op="set-import", vertex=1, value=str(40 + k)) for k in range(REPEATS)],
        }
        for action, requests in actions.items():
            worker, native = map(statistics.median, zip(*map(both, requests), strict=True))
            print_row(vertices, action, worker, native, worker / native)
        both(control("bar", "Generate"))


def _layouts() -> None:
    print("Processor seconds to lay out 500 vertices")
    graphs = {
        "path": nx.path_graph(500),
        "star": nx.star_graph(499),
        "dense": nx.gnm_random_graph(500, 1250, seed=1),
    }
    networks = {name: Network.from_networkx(graph) for name, graph in graphs.items()}
    networks["sparse"] = replace(generate(Recipe("sparse", 500, 1)), positions={})
    for name, network in networks.items():
        start = time.process_time()
        layout(network)
        print_row(name, time.process_time() - start)
