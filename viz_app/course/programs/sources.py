"""Read a student's program as Python source, from a plain file or from a notebook."""

import json
import re
from contextlib import suppress
from pathlib import Path

from solver import InputError
from solver.formats.limits import MAX_UPLOAD_BYTES
from solver.formats.text import File
from solver.model.phrases import listed
from viz_app.course.programs.runner import CELL

MAX_CHARACTERS = 1_000_000
_IPYTHON = re.compile(
    r"^([ \t]*)(?:(?:\w+ *= *)?(?:%{1,2}[a-z]|![^=]).*|(?:pip|conda) install .*|\?.+|[\w.]+\?+)$",
    re.MULTILINE,
)


def read_source(path: Path) -> str:
    try:
        with path.open("rb") as stream:
            file = File(stream.read(MAX_UPLOAD_BYTES + 1), MAX_UPLOAD_BYTES, f"'{path}'")
    except OSError as error:
        beside = sorted(one.name for one in path.parent.glob("*.*py*") if one.is_file())
        there = f" Its folder has {listed(beside)}." if beside and not path.exists() else ""
        raise InputError(f"Cannot read '{path}': {error.strerror}.{there}") from None
    if len(source := extract_code(file.text, path.suffix)) > MAX_CHARACTERS:
        raise InputError(f"'{path}' is past the limit of {MAX_CHARACTERS:,} characters.")
    return source


def extract_code(text: str, ending: str = "") -> str:
    """Return the Python in a notebook's JSON or in a plain program, without IPython's commands."""
    if ending.lower() != ".ipynb" and not _parses_as_notebook(text):
        return re.sub(r"^([ \t]*)get_ipython\(\)\..*\)$", r"\1pass", text, flags=re.MULTILINE)
    with suppress(ValueError, LookupError, TypeError, RecursionError):
        cells = [cell for cell in json.loads(text)["cells"] if cell["cell_type"] == "code"]
        codes = (_strip_magics("".join(cell["source"])) for cell in cells)
        return "\n".join(f"{CELL}{k}\n{code}" for k, code in enumerate(codes, 1))
    raise InputError(
        "This notebook is damaged, or older than format 4. Save its code as a .py file."
    )


def _parses_as_notebook(text: str) -> bool:
    with suppress(ValueError, RecursionError):
        value = json.loads(text)
        return isinstance(value, dict) and ("cells" in value or "nbformat" in value)
    return False


def _strip_magics(cell: str) -> str:
    if re.match(r"\s*%%(?!time\b|capture\b|writefile\b)", cell):
        return ""
    cell = re.sub(r"^([ \t]*)%(?:time|prun) ", r"\1", cell, flags=re.MULTILINE)
    return _IPYTHON.sub(r"\1pass", cell)
