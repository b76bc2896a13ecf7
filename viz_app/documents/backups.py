"""The parts of a tab's backup, as JSON. `workspace/backups.py` joins them.

Browsers store about five million characters for a site, so only the recent steps of Undo are kept.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from solver import Choices
from solver.model.amounts import exact
from viz_app.documents.lectures import Lecture
from viz_app.documents.links import read_recipe, to_token
from viz_app.documents.runs import PAGES, Steps
from viz_app.documents.saved_work import read_setup, write_lecture
from viz_app.documents.setups import Setup

if TYPE_CHECKING:
    from solver.studies.experiments import Row

_ROOM = 300_000  # Characters, for each Undo or Redo history.


class Snapshot(NamedTuple):
    """A setup, with the step at which each page was left."""

    setup: Setup
    steps: Steps


def write_snapshots(snapshots: Iterable[Snapshot]) -> list[object]:
    """Encode the first network and then as many as fit. Skip any that are too big for a link."""
    entries: list[object] = []
    room = _ROOM
    for setup, steps in snapshots:
        if token := to_token(setup):
            if (room := room - len(token)) < 0 and entries:
                break
            entries.append([token, setup.number, [steps[page] for page in PAGES]])
    return entries


def read_snapshots(entries: list[Any]) -> list[Snapshot]:
    return [
        Snapshot(read_setup(token, number), dict(zip(PAGES, map(int, steps), strict=True)))
        for token, number, steps in entries
    ]


def write_lectures(lectures: Iterable[Lecture]) -> list[object]:
    """Encode the earlier versions of lectures that fit, except any read from the server."""
    entries: list[object] = []
    room = _ROOM
    for lecture in lectures:
        size = len(lecture.text) + sum(map(len, lecture.files.values()))
        if not lecture.folder and size <= room:
            room -= size
            entries.append(write_lecture(lecture))
    return entries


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
