"""Pack the Python that the worker imports into one zip: this project and its libraries."""

import ast
import io
from collections.abc import Iterator
from importlib.metadata import distribution
from importlib.util import find_spec
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from solver.formats.examples import example_paths
from viz_app.exports.page import SIGNATURE
from viz_app.static_site.runtime import VERSION
from viz_app.web.assets import vis_network

LIBRARIES = ("networkx", "pyvis", "defusedxml", "charset_normalizer")
_LEFT_OUT = {"tests", "app", "cli", "lecture", "paint"}  # Folders that the worker never imports.
# pyvis imports these for its HTML template and its notebook view, which are not used.
_STAND_INS = {
    "IPython/__init__.py": "",
    "IPython/display.py": "IFrame = None\n",
    "jinja2.py": "Environment = FileSystemLoader = lambda *arguments, **options: None\n",
    "jsonpickle.py": "",
}


def packages() -> bytes:
    """Zip the Python code that the browser runs. The zip is reproducible, so it stays cached."""
    files = {name: source.encode() for name, source in _STAND_INS.items()}
    for package in ("solver", "viz_app", *LIBRARIES):
        files |= _sources(package)
    for path in example_paths().values():
        files[f"solver/examples/{path.name}"] = path.read_bytes()
    output = io.BytesIO()
    with ZipFile(output, "w") as archive:
        archive.comment = SIGNATURE.encode()
        for name, data in sorted(files.items()):
            archive.writestr(ZipInfo(name), data, ZIP_DEFLATED)
    return output.getvalue()


def _sources(package: str) -> Iterator[tuple[str, bytes]]:
    spec = find_spec(package)
    assert spec and spec.origin
    folder = Path(spec.origin).parent
    for path in folder.rglob("*.py"):
        name = path.relative_to(folder.parent)
        if _LEFT_OUT.isdisjoint(name.parts):
            # The Python tab shows the source of the algorithms, so that is left as it is.
            ours = package not in LIBRARIES and "algorithms" not in name.parts
            yield name.as_posix(), _lean(path.read_bytes()) if ours else path.read_bytes()


def _lean(source: bytes) -> bytes:
    """Strip function annotations from Python source, so that the browser compiles it faster."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef):
            node.returns = None
        elif isinstance(node, ast.arg):
            node.annotation = None
    return ast.unparse(tree).encode()


def notices() -> str:
    """Return the licence notices of the software that the static page includes."""
    parts = [
        f"pyodide-{VERSION}/ holds Pyodide {VERSION}, unchanged but for the files' names. It is "
        "under the Mozilla Public License 2.0 (https://mozilla.org/MPL/2.0/), and its source is at "
        "https://github.com/pyodide/pyodide. It includes CPython, under the Python Software "
        "Foundation License (https://docs.python.org/3/license.html).\n\n"
        "Every page holds feasible-flow and vis-network. packages.zip holds feasible-flow and the "
        "other libraries below.\n",
        f"== vis-network ==\n\n{vis_network().partition('*/')[0]}*/\n",
        "vis-network includes core-js, © 2014-2022 Denis Pushkarev, under the MIT licence.\n",
    ]
    for name in ("feasible-flow", *LIBRARIES):
        installed = distribution(name)
        licences = [file for file in installed.files or () if file.name.startswith("LICENSE")]
        words = "\n".join(file.read_text("utf-8") for file in licences)
        parts.append(f"== {name} {installed.version} ==\n\n{words}")
    return "\n".join([*parts, SIGNATURE, ""])
