"""The top of a page: the player, or the verdict in its place, and notes on it."""

from collections.abc import Callable

import streamlit as st

from viz_app.app.parts import widgets
from viz_app.app.parts.plain import notice
from viz_app.app.session import on_click, workspace
from viz_app.player.assets import player_script, player_style
from viz_app.player.payload import payload
from viz_app.stories import can_draw
from viz_app.storyboard import Storyboard
from viz_app.workspace import commands, controls, desk, views


@st.cache_resource(max_entries=32, show_spinner=False)
def _payload(drawing: str, _build: Callable[[], Storyboard]) -> str:
    return payload(_build())


def show_player(drawing: str, build: Callable[[], Storyboard], editable: bool = False) -> None:
    """The storyboard is built only if no one has asked for the same `drawing` lately."""
    w = workspace()
    mounting = desk.mounting(w) if w.page == "by-hand" else views.player(w, editable)
    st.components.v2.component("player", js=player_script("app-host"), css=player_style())(
        key=f"player-{w.page}",
        data={"payload": _payload(drawing, build), **mounting},
    )


def show_run(editable: bool = False) -> None:
    w = workspace()
    run = w.run()
    with st.container(key="message", horizontal=True, vertical_alignment="center"):
        if w.message and not w.message.error and not w.message.in_player:
            notice(w.message.words)
        else:
            widgets.show(controls.other_trees(w))
    if can_draw(w.network):
        show_player(run.drawing, run.storyboard, editable)
    else:
        with st.container(key="undrawn"):
            notice(views.undrawn_verdict(w, None if w.page == "compare" else run.algorithm))


def show_choices_note() -> None:
    with st.container(key="choices-note", horizontal=True, vertical_alignment="center"):
        if note := views.choices_note(workspace()):
            st.text(note)
            st.button("Reset the choices", **on_click(commands.reset_choices))
