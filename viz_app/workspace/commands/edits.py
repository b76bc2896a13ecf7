"""Edits made on the drawing or in the tables. Each gives a new setup, or an InputError."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count
from string import ascii_uppercase
from typing import Any

from solver import Arc, InputError, Network
from solver.model.amounts import Amount, exact, exact_capacity
from solver.model.network import Amounts, Point, Vertex
from solver.model.phrases import quoted
from viz_app.documents.setups import Given, Ids, Setup
from viz_app.drawing.arrange import FULL
from viz_app.stories import require_drawable
from viz_app.stories.previews import PreviewStep
from viz_app.workspace.commands.balance import balanced
from viz_app.workspace.commands.connectivity import Arcs, bridged, through
from viz_app.workspace.state import Message, Unbalanced, Workspace, picks_fit

_MARGIN = (62, 34)  # keeps a card inside the drawing
_SAME_SPOT = 12  # pixels


def pinned(w: Workspace) -> Setup:
    """The setup with each vertex fixed where this page shows it, so that edits move nothing."""
    if w.setup.pinned:
        return w.setup
    run = w.run("playground" if w.page == "playground" else "step-through").alone
    if w.placed[0] != run.drawing:
        w.placed = (
            run.drawing,
            run.told(skim=True).storyboard(wanted=PreviewStep(-1)).scenes[0].nodes,
        )
    places = {v: (s.x, s.y) for v, s in zip(w.network.vertices, w.placed[1], strict=True)}
    return replace(w.setup.with_network(positions=places), pinned=True, own=True)


def edit(w: Workspace, change: Mapping[str, Any]) -> None:
    """`change` comes from editor.js: its `op`, and vertices or an arc by their `Ids`."""
    if change["op"] == "empty":
        w.open(Setup(Network({}), w.setup.methods, pinned=True, own=True))
        return
    setup = pinned(w)
    network, ids = setup.network, setup.ids

    def vertex(key: str) -> Vertex:
        return vertex_with_id(setup, change[key])

    if change["op"] in ("set-import", "delete-vertex"):
        change_imports(w, _edit_vertex(setup, vertex("vertex"), change), vertex("vertex"))
    elif "vertex" in change:
        w.change(_edit_vertex(setup, vertex("vertex"), change))
    elif "arc" in change:
        w.change(_edit_arc(setup, _index(ids.arcs, change["arc"], "arc"), change))
    elif change["op"] == "add-arc":
        arcs = [*enumerate(network.arcs), (None, _new_arc(network, vertex("tail"), vertex("head")))]
        w.change(rebuilt(setup, network.imports, arcs))
    else:
        place = _place(change) if "x" in change else _free_place(network.positions.values())
        # The second click of a double click adds nothing.
        if all(math.dist(place, p) > _SAME_SPOT for p in network.positions.values()):
            name = unused_name(network.imports)
            arcs = through(network, name, place) if setup.challenge else [*enumerate(network.arcs)]
            setup = setup.with_network(positions={**network.positions, name: place})
            w.change(rebuilt(setup, {**network.imports, name: 0}, arcs))


def change_imports(w: Workspace, setup: Setup, edited: Vertex) -> None:
    """One step of Undo, with all that `Balancing` adds to it."""
    typed, said = setup, ""
    if w.balancing.on and setup.network.imports != w.network.imports:
        known = w.network if edited in w.network.imports else setup.network
        at = w.balancing.vertices_for(known)[known.vertices.index(edited)]
        setup, said = balanced(w.network, setup, at)
    w.balancing = w.balancing.after_typing(edited)
    w.message = Message(said) if said else None
    w.change(setup)
    w.unbalanced = Unbalanced(edited, typed, w.setup) if said else None


def set_balancing(w: Workspace, on: bool, at: int | None = None) -> None:
    """`at` is a vertex's id. Straight after an edit, that edit is done again the new way."""
    vertex, last = w.balancing.at if at is None else vertex_with_id(w.setup, at), w.unbalanced
    w.nudged = None
    w.balancing = replace(w.balancing, on=on, at=vertex)
    if last and last.balanced is w.setup:
        w.show(w.past.pop())
        change_imports(w, last.typed, last.vertex)
        w.unbalanced = last._replace(balanced=w.setup)


def vertex_with_id(setup: Setup, wanted: int) -> Vertex:
    return setup.network.vertices[_index(setup.ids.vertices, wanted, "vertex")]


def _index(ids: Sequence[int], wanted: int, what: str) -> int:
    if wanted not in ids:
        raise InputError(f"That {what} is no longer there.")
    return ids.index(wanted)


def _new_arc(network: Network, tail: Vertex, head: Vertex) -> Arc:
    capacities = {arc.capacity for arc in network.arcs}
    return Arc(tail, head, capacities.pop() if len(capacities) == 1 else None)


def _edit_vertex(setup: Setup, v: Vertex, change: Mapping[str, Any]) -> Setup:
    network = setup.network
    imports = dict(network.imports)
    arcs: Arcs = list(enumerate(network.arcs))
    match change["op"]:
        case "move":
            return setup.with_network(positions={**network.positions, v: _place(change)})
        case "set-root":
            return setup.with_network(root=v)
        case "process-first":
            return setup.with_choices(first=(v, *(u for u in network.choices.first if u != v)))
        case "rename":
            return renamed(setup, {v: change["value"].strip()})
        case "set-import":
            imports[v] = exact(change["value"].strip() or 0, f"The import of {v}")
        case "delete-vertex":
            del imports[v]
            arcs = [(i, arc) for i, arc in arcs if v not in (arc.tail, arc.head)]
            arcs = bridged(network, v) if setup.challenge else arcs
    return rebuilt(setup, imports, arcs)


def _edit_arc(setup: Setup, index: int, change: Mapping[str, Any]) -> Setup:
    network = setup.network
    arcs, arc, choices = list(enumerate(network.arcs)), network.arcs[index], network.choices
    match change["op"]:
        case "pick-in":
            rivals = [i for i, other in arcs if other.tail == arc.tail]
            return _picked(
                setup.with_choices(in_arcs=_toggled(choices.in_arcs, index, rivals)), arc
            )
        case "pick-out":
            picks = _toggled(choices.out_arcs, index, [i for i, a in arcs if a.head == arc.head])
            return _picked(setup.with_choices(out_arcs=picks), arc)
        case "set-capacity":
            capacity = exact_capacity(change["value"].strip() or None, f"The capacity of {arc}")
            arcs[index] = index, replace(arc, capacity=capacity)
        case "delete-arc":
            del arcs[index]
    return rebuilt(setup, network.imports, arcs)


def _picked(setup: Setup, arc: Arc) -> Setup:
    if not picks_fit(setup.network):
        raise InputError(f"No such tree at the root {setup.network.choose_root()} can use {arc}.")
    return setup


def _toggled(picks: tuple[int, ...], index: int, rivals: Sequence[int]) -> tuple[int, ...]:
    """A vertex has one arc to its parent, so picking one drops its rivals."""
    others = tuple(i for i in picks if i not in rivals)
    return others if index in picks else (*others, index)


def _place(change: Mapping[str, Any]) -> Point:
    x, y = (
        round(min(max(float(change[axis]), margin), size - margin))
        for axis, margin, size in zip("xy", _MARGIN, FULL, strict=True)
    )
    return x, y


def unused_name(taken: Iterable[Vertex]) -> str:
    """A, B, … Z, A2, B2, …"""
    used = set(taken)
    names = (f"{letter}{lap if lap > 1 else ''}" for lap in count(1) for letter in ascii_uppercase)
    return next(name for name in names if name not in used)


def renamed(setup: Setup, names: Mapping[Vertex, str]) -> Setup:
    network = setup.network
    new: dict[Vertex, Vertex] = {v: names.get(v, v) for v in network.vertices}
    seen = set()
    for old, name in new.items():
        if old in names and not name:
            raise InputError(f"The vertex {quoted(old)} needs a name.")
        if name in seen:
            raise InputError(f"There is already a vertex called {quoted(name)}.")
        seen.add(name)
    return setup.with_choices(first=tuple(new[v] for v in network.choices.first)).with_network(
        imports={new[v]: b for v, b in network.imports.items()},
        arcs=[replace(arc, tail=new[arc.tail], head=new[arc.head]) for arc in network.arcs],
        positions={new[v]: place for v, place in network.positions.items()},
        **{role: new.get(getattr(network, role)) for role in ("root", "source", "sink")},
    )


def rebuilt(
    setup: Setup, imports: Mapping[Vertex, Any], arcs: Sequence[tuple[int | None, Arc]]
) -> Setup:
    """The setup with these vertices and arcs. An arc comes with its old index, if it had one.

    Choices, ids and the capacities before the dial follow what remains.
    """
    network, choices = setup.network, setup.network.choices
    kept: Amounts = dict(imports)
    places = {v: place for v, place in network.positions.items() if v in kept}
    for v in kept:
        if v not in places:
            places[v] = _free_place(places.values())
    moved = {old: new for new, (old, _) in enumerate(arcs)}
    roles = {role: getattr(network, role) for role in ("root", "source", "sink")}
    new = setup.with_network(
        imports=kept,
        arcs=[arc for _, arc in arcs],
        positions=places,
        **{role: v if v in kept else None for role, v in roles.items()},
    ).with_choices(
        in_arcs=tuple(moved[i] for i in choices.in_arcs if i in moved),
        out_arcs=tuple(moved[i] for i in choices.out_arcs if i in moved),
        first=tuple(v for v in choices.first if v in kept),
    )
    require_drawable(new.network)
    index = {v: i for i, v in enumerate(network.vertices)}
    ids = Ids(
        _followed(setup.ids.vertices, map(index.get, kept)),
        _followed(setup.ids.arcs, (old for old, _ in arcs)),
    )
    return replace(new, edited_ids=ids, given=new.given and _still_given(new.given, network, arcs))


def _followed(ids: Sequence[int], old_indexes: Iterable[int | None]) -> tuple[int, ...]:
    fresh = count(1 + max(ids, default=-1))
    return tuple(next(fresh) if old is None else ids[old] for old in old_indexes)


def _still_given(given: Given, before: Network, arcs: Sequence[tuple[int | None, Arc]]) -> Given:
    """A bound that is typed now joins those that the dial has replaced."""

    def capacity(old: int | None, arc: Arc) -> Amount | None:
        if old is None:
            return arc.capacity
        was = before.arcs[old]
        typed = (arc.capacity, arc.lower) != (was.capacity, was.lower)
        return arc.capacity if typed else given.capacities[old]

    return replace(given, capacities=tuple(capacity(*entry) for entry in arcs))


def _free_place(taken: Iterable[Point]) -> Point:
    """The point of a coarse grid that is furthest from every vertex."""
    others = list(taken) or [(0, 0)]
    grid = [
        (x, y) for x in range(90, int(FULL[0]) - 80, 50) for y in range(70, int(FULL[1]) - 60, 38)
    ]
    return max(grid, key=lambda p: min(((p[0] - x) / 2) ** 2 + (p[1] - y) ** 2 for x, y in others))
