"""The network as two tables that can be edited by keyboard alone."""

import secrets
from dataclasses import dataclass, field

import pandas as pd
import streamlit as st

from solver import InputError
from viz_app.app.parts.plain import notice
from viz_app.app.state import visit
from viz_app.workspace import tables
from viz_app.workspace.model import Workspace


@dataclass
class _Sheets:
    """Streamlit keeps a table's edits against the rows it began with, so those must stay fixed."""

    base: Workspace
    made: Workspace  # what the edits last came to
    key: str = field(default_factory=lambda: secrets.token_hex(4))
    edits: object = None


def show() -> None:
    now = visit()
    sheets: _Sheets | None = st.session_state.get("sheets")
    if (
        sheets is None
        or sheets.made is not now.workspace
        or f"arcs-{sheets.key}" not in st.session_state  # the tables were closed in between
    ):
        sheets = st.session_state.sheets = _Sheets(now.workspace, now.workspace)
    network = sheets.base.network
    st.text(
        "Enter edits a cell, and the last row adds one. Write 3, 2.5 or 1/3. "
        "An empty capacity is unlimited."
    )
    left, right = st.columns([2, 3])
    with left:
        vertices = _edited(
            f"vertices-{sheets.key}", tables.VERTEX_COLUMNS, tables.vertex_rows(network)
        )
    with right:
        arcs = _edited(f"arcs-{sheets.key}", tables.ARC_COLUMNS, tables.arc_rows(network))
    if sheets.edits is None:
        sheets.edits = vertices, arcs
    if sheets.edits == (vertices, arcs):
        return
    try:
        made = tables.from_tables(sheets.base, vertices, arcs)
    except InputError as error:
        notice(str(error), error=True)
        return
    now.do(made)
    sheets.edits = vertices, arcs
    if set(network.vertices) <= set(made.network.vertices):  # else the arcs' table is out of date
        sheets.made = made
    st.rerun()


def _edited(key: str, columns: tuple[str, ...], rows: list[tuple[str, ...]]) -> tables.Rows:
    frame = pd.DataFrame(rows, columns=list(columns), dtype="string")
    st.data_editor(frame, num_rows="dynamic", hide_index=True, height=320, key=key)
    edits = st.session_state[key]
    cells = [dict(zip(columns, row, strict=True)) for row in rows] + list(edits["added_rows"])
    return {
        i: {name: (row | edits["edited_rows"].get(i, {})).get(name) or "" for name in columns}
        for i, row in enumerate(cells)
        if i not in edits["deleted_rows"]
    }
