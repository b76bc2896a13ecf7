"""Drive WebKitGTK, which has Safari's engine, by WebDriver on a virtual display."""

import json
import os
import shutil
import socket
import subprocess
import time
from contextlib import ExitStack, closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path

from tests.browser.driver import PATIENCE, hosting

MINI_BROWSER = next(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser"), None)
WEBKIT = MINI_BROWSER and shutil.which("WebKitWebDriver") and shutil.which("Xvfb")
NO_WEBKIT = "No WebKit: install Debian's webkit2gtk-driver and xvfb."
# The app keeps its screen in a shadow root.
_FIND = """const roots = [document, ...[...document.querySelectorAll('*')].map(e => e.shadowRoot)];
    const find = selector => roots.map(root => root?.querySelector(selector)).find(Boolean);"""


def _wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE / 1000
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Timed out waiting for {what}"
        time.sleep(0.05)
    return result


class WebKit:
    def __init__(self, port, display, proxy):
        self.port, self.path = port, "/session"
        self.display = display  # for Pillow's ImageGrab, since WebDriver's screenshot hangs
        proxies = {"httpProxy": proxy, "sslProxy": proxy, "noProxy": ["127.0.0.1"]}
        wanted = {
            "webkitgtk:browserOptions": {"binary": str(MINI_BROWSER), "args": ["--automation"]},
            "proxy": {"proxyType": "manual", **proxies},
        }
        self.path += "/" + self.send("", capabilities={"alwaysMatch": wanted})["sessionId"]

    def send(self, command, method="POST", **parameters):
        with closing(HTTPConnection("127.0.0.1", self.port, PATIENCE / 1000)) as connection:
            connection.request(method, self.path + command, json.dumps(parameters))
            response = connection.getresponse()
            value = json.load(response)["value"]
        assert response.status == 200, value
        return value

    def evaluate(self, expression):
        """Return the value of an expression, in which `find(selector)` returns an element."""
        return self.send("/execute/sync", script=f"{_FIND} return {expression}", args=[])

    def wait_for(self, expression):
        return _wait_for(lambda: self.evaluate(expression), expression)

    def press(self, *keys):
        actions = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        self.send("/actions", actions=[{"type": "key", "id": "keys", "actions": actions}])

    def click(self, selector):
        (element,) = self.wait_for(f"find({json.dumps(selector)})").values()
        self.send(f"/element/{element}/click")


@contextmanager
def _running(words, **how):
    with subprocess.Popen(words, **how) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def webkit(home):
    """Start WebKit with the empty folder `home` as its home, and yield a connection.

    A request for another machine goes to a local proxy instead, and fails the test.
    """
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]

    def listening():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    with ExitStack() as stack:
        proxy, outside_requests = stack.enter_context(hosting(home))
        words = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x800x24"]
        screen = stack.enter_context(_running(words, stdout=subprocess.PIPE))
        display = f":{int(screen.stdout.readline())}"
        env = {"PATH": os.environ["PATH"], "HOME": str(home), "DISPLAY": display}
        env |= {"WEBKIT_DISABLE_COMPOSITING_MODE": "1", "DBUS_SESSION_BUS_ADDRESS": "disabled:"}
        words = ["WebKitWebDriver", "--host=127.0.0.1", f"--port={port}"]
        stack.enter_context(_running(words, env=env))
        _wait_for(listening, "WebKitWebDriver")
        browser = WebKit(port, display, proxy.removeprefix("http://"))
        stack.callback(browser.send, "", "DELETE")
        browser.send("/window/rect", x=0, y=0, width=1280, height=800)
        yield browser
    assert not outside_requests
