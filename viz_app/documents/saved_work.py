"""The user's saved work: a table of JSON entries that the browser stores for all its tabs.

An entry's key starts with its kind. A network, a lecture or a draft is stored under a hash of its
content, so a tab that edits one adds a new entry and removes the one that it started from. If two
tabs edit the same one, both results are kept. `web/screen/saved-work.js` lists the other kinds.
"""

import json
from base64 import b64decode, b64encode
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from hashlib import sha256
from typing import Any, NamedTuple

from solver import InputError
from viz_app.documents.lectures import Lecture
from viz_app.documents.links import from_token
from viz_app.documents.network_files import MALFORMED
from viz_app.documents.setups import Setup

VERSION = 2
Entries = Mapping[str, Any]  # In a list of changes, None stands for an entry that was removed.

_FILE_MARK = "feasible-flow saved work"  # The first key of the file. Its value is the version.
_TYPES = {"code": str, "version": str, "typed": str}  # Every other kind of entry is an object.


class SavedNetwork(NamedTuple):
    setup: Setup
    earlier: tuple[str, ...]  # The link tokens of its recent versions, oldest first, for Undo.


class Draft(NamedTuple):
    """What the user has put into a dialog, and has not opened yet."""

    target: str | None  # The lecture being edited, "" for a new lecture, or None for a network.
    content: Lecture  # For a network, only its text is used.

    @property
    def key(self) -> str:
        return f"draft {self.content.key} {self.target}"


Item = SavedNetwork | Lecture | Draft


@lru_cache(maxsize=1024)
def network_key(token: str) -> str:
    return f"network {sha256(token.encode()).hexdigest()[:20]}"


def lecture_key(lecture: Lecture) -> str:
    return f"lecture {lecture.key}"


def read_setup(token: str, number: int) -> Setup:
    """Decode a stored network. It keeps its token, which another zlib might write differently."""
    setup = replace(from_token(token), number=int(number))
    setup.tokens.append(token)
    return setup


def write_lecture(lecture: Lecture) -> dict[str, Any]:
    files = {name: b64encode(data).decode() for name, data in lecture.files.items()}
    return {"name": lecture.name, "text": lecture.text, "files": files}


def read_lecture(value: Mapping[str, Any]) -> Lecture:
    files = {name: b64decode(data) for name, data in value["files"].items()}
    return Lecture(str(value["name"]), str(value["text"]), files)


def write_entry(item: Item) -> dict[str, Any]:
    if isinstance(item, SavedNetwork):
        return {"token": item.setup.tokens[0], "number": item.setup.number, "earlier": item.earlier}
    if isinstance(item, Draft):
        return {"target": item.target, **write_lecture(item.content)}
    return write_lecture(item)


def read_entry(key: str, value: Any) -> Item | None:
    """Decode a stored network, lecture or draft. Return None for a damaged entry or other kind."""
    try:
        match key.partition(" ")[0]:
            case "network":
                setup = read_setup(value["token"], value["number"])
                return SavedNetwork(setup, tuple(map(str, value["earlier"])))
            case "lecture":
                return read_lecture(value)
            case "draft":
                return Draft(value["target"] and str(value["target"]), read_lecture(value))
    except MALFORMED:
        pass
    return None


def is_saved_work(data: bytes) -> bool:
    """Return whether a file was written by "Save all my work"."""
    return f'"{_FILE_MARK}"'.encode() in data[:80]


def entries_in_file(data: bytes) -> Entries:
    try:
        document = json.loads(data)
        if (version := document[_FILE_MARK]) > VERSION:
            raise InputError(f"This file has format {version}. Update feasible-flow to open it.")
        entries: Entries = document["entries"]
        if all(isinstance(v, _TYPES.get(k.partition(" ")[0], dict)) for k, v in entries.items()):
            return entries
    except InputError:
        raise
    except MALFORMED:
        pass
    raise InputError("This file of saved work is damaged, so nothing was taken from it.")
