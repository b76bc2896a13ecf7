"""What the server keeps of visitors who have left.

Streamlit holds on to a session in case its tab comes back, however large it is, and frees it only
when a later visitor finds it expired.
"""

import gc
from weakref import WeakValueDictionary

import streamlit as st
from streamlit.runtime import get_instance
from streamlit.runtime.scriptrunner import get_script_run_ctx

from viz_app.workspace.state import Workspace

MAX_LEFT_BEHIND = 200_000  # vertices and arcs, besides those of the last to leave

_left: WeakValueDictionary[str, Workspace] = WeakValueDictionary()  # by session


def _leave(visit: tuple[str, Workspace]) -> None:
    session_id, workspace = visit
    earlier = {other: w.size for other, w in _left.items()}
    _left[session_id] = workspace
    while sum(earlier.values()) > MAX_LEFT_BEHIND:
        largest = max(earlier, key=earlier.__getitem__)
        del earlier[largest], _left[largest]
        if not get_instance().is_active_session(largest):
            get_instance().close_session(largest)
            gc.collect()


@st.cache_resource(scope="session", on_release=_leave, show_spinner=False)
def _visit(session_id: str, _workspace: Workspace) -> tuple[str, Workspace]:
    _left.pop(session_id, None)
    return session_id, _workspace


def attend(workspace: Workspace) -> None:
    """Note that this workspace's visitor is here, until the connection ends."""
    if context := get_script_run_ctx():
        _visit(context.session_id, workspace)
