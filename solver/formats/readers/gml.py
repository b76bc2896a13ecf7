"""Read GML, which is nested lists of keys and values. NetworkX would reorder arcs and round."""

import html
import re
from collections.abc import Iterator

from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.text import File, LineCounter
from solver.model.errors import InputError
from solver.model.phrases import quoted

_TOKEN = re.compile(r'(?:\s++|#[^\n]*+)*+("[^"]*+"|[\[\]"]|[^\s\[\]"]++|\Z)')
_KEY = re.compile(r"[^\W\d][\w.\-]*")
_ENTITY = re.compile(r"&(?:#\d{1,8}|#x[\da-fA-F]{1,8}|\w{1,32});")
# The nested fields of a node or an edge that are used, by the name of their list and their key.
_INNER = {
    **{("graphics", key): key for key in ("x", "y", "arrow", "sourcearrow", "targetarrow")},
    ("labelgraphics", "text"): "text",
}


def _pairs(text: str) -> Iterator[tuple[int, str | None, str | None]]:
    """Parse GML into (line, key, value). A list's `[` has no value; its `]` has no key either."""
    tokens, lines, depth = _TOKEN.finditer(text), LineCounter(text), 0
    for token in tokens:
        key, line = token[1], lines.at(token.start(1))
        if not key:
            break
        if key == "]" and depth:
            depth -= 1
            yield line, None, None
            continue
        value = next(tokens)[1]
        if not _KEY.fullmatch(key) or value in ("", "]", '"'):
            found = quoted(f"{key} {value}".strip())
            raise InputError(f"Line {line}: GML needs a key and its value here, not {found}.")
        if value == "[":
            depth += 1
            limits.check_depth(depth)
            yield line, key, None
        else:
            if value[0] == '"':
                value = _ENTITY.sub(lambda entity: html.unescape(entity[0]), value[1:-1])
            yield line, key, value
    if depth:
        raise InputError(f"Line {lines.at(len(text))}: The file ends inside a list. Is it cut off?")


def read(file: File, draft: Draft) -> None:
    draft.name_fields = ("name",)  # as igraph writes it
    path: list[str] = []
    values: list[tuple[str, str]] = []
    inner: dict[str, str] = {}
    graphs, start, directed = 0, 0, "0"
    for line, key, value in _pairs(file.text):
        if key is None:
            if path == ["graph", "node"]:
                _node(draft, values, inner, start)
            elif path == ["graph", "edge"]:
                _edge(draft, values, inner, start)
            path.pop()
        elif value is None:
            path.append(key.lower())
            graphs += path == ["graph"]
            if graphs > 1:
                raise InputError(f"Line {line}: A second graph starts here. Keep one in a file.")
            if len(path) == 2:
                values, inner, start = [], {}, line
        elif path == ["graph"] and key.lower() == "directed":
            directed = value.lower()
        elif path == ["graph"]:
            draft.set_graph_field(key, value)
        elif len(path) == 2:
            values.append((key, value))
            limits.check_fields(len(values), line)
        elif len(path) == 3 and (name := _INNER.get((path[2], key.lower()))):
            inner.setdefault(name, value)
        elif len(path) == 3 and "graphics" not in path[2]:
            values.append((f"{path[2]}.{key}", value))
            limits.check_fields(len(values), line)
    if not graphs:
        raise InputError("The GML file has no 'graph [ ... ]'.")
    if directed in ("0", "false"):
        draft.note("The graph does not say 'directed 1', so it is undirected.")
        draft.make_undirected()
    elif directed not in ("1", "true"):
        raise InputError(f"'directed' is {quoted(directed)}, but it must be 1 or 0.")


def _take(values: list[tuple[str, str]], key: str) -> list[str]:
    """Remove the (key, value) pairs that have this key from a list, and return their values."""
    found = [value for name, value in values if name.lower() == key]
    if found:
        values[:] = [pair for pair in values if pair[0].lower() != key]
    return found


def _take_one(values: list[tuple[str, str]], key: str, kind: str, line: int) -> str:
    found = _take(values, key)
    if len(found) != 1:
        raise InputError(f"Line {line}: The {kind} needs one '{key}', and has {len(found)}.")
    return found[0]


def _node(draft: Draft, values: list[tuple[str, str]], inner: dict[str, str], line: int) -> None:
    identity = _take_one(values, "id", "node", line)
    if label := next(iter(_take(values, "label")), "") or inner.get("text"):
        draft.labels[identity] = label
    if place := _take(values, "pos"):
        values.append(("pos", " ".join(place)))
    for axis in inner.keys() & {"x", "y"}:
        _take(values, axis)
        values.append((axis, inner[axis]))
    draft.vertex(identity, values, line)


def _edge(draft: Draft, values: list[tuple[str, str]], inner: dict[str, str], line: int) -> None:
    tail = _take_one(values, "source", "edge", line)
    head = _take_one(values, "target", "edge", line)
    if "text" in inner:
        draft.labels_are_drawn = True
        values.append(("label", next(iter(_take(values, "label")), "") or inner["text"]))
    if inner.get("sourcearrow", "none") != "none":
        values.append(("dir", "back" if inner.get("targetarrow", "none") == "none" else "both"))
    elif inner.get("arrow") in ("both", "first"):
        values.append(("dir", "both" if inner["arrow"] == "both" else "back"))
    draft.arc(tail, head, values, line)
