"""The address bar holds the workspace, so a reload loses nothing and any address is a link."""

import streamlit as st

from viz_app.app.state import guarded, visit
from viz_app.player.assets import joined
from viz_app.workspace.links import from_token


def keep(page: str) -> None:
    now = visit()
    untouched = not (now.history.past or now.history.future or now.heard_link)
    token = None if untouched else now.token
    st.components.v2.component("address", js=joined("address"))(
        key="address",
        data={"token": token, "visit": now.id, "heard": now.heard_link, "page": page},
        on_link_change=guarded(_open_link),
    )


def _open_link() -> None:
    now, link = visit(), st.session_state.address["link"]
    if link and link["id"] != now.heard_link:
        now.heard_link = link["id"]
        if link["token"] is not None:
            now.do(from_token(link["token"]))
        now.wanted_step = link["step"]


def show_link() -> None:
    st.components.v2.component("share", js=joined("share"), isolate_styles=False)(key="share")
