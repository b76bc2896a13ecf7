"""Keep a workspace and the browser's saved work in step. `documents/saved_work.py` has the format.

A tab writes only what it has changed, and the browser tells it what the other tabs have written.
"""

from dataclasses import replace

from viz_app.documents.lectures import Lecture
from viz_app.documents.links import to_token
from viz_app.documents.saved_work import (
    Draft,
    Entries,
    Item,
    SavedNetwork,
    lecture_key,
    network_key,
    read_entry,
    write_entry,
)
from viz_app.workspace.saved_networks import MAX_ELEMENTS, holds_work
from viz_app.workspace.state import Workspace


def _items(w: Workspace) -> dict[str, Item]:
    """Return the networks, lectures and drafts that the browser should store, by their keys."""
    history, items = w.history, dict[str, Item]()
    for setup in history.saved.own:
        if token := to_token(setup):
            items[network_key(token)] = SavedNetwork(setup, history.saved.earlier[token])
    if holds_work(w.setup) and (token := to_token(w.setup)):
        items[network_key(token)] = SavedNetwork(w.setup, history.earlier_tokens(w.setup))
    items |= {lecture_key(one): one for one in w.lectures.own.values() if not one.folder}
    return items | {d.key: d for d in w.forms.drafts if d.content.text or d.content.files}


def save_changes(w: Workspace) -> None:
    """Ask the browser to store whatever has changed in this workspace since the last call."""
    items, storage, progress = _items(w), w.storage, w.challenges.progress
    changes: dict[str, object] = dict.fromkeys(sorted(storage.keys - items.keys()))
    changes |= {key: write_entry(item) for key, item in items.items() if key not in storage.keys}
    if progress.changed:
        changes["progress"], progress.changed = progress.changed, {}
    storage.keys = set(items)
    if changes:
        storage.update(changes)


def is_stored(w: Workspace) -> bool:
    """Return whether the browser's storage has the open network, as it is."""
    return network_key(to_token(w.setup) or "") in w.storage.keys


def merge(w: Workspace, entries: Entries) -> None:
    """Take in entries from the browser's storage. A damaged one is skipped, and stays stored."""
    save_changes(w)
    items, shown = _items(w), w.lectures.own.get(w.lectures.current)
    for key in sorted(items.keys() & entries.keys()):  # Drafts go before their lectures.
        if entries[key] is None and _remove(w, items[key]):
            w.storage.keys.discard(key)
    room = MAX_ELEMENTS - sum(setup.size for setup in w.history.saved.own)
    for key, value in sorted(entries.items()):
        if key == "progress" and isinstance(value, dict):
            w.challenges.progress.merge(value)
        elif key not in items and room > 0 and (item := read_entry(key, value)):
            room -= item.setup.size if isinstance(item, SavedNetwork) else 0
            _add(w, item)
            w.storage.keys.add(key)
    if shown and w.lectures.current not in w.lectures.own:  # It stays on screen until replaced.
        w.lectures.own[w.lectures.current] = shown
        w.storage.keys.add(lecture_key(shown))
    for target in {draft.target for draft in w.forms.drafts} - {None, "", *w.lectures.own}:
        _detach_drafts(w, target)


def _detach_drafts(w: Workspace, name: str | None) -> None:
    """Turn the edits of a lecture that is gone into new lectures, so that they replace no other."""
    drafts = w.forms.drafts
    edits = [Draft("", replace(d.content, name="")) for d in drafts if d.target == name]
    others = [draft for draft in drafts if draft.target != name]
    if edits and w.forms.dialog == "lecture" and w.lectures.editing == name:
        w.forms.drafts, w.lectures.editing = edits + others, ""
    else:
        w.forms.drafts = others + edits


def _remove(w: Workspace, item: Item) -> bool:
    """Drop an item that another tab has edited or opened. Return False if its key must be kept."""
    if isinstance(item, SavedNetwork):
        w.history.saved.remove(item.setup)
        return item.setup is not w.setup  # An open network stays, and is stored again if edited.
    if isinstance(item, Lecture):
        del w.lectures.own[item.name]
        _detach_drafts(w, item.name)
    elif not w.forms.dialog or w.forms.draft(item.target) is not item.content:
        w.forms.drafts.remove(item)  # A draft that is on screen stays, and is stored again.
    return True


def _add(w: Workspace, item: Item) -> None:
    if isinstance(item, SavedNetwork):
        w.history.saved.add(*item)
    elif isinstance(item, Draft):
        w.forms.drafts.append(item)
    else:
        w.lectures.add_saved(item)
