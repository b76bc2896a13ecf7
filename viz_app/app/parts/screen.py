"""The top of every page: the workspace's screen, which `web/screen/screen.js` draws."""

import time
from contextlib import nullcontext
from threading import Lock

import streamlit as st

from viz_app.app.host import DELIVERY
from viz_app.app.session import CHANNEL, outbox, session
from viz_app.web.assets import join_modules, player_script, style
from viz_app.workspace.delivery import Slices

# Python runs one thread at a time, so screens that are built together all finish last. With this
# lock they finish in turn. A large network is built outside it, so that it holds nobody up.
_TURN = Lock()
_LARGE = 500  # Vertices and arcs.


def show() -> Slices | None:
    """Send the browser the current step, then the whole run. Return any background work left."""
    now, component = session(), st.components.v2.component
    with _TURN if now.workspace.setup.size <= _LARGE else nullcontext():
        # The script and the style never change, so Streamlit sends them once.
        script = player_script("hosts/app-host")
        component("screen", js=script, css=style("screen/screen"))(key="screen")
        with now.lock:
            # Every visitor starts on the same run, so that one is built at once and cached.
            at_once = now.workspace.shown.is_untouched
            data, rest = DELIVERY.screen(now, outbox().get("has", ""), at_once)
        channel = component("channel", js=join_modules("hosts/app-channel"))
        channel(key=CHANNEL, data=data, on_outbox_change=lambda: None)
        if rest:
            time.sleep(0.01)  # This lets the server's own thread send the preview first.
        whole = rest and {"drawing": data["drawing"], "payload": build(rest)}
    component("whole", js=join_modules("hosts/app-whole"))(key="whole", data=whole)
    return rest


def build(slices: Slices | None) -> str:
    """Advance a background job until it yields data for the browser, and return that data."""
    for packed in slices or ():
        if packed:
            return packed
        session()  # Streamlit stops the script here if a newer message has arrived.
    return ""
