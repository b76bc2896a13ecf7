"""The network as two tables that can be edited by keyboard alone."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import pandas as pd
import streamlit as st

from solver import Network
from viz_app.app.parts.elements import notice
from viz_app.app.session import controlled, send, workspace
from viz_app.workspace.commands import edits, tables

Cells = list[tuple[str, ...]]


@dataclass
class _Table:
    """An editable table. Streamlit records edits against the `first` cells, so those are fixed.

    The table is replaced, and loses the focus, only when something else has changed the network.
    """

    first: Cells
    applied: tables.Rows  # The rows as they were last accepted.
    result: Cells  # The network's rows at that time.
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
            notice(f"{refusal} That table’s changes wait until this is fixed.", error=True)
    w = workspace()
    switch = partial(edits.set_balancing, w.history, w.editor)
    keeping = controlled("balancing", w.editor.balancing.on, switch)
    st.toggle("Keep the imports balanced, and a shared capacity at B", **keeping)
    st.text(
        "Enter edits a cell, and the last row adds one. Write 3, 2.5 or 1/3. "
        "An empty capacity is unlimited."
    )
    if workspace().setup is not before:
        st.rerun()  # The player above has been drawn already.


def _table(
    name: str,
    columns: tuple[str, ...],
    cells_of: Callable[[Network], Cells],
    command: Callable[..., None],
) -> str:
    """Show an editable table of vertices or arcs, apply the user's edits, and return any error."""
    w = workspace()
    cells = cells_of(w.network)
    table: _Table | None = st.session_state.get(name)
    if table is None or table.result != cells or table.key not in st.session_state:
        rows = {i: dict(zip(columns, row, strict=True)) for i, row in enumerate(cells)}
        table = st.session_state[name] = _Table(cells, rows, cells)
    edited = _edited(table, columns)
    if edited != table.applied:
        if not send(command, w.history, w.editor, table.applied, edited):
            return w.reply.take_message()
        table.applied, table.result = edited, cells_of(w.network)
        if w.editor.last_balanced and w.editor.last_balanced.balanced is w.setup:
            table.result = []  # This replaces the table, to show the import that was balanced.
    return ""


def _edited(table: _Table, columns: tuple[str, ...]) -> tables.Rows:
    frame = pd.DataFrame(table.first, columns=list(columns), dtype="string")
    st.data_editor(frame, num_rows="dynamic", hide_index=True, height=320, key=table.key)
    changes = st.session_state[table.key]
    rows = [dict(zip(columns, row, strict=True)) for row in table.first] + list(
        changes["added_rows"]
    )
    return {
        i: {name: (row | changes["edited_rows"].get(i, {})).get(name) or "" for name in columns}
        for i, row in enumerate(rows)
        if i not in changes["deleted_rows"]
    }
