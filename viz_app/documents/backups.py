"""The parts of the backup that a browser tab keeps, as JSON. `workspace/backups.py` joins them.

Browsers store about five million characters for a tab, so each part has a limit on its size.
"""

from __future__ import annotations

from base64 import b64decode, b64encode
from collections.abc import Iterable
from dataclasses import asdict, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from solver import Choices
from solver.model.amounts import exact
from viz_app.documents.lectures import Lecture
from viz_app.documents.links import from_token, read_recipe, to_token
from viz_app.documents.runs import PAGES, Steps
from viz_app.documents.setups import Setup

if TYPE_CHECKING:
    from solver.studies.experiments import Row

LARGE_PART = 1_000_000  # For the open network, the saved networks, and the lectures.
SMALL_PART = 300_000  # For each Undo history, and each draft.


class Snapshot(NamedTuple):
    """A setup, with the step at which each page was left."""

    setup: Setup
    steps: Steps


def write_snapshots(snapshots: Iterable[Snapshot], room: int) -> list[object]:
    """Encode networks for the browser's backup while they fit, skipping any too big for a link."""
    entries: list[object] = []
    for setup, steps in snapshots:
        if token := to_token(setup):
            if (room := room - len(token)) < 0:
                break
            entries.append([token, setup.number, [steps[page] for page in PAGES]])
    return entries


def read_snapshots(entries: list[Any]) -> list[Snapshot]:
    return [
        Snapshot(
            replace(from_token(token), number=int(number)),
            dict(zip(PAGES, map(int, steps), strict=True)),
        )
        for token, number, steps in entries
    ]


def _size(lecture: Lecture) -> int:
    return len(lecture.text) + sum(map(len, lecture.files.values()))


def survives_reload(lecture: Lecture) -> bool:
    return lecture.folder is not None or _size(lecture) <= LARGE_PART


def write_lectures(lectures: Iterable[Lecture], room: int) -> list[object]:
    """Encode the lectures that fit in the browser's backup, except one read from the server."""
    entries: list[object] = []
    for lecture in lectures:
        if not lecture.folder and _size(lecture) <= room:
            room -= _size(lecture)
            files = {name: b64encode(data).decode() for name, data in lecture.files.items()}
            entries.append([lecture.name, lecture.text, files])
    return entries


def read_lectures(entries: list[Any]) -> list[Lecture]:
    """Decode the lectures in the browser's backup, and return them oldest first."""
    return [
        Lecture(str(name), str(text), {file: b64decode(data) for file, data in files.items()})
        for name, text, files in reversed(entries)
    ]


def write_experiment(rows: tuple[Row, ...]) -> object:
    if not rows:
        return None
    cells = [
        [row.seed, row.vertices, row.arcs, row.arcs_scanned, row.events, row.feasible]
        + [
            r if r is None else str(r)
            for r in (row.peak, row.two_tree_peak, row.held, row.tightness)
        ]
        for row in rows
    ]
    choices = rows[0].choices
    return [asdict(rows[0].recipe), [choices.search, choices.order, choices.seed], cells]


def read_experiment(document: Any) -> tuple[Row, ...]:
    if document is None:
        return ()
    from solver.studies.experiments import Row

    fields, (search, order, seed), cells = document
    recipe, choices = read_recipe(fields), Choices(search=search, order=order, seed=seed)

    def row(seed: int, n: int, arcs: int, scanned: int, events: int, ok: bool, *rest: str) -> Row:
        ratios: list[Any] = [r if r is None else Fraction(exact(r, "A ratio")) for r in rest]
        instance = replace(recipe, seed=seed, vertices=n)
        return Row(instance, choices, arcs, scanned, events, ok, *ratios)

    return tuple(row(*line) for line in cells)
