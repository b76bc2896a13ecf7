"""Read the LEMON graph format, which has sections of rows under column names."""

import re
from itertools import islice

from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.text import File
from solver.model import fields
from solver.model.errors import InputError
from solver.model.phrases import counted, quoted

_TOKEN = re.compile(r'"((?:[^"\\]++|\\.)*+)"|(\S+)')
_ESCAPE = re.compile(r"\\(.)")
_SECTIONS = {"@nodes": "nodes", "@arcs": "arcs", "@edges": "arcs", "@attributes": "attributes"}


def read(file: File, draft: Draft) -> None:
    seen: set[str] = set()
    section, two_way = "", False
    columns: list[str] | None = None
    for line, text in file.lines():
        text = text.strip()
        if not text or text[0] == "#":
            continue
        if text[0] == "@":
            word = text.split(None, 1)[0].lower()
            section, columns = _SECTIONS.get(word, ""), None
            if section and section in seen:
                raise InputError(f"Line {line}: A second section of {section} starts. Keep one.")
            seen.add(section)
            two_way = word == "@edges"
        elif section == "attributes":
            draft.set_graph_field(*_row(text, line, 2))
        elif section and columns is None:
            columns = _columns(_tokens(text, line), section, line)
        elif section == "nodes" and columns:
            values = dict(zip(columns, _row(text, line, len(columns)), strict=True))
            draft.vertex(values.pop("id"), values.items(), line)
        elif section == "arcs" and columns is not None:
            tail, head, *rest = _row(text, line, 2 + len(columns))
            _edge(draft, (tail, head), dict(zip(columns, rest, strict=True)), line, two_way)
    if not {"nodes", "arcs"} <= seen:
        raise InputError("An LGF file needs a @nodes section and an @arcs section.")


def _edge(
    draft: Draft, ends: tuple[str, str], values: dict[str, str], line: int, two_way: bool
) -> None:
    """Add a LEMON arc or edge. An edge with +capacity and -capacity becomes two opposite arcs."""
    if not (two_way and any(name.startswith(("+", "-")) for name in values)):
        draft.arc(*ends, values.items(), line, two_way)
        return
    draft.note("Each edge became two opposite arcs, one with its + fields and one with its -.")
    for (tail, head), other in ((ends, "-"), (ends[::-1], "+")):
        own = [(n.lstrip("+-"), text) for n, text in values.items() if not n.startswith(other)]
        draft.arc(tail, head, own, line)


def _columns(names: list[str], section: str, line: int) -> list[str]:
    """Translate LEMON's column names to the usual ones. Its `label` is an id, even for arcs."""
    renamed = {"label": "id", "id": "number", "coordinates": "pos", "coords": "pos"}
    given = [] if names == ["-"] else names
    columns = [renamed.get(fields.normalise(name), name) for name in given]
    if len(set(columns)) < len(columns):
        raise InputError(f"Line {line}: Two columns have the same name.")
    if section == "nodes" and "id" not in columns:
        raise InputError(f"Line {line}: The @nodes section needs a column called 'label'.")
    return columns


def _row(text: str, line: int, width: int) -> list[str]:
    tokens = _tokens(text, line)
    if len(tokens) != width:
        raise InputError(
            f"Line {line}: {quoted(text)} has {counted(len(tokens), 'value')}, but its section "
            f"needs {width}."
        )
    return tokens


def _tokens(text: str, line: int) -> list[str]:
    found = islice(_TOKEN.finditer(text), limits.MAX_FIELDS + 1)
    tokens = [token[2] or _ESCAPE.sub(_unescape, token[1]) for token in found]
    limits.check_fields(len(tokens), line)
    return tokens


def _unescape(escape: re.Match[str]) -> str:
    return {"n": "\n", "t": "\t"}.get(escape[1], escape[1])
