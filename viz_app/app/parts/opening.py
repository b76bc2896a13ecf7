"""The Open dialog: a network from an upload or from pasted text."""

import streamlit as st

from solver.formats import READERS, Reading
from viz_app.app.parts.plain import notice
from viz_app.app.session import send
from viz_app.drawing.thumbnail import thumbnail
from viz_app.workspace import commands
from viz_app.workspace.messages import link_in, open_link
from viz_app.workspace.opening import (
    HINT,
    HOW,
    SETTINGS,
    UNSAID,
    Look,
    Preview,
    Upload,
    look_at,
    outline,
    settings,
)
from viz_app.workspace.wording import CONTROLS

_FORMATS = f"Recognised by content: {', '.join(reader.title for reader in READERS.values())}."


@st.dialog("Open a network", width="large")
def open_dialog(key: str) -> None:
    """A new `key` starts it empty, with no file left over from the last time."""
    upload, file = _inputs(key)
    # Pasted text arrives only when its box loses focus, so the button is there before it does
    # (style.css shows it at the first letter), and nothing may move it in the middle of a click.
    row = st.container(horizontal=True)
    pressed = row.button("Open this network", type="primary", key=f"accept-{key}")
    if upload is None:
        st.container(key="nothing-given").text(_FORMATS)
        return
    if link := link_in(upload.data):
        if pressed:
            send(open_link, link)
            st.rerun()
        return
    look = look_at(
        upload, {option: st.session_state.get(f"{option}-{file}") for option in SETTINGS}
    )
    if look.reading and pressed:
        _open(look.reading, upload)
    if look.other_sign:
        flipped = {f"sign-{file}": look.other_sign}
        row.button("Flip the sign", on_click=st.session_state.update, args=(flipped,))
    with row.container():
        notice(look.words, error=look.reading is None)
    with st.container(horizontal=True):
        for preview in look.previews:
            _preview(preview, upload, file)
    _settings(look, file)


def _inputs(key: str) -> tuple[Upload | None, str]:
    """What was given, and a key for its settings, which must not carry over to another file."""
    left, right = st.columns(2)
    first = left.file_uploader("A file in any common format", key=f"file-{key}")
    second = left.file_uploader(f"{CONTROLS['nodes']}, if there is one", key=f"second-{key}")
    pasted = right.text_area(
        "Or paste it, or a link",
        height=176,
        placeholder=HINT,
        key=f"text-{key}",
        disabled=bool(first),
    )
    right.text(HOW)
    nodes = (second.getvalue(), second.name) if second else (None, "")
    if first:
        return Upload(first.getvalue(), first.name, *nodes), first.file_id
    if pasted.strip():
        return Upload(pasted.encode(errors="replace"), "", *nodes), str(hash(pasted))
    return None, ""


def _open(reading: Reading, upload: Upload) -> None:
    send(commands.open_file, reading, upload.name)
    st.rerun()


def _preview(preview: Preview, upload: Upload, file: str) -> None:
    key, reading = f"pick-{preview.option}-{preview.value}-{file}", preview.reading
    with st.container(border=True, width=296, gap="xsmall"):
        if reading is None:
            answer = {f"{preview.option}-{file}": preview.value}
            st.button("Read it this way", key=key, on_click=st.session_state.update, args=(answer,))
        elif st.button("Open it this way", key=key):
            _open(reading, upload)
        st.text(preview.title)
        if picture := reading and thumbnail(reading.network):
            st.image(picture, width="stretch")
        if reading:
            st.text(outline(reading.network))


def _settings(look: Look, file: str) -> None:
    controls = settings(look, {}).items()
    for column, (option, control) in zip(st.columns(len(SETTINGS)), controls, strict=True):
        label, key = control.label, f"{option}-{file}"
        if control.options:
            column.selectbox(label, list(control.options)[1:], None, key=key, placeholder=UNSAID)
        else:
            column.text_input(label, key=key, placeholder=control.hint)
