"""The static playground: its size, and its waits on a first and a second visit."""

import gzip
import tempfile
import time
from dataclasses import replace

import networkx as nx
from playwright.sync_api import Browser, sync_playwright

from benchmarks.timing import print_row
from solver import Network
from solver.families import Recipe, generate
from tests.browser.driver import hosting, launch_chromium
from tests.conftest import PYODIDE
from viz_app.drawing.layout import layout
from viz_app.exports.folders import write_folder
from viz_app.static_site.page import playground_files
from viz_app.static_site.runtime import local_runtime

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
