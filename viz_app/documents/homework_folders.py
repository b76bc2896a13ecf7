"""The stored format of a homework folder, which a teacher keeps for a term or longer.

Format 1: `key.json` lists each sheet's `id`, its `flow` and its `mistakes` (the flow that each
wrong method gives), and any of the teacher's `questions` with their answers. `networks/ID.json` is
the sheet's native file. Marking reads only these, so it does not depend on the network generator.
"""

import io
import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import ZipFile

from solver import InputError, Network
from solver.checks.certify import check_flow
from solver.formats import limits, parse
from solver.formats.text import File
from solver.model.amounts import exact, to_json
from solver.model.network import Flow
from solver.model.phrases import quoted

FORMAT = 1
KEY = "key.json"
MAX_SHEETS = 1000
_ID = re.compile(r"[a-z0-9-]{1,40}")
_MAX_BYTES = 2 * limits.MEGABYTE  # for one file; a zip's JSON files may total ten times as much


class CustomQuestion(NamedTuple):
    """A teacher's own question, printed at the end of every sheet."""

    words: str
    answer: str


@dataclass(frozen=True)
class Sheet:
    """One student's network, with everything that is needed to mark it."""

    id: str
    network: Network
    flow: Flow
    mistakes: dict[str, Flow]  # the flow that each wrong method gives, by the method's name
    questions: tuple[CustomQuestion, ...] = ()  # These replace the two default proof questions.


def network_path(sheet_id: str) -> str:
    return f"networks/{sheet_id}.json"


def write_key(sheets: Sequence[Sheet], seed: int) -> bytes:
    """Return the content of a homework's answer key, `key.json`, with a line for each sheet."""
    entries = (
        {
            "id": sheet.id,
            "flow": list(map(to_json, sheet.flow)),
            "mistakes": {name: list(map(to_json, flow)) for name, flow in sheet.mistakes.items()},
        }
        for sheet in sheets
    )
    listing = ",\n".join(map(json.dumps, entries))
    own = f' "questions": {json.dumps(sheets[0].questions)},' * bool(sheets[0].questions)
    return f'{{"format": {FORMAT}, "seed": {seed},{own} "sheets": [\n{listing}\n]}}\n'.encode()


def sheets_in_folder(folder: str | Path) -> list[Sheet]:
    def find(name: str) -> bytes | None:
        try:
            with Path(folder, name).open("rb") as stream:
                return stream.read(_MAX_BYTES + 1)
        except (FileNotFoundError, NotADirectoryError):
            return None
        except OSError as error:
            raise InputError(f"Cannot read '{error.filename}': {error.strerror}.") from None

    return _read_sheets(f"'{folder}'", find)


def sheets_in_zip(data: bytes) -> list[Sheet]:
    """Read the homework sheets from a zip of a homework folder, or of that folder's files."""
    limits.check_size(len(data), limits.MAX_UPLOAD_BYTES, "The zip file")
    try:
        archive = ZipFile(io.BytesIO(data))
        parts = {part.filename.replace("\\", "/"): part for part in archive.infolist()}
        keys = [name for name in parts if name.rpartition("/")[2] == KEY]
        if len(keys) > 1:
            raise InputError(f"The zip file holds {len(keys)} homework folders. Zip only one.")
        folder = keys[0].removesuffix(KEY) if keys else ""
        files: dict[str, bytes] = {}
        unpacked = 0
        for name, part in parts.items():
            if name.startswith(folder) and name.endswith(".json"):
                unpacked += part.file_size
                limits.check_size(unpacked, 10 * _MAX_BYTES, "Unpacked, the zip file")
                with archive.open(part) as stream:
                    files[name.removeprefix(folder)] = stream.read(part.file_size + 1)
    except InputError:
        raise
    except Exception as error:  # A damaged zip can raise any kind of exception.
        raise InputError(f"The zip file cannot be read: {quoted(error, 100)}.") from None
    return _read_sheets("The zip file", files.get)


def _read_sheets(place: str, find: Callable[[str], bytes | None]) -> list[Sheet]:
    def read(name: str) -> bytes:
        if (data := find(name)) is None:
            raise InputError(f"{place} has no {name}. Give the whole folder that `homework` wrote.")
        return data

    text = File(read(KEY), _MAX_BYTES, KEY).text
    try:
        key = json.loads(text)
        if key["format"] != FORMAT:
            raise InputError(
                f"{KEY} is in format {quoted(key['format'])}, and this version reads format "
                f"{FORMAT}. Upgrade feasible-flow."
            )
        names = {entry["id"] for entry in key["sheets"]}
        if not 0 < len(names) == len(key["sheets"]) <= MAX_SHEETS:
            raise ValueError(f"it must list from 1 to {MAX_SHEETS:,} different sheets")
        questions = tuple(CustomQuestion(str(q), str(a)) for q, a in key.get("questions", ()))
        return [replace(_read_sheet(entry, read), questions=questions) for entry in key["sheets"]]
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else str(error)
        raise InputError(f"{KEY} is damaged: {cause}.") from None


def _read_sheet(entry: Any, read: Callable[[str], bytes]) -> Sheet:
    def flow(amounts: Any) -> Flow:
        return [exact(amount, f"A flow of sheet {entry['id']} in {KEY}") for amount in amounts]

    if not _ID.fullmatch(entry["id"]):
        raise ValueError(f"{quoted(entry['id'])} is not a sheet's name")
    name = network_path(entry["id"])
    network = parse(read(name), name=name, max_bytes=_MAX_BYTES).network
    mistakes = {method: flow(amounts) for method, amounts in entry["mistakes"].items()}
    sheet = Sheet(entry["id"], network, flow(entry["flow"]), mistakes)
    if violations := check_flow(network, sheet.flow):
        raise InputError(f"{name} no longer fits {KEY}, so one was edited. {violations[0]}")
    return sheet
