"""Start Streamlit so that it stays on this machine and asks for nothing."""

import gc
import os
import runpy
import secrets
import socket
import sys
import threading
import time
import tomllib
import webbrowser
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from solver import InputError, Network
from solver.formats import Reading
from viz_app.documents.lectures import Lecture
from viz_app.documents.setups import Setup, opening_setup
from viz_app.workspace.commands import networks
from viz_app.workspace.lectures import Lectures
from viz_app.workspace.reply import Message
from viz_app.workspace.state import Workspace

FIRST_PORT = 8501
SCRIPT = Path(__file__).with_name("main.py")
# The risk of each setting, for a warning to anyone who overrides it under `streamlit run`.
_GUARDS = {
    "server.address": "anyone who can reach the port can use the app, which has no log-in",
    "server.maxUploadSize": "uploads of another size are read into memory",
    "browser.gatherUsageStats": "visitors' browsers send statistics to Streamlit",
    "client.showErrorDetails": "visitors may see tracebacks",
}

# These are loaded before the port opens, so that the first visitors do not wait for them.
_SLOW_TO_LOAD = ("pandas", "viz_app.web.payload", "viz_app.stories.haeupler_tarjan.narrator")

# The file named on the command line. The app runs in this process and starts visitors on it.
_first: Workspace | Callable[[], Lecture] | None = None
site = ""  # The course site that was named on the command line.
_launched = False  # The `feasible-flow` command started the server, not `streamlit run`.
_LOCAL_HOSTS = ("127.0.0.1", "localhost", "::1")
_teacher_key = secrets.token_hex(12)  # It is printed in the terminal, and shows a lecture's notes.


def first_workspace() -> Workspace:
    """Create a new visitor's workspace, rereading any lecture file so that a reload shows edits."""
    if isinstance(_first, Workspace):
        w = Workspace(_first.setup, _first.page)
        w.pages.steps = _first.pages.steps
        return w
    w = Workspace(opening_setup(), "lesson" if _first else "step-through")
    try:
        if _first and (lecture := _first()).folder:
            name = f"./{Path(lecture.name).name}"  # No upload can have this name and replace it.
            w.lectures = Lectures(name, {name: replace(lecture, withheld=True)})
        elif _first:
            w.lectures = Lectures(Path(lecture.name).stem)
    except InputError as error:
        w.reply.message = Message(str(error), error=True)
    return w


def is_on_this_machine(url: str | None) -> bool:
    """Return whether both the server's address and the browser's `url` are local (so no proxy)."""
    import streamlit as st

    hosts = st.get_option("server.address"), urlsplit(url or "").hostname
    return all(host in _LOCAL_HOSTS for host in hosts)


def is_teacher_key(key: object) -> bool:
    return secrets.compare_digest(ascii(key), ascii(_teacher_key))


def launch(
    first: Reading | Callable[[], Lecture] | None,
    host: str,
    port: int | None,
    open_browser: bool,
    course_site: str = "",
) -> None:
    """Serve the app until it is interrupted. Visitors start on the `first` network or lecture."""
    global _first, _launched, site
    site, _launched = course_site, True
    if isinstance(first, Reading):
        _first = Workspace(Setup(Network({})))
        networks.open_file(_first.history, first)
    else:
        _first = first
    port = _free_port(host, port)
    prepare_server()
    for module in _SLOW_TO_LOAD:
        import_module(module)
    threading.Thread(target=_announce, args=(host, port, open_browser), daemon=True).start()
    own = {"server.address": host, "server.port": port, "logger.hideWelcomeMessage": True}
    flags = [
        f"--{name}={str(value).lower() if isinstance(value, bool) else value}"
        for name, value in (settings() | own).items()
    ]
    sys.argv = ["streamlit", "run", str(SCRIPT), *flags]
    runpy.run_module("streamlit", run_name="__main__")


def settings() -> dict[str, object]:
    """Return the app's Streamlit options, by their dotted names."""

    def flat(prefix: str, table: dict[str, Any]) -> Iterator[tuple[str, object]]:
        for key, value in table.items():
            name = prefix + key
            yield from flat(f"{name}.", value) if isinstance(value, dict) else [(name, value)]

    path = SCRIPT.with_name(".streamlit") / "config.toml"
    return dict(flat("", tomllib.loads(path.read_text("utf-8"))))


@cache
def prepare_server() -> None:
    """Apply the server settings that Streamlit has no option for. This runs once per process."""
    from streamlit import get_option, net_util

    # Streamlit asks an outside service for this machine's address when a stranger's page connects.
    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)
    gc.set_threshold(50_000)  # A storyboard is many small objects, and none is in a cycle.
    sys.setswitchinterval(0.001)  # Otherwise each message waits 5 ms for a script, many times.
    for name, risk in _GUARDS.items() if not _launched else ():
        if (value := get_option(name)) != settings()[name]:
            print(f"feasible-flow: {name} is {value}, so {risk}.", file=sys.stderr, flush=True)


def _free_port(host: str, wanted: int | None) -> int:
    if wanted is not None and not 0 < wanted < 65536:
        raise InputError(f"--port must be from 1 to 65535, not {wanted}.")
    for port in [wanted] if wanted else range(FIRST_PORT, FIRST_PORT + 100):
        try:
            with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
                if os.name == "posix":  # On Windows this option would allow a port that is in use.
                    probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                probe.bind((host, port))
        except OSError as error:
            reason = error.strerror
        else:
            return port
    raise InputError(
        f"Cannot listen on {host}, port {port}: {reason}. Try another --port or --host."
    )


def _announce(host: str, port: int, open_browser: bool) -> None:
    """Wait until the server is up, then print its address and open that in a browser."""
    import streamlit as st

    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    while True:
        try:
            socket.create_connection((host, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.05)
    url = f"http://{f'[{host}]' if ':' in host else host}:{port}"
    url += f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
    lines = [f"feasible-flow is at {url} (Ctrl+C stops it)"]
    if callable(_first):
        url += f"/lesson#teacher={_teacher_key}"
        lines.append(f"With your speaker's notes, for you alone: {url}")
    print("\n".join(lines), file=sys.stderr, flush=True)
    if open_browser:
        webbrowser.open(url)
