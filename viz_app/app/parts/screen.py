"""The top of every page: the workspace's screen, which `screen.js` draws."""

import time
from threading import Lock

import streamlit as st

from viz_app.app.host import DELIVERY
from viz_app.app.session import CHANNEL, outbox, session
from viz_app.delivery import Rest
from viz_app.player.assets import joined, player_script, player_style, screen_style

_HEAD_START = 0.05  # seconds, in which the first step goes out and newer work may come
_building = Lock()  # one whole storyboard at a time, so that others' first steps get the processor


def show() -> None:
    """The step that is on screen goes first, and the whole run after it."""
    # The script and the style never change, so Streamlit sends them once.
    style = player_style() + screen_style()
    st.components.v2.component("screen", js=player_script("app-host"), css=style)(key="screen")
    now = session()
    with now.lock:
        # Every visitor starts on the same run, so that is soon built, and kept.
        data, rest = DELIVERY.screen(now, outbox().get("has", ""), now.workspace.is_untouched)
    channel = st.components.v2.component("channel", js=joined("app-channel"))
    channel(key=CHANNEL, data=data, on_outbox_change=lambda: None)
    whole = st.components.v2.component("whole", js=joined("app-whole"))
    whole(key="whole", data=rest and {"drawing": data["drawing"], "payload": _finished(rest)})


def _finished(rest: Rest) -> str:
    """Streamlit ends this run at any use of `session`, once a newer one has been asked for."""
    time.sleep(_HEAD_START)
    while not _building.acquire(timeout=_HEAD_START):
        session()
    try:
        while session() and not (packed := next(rest)):
            pass
    finally:
        _building.release()
    return packed or ""
