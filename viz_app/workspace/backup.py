"""The workspace as text that its browser tab keeps, to outlast a reload or a restart of the host.

Unlike a link it is private, and it lasts no longer than the tab. A tab may hold the backup of an
earlier release, so a key that is added must be optional.
"""

import json
from base64 import b64decode, b64encode
from collections.abc import Iterable
from dataclasses import asdict, astuple, replace
from fractions import Fraction
from typing import Any
from zlib import crc32

from solver import Choices
from solver.model.amounts import exact
from solver.studies.experiments import Row
from viz_app.documents.lectures import MAX_KEPT, SHIPPED, Lecture
from viz_app.documents.links import from_token, read_recipe, to_token
from viz_app.documents.network_files import MALFORMED
from viz_app.documents.runs import PAGES
from viz_app.documents.setups import Ids, opening
from viz_app.workspace.commands.balance import Balancing
from viz_app.workspace.forms import NetworkForm
from viz_app.workspace.history import MAX_SHELVED, MAX_UNDOS, is_work
from viz_app.workspace.state import Mode, Moment, Steps, Workspace

# Browsers keep about five million characters for a tab.
MAX_IN_HISTORY = 300_000
MAX_ON_SHELF = 1_000_000
MAX_IN_LECTURES = 1_000_000


def text(w: Workspace) -> str:
    own = _lecture_documents(reversed(w.library.own.values()), MAX_IN_LECTURES)
    earlier = reversed([*w.library.earlier, *w.library.later])
    document = {
        "first": _first(w),
        "page": w.page,
        "now": _entries([Moment(w.setup, w.steps)], MAX_ON_SHELF),
        "past": _entries(reversed(w.past), MAX_IN_HISTORY),
        "future": _entries(reversed(w.future), MAX_IN_HISTORY),
        "shelf": _entries((Moment(s, w.steps) for s in w.shelf), MAX_ON_SHELF),
        "ids": w.setup.edited_ids and astuple(w.setup.edited_ids),
        "modes": [astuple(w.modes[page]) for page in PAGES],
        "marks": w.marks,
        "recipe": asdict(w.recipe),
        "balancing": astuple(w.balancing),
        "inner": w.inner,
        "lectures": [w.lecture, w.lecture_steps, own],
        "earlier_lectures": _lecture_documents(earlier, MAX_IN_HISTORY),
        "drafts": _drafts(w),
        "rule": w.forms.rule[:MAX_IN_HISTORY],
        "experiment": _experiment_document(w.experiment),
    }
    return json.dumps(document, separators=(",", ":"))


def _drafts(w: Workspace) -> object:
    """What is typed in the dialogs, and not yet opened."""
    lectures = _lecture_documents(w.forms.lectures.values(), MAX_IN_HISTORY)
    pasted = w.forms.network.text
    return [pasted * (len(pasted) <= MAX_IN_HISTORY), lectures]


def _first(w: Workspace) -> int:
    """Stands for the file that the app was started on, if there was one."""
    if w.first == opening() and w.first_lecture == "lesson":
        return 0
    return crc32(ascii((to_token(w.first), w.first_lecture)).encode())


def _entries(moments: Iterable[Moment], room: int) -> list[object]:
    """As many as fit. A network that is too large for a link is left out."""
    entries: list[object] = []
    for setup, steps in moments:
        if token := to_token(setup):
            if (room := room - len(token)) < 0:
                break
            entries.append([token, setup.number, [steps[page] for page in PAGES]])
    return entries


def restore(w: Workspace, kept: str) -> bool:
    """Say whether all was restored. A backup that cannot be read changes nothing.

    An app that was started on another file shows that file, and lists the user's networks.
    """
    try:
        document = json.loads(kept)
        now, shelf = _moments(document["now"], 1), _moments(document["shelf"], MAX_SHELVED)
        lecture, left_at, own = document["lectures"]
        w.library.own |= {one.name: one for one in _lectures(own)}
        w.library.earlier = _lectures(document.get("earlier_lectures", []))
        pasted, drafts = document.get("drafts", ["", []])
        w.forms.network = NetworkForm(str(pasted))
        w.forms.lectures = {d.name if d.name in w.library.own else "": d for d in _lectures(drafts)}
        w.lecture_steps = {name: int(step) for name, step in left_at.items()}
        if not now or document.get("first", 0) != _first(w):
            work = [setup for setup, _ in now + shelf if is_work(setup)]
            w.shelf = [replace(s, number=w.setup.number + i) for i, s in enumerate(work, 1)]
            return False
        past, future = (_moments(document[key], MAX_UNDOS)[::-1] for key in ("past", "future"))
        setup, steps = now[0]
        page = PAGES[PAGES.index(document.get("page", w.page))]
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
    w.forms.rule = str(document.get("rule", ""))
    if lecture in SHIPPED or lecture in w.library.own:
        w.lecture = lecture
    w.resume(replace(setup, edited_ids=ids), page)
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
    return lecture.folder is not None or _size(lecture) <= MAX_IN_LECTURES


def _lecture_documents(lectures: Iterable[Lecture], room: int) -> list[object]:
    """The first that fit. One that was named on the command line is read from there."""
    documents: list[object] = []
    for lecture in lectures:
        if not lecture.folder and _size(lecture) <= room:
            room -= _size(lecture)
            files = {name: b64encode(data).decode() for name, data in lecture.files.items()}
            documents.append([lecture.name, lecture.text, files])
    return documents


def _lectures(documents: list[Any]) -> list[Lecture]:
    return [
        Lecture(str(name), str(words), {file: b64decode(data) for file, data in coded.items()})
        for name, words, coded in reversed(documents[:MAX_KEPT])
    ]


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
