"""Read node-link JSON, of which the native file is one kind."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from solver.formats import limits, literals
from solver.formats.draft import Draft
from solver.formats.model import VERSION
from solver.formats.readers.json_walker import Items, Walker
from solver.formats.text import File
from solver.formats.unrecognised import first_line_error
from solver.model import fields
from solver.model.errors import InputError
from solver.model.phrases import listed, quoted

_START = re.compile(r'(?:\s++|//[^\n]*+)*+(?:\{\s*(?:["\'}/]|\w+\s*:|$)|\[\s*[\[{\]])')
_SURROGATE = re.compile(r"[\ud800-\udfff]")
_ARC_LISTS = {"edges", "links", "arcs"}
_LISTS = {"nodes", *_ARC_LISTS}
_SETTINGS = ("graph", "directed", "multigraph", "options")
_NAMES_A_LIST = re.compile(r"nodes|edges|links|arcs|source|from", re.I)
_ENDS = (*fields.ENDS, ("source", "sink"))
_plain = lru_cache(maxsize=256)(fields.normalise)


class _NoArcs(InputError):
    """The JSON has no list of arcs."""


def recognises(file: File) -> bool:
    return _START.match(file.text) is not None and not literals.recognises(file)


def read(file: File, draft: Draft) -> None:
    try:
        fill(draft, Walker(file.text).members(lambda key: _plain(key) in _LISTS))
    except _NoArcs:
        raise first_line_error(file) from None
    except json.JSONDecodeError as error:
        if not _NAMES_A_LIST.search(file.text):
            raise first_line_error(file) from None
        found = error.doc[error.pos : error.pos + 20].partition("\n")[0]
        raise InputError(
            f"Line {error.lineno}, column {error.colno}: The JSON is broken at "
            f"{quoted(found) if found else 'the end of the line'}. {error.msg.removesuffix(' at')}."
        ) from None
    except RecursionError:
        limits.check_depth(limits.MAX_DEPTH + 1)


def fill(draft: Draft, members: Iterable[tuple[str, object]]) -> None:
    """Read the nodes, edges and graph settings of a node-link JSON object into `draft`."""
    seen: dict[str, object] = {}
    unnamed: list[str] = []  # the `name` of each node that has no id
    for written, value in members:
        key = _plain(str(written))
        if key in seen:
            raise InputError(f"The key {quoted(written)} is given twice. Keep one.")
        seen[key] = value
        items = ((0, item) for item in value) if isinstance(value, list) else value
        if key not in _LISTS:
            _check_depth(value, 1)
            if key == "graph":
                _graph(draft, value)
        elif not isinstance(items, Iterator):
            raise InputError(f"{quoted(written)} must be a list, written [...].")
        elif len(lists := sorted(seen.keys() & _ARC_LISTS)) > 1:
            raise InputError(f"The file has both '{lists[0]}' and '{lists[1]}'. Keep one list.")
        elif key == "nodes":
            unnamed = _nodes(draft, items)
        else:
            _edges(draft, items)
    if not seen.keys() & _ARC_LISTS:
        raise _NoArcs("The JSON is not a network: it needs a list 'edges' or 'links'.")
    if "nodes" not in seen:
        draft.declares_vertices = False
        roles = seen.keys() & {"source", "sink"}
        for role in roles:
            draft.set_graph_field(role, _text(seen[role]))
        if ignored := [quoted(key) for key in seen if key not in (*_ARC_LISTS, *_SETTINGS, *roles)]:
            draft.note(f"Only the arcs were read, and not {listed(ignored)}.")
    if unnamed:
        _name_by_position(draft, unnamed)
    _direct(draft, seen)
    has_native_flags = seen.get("directed") is True and seen.get("multigraph") is True
    draft.native |= has_native_flags and {"nodes", "edges"} <= seen.keys()
    draft.ids_are_names = draft.native
    draft.states_imports = draft.native or not draft.mentioned


def _graph(draft: Draft, graph: object) -> None:
    if not isinstance(graph, Mapping):
        return
    for key, value in graph.items():
        if key == "format" and re.fullmatch(r"[\d.]+", version := _text(value)):
            if version not in (str(VERSION), f"{VERSION}.0"):
                raise InputError(
                    f"The file is in format {version[:20]}, and this version of feasible-flow "
                    f"reads format {VERSION}. Upgrade to a newer feasible-flow to open it."
                )
            draft.native = True
        elif key in ("choices", "workspace") and "format" in graph:
            draft.saved[key] = value
        elif value is not None:
            draft.set_graph_field(str(key), _text(value))


def _nodes(draft: Draft, items: Items) -> list[str]:
    unnamed = []
    for index, (line, item) in enumerate(items):
        values = _fields(item if isinstance(item, Mapping) else {"id": item})
        name = _pop(values, "id")
        if name is None:
            name = _pop(values, "key")  # as graphology has it
        if name is None:
            unnamed.append(_peek(values, "name") or _peek(values, "label"))
        if len(unnamed) not in (0, index + 1):
            raise InputError(f"{_at(line)}Some nodes have an 'id' and some do not. Give each one.")
        draft.vertex(str(index) if name is None else name, values.items(), line)
    return unnamed


def _name_by_position(draft: Draft, names: list[str]) -> None:
    ids = list(draft.mentioned)
    ends = {ids[number] for number in {*draft.tails, *draft.heads}}
    by_place = ends <= draft.declared.keys()
    by_name = len(set(names)) == len(names) and ends <= set(names)
    if by_place and by_name and any(names[int(v)] != v for v in ends):
        raise InputError(
            "The nodes have no 'id', and the arcs' ends could be their names or their positions "
            "in the list. Give each node an 'id'."
        )
    if by_name and not by_place:
        draft.declared = draft.mentioned = {name: row for row, name in enumerate(names)}
        draft.renumber([draft.declared.get(v, -1) for v in ids])
    else:
        draft.note("The nodes have no 'id', so they are numbered by position, from 0.")


def _edges(draft: Draft, items: Items) -> None:
    for index, (line, item) in enumerate(items):
        if isinstance(item, list) and len(item) in (2, 3):
            more = [rest if isinstance(rest, Mapping) else {"capacity": rest} for rest in item[2:]]
            item = {"source": item[0], "target": item[1], **(more[0] if more else {})}
        values = _fields(item) if isinstance(item, Mapping) else {}
        named = values if "target" in values else set(map(_plain, values))
        ends = next((pair for pair in _ENDS if pair[0] in named and pair[1] in named), _ENDS[0])
        tail, head = _pop(values, ends[0]), _pop(values, ends[1])
        if tail is None or head is None:
            raise InputError(
                f"{_at(line)}Arc {index} must be an object with a 'source' and a 'target'."
            )
        draft.arc(tail, head, values.items(), line)


def _direct(draft: Draft, members: Mapping[str, object]) -> None:
    options = members.get("options")  # graphology gives the direction here
    kind = options.get("type") if isinstance(options, Mapping) else None
    directed = members.get("directed", None if kind is None else kind != "undirected")
    word = _text(directed).lower()
    if directed is None:
        draft.note("The file has no 'directed' key, so its edges were read as directed.")
    elif word in ("false", "0"):
        draft.make_undirected()
    elif word not in ("true", "1"):
        raise InputError(f"'directed' is {quoted(word)}, but it must be true or false.")


def _fields(item: Mapping[Any, object]) -> dict[str, str]:
    """Return a JSON node's or edge's fields as text, including those nested one level down."""
    values = {}
    for key, value in item.items():
        if type(value) is str and value.isascii():
            values[str(key)] = value
        elif value is not None:
            _check_depth(value, 3)
            if isinstance(value, Mapping):
                prefix = "" if key in ("data", "attributes", "properties") else f"{key}."
                inner = {f"{prefix}{k}": _text(v) for k, v in value.items() if v is not None}
                values = inner | values
            else:
                values[str(key)] = _text(value)
    return values


def _pop(values: dict[str, str], key: str) -> str | None:
    if key not in values:
        key = next((written for written in values if _plain(written) == key), key)
    return values.pop(key, None)


def _peek(values: dict[str, str], key: str) -> str:
    return next((value for written, value in values.items() if _plain(written) == key), "")


def _text(value: object) -> str:
    if isinstance(value, list | tuple):  # a position, or a NetworkX vertex such as (0, 1)
        return f"({', '.join(map(str, value))})".encode(errors="replace").decode()
    text = str(value)
    if _SURROGATE.search(text):
        raise InputError(f"The text {text[:40]!a} has half of a Unicode character.")
    return text


def _check_depth(value: object, depth: int) -> None:
    """Raise if a JSON value is nested too deeply. It is already `depth` levels down."""
    level = [value]
    while level := [v for v in level if isinstance(v, dict | list)]:
        depth += 1
        limits.check_depth(depth)
        level = [inner for v in level for inner in (v.values() if isinstance(v, dict) else v)]


def _at(line: int) -> str:
    return f"Line {line}: " if line else ""
