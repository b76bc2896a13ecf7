"""Drive Firefox by its own Marionette protocol, which needs no driver program."""

import json
import os
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

FIREFOX = os.environ.get("FIREFOX") or shutil.which("firefox-esr") or shutil.which("firefox")
PAGE_DOWN, ARROW_UP = "\ue00f", "\ue013"


class Firefox:
    def __init__(self, connection):
        self.stream = connection.makefile("rwb")
        self._receive()
        self.send("NewSession")

    def _receive(self):
        length = b"".join(iter(lambda: self.stream.read(1) or b":", b":"))
        return json.loads(self.stream.read(int(length)))

    def send(self, command, **parameters):
        message = json.dumps([0, 1, f"WebDriver:{command}", parameters]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        *_, error, result = self._receive()
        assert not error, error
        return result

    def evaluate(self, expression):
        return self.send("ExecuteScript", script=f"return {expression}", args=[])["value"]

    def press(self, *keys):
        actions = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        self.send("PerformActions", actions=[{"type": "key", "id": "keys", "actions": actions}])


@contextmanager
def firefox(profile):
    """Start Firefox with the empty folder `profile` as its profile, and yield a connection."""
    (profile / "user.js").write_text('user_pref("marionette.port", 0);')
    options = ["--headless", "--marionette", "--offline", "--no-remote"]
    words = [FIREFOX, *options, "--profile", profile]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen(words, env=os.environ | {"HOME": str(profile)}, **quiet)
    try:
        port = profile / "MarionetteActivePort"
        for _ in range(600):
            if (port.exists() and port.read_text("utf-8")) or process.poll() is not None:
                break
            time.sleep(0.1)
        address = "127.0.0.1", int(port.read_text("utf-8"))
        with socket.create_connection(address, 60) as connection:
            yield Firefox(connection)
    finally:
        process.terminate()
        process.wait()
