"""Open a network from an upload or pasted text. It is read in memory, never from the server."""

import streamlit as st

from solver import InputError
from solver.formats import NO_FIELD, READERS, SIGNS, NeedsOption, ReadOptions, parse
from solver.formats.limits import MAX_UPLOAD_BYTES
from viz_app.app.parts.plain import notice
from viz_app.app.session import send
from viz_app.workspace import commands
from viz_app.workspace.setup import Setup

_NO_IMPORTS = "It has no imports. Once it is open, choose a source, a sink and an amount."
_AUTOMATIC = "as the file says"


@st.dialog("Open a network", width="large")
def open_dialog(key: str) -> None:
    """A new `key` starts it empty, with no file left over from the last time."""
    left, right = st.columns(2)
    upload = left.file_uploader("A file in any common format", key=f"file-{key}")
    second = left.file_uploader(
        "With it, if there is one: a vertex table or TNTP trips", key=f"second-{key}"
    )
    pasted = right.text_area(
        "Or paste it",
        height=190,
        placeholder="A -> C 12\nC -> A 12",
        key=f"text-{key}",
        disabled=bool(upload),
    )
    if not upload and not pasted.strip():
        st.text(f"Recognised by content: {', '.join(r.title for r in READERS.values())}.")
        return
    data = upload.getvalue() if upload else pasted.encode(errors="replace")
    name = upload.name if upload else ""
    # The settings belong to one file: a sign chosen for another must not carry over.
    file = upload.file_id if upload else str(hash(pasted))
    chosen = {
        option: st.session_state.get(f"{option}-{file}") or None
        for option in ("format", "sign", "capacity", "unlimited")
    }
    reading, needed = None, ""
    try:
        nodes = second.getvalue() if second else None
        options = ReadOptions(**chosen)
        both = f"{name} with {second.name}" if name and second else name
        reading = parse(data, options, name=both, nodes=nodes, max_bytes=MAX_UPLOAD_BYTES)
    except InputError as error:
        notice(str(error), error=True)
        needed = error.option if isinstance(error, NeedsOption) else ""
        fields = error.choices if isinstance(error, NeedsOption) and needed == "capacity" else ()
    else:
        setup = commands.with_default_amount(Setup(reading.network))
        network = setup.network
        bare = [] if any(network.imports.values()) else [_NO_IMPORTS]
        notice("\n".join([reading.summary, *network.notes, *setup.remarks, *bare]))
        fields = reading.other_fields
    if needed in chosen:
        st.text(f"Here, the setting “{_LABELS[needed]}” does what --{needed} does.")
    with st.container(horizontal=True):
        accepted = reading and st.button("Open this network", type="primary")
        if reading and reading.sign:
            flipped = {f"sign-{file}": next(sign for sign in SIGNS if sign != reading.sign)}
            st.button("Flip the sign", on_click=st.session_state.update, args=(flipped,))
    _settings(file, fields, chosen["capacity"])
    if reading and accepted:
        send(commands.open_file, reading, name)
        st.rerun()


_LABELS = {
    "format": "Format",
    "sign": "A positive number is a",
    "capacity": "Capacity field",
    "unlimited": "Mark for no bound",
}


def _settings(file: str, fields: tuple[str, ...], own: str | None) -> None:
    columns = st.columns(4)
    choices = {
        "format": list(READERS),
        "sign": list(SIGNS),
        "capacity": list(dict.fromkeys([*fields, *([own] if own else []), NO_FIELD])),
    }
    for column, (option, values) in zip(columns, choices.items(), strict=False):
        key = f"{option}-{file}"
        column.selectbox(_LABELS[option], values, index=None, placeholder=_AUTOMATIC, key=key)
    columns[3].text_input(_LABELS["unlimited"], placeholder="such as -1", key=f"unlimited-{file}")
