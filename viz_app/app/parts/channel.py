"""The browser's side of the workspace: its messages come up, and the link and backup go down."""

import streamlit as st

from viz_app.app.session import CHANNEL, session, workspace
from viz_app.player.assets import joined


def show() -> None:
    with session().lock:
        data = session().receipt() | {"on": workspace().page}  # a new page is news to it too
    st.components.v2.component("channel", js=joined("app-channel"))(
        key=CHANNEL, data=data, on_outbox_change=lambda: None
    )


def show_to_copy(label: str, block: str | None = None) -> None:
    """The page's link, or else a `block` of text."""
    st.components.v2.component("share", js=joined("share"), isolate_styles=False)(
        key="block" if block else "share", data={"label": label, "block": block}
    )
