"""Write a workspace as text that its browser tab keeps, and restore it after a reload or restart.

A tab may hold the backup of an earlier release, so every key that is added must be optional.
"""

import json
from dataclasses import asdict, astuple, replace
from zlib import crc32

from viz_app.documents import backups
from viz_app.documents.backups import LARGE_PART, SMALL_PART, Snapshot
from viz_app.documents.lectures import SHIPPED
from viz_app.documents.links import read_recipe, to_token
from viz_app.documents.network_files import MALFORMED
from viz_app.documents.runs import PAGES
from viz_app.documents.setups import Ids, opening_setup
from viz_app.workspace.balance import Balancing
from viz_app.workspace.features import NetworkForm
from viz_app.workspace.pages import Mode
from viz_app.workspace.saved_networks import holds_work
from viz_app.workspace.state import Workspace


def back_up(w: Workspace) -> str:
    history, pages, lectures, pasted = w.history, w.pages, w.lectures, w.forms.network.text
    own = backups.write_lectures(reversed(lectures.own.values()), LARGE_PART)
    earlier = reversed([*lectures.past, *lectures.future])
    drafts = backups.write_lectures(lectures.drafts.values(), SMALL_PART)
    saved = (Snapshot(setup, pages.steps) for setup in history.saved.own)
    document = {
        "first": _startup_checksum(w),
        "page": w.page,
        "now": backups.write_snapshots([Snapshot(w.setup, pages.steps)], LARGE_PART),
        "past": backups.write_snapshots(reversed(history.past), SMALL_PART),
        "future": backups.write_snapshots(reversed(history.future), SMALL_PART),
        "shelf": backups.write_snapshots(saved, LARGE_PART),
        "ids": w.setup.edited_ids and astuple(w.setup.edited_ids),
        "modes": [astuple(pages.modes[page]) for page in PAGES],
        "marks": pages.marks,
        "recipe": asdict(w.forms.recipe),
        "balancing": astuple(w.editor.balancing),
        "inner": pages.inner,
        "lectures": [lectures.current, lectures.steps, own],
        "earlier_lectures": backups.write_lectures(earlier, SMALL_PART),
        "drafts": [pasted if len(pasted) <= SMALL_PART else "", drafts],
        "rule": w.challenges.refused_rule[:SMALL_PART],
        "experiment": backups.write_experiment(w.experiments.rows),
    }
    return json.dumps(document, separators=(",", ":"))


def _startup_checksum(w: Workspace) -> int:
    """Return a checksum of the file that the app was started on, or 0 if there was none."""
    if w.history.first == opening_setup() and w.lectures.first == "lesson":
        return 0
    return crc32(ascii((to_token(w.history.first), w.lectures.first)).encode())


def restore(w: Workspace, backup: str) -> bool:
    """Restore the user's work from the browser's backup, and return whether all of it came back.

    An app that was started on another file keeps showing that file, and only takes the user's
    lectures and saved networks from the backup.
    """
    history, pages, lectures = w.history, w.pages, w.lectures
    try:
        document = json.loads(backup)
        now, saved = (backups.read_snapshots(document[key]) for key in ("now", "shelf"))
        lecture, left_at, own = document["lectures"]
        lectures.own |= {one.name: one for one in backups.read_lectures(own)}
        lectures.past = backups.read_lectures(document.get("earlier_lectures", []))
        pasted, drafts = document.get("drafts", ["", []])
        w.forms.network = NetworkForm(str(pasted))
        lectures.drafts = {
            draft.name if draft.name in lectures.own else "": draft
            for draft in backups.read_lectures(drafts)
        }
        lectures.steps = {name: int(step) for name, step in left_at.items()}
        if not now or document.get("first", 0) != _startup_checksum(w):
            work = enumerate((setup for setup, _ in now + saved if holds_work(setup)), 1)
            history.saved.own = [replace(setup, number=w.setup.number + i) for i, setup in work]
            return False
        past, future = (backups.read_snapshots(document[key])[::-1] for key in ("past", "future"))
        setup, steps = now[0]
        page = PAGES[PAGES.index(document.get("page", w.page))]
        ids = document["ids"] and Ids(*map(tuple, document["ids"]))
        modes = {page: Mode(*mode) for page, mode in zip(PAGES, document["modes"], strict=True)}
        marks = {run: dict(marks) for run, marks in document["marks"].items()}
        on, at, typed = document.get("balancing", astuple(Balancing()))
        balancing = Balancing(on is True, at and str(at), tuple(map(str, typed)))
        inner = tuple(document["inner"]) if document.get("inner") else None
        recipe = read_recipe(document["recipe"])
        rows = backups.read_experiment(document["experiment"])
    except MALFORMED:
        return False
    if lecture in SHIPPED or lecture in lectures.own:
        lectures.current = lecture
    history.restore(replace(setup, edited_ids=ids))
    history.past, history.future, history.saved.own = past, future, [s for s, _ in saved]
    pages.current, pages.steps, pages.inner = page, steps, inner
    pages.modes, pages.marks = modes, marks
    w.forms.recipe, w.experiments.rows, w.editor.balancing = recipe, rows, balancing
    w.challenges.refused_rule = str(document.get("rule", ""))
    return True
