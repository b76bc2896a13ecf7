"""The browser's side of the workspace: its messages come up, and the link and backup go down."""

import streamlit as st

from viz_app.app.session import CHANNEL, session
from viz_app.player.assets import joined


def show() -> None:
    now = session()
    w = now.workspace
    with now.lock:
        token = None if w.setup == w.first else now.backup.token(w.setup)
        lecture = w.lecture if w.page == "lesson" and w.lecture != w.first_lecture else None
        data = {"session": now.id, "heard": now.heard, "token": token, "backup": now.backup.text(w)}
    st.components.v2.component("channel", js=joined("app-channel"))(
        key=CHANNEL, data=data | {"page": w.page, "lecture": lecture}, on_outbox_change=lambda: None
    )


def show_to_copy(label: str, block: str | None = None) -> None:
    """The page's link, or else a `block` of text."""
    st.components.v2.component("share", js=joined("share"), isolate_styles=False)(
        key="block" if block else "share", data={"label": label, "block": block}
    )
