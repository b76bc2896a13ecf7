"""The browser's side of the workspace: its messages come up, and the link and backup go down."""

import streamlit as st

from viz_app.app.session import CHANNEL, session
from viz_app.player.assets import joined


def show() -> None:
    now = session()
    w = now.workspace
    with now.lock:
        token = None if w.setup == w.first else now.backup.token(w.setup)
        data = {"session": now.id, "heard": now.heard, "token": token, "backup": now.backup.text(w)}
    st.components.v2.component("channel", js=joined("app-channel"))(
        key=CHANNEL, data=data | {"page": w.page}, on_outbox_change=lambda: None
    )


def show_link() -> None:
    st.components.v2.component("share", js=joined("share"), isolate_styles=False)(key="share")
