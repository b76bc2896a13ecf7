"""Get Pyodide's files from a local copy, the cache or its CDN. Nothing else is ever downloaded."""

import ssl
from collections.abc import Callable
from contextlib import suppress
from hashlib import sha256
from http.client import HTTPException
from pathlib import Path
from typing import NamedTuple
from urllib.request import urlopen

from platformdirs import user_cache_path

from solver import InputError
from viz_app.exports.atomic_files import write_atomically


class Pin(NamedTuple):
    size: int
    sha256: str

    def matches(self, data: bytes) -> bool:
        return sha256(data).hexdigest() == self.sha256


VERSION = "314.0.8"  # also in .ci/package.json
PINS = {
    "pyodide.mjs": Pin(17_758, "1bb8cc14f9405aaa7cd4e00c12edd0a8539de9cc026618d6ee5a9663f367dc70"),
    "pyodide.asm.mjs": Pin(
        1_250_259, "22514b8be6980e28a02c8b1d6387ce8dfe666fc4edf8d547cff5dce29ff4d972"
    ),
    "pyodide.asm.wasm": Pin(
        9_597_892, "e14d49ceca9b4a0e274ea918f3a898de2d3880b6e5573a6cfe1a2267ecc70329"
    ),
    "python_stdlib.zip": Pin(
        2_545_550, "2bd3394a145bfbbe5bbc9d9d6ab9136abbb986c6fef6c142b3a2962227aa5c28"
    ),
    "pyodide-lock.json": Pin(
        119_077, "5dc2fc119108bc148c7457dc86e7675b5c87e1cafd420b9c34c1eaef7b36c010"
    ),
}
# Pyodide's own release on the CDN, and then the CDN's copy of the npm package.
SOURCES = (
    f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/",
    f"https://cdn.jsdelivr.net/npm/pyodide@{VERSION}/",
)
TIMEOUT = 30  # seconds without any data, after which a download fails
_MANUAL_INSTALL = f"run “npm install pyodide@{VERSION}” and give --runtime node_modules/pyodide"


def cache_folder() -> Path:
    folder = user_cache_path("feasible-flow", appauthor=False, opinion=False)
    return folder / f"pyodide-{VERSION}"


def local_runtime(folder: str | Path) -> dict[str, bytes]:
    files = {}
    for name, pin in PINS.items():
        path = Path(folder, name)
        try:
            files[name] = path.read_bytes()
        except OSError as error:
            fault = f"Cannot read '{path}': {error.strerror}."
        else:
            fault = "" if pin.matches(files[name]) else f"'{path}' has the wrong checksum."
        if fault:
            raise InputError(f"{fault} The runtime must be Pyodide {VERSION}: {_MANUAL_INSTALL}.")
    return files


def downloaded_runtime(announce: Callable[[str], None]) -> dict[str, bytes]:
    """Return Pyodide's files by name, downloading any that are missing or damaged in the cache."""
    files = {}
    for name, pin in PINS.items():
        path = cache_folder() / name
        with suppress(OSError):
            files[name] = path.read_bytes()
        if not pin.matches(files.get(name, b"")):
            announce(f"Downloading {SOURCES[0]}{name} ({pin.size / 1e6:.1f} MB)")
            files[name] = _download(name, pin)
            with suppress(OSError, InputError):  # with no cache, the next run downloads again
                path.parent.mkdir(parents=True, exist_ok=True)
                write_atomically(path, files[name])
    return files


def _download(name: str, pin: Pin) -> bytes:
    import certifi

    faults, trust = [], ssl.create_default_context()
    trust.load_verify_locations(certifi.where())  # python.org's Mac build has no certificates
    for source in SOURCES:
        try:
            with urlopen(source + name, timeout=TIMEOUT, context=trust) as response:
                data: bytes = response.read(pin.size + 1)
        except (OSError, HTTPException) as error:
            faults.append(str(getattr(error, "reason", error)))
            continue
        if pin.matches(data):
            return data
        cut = f"it stopped after {len(data):,} of {pin.size:,} bytes"
        faults.append(cut if len(data) < pin.size else "it has the wrong checksum")
    raise InputError(
        f"Cannot download {SOURCES[0]}{name}: {faults[0]}. Nothing was written. "
        f"Try again, or {_MANUAL_INSTALL}."
    )
