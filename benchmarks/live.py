"""What the benchmarks of the running app share: a server on 127.0.0.1, and links to instances."""

import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from solver import Network
from viz_app.workspace.links import to_token
from viz_app.workspace.model import Workspace


@contextmanager
def running_app() -> Iterator[tuple[str, int]]:
    """Yield its address and its process id."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "viz_app", "app", "--port", str(port), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as server:
        try:
            for _ in range(300):
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.1)
            yield f"127.0.0.1:{port}", server.pid
        finally:
            server.kill()


def token_for(network: Network) -> str:
    return to_token(Workspace(network)) or ""
