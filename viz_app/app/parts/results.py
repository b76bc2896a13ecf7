"""Under the player: the verdict, repairs, and the run as tables to read and download."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import streamlit as st

from solver import CannotStart, Network, Result, solve, steps
from solver.algorithms import ALGORITHMS, PAPER
from solver.formats import with_terminals
from solver.formats.spreadsheet import safe_csv
from solver.model.amounts import Amount
from solver.model.phrases import counted
from solver.solving import FALLBACK
from solver.studies.repairs import Repair, repairs, reversed_sign_notes
from viz_app.app.parts.plain import download, notice, section, table
from viz_app.app.state import guarded, visit
from viz_app.reports import event_json, result_json
from viz_app.stories import MOST_ARCS, MOST_VERTICES, can_draw
from viz_app.workspace.edits import pinned

_FLOW_COLUMNS = ("arc", "source", "target", "lower", "capacity", "flow")
_EVENT_COLUMNS = ("step", "vertex", "parent", "arc", "D", "s", "increment", "held", "d")
MOST_LISTED = 2000  # vertices in a select box


def result(method: str | None = None) -> Result:
    now = visit()
    return now.remember(
        f"result {method}", lambda: solve(now.network, method, choices=now.workspace.choices)
    )


def show_undrawn(method: str | None = None) -> None:
    """In place of the player, for a network past the drawing limit."""
    network, found = visit().network, result(method)
    with st.container(key="undrawn"):
        notice(
            f"{found.status.capitalize()}, decided by {found.algorithm}. "
            f"The total supply is {network.spell(network.total_supply)}.\n"
            f"With {counted(len(network.imports), 'vertex', 'vertices')} and "
            f"{counted(len(network.arcs), 'arc')}, the network is solved but not drawn: "
            f"the limit for drawing is {MOST_VERTICES} vertices and {MOST_ARCS:,} arcs."
        )


def ask_for_imports() -> None:
    """Above the player, for a network that came with none. One being drawn is left in peace."""
    w = visit().workspace
    bare = not any(w.network.imports.values()) and not w.network.has_lower_bounds
    if bare and w.network.arcs and (w.network.notes or not w.pinned):
        with st.container(key="ask"):
            _send_row()


def _send_row() -> None:
    now = visit()
    network = now.network

    def send() -> None:
        source, sink, amount = (st.session_state[f"send-{k}"] for k in ("from", "to", "amount"))
        sent = with_terminals(network, source, sink, amount.strip() or None)
        now.do(now.workspace.with_network(**{k: getattr(sent, k) for k in _POSED}))

    with st.container(horizontal=True, vertical_alignment="bottom"):
        if now.recall("terminals offered") is None or "send-from" not in st.session_state:
            now.keep("terminals offered", True)
            for key, own, place in (
                ("send-from", network.source, 0),
                ("send-to", network.sink, -1),
            ):
                st.session_state[key] = network.vertices[place] if own is None else own
        vertex_box("Send from", network, key="send-from")
        vertex_box("To", network, key="send-to")
        st.text_input("Amount", key="send-amount", placeholder="the maximum flow", width=180)
        st.button("Set the imports", type="primary", on_click=guarded(send))
        if not any(network.imports.values()):
            st.text(
                "The network has no imports. You can also type them in the Playground’s tables."
            )


_POSED = ("imports", "source", "sink", "notes")


def vertex_box(label: str, network: Network, **binding: Any) -> None:
    """Pick a vertex from a list, or type its name where there are too many to list."""
    if len(network.vertices) > MOST_LISTED:
        st.text_input(label, width=160, **binding)
    else:
        st.selectbox(label, network.vertices, width=160, **binding)


def show_details(expanded: bool, method: str | None = None) -> None:
    """`method` is the one in the player, so that the tables have its numbers."""
    found = result()
    title = "About this network" if found.theorem.holds else "Outside the theorem: why, and repairs"
    section(title, "about", _about, expanded or not found.theorem.holds)
    section("Tables of flows and events", "tables", lambda: _tables(method), expanded)


def _about() -> None:
    now, found = visit(), result()
    network = now.network
    theorem = list(map(str, found.theorem.unmet)) or ["The network meets the theorem."]
    notes = [network.lesson, *network.notes, *theorem, *found.notes]
    if found.cut and now.remember("reversed", lambda: reversed_sign_notes(network)):
        notes.append("With the sign of every import flipped, the network would be feasible.")
    notice("\n".join(filter(None, dict.fromkeys(notes))))
    offered = [] if found.theorem.holds else now.remember("repairs", lambda: repairs(network))
    for repair in offered:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button(repair.label, on_click=_repair, args=(repair,), width=260)
            st.text(repair.explanation, width="stretch")
    with st.container(horizontal=True):
        st.button("Flip the sign of every import", on_click=_flip)
        st.button("Undo the last change", on_click=now.history.undo, disabled=not now.history.past)
    if network.source is not None and any(network.imports.values()):
        _send_row()


def _repair(repair: Repair) -> None:
    now, repaired = visit(), repair.network
    w = pinned(now.workspace) if can_draw(repaired) else now.workspace
    now.do(
        w.with_network(imports=repaired.imports, arcs=repaired.arcs, notes=(repair.explanation,))
    )
    now.wanted_step = -1


def _flip() -> None:
    now = visit()
    network = now.network
    now.do(
        now.workspace.with_network(
            imports={v: -b for v, b in network.imports.items()},
            source=network.sink,
            sink=network.source,
            notes=("Every import’s sign was flipped.",),
        )
    )


def flow_table(network: Network, flow: Sequence[Amount] | None) -> None:
    def rows() -> Iterator[tuple[object, ...]]:
        for i, arc in enumerate(network.arcs):
            capacity = "inf" if arc.capacity is None else arc.capacity
            yield i, arc.tail, arc.head, arc.lower, capacity, None if flow is None else flow[i]

    _downloadable("flows", _FLOW_COLUMNS, rows)


def _downloadable(
    name: str, columns: Sequence[str], rows: Callable[[], Iterator[tuple[object, ...]]]
) -> None:
    table(name.capitalize(), columns, rows())
    download(
        f"Download the {name} (CSV)",
        lambda: safe_csv([columns, *rows()]),
        f"{name}.csv",
        "text/csv",
    )


def _cell(value: object) -> str:
    if isinstance(value, tuple):
        return f"({', '.join(map(_cell, value))})"
    return "none" if value is None else str(value)


def _tables(method: str | None) -> None:
    now, found, algorithm = visit(), result(method), ALGORITHMS[method or PAPER]
    network = now.network
    run = partial(steps, network, algorithm.name, choices=now.workspace.choices)
    if found.algorithm == FALLBACK:
        st.text("The verdict is that of maximum flow. The events are those of the paper’s method.")
    flows, events = st.columns(2)
    with flows:
        flow_table(network, found.flow)
        report = partial(result_json, network, found)
        download(
            "Download the result (JSON)",
            lambda: "".join(report()),
            "result.json",
            "application/json",
        )

    def rows() -> Iterator[tuple[object, ...]]:
        for event in run():
            line = event.trace_line()
            if algorithm.needs != "trees":
                name = line.pop("event")
                yield name, "; ".join(f"{key} {_cell(value)}" for key, value in line.items())
            elif event.step:
                yield tuple(line.get(column) for column in _EVENT_COLUMNS)

    with events:
        try:
            columns = _EVENT_COLUMNS if algorithm.needs == "trees" else ("event", "values")
            _downloadable("events", columns, rows)
        except CannotStart as obstacle:
            notice(f"There are no events. {obstacle}")
        else:
            download(
                "Download the trace (JSON lines)",
                lambda: "".join(f"{event_json(event)}\n" for event in run()),
                "trace.jsonl",
                "application/x-ndjson",
            )
