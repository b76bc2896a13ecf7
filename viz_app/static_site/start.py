"""Start the host in a browser, and compile bytecode for the browser to keep for the next visit.

Pyodide's library and our packages come as source, and compiling them is most of the first wait.
"""

from __future__ import annotations

import gc
import io
import marshal
import py_compile
import sys
from collections.abc import Iterator
from importlib import import_module
from importlib.util import MAGIC_NUMBER, cache_from_source
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING
from zipfile import ZipFile
from zipimport import zipimporter

if TYPE_CHECKING:
    from viz_app.static_site.host import Host

_SITE = Path(__file__).parents[2]
# With this header, bytecode is not checked against its source, which gets a new date each visit.
_UNCHECKED = MAGIC_NUMBER + b"\1" + bytes(11)
# The first screens use none of these. NetworkX alone is half of all the source.
_DEFERRED = ("networkx", "shutil", "tempfile", "webbrowser", "statistics", "html", "shlex", "csv")


def _defer(name: str) -> None:
    """Put off importing a module until one of its attributes is used."""

    def load(attribute: str) -> object:
        if attribute == "__file__":  # `inspect` asks every module for this.
            raise AttributeError(attribute)
        if sys.modules.get(name) is stand_in:
            del sys.modules[name]
        return getattr(import_module(name), attribute)

    stand_in = ModuleType(name)
    vars(stand_in)["__getattr__"] = load
    sys.modules.setdefault(name, stand_in)


def new_host() -> Host:
    gc.disable()  # Importing makes no garbage worth collecting.
    for name in _DEFERRED:
        _defer(name)
    from viz_app.static_site.host import Host

    host = Host()
    gc.freeze()
    gc.set_threshold(50_000)  # A storyboard is many small objects, and none is in a cycle.
    gc.enable()
    return host


def compiled_packages() -> Iterator[bytes | None]:
    """Compile the app's Python files, yielding None after each, and finally a zip of bytecode."""
    output = io.BytesIO()
    with ZipFile(output, "w") as archive:
        for source in list(_SITE.rglob("*.py")):
            if not (path := Path(cache_from_source(str(source)))).exists():
                py_compile.compile(str(source))
                yield None
            code = path.read_bytes()[len(_UNCHECKED) :]
            archive.writestr(str(path.relative_to(_SITE)), _UNCHECKED + code)
    yield output.getvalue()


def compiled_library() -> Iterator[bytes | None]:
    """Compile each loaded standard module and yield None. Last, yield the library's updated zip."""
    specs = [getattr(module, "__spec__", None) for module in list(sys.modules.values())]
    zipped = {s.origin: s.loader for s in specs if s and isinstance(s.loader, zipimporter)}
    library = next(iter(zipped.values())).archive
    output = io.BytesIO(Path(library).read_bytes())
    with ZipFile(output, "a") as archive:
        for path in filter(None, zipped):
            name = path.removeprefix(f"{library}/")
            if name.endswith(".py"):
                code = compile(archive.read(name), path, "exec", dont_inherit=True)
                archive.writestr(f"{name}c", _UNCHECKED + marshal.dumps(code))
                yield None
    yield output.getvalue()
