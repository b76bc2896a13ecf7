"""Readers and writers are imported only when they are used, to keep the first visit quick."""

import subprocess
import sys

import pytest

from tests.networks import DATA
from tests.solver.formats.samples import TEXTS

LIBRARIES = {"csv", "zipfile", "xml", "defusedxml", "charset_normalizer"}
JSON_READERS = {"readers.dicts", "readers.json_walker", "readers.nodelink"}
PACKAGES = tuple(f"solver.formats.{package}." for package in ("readers", "tables", "writers"))
EXAMPLES = """
from solver.formats import READERS, WRITERS, with_imports, parse
from solver.formats.examples import example_paths
assert all(entry.title for entry in [*READERS.values(), *WRITERS.values()])
assert all([with_imports(parse(path.read_text("utf-8"))) for path in example_paths().values()])
"""
DOCUMENT = """
from solver.formats.nodelink import from_document
assert from_document({"nodes": [{"id": "a"}], "edges": []}).imports == {"a": 0}
"""
LINK = f"""
from viz_app.documents import links
assert links.from_token({(DATA / "link_format_1.txt").read_text("utf-8").strip()!r})
"""


def loaded_by(code):
    """Return the readers, writers and file libraries that a fresh Python imports to run `code`."""
    script = f"import sys\nbefore = set(sys.modules)\n{code}\nprint(*set(sys.modules) - before)"
    names = subprocess.check_output([sys.executable, "-c", script], cwd=DATA.parents[1]).decode()
    wanted = (name for name in names.split() if name in LIBRARIES or name.startswith(PACKAGES))
    return {name.removeprefix("solver.formats.") for name in wanted}


@pytest.mark.parametrize(
    "code", ["import solver", EXAMPLES, DOCUMENT], ids=["import", "file", "document"]
)
def test_native_json_loads_no_other_reader_and_no_writer(code):
    assert loaded_by(code) <= JSON_READERS


def test_a_link_loads_no_other_reader_and_no_writer():
    # The code that lays out a drawing imports NetworkX, which imports these for itself.
    assert loaded_by(LINK) - {"csv", "zipfile", "xml"} <= JSON_READERS


def test_a_file_loads_its_own_reader_and_no_other():
    code = f"from solver.formats import parse\nparse({TEXTS['dimacs']!r})"
    assert loaded_by(code) - JSON_READERS == {"readers.dimacs"}
