"""The top of every page: the workspace's screen, which `screen.js` draws."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from viz_app.app.host import deck, lecture
from viz_app.app.session import CHANNEL, outbox, session
from viz_app.player.assets import joined, player_script, player_style, screen_style
from viz_app.player.payload import payload
from viz_app.storyboard import Storyboard
from viz_app.workspace.state import Workspace


@st.cache_resource(max_entries=32, show_spinner=False)
def _payload(drawing: str, _build: Callable[[], Storyboard]) -> str:
    return payload(_build())


def _storyboard(w: Workspace) -> Storyboard:
    return deck(lecture(w)).storyboard if w.page == "lesson" else w.run().storyboard()


def show_frame() -> None:
    """The script and the style. They never change, so Streamlit sends them once."""
    style = player_style() + screen_style()
    st.components.v2.component("screen", js=player_script("app-host"), css=style)(key="screen")


def fill() -> None:
    """A storyboard is sent only if the browser lacks it, and built only if no one has it."""
    now, has = session(), outbox().get("has", "")
    build = partial(_storyboard, now.workspace)
    with now.lock:
        data = now.screen(has, lambda drawing: _payload(drawing, build))
    st.components.v2.component("channel", js=joined("app-channel"))(
        key=CHANNEL, data=data, on_outbox_change=lambda: None
    )
