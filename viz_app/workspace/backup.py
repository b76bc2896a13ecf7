"""The workspace as text that its browser tab keeps, to outlast a reload or a restart of the host.

Unlike a link it is private, and it lasts no longer than the tab.
"""

import json
from base64 import b64decode, b64encode
from collections.abc import Iterable, Iterator
from dataclasses import asdict, astuple, replace
from fractions import Fraction
from typing import Any

from solver import Choices
from solver.model.amounts import exact
from solver.studies.experiments import Row
from viz_app.workspace.balancing import Balancing
from viz_app.workspace.lectures import MOST_KEPT, SHIPPED, Lecture
from viz_app.workspace.links import from_token, read_recipe, to_token
from viz_app.workspace.records import MALFORMED
from viz_app.workspace.runs import PAGES
from viz_app.workspace.setup import Ids, Setup
from viz_app.workspace.state import (
    MOST_SHELVED,
    MOST_UNDOS,
    Mode,
    Moment,
    Steps,
    Workspace,
)

# Browsers keep about five million characters for a tab.
MOST_IN_HISTORY = 100_000
MOST_ON_SHELF = 1_000_000
MOST_IN_LECTURES = 1_000_000


class Backup:
    """Writes one workspace again and again, so it remembers the parts that have not changed."""

    def __init__(self) -> None:
        self._tokens: dict[int, tuple[Setup, str | None]] = {}

    def token(self, setup: Setup) -> str | None:
        if id(setup) not in self._tokens:
            self._tokens[id(setup)] = setup, to_token(setup)
        return self._tokens[id(setup)][1]

    def text(self, w: Workspace) -> str:
        kept = {id(s) for s in (w.setup, *w.shelf, *(m.setup for m in (*w.past, *w.future)))}
        self._tokens = {key: entry for key, entry in self._tokens.items() if key in kept}
        document = {
            "now": self._entries([Moment(w.setup, w.steps)], MOST_ON_SHELF),
            "past": self._entries(reversed(w.past), MOST_IN_HISTORY),
            "future": self._entries(reversed(w.future), MOST_IN_HISTORY),
            "shelf": self._entries((Moment(s, w.steps) for s in w.shelf), MOST_ON_SHELF),
            "ids": w.setup.edited_ids and astuple(w.setup.edited_ids),
            "modes": [astuple(w.modes[page]) for page in PAGES],
            "marks": w.marks,
            "recipe": asdict(w.recipe),
            "balancing": astuple(w.balancing),
            "inner": w.inner,
            "lectures": [w.lecture, w.lecture_steps, list(_lecture_documents(w))],
            "experiment": _experiment_document(w.experiment),
        }
        return json.dumps(document, separators=(",", ":"))

    def _entries(self, moments: Iterable[Moment], room: int) -> list[object]:
        """As many as fit. A network that is too large for a link is left out."""
        entries: list[object] = []
        for setup, steps in moments:
            if token := self.token(setup):
                if (room := room - len(token)) < 0:
                    break
                entries.append([token, setup.number, [steps[page] for page in PAGES]])
        return entries


def restore(w: Workspace, text: str, shelf_only: bool) -> bool:
    """Say whether all was restored. A backup that cannot be read changes nothing."""
    try:
        document = json.loads(text)
        now, shelf = _moments(document["now"], 1), _moments(document["shelf"], MOST_SHELVED)
        lecture, left_at, kept = document["lectures"]
        for name, words, coded in reversed(kept[:MOST_KEPT]):
            files = {file: b64decode(data) for file, data in coded.items()}
            w.lectures[str(name)] = Lecture(str(name), str(words), files)
        w.lecture_steps = {name: int(step) for name, step in left_at.items()}
        if shelf_only or not now:
            own = [setup for setup, _ in now + shelf if setup.own]
            w.shelf = [replace(setup, number=i) for i, setup in enumerate(own, 1)]
            return False
        past, future = (_moments(document[key], MOST_UNDOS)[::-1] for key in ("past", "future"))
        setup, steps = now[0]
        ids = document["ids"] and Ids(*map(tuple, document["ids"]))
        modes = {page: Mode(*mode) for page, mode in zip(PAGES, document["modes"], strict=True)}
        marks = {run: dict(marks) for run, marks in document["marks"].items()}
        on, at, typed = document.get("balancing", astuple(Balancing()))
        balancing = Balancing(on is True, at and str(at), tuple(map(str, typed)))
        inner = tuple(document["inner"]) if document.get("inner") else None
        recipe, rows = read_recipe(document["recipe"]), _experiment(document["experiment"])
    except MALFORMED:
        return False
    w.past, w.future, w.inner = past, future, inner
    if lecture in SHIPPED or lecture in w.lectures:
        w.lecture = lecture
    w.show(Moment(replace(setup, edited_ids=ids), steps))
    w.shelf, w.steps, w.modes, w.marks = [s for s, _ in shelf], steps, modes, marks
    w.recipe, w.experiment, w.balancing = recipe, rows, balancing
    return True


def _moments(entries: list[Any], most: int) -> list[Moment]:
    def steps_of(numbers: list[int]) -> Steps:
        return dict(zip(PAGES, map(int, numbers), strict=True))

    return [
        Moment(replace(from_token(token), number=int(number)), steps_of(steps))
        for token, number, steps in entries[:most]
    ]


def _size(lecture: Lecture) -> int:
    return len(lecture.text) + sum(map(len, lecture.files.values()))


def outlasts_reload(lecture: Lecture) -> bool:
    return lecture.folder is not None or _size(lecture) <= MOST_IN_LECTURES


def _lecture_documents(w: Workspace) -> Iterator[object]:
    """The latest that fit. One that was named on the command line is read from there."""
    room = MOST_IN_LECTURES
    for lecture in reversed(w.lectures.values()):
        if not lecture.folder and _size(lecture) <= room:
            room -= _size(lecture)
            files = {name: b64encode(data).decode() for name, data in lecture.files.items()}
            yield [lecture.name, lecture.text, files]


def _experiment_document(rows: tuple[Row, ...]) -> object:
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
    made = rows[0].choices
    return [asdict(rows[0].recipe), [made.search, made.order, made.seed], cells]


def _experiment(document: Any) -> tuple[Row, ...]:
    if document is None:
        return ()
    fields, (search, order, seed), cells = document
    recipe, choices = read_recipe(fields), Choices(search=search, order=order, seed=seed)

    def row(seed: int, n: int, arcs: int, scanned: int, events: int, ok: bool, *rest: str) -> Row:
        ratios: list[Any] = [r if r is None else Fraction(exact(r, "A ratio")) for r in rest]
        instance = replace(recipe, seed=seed, vertices=n)
        return Row(instance, choices, arcs, scanned, events, ok, *ratios)

    return tuple(row(*line) for line in cells)
