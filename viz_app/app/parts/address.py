"""The address bar holds the workspace, so a reload loses nothing and any address is a link."""

import streamlit as st

from viz_app.app.state import Visit, guarded, visit
from viz_app.player.assets import joined
from viz_app.workspace.links import from_token


def _is_untouched(now: Visit) -> bool:
    return not (now.history.past or now.history.future or now.heard_link)


def keep(page: str) -> None:
    now = visit()
    token = None if _is_untouched(now) else now.token
    st.components.v2.component("address", js=joined("address"))(
        key="address",
        data={"token": token, "visit": now.id, "heard": now.heard_link, "page": page},
        on_link_change=guarded(_open_link),
    )


def _open_link() -> None:
    now, link = visit(), st.session_state.address["link"]
    if link and link["id"] != now.heard_link:
        first, now.heard_link = _is_untouched(now), link["id"]
        if link["token"] is not None:
            now.do(from_token(link["token"]))
            if first:  # after a reload, Undo must not lead to a network that the user never had
                now.history.past.clear()
        now.wanted_step = link["step"]


def show_link() -> None:
    st.components.v2.component("share", js=joined("share"), isolate_styles=False)(key="share")
