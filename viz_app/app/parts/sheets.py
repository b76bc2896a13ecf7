"""The network as two tables that can be edited by keyboard alone."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field

import pandas as pd
import streamlit as st

from solver import Network
from viz_app.app.parts.plain import notice
from viz_app.app.session import controlled, send, workspace
from viz_app.workspace.commands import edits, tables
from viz_app.workspace.state import Workspace

Cells = list[tuple[str, ...]]


@dataclass
class _Sheet:
    """Streamlit keeps a table's edits against the cells it began with, so those stay fixed.

    A table begins anew, and loses the focus, only when something else has changed its network.
    """

    first: Cells
    applied: tables.Rows  # the rows as last accepted
    result: Cells  # the network's own rows at that time
    key: str = field(default_factory=lambda: secrets.token_hex(4))


def show() -> None:
    before = workspace().setup
    refusals = st.container(key="refusals")
    left, right = st.columns([2, 3])
    with left:
        first = _table(
            "vertex-sheet", tables.VERTEX_COLUMNS, tables.vertex_rows, tables.edit_vertices
        )
    with right:
        second = _table("arc-sheet", tables.ARC_COLUMNS, tables.arc_rows, tables.edit_arcs)
    with refusals:
        for refusal in filter(None, (first, second)):
            notice(f"{refusal} That table’s changes wait until this is mended.", error=True)
    keeping = controlled("balancing", workspace().balancing.on, edits.set_balancing)
    st.toggle("Keep the imports balanced, and a shared capacity at B", **keeping)
    st.text(
        "Enter edits a cell, and the last row adds one. Write 3, 2.5 or 1/3. "
        "An empty capacity is unlimited."
    )
    if workspace().setup is not before:
        st.rerun()  # the player above has been drawn already


def _table(
    name: str,
    columns: tuple[str, ...],
    cells_of: Callable[[Network], Cells],
    command: Callable[[Workspace, tables.Rows, tables.Rows], None],
) -> str:
    """Show a table and apply its edits. Returns the reason if they are refused."""
    w = workspace()
    cells = cells_of(w.network)
    sheet: _Sheet | None = st.session_state.get(name)
    if sheet is None or sheet.result != cells or sheet.key not in st.session_state:
        rows = {i: dict(zip(columns, row, strict=True)) for i, row in enumerate(cells)}
        sheet = st.session_state[name] = _Sheet(cells, rows, cells)
    edited = _edited(sheet, columns)
    if edited != sheet.applied:
        if not send(command, sheet.applied, edited):
            return w.take_message()
        sheet.applied, sheet.result = edited, cells_of(w.network)
        if w.unbalanced and w.unbalanced.balanced is w.setup:
            sheet.result = []  # it must begin anew, to show what changed to balance this
    return ""


def _edited(sheet: _Sheet, columns: tuple[str, ...]) -> tables.Rows:
    frame = pd.DataFrame(sheet.first, columns=list(columns), dtype="string")
    st.data_editor(frame, num_rows="dynamic", hide_index=True, height=320, key=sheet.key)
    changes = st.session_state[sheet.key]
    rows = [dict(zip(columns, row, strict=True)) for row in sheet.first] + list(
        changes["added_rows"]
    )
    return {
        i: {name: (row | changes["edited_rows"].get(i, {})).get(name) or "" for name in columns}
        for i, row in enumerate(rows)
        if i not in changes["deleted_rows"]
    }
