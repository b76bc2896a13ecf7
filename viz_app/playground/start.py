"""Start the host in a browser, and keep its bytecode for the next visit.

Pyodide's library and our packages come as source, and compiling them is most of the first wait.
"""

from __future__ import annotations

import io
import marshal
import sys
from collections.abc import Iterator
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from typing import TYPE_CHECKING
from zipfile import ZipFile
from zipimport import zipimporter

if TYPE_CHECKING:
    from viz_app.playground.host import Host

_SITE = Path(__file__).parents[2]
# The header of bytecode that is not compared with its source, which gets a new date each visit.
_UNCHECKED = MAGIC_NUMBER + b"\1" + bytes(11)


def new_host() -> Host:
    sys.dont_write_bytecode = False
    from viz_app.playground.host import Host

    return Host()


def compiled_packages() -> bytes:
    """A zip to unpack over the packages."""
    output = io.BytesIO()
    with ZipFile(output, "w") as archive:
        for path in _SITE.rglob("*.pyc"):
            code = path.read_bytes()[len(_UNCHECKED) :]
            archive.writestr(str(path.relative_to(_SITE)), _UNCHECKED + code)
    return output.getvalue()


def compiled_library() -> Iterator[bytes | None]:
    """The standard library's zip with bytecode for what is loaded. It pauses, yielding None."""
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
