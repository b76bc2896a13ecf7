"""The top of every page: the workspace's screen, which `screen.js` draws."""

import streamlit as st

from viz_app.app.host import DELIVERY
from viz_app.app.session import CHANNEL, outbox, session
from viz_app.app.turns import at_leisure, urgently
from viz_app.web.assets import joined, player_script, style
from viz_app.workspace.screen.delivery import Rest


def show() -> Rest | None:
    """The step on screen goes first, and the whole run after it. It returns what is left."""
    now, component = session(), st.components.v2.component
    with urgently():
        # The script and the style never change, so Streamlit sends them once.
        component("screen", js=player_script("hosts/app-host"), css=style("screen/screen"))(
            key="screen"
        )
        with now.lock:
            # Every visitor starts on the same run, so that is built at once, and kept.
            data, rest = DELIVERY.screen(now, outbox().get("has", ""), now.workspace.is_untouched)
        channel = component("channel", js=joined("hosts/app-channel"))
        channel(key=CHANNEL, data=data, on_outbox_change=lambda: None)
    # Streamlit ends this run at any use of `session`, once a newer one has been asked for.
    whole = rest and {"drawing": data["drawing"], "payload": at_leisure(rest, session)}
    component("whole", js=joined("hosts/app-whole"))(key="whole", data=whole)
    return rest


def finish(rest: Rest | None) -> None:
    if rest:
        at_leisure(rest, session)
