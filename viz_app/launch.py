"""Start Streamlit so that it stays on this machine and asks for nothing."""

import gc
import os
import socket
import sys
import threading
import time
import webbrowser
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path

from solver import InputError, Network
from solver.formats import Reading
from solver.formats.examples import OPENING
from viz_app.workspace import commands
from viz_app.workspace.lectures import Lecture
from viz_app.workspace.setup import Setup, examples
from viz_app.workspace.state import Message, Workspace

FIRST_PORT = 8501
SETTINGS = {
    "server.headless": "true",  # also turns off the e-mail prompt
    "server.fileWatcherType": "none",
    "server.maxUploadSize": "20",
    "browser.gatherUsageStats": "false",
    "client.toolbarMode": "viewer",
    "client.showErrorDetails": "none",
    "client.showErrorLinks": "false",
    "logger.hideWelcomeMessage": "true",
    "runner.postScriptGC": "false",  # a full collection after every run stalls a class
    "runner.magicEnabled": "false",
    "theme.light.primaryColor": "#005a94",
    "theme.light.backgroundColor": "#fbfaf7",
    "theme.light.secondaryBackgroundColor": "#efeee9",
    "theme.dark.secondaryBackgroundColor": "#1c242e",
    "theme.dark.primaryColor": "#2b7bb9",
    "theme.dark.backgroundColor": "#11161d",
}

# Loaded before the port opens, so that a class that arrives together does not wait for them.
_SLOW_TO_LOAD = ("pandas", "viz_app.player.payload", "viz_app.stories.two_trees")

# The file named on the command line. The app runs in this process and starts visitors on it.
_first: Workspace | Callable[[], Lecture] | None = None


def first_workspace() -> Workspace | None:
    """A visitor's own copy. A lecture is read again, so that a reload shows its changes."""
    if not callable(_first):
        return _first and Workspace(_first.setup, _first.page, _first.steps)
    on_lesson = partial(Workspace, Setup(examples()[OPENING]), "lesson")
    try:
        lecture = _first()
    except InputError as error:
        return on_lesson(message=Message(str(error), True))
    if not lecture.folder:  # a shipped one
        return on_lesson(lecture=Path(lecture.name).stem)
    name = f"./{Path(lecture.name).name}"  # so that no upload takes its place
    return on_lesson(lecture=name, lectures={name: lecture})


def launch(
    first: Reading | Callable[[], Lecture] | None, host: str, port: int | None, open_browser: bool
) -> None:
    global _first
    if isinstance(first, Reading):
        _first = Workspace(Setup(Network({})))
        commands.open_file(_first, first)
    else:
        _first = first
    port = _free_port(host, port)
    reachable = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    url = f"http://{f'[{reachable}]' if ':' in reachable else reachable}:{port}"
    print(f"feasible-flow is at {url} (Ctrl+C stops it)", file=sys.stderr, flush=True)
    if open_browser:
        threading.Thread(target=_open_when_up, args=(reachable, port, url), daemon=True).start()

    from streamlit.web import cli

    forbid_address_lookups()
    for module in _SLOW_TO_LOAD:
        import_module(module)
    gc.set_threshold(50_000)  # a storyboard is many small objects, and none is in a cycle
    settings = SETTINGS | {"server.address": host, "server.port": str(port)}
    script = Path(__file__).parent / "app" / "main.py"
    flags = [f"--{name}={value}" for name, value in settings.items()]
    cli.main(["run", str(script), *flags], prog_name="streamlit", standalone_mode=False)


def forbid_address_lookups() -> None:
    """Streamlit asks an outside service for this machine's address, and has no option not to."""
    from streamlit import net_util

    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)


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
