"""Start Streamlit so that it stays on this machine and asks for nothing."""

import gc
import os
import secrets
import socket
import sys
import threading
import time
import tomllib
import webbrowser
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from solver import InputError, Network
from solver.formats import Reading
from viz_app.documents.lectures import Lecture, Library
from viz_app.documents.setups import Setup, opening
from viz_app.workspace.commands import networks
from viz_app.workspace.state import Message, Workspace

FIRST_PORT = 8501
SCRIPT = Path(__file__).with_name("main.py")
# What each setting guards against, for whoever overrides it under `streamlit run`.
_GUARDS = {
    "server.address": "anyone who can reach the port can use the app, which has no log-in",
    "server.maxUploadSize": "uploads of another size are read into memory",
    "browser.gatherUsageStats": "visitors' browsers send statistics to Streamlit",
    "client.showErrorDetails": "visitors may see tracebacks",
}

# Loaded before the port opens, so that a class that arrives together does not wait for them.
_SLOW_TO_LOAD = ("pandas", "viz_app.web.payload", "viz_app.stories.two_trees")

# The file named on the command line. The app runs in this process and starts visitors on it.
_first: Workspace | Callable[[], Lecture] | None = None
site = ""  # the course site that was named there
_LOCAL_HOSTS = ("127.0.0.1", "localhost", "::1")
_teacher_key = secrets.token_hex(12)  # It is printed in the terminal, and shows a lecture's notes.


def first_workspace() -> Workspace | None:
    """A visitor's own copy. A lecture is read again, so that a reload shows its changes."""
    if not callable(_first):
        return _first and Workspace(_first.setup, _first.page, _first.steps)
    on_lesson = partial(Workspace, opening(), "lesson")
    try:
        lecture = _first()
    except InputError as error:
        return on_lesson(message=Message(str(error), True))
    if not lecture.folder:  # a shipped one
        return on_lesson(lecture=Path(lecture.name).stem)
    name = f"./{Path(lecture.name).name}"  # so that no upload takes its place
    return on_lesson(lecture=name, library=Library({name: replace(lecture, withheld=True)}))


def is_on_this_machine(url: str | None) -> bool:
    """Say whether the app listens only on this machine, and a page at `url` came by no proxy."""
    from streamlit import config

    hosts = config.get_option("server.address"), urlsplit(url or "").hostname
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
    global _first, site
    site = course_site
    if isinstance(first, Reading):
        _first = Workspace(Setup(Network({})))
        networks.open_file(_first, first)
    else:
        _first = first
    port = _free_port(host, port)
    from streamlit import config
    from streamlit.web import cli

    @cache  # Streamlit may read its options more than once
    def announce() -> None:
        reachable = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        url = f"http://{f'[{reachable}]' if ':' in reachable else reachable}:{port}"
        url += f"/{config.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
        print(f"feasible-flow is at {url} (Ctrl+C stops it)", file=sys.stderr, flush=True)
        if callable(first):
            url += f"/lesson#teacher={_teacher_key}"
            print(f"With your speaker's notes, for you alone: {url}", file=sys.stderr, flush=True)
        if open_browser:
            threading.Thread(target=_open_when_up, args=(reachable, port, url), daemon=True).start()

    config.on_config_parsed(announce, force_connect=True)
    prepare_server()
    for module in _SLOW_TO_LOAD:
        import_module(module)
    own = {"server.address": host, "server.port": port, "logger.hideWelcomeMessage": True}
    flags = [
        f"--{name}={str(value).lower() if isinstance(value, bool) else value}"
        for name, value in (settings() | own).items()
    ]
    cli.main(["run", str(SCRIPT), *flags], prog_name="streamlit", standalone_mode=False)


def settings() -> dict[str, object]:
    """The app's Streamlit options, by their dotted names."""

    def flat(prefix: str, table: dict[str, Any]) -> Iterator[tuple[str, object]]:
        for key, value in table.items():
            name = prefix + key
            yield from flat(f"{name}.", value) if isinstance(value, dict) else [(name, value)]

    path = SCRIPT.with_name(".streamlit") / "config.toml"
    return dict(flat("", tomllib.loads(path.read_text("utf-8"))))


@cache
def prepare_server() -> None:
    """Once for a server, however it was started: what no option does, and what it lacks."""
    from streamlit import config, net_util, runtime

    # Streamlit asks an outside service for this machine's address when a stranger's page connects.
    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)
    gc.set_threshold(50_000)  # a storyboard is many small objects, and none is in a cycle
    sys.setswitchinterval(0.001)  # or each message waits 5 ms for a script, several times over
    for name, risk in _GUARDS.items() if runtime.exists() else ():
        if (value := config.get_option(name)) != settings()[name]:
            print(f"feasible-flow: {name} is {value}, so {risk}.", file=sys.stderr, flush=True)


def _free_port(host: str, wanted: int | None) -> int:
    if wanted is not None and not 0 < wanted < 65536:
        raise InputError(f"--port must be from 1 to 65535, not {wanted}.")
    for port in [wanted] if wanted else range(FIRST_PORT, FIRST_PORT + 100):
        try:
            with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
                if os.name == "posix":  # on Windows this option would allow a port in use
                    probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                probe.bind((host, port))
        except OSError as error:
            reason = error.strerror
        else:
            return port
    raise InputError(
        f"Cannot listen on {host}, port {port}: {reason}. Try another --port or --host."
    )


def _open_when_up(host: str, port: int, url: str) -> None:
    for _ in range(300):
        try:
            socket.create_connection((host, port), timeout=1).close()
        except OSError:
            time.sleep(0.1)
        else:
            webbrowser.open(url)
            return
