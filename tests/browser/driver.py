"""Start the app and drive the player as a user does: for tests, benchmarks and pictures."""

import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from typing import IO
from urllib.parse import urlsplit

from playwright.sync_api import TimeoutError as TimedOut
from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from viz_app.documents.links import to_token
from viz_app.documents.setups import Setup
from viz_app.drawing.arrange import FULL
from viz_app.web.assets import join_modules

PATIENCE = 120_000  # Milliseconds. A wait ends at this limit only to stop a hung test.
expect.set_options(timeout=PATIENCE)

LOCAL = ("127.0.0.1", "127.0.0.2")
PHONE = {"viewport": {"width": 390, "height": 720}, "has_touch": True, "is_mobile": True}
OTHER_BROWSER = {"locale": "en-GB"}  # Its own profile, so that a tab has none of the saved work.
TOUCH_SCREEN = PHONE | {"is_mobile": False}
_CLOSED_MENUS = """element => {
  const titles = [];
  for (; element; element = element.parentElement) {
    if (element.matches(".menu[hidden]")) titles.unshift(element.ariaLabel);
  }
  return titles;
}"""
NO_CHROMIUM = "No Chromium: install it, set CHROMIUM, or run `playwright install chromium`."


def find_chromium(playwright):
    """Return Chromium's path, or None. Prefer the headless shell, which uses a quarter less CPU."""
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome")
    paths = [os.environ.get("CHROMIUM"), *map(shutil.which, names)]
    paths.append(playwright.chromium.executable_path)
    return next((path for path in paths if path and Path(path).exists()), None)


def launch_chromium(playwright, *flags):
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    path = find_chromium(playwright)
    return playwright.chromium.launch(executable_path=path, args=[*quiet, *flags])


def token_for(network):
    return to_token(Setup(network))


@dataclass
class Server:
    url: str
    process: subprocess.Popen
    log: IO[str]
    output: str = ""  # everything that the server printed; set when it stops

    def printed(self):
        self.log.seek(0)
        return self.log.read()


class _Files(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        self.server.asked.append(self.path)


@contextmanager
def hosting(folder):
    """Serve a folder over HTTP. Yield its URL, and a growing list of the requested paths."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Files, directory=folder)) as server:
        server.asked = []
        Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", server.asked
        server.shutdown()


@contextmanager
def serving(*arguments, command=(sys.executable, "-m", "viz_app"), port=None, host=LOCAL[0], **how):
    with socket.socket() as probe:
        probe.bind((host, 0))
        port = port or probe.getsockname()[1]
    words = [*command, "app", *arguments, "--port", str(port), "--no-browser"]
    if "streamlit" in command:
        words = [*command, *arguments, f"--server.port={port}"]
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as log:
        process = subprocess.Popen(words, stdout=log, stderr=log, stdin=subprocess.DEVNULL, **how)
        server = Server(f"http://{host}:{port}", process, log)
        try:
            for _ in range(PATIENCE // 100):
                with socket.socket() as probe:
                    if probe.connect_ex((host, port)) == 0 or process.poll() is not None:
                        break
                time.sleep(0.1)
            yield server
        finally:
            process.kill()
            process.wait()
            output = server.output = server.printed()
            print(output, file=sys.stderr)
        assert "Traceback" not in output


def start_worker(page, url, folder):
    """Start the static playground's worker, without its page, as the global `python`."""
    source = (folder / "playground.html").read_text("utf-8")
    setup = json.loads(source.split('type="application/json">')[1].partition("</script>")[0])
    setup["files"] = {name: [f"../{path}", *pin] for name, (path, *pin) in setup["files"].items()}
    page.goto(f"{url}/playground/NOTICE.txt")
    code = join_modules("hosts/python")
    start = f"setup => {{ {code}; window.python = new Python(setup, () => {{}}) }}"
    page.evaluate(start, setup)


def profile(browser, **options):
    """Return the browser context for these options. Sharing its cache saves seconds on each tab."""
    defaults = {"viewport": {"width": 1280, "height": 720}, "reduced_motion": "reduce"}
    return _context(browser, json.dumps(defaults | options, sort_keys=True))


@cache
def _context(browser, options):
    return browser.new_context(**json.loads(options))


class Tab:
    def __init__(self, browser, url, drawn=True, **options):
        self.page = profile(browser, **options).new_page()
        self.page.set_default_timeout(PATIENCE)
        self._faults = []
        self.page.on("pageerror", lambda error: self._faults.append(error.stack or str(error)))
        self.page.on("request", self._check_request)
        self._running = True
        self.page.on(
            "websocket", lambda socket: socket.on("framereceived", self._track_script_state)
        )
        self.player = self.page.get_by_test_id("player")
        self.sentence = self.player.locator("[aria-live]").first
        self.page.goto(url)
        if drawn:
            self.player.wait_for()

    def _check_request(self, request):
        address = urlsplit(request.url)
        if address.scheme.startswith(("http", "ws")) and address.hostname not in LOCAL:
            self._faults.append(f"A request left the machine: {request.url}")

    def faults(self):
        if self.page.is_closed():
            return self._faults
        return self._faults + self.page.get_by_test_id("stException").all_inner_texts()

    def close(self):
        """Close the tab and clear its storage, since the next test shares the profile."""
        if self.page.url.startswith("http://127.0.0.1") and not self.page.is_closed():
            # Leaving a page saves its work, so writing is turned off first.
            self.page.evaluate("Storage.prototype.setItem = () => {}; localStorage.clear()")
        self.page.close()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True).first

    def at_step(self, step):
        expect(self.player).to_have_attribute("data-step", str(step))

    def go(self, step):
        self.press("Home", *["PageDown"] * step)
        self.at_step(step)

    def says(self, words):
        expect(self.sentence).to_contain_text(words)

    def shows(self, words):
        expect(self.page.get_by_text(words).filter(visible=True).first).to_be_visible()

    def settle(self):
        """Wait until Streamlit, or the static page's worker, has finished what is under way."""
        if self.page.locator("#setup").count():
            self.page.locator("body[data-ready=true][aria-busy=false]").wait_for()
            busy = self.page.locator(".screen[aria-busy=true], [data-whole=false]")
            expect(busy).to_have_count(0)
            return
        app, quiet = self.page.locator("[data-test-script-state]"), 0
        for _ in range(PATIENCE // 100):
            self.page.wait_for_timeout(100)
            state = app.get_attribute("data-test-script-state")
            # Streamlit's page stays at "running" if a run's start and end arrive together.
            done = state == "notRunning" or (state == "running" and not self._running)
            done = done and not self.page.locator(".screen[aria-busy=true]").count()
            if (quiet := quiet + 1 if done else 0) == 3:
                return
        raise AssertionError(f"Streamlit is still {state}.")

    def _track_script_state(self, frame):
        message = ForwardMsg.FromString(frame)
        if message.HasField("session_status_changed"):
            self._running = message.session_status_changed.script_is_running

    def reach(self, control):
        """Open the menu that holds a control, if it is in a closed one."""
        for title in control.evaluate(_CLOSED_MENUS):
            self.button(title).click()
        return control

    def use(self, name):
        """Press one of the screen's buttons, wherever it is."""
        self.settle()
        found = self.page.get_by_role("button", name=name, exact=True, include_hidden=True)
        self.reach(found.first).click()
        self.settle()

    def visit(self, title):
        self.reach(self.page.locator(".top a", has_text=title)).click()
        self.settle()

    def field(self, label):
        return self.reach(self.page.locator(".screen").get_by_label(label, exact=True).first)

    def chapter(self, title):
        return self.player.locator(".chapters").get_by_text(title)

    def select(self, label, option):
        """Choose the first option whose text starts with `option` in one of the screen's lists."""
        self.settle()
        box = self.field(label)
        words = box.locator("option").all_text_contents()
        box.select_option(index=next(i for i, one in enumerate(words) if one.startswith(option)))
        self.settle()

    def pick(self, label, option):
        """Choose an option in a Streamlit select box. Retry, since any scroll closes its list."""
        box = self.page.get_by_role("combobox", name=label)
        for _ in range(PATIENCE // 2000):
            box.fill("")
            box.fill(option)
            with suppress(TimedOut):
                self.page.get_by_role("option", name=option).click(timeout=2000)
                return self.settle()
        raise AssertionError(f"{label} does not offer {option}.")

    def enter(self, label, typed):
        self.settle()
        self.field(label).fill(str(typed))
        self.press("Enter")
        self.settle()

    def swipe(self, start, end):
        """Swipe one finger between two points of the window."""
        touch, ((x, y), (a, b)) = self.page.context.new_cdp_session(self.page), (start, end)
        for k, kind in enumerate(["touchStart", *["touchMove"] * 8, "touchEnd"]):
            at = {"x": x + (a - x) * k / 8, "y": y + (b - y) * k / 8}
            points = [] if kind == "touchEnd" else [at]
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    def expand(self, title):
        self.page.locator("summary", has_text=title).click()
        self.settle()

    def point(self, x, y):
        """Convert a point of the unzoomed drawing to window coordinates."""
        box = self.player.locator(".surface").first.bounding_box()
        scale = min(box["width"] / FULL[0], box["height"] / FULL[1])
        return (
            box["x"] + box["width"] / 2 + (x - FULL[0] / 2) * scale,
            box["y"] + box["height"] / 2 + (y - FULL[1] / 2) * scale,
        )

    def click_at(self, x, y):
        self.page.mouse.click(*self.point(x, y))

    def drag(self, start, end):
        self.page.wait_for_timeout(60)  # vis-network ignores a press within 50 ms of the last one.
        self.page.mouse.move(*self.point(*start))
        self.page.mouse.down()
        self.page.mouse.move(*self.point(*end), steps=8)
        self.page.mouse.up()

    def picture(self):
        """Move the pointer away, and return the drawing's pixels as a data URL."""
        self.page.mouse.move(0, 0)
        self.page.wait_for_timeout(150)
        return self.player.locator(".surface canvas").first.evaluate("c => c.toDataURL()")

    def state(self):
        """Return the rows of the hidden tables for screen readers, by vertex or arc name."""
        self.page.evaluate("new Promise(done => setTimeout(done, 400))")  # A timer fills them,
        # and each redraw restarts it, as when the whole run follows its preview.
        expect(self.player.locator(".unseen[aria-busy=true]")).to_have_count(0)
        rows = self.player.locator(".unseen tr").evaluate_all(
            "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
        )
        return {name: " | ".join(cells) for name, *cells in rows}
