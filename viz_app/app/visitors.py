"""Limit the memory that the server keeps for visitors who have left.

Streamlit keeps a session in case its tab reconnects, however large it is, and frees it only when
a later visitor finds it expired. A tab whose workspace was dropped restores it from its backup.
"""

import gc
from weakref import WeakValueDictionary

import streamlit as st

from viz_app.app.session import Session

MAX_LEFT_BEHIND = 200_000  # Vertices and arcs, not counting those of the last visitor to leave.

_left: WeakValueDictionary[int, Session] = WeakValueDictionary()


def _size(session: Session) -> int:
    return sum(setup.size for setup in session.workspace.history.all_setups())


def _leave(session: Session) -> None:
    earlier = sorted(_left.values(), key=_size)
    _left[id(session)] = session
    while sum(map(_size, earlier)) > MAX_LEFT_BEHIND:
        _left.pop(id(earlier.pop())).reset()
        gc.collect()


@st.cache_resource(scope="session", on_release=_leave, show_spinner=False)
def note_visit(_session: Session) -> Session:
    """Mark a visitor's session as in use. Streamlit calls `_leave` when the connection ends."""
    _left.pop(id(_session), None)
    return _session
