"""The player on a page: its storyboard goes down once, and only edits come back."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, replace
from hashlib import sha256

import streamlit as st

from solver import InputError
from viz_app.app.state import visit
from viz_app.player.assets import player_script, player_style
from viz_app.player.payload import payload
from viz_app.storyboard import Storyboard
from viz_app.workspace.edits import apply_edit
from viz_app.workspace.links import to_token
from viz_app.workspace.model import Workspace


@dataclass(frozen=True)
class Showing:
    """A storyboard that is built only if no one has asked for the same lately."""

    page: str
    build: Callable[[], Storyboard]
    depends_on: object = None  # besides the workspace
    uses_workspace: bool = True


@st.cache_resource(max_entries=32, show_spinner=False)
def _payload(identity: str, _build: Callable[[], Storyboard]) -> str:
    return payload(_build())


def _digest(*parts: object) -> str:
    return sha256(repr(parts).encode()).hexdigest()


def _run_token(workspace: Workspace) -> str | None:
    """What the steps mean: dragging a vertex makes a new storyboard of the same run."""
    return to_token(replace(workspace.with_network(positions={}), pinned=False))


def show_player(showing: Showing, start: int = 0, editable: bool = False) -> None:
    """A negative `start` counts from the end."""
    now, page = visit(), showing.page
    run = drawing = page
    if showing.uses_workspace:
        # A workspace too large for a link has no cheap name, so it is not shared with other visits.
        unnamed = now.remember("name", lambda: secrets.token_hex(8))
        run = _digest(page, now.remember("run", lambda: _run_token(now.workspace)) or unnamed)
        drawing = _digest(page, now.token or unnamed, showing.depends_on)
    if now.wanted_step is not None:
        now.cues[page] = run, secrets.token_hex(4), now.wanted_step
        now.wanted_step = None
    cued, cue, step = now.cues.get(page, ("", "", 0))
    if cued != run:
        now.cues.pop(page, None)
        cue, step = "", start
    key = f"player-{page}"
    st.components.v2.component("player", js=player_script("app-host"), css=player_style())(
        key=key,
        data={
            "payload": _payload(drawing, showing.build),
            "run": run,
            "start": step,
            "cue": cue,
            "heard": now.heard_edit,
            "editor": _editor() if editable else None,
        },
        on_edits_change=lambda: _apply_edits(key),
    )


def _editor() -> dict[str, object]:
    now = visit()
    network, choices = now.network, now.workspace.choices
    return {
        "imports": [network.spell(b) for b in network.imports.values()],
        "capacities": [network.spell(arc.capacity) for arc in network.arcs],
        "root": network.vertices.index(network.choose_root()) if network.imports else None,
        "in_arcs": choices.in_arcs,
        "out_arcs": choices.out_arcs,
        "can_undo": bool(now.history.past),
        "can_redo": bool(now.history.future),
        "error": now.edit_error,
    }


def _apply_edits(key: str) -> None:
    """The player repeats its edits until told that they were heard, so that none is lost."""
    now = visit()
    edits = (st.session_state[key]["edits"] or {}).get("list", [])
    ids = [edit["id"] for edit in edits]
    for edit in edits[ids.index(now.heard_edit) + 1 if now.heard_edit in ids else 0 :]:
        now.heard_edit, now.edit_error = edit["id"], ""
        if edit["op"] == "undo":
            now.history.undo()
        elif edit["op"] == "redo":
            now.history.redo()
        else:
            try:
                now.do(apply_edit(now.workspace, edit))
            except InputError as error:
                now.edit_error = str(error)
