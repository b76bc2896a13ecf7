"""Edits made on the drawing. Each gives a new workspace, or an InputError that leaves the old."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count
from string import ascii_uppercase
from typing import Any

from solver import Arc, InputError, Network
from solver.model.amounts import exact, exact_capacity
from solver.model.network import Amounts, Point, Vertex
from solver.model.phrases import quoted
from viz_app.drawing.arrange import FULL
from viz_app.stories import require_drawable
from viz_app.workspace.model import Workspace

_MARGIN = (62, 34)  # keeps a card inside the drawing


def pinned(workspace: Workspace) -> Workspace:
    """The same drawing, with each vertex fixed where it is shown, so that edits move nothing."""
    if workspace.pinned:
        return workspace
    network = workspace.network
    (scene,) = workspace.storyboard().scenes
    places = {v: (spot.x, spot.y) for v, spot in zip(network.vertices, scene.spots, strict=True)}
    return replace(workspace.with_network(positions=places), pinned=True)


def apply_edit(workspace: Workspace, edit: Mapping[str, Any]) -> Workspace:
    """`edit` comes from editor.js: its `op`, and a vertex by name or an arc by index."""
    if edit["op"] == "empty":
        return replace(workspace.opening(Network({})), pinned=True)
    w = pinned(workspace)
    network = w.network
    if "vertex" in edit:
        return _edit_vertex(w, network.vertex(edit["vertex"], "vertex"), edit)
    if "arc" in edit:
        if edit["arc"] not in range(len(network.arcs)):
            raise InputError(f"There is no arc {quoted(edit['arc'])}.")
        return _edit_arc(w, edit["arc"], edit)
    if edit["op"] == "add-vertex":
        name = unused_name(network.imports)
        w = w.with_network(positions={**network.positions, name: _place(edit)})
        return rebuilt(w, {**network.imports, name: 0}, list(enumerate(network.arcs)))
    capacities = {arc.capacity for arc in network.arcs}
    arc = Arc(edit["tail"], edit["head"], capacities.pop() if len(capacities) == 1 else None)
    return rebuilt(w, network.imports, [*enumerate(network.arcs), (None, arc)])


def _edit_vertex(w: Workspace, v: Vertex, edit: Mapping[str, Any]) -> Workspace:
    imports, arcs = dict(w.network.imports), list(enumerate(w.network.arcs))
    match edit["op"]:
        case "move":
            return w.with_network(positions={**w.network.positions, v: _place(edit)})
        case "set-root":
            return w.with_network(root=v)
        case "process-first":
            return w.with_choices(first=(v, *(u for u in w.choices.first if u != v)))
        case "rename":
            return renamed(w, {v: edit["value"].strip()})
        case "set-import":
            imports[v] = exact(edit["value"].strip() or 0, f"The import of {v}")
        case "delete-vertex":
            del imports[v]
            arcs = [(i, arc) for i, arc in arcs if v not in (arc.tail, arc.head)]
    return rebuilt(w, imports, arcs)


def _edit_arc(w: Workspace, index: int, edit: Mapping[str, Any]) -> Workspace:
    arcs = list(enumerate(w.network.arcs))
    arc = w.network.arcs[index]
    match edit["op"]:
        case "pick-in":
            rivals = [i for i, other in arcs if other.tail == arc.tail]
            return _picked(w.with_choices(in_arcs=_toggled(w.choices.in_arcs, index, rivals)), arc)
        case "pick-out":
            rivals = [i for i, other in arcs if other.head == arc.head]
            return _picked(
                w.with_choices(out_arcs=_toggled(w.choices.out_arcs, index, rivals)), arc
            )
        case "set-capacity":
            capacity = exact_capacity(edit["value"].strip() or None, f"The capacity of {arc}")
            arcs[index] = index, replace(arc, capacity=capacity)
        case "delete-arc":
            del arcs[index]
    return rebuilt(w, w.network.imports, arcs)


def _picked(w: Workspace, arc: Arc) -> Workspace:
    if not w.picks_fit():
        raise InputError(f"No such tree at the root {w.network.choose_root()} can use {arc}.")
    return w


def _toggled(picks: tuple[int, ...], index: int, rivals: Sequence[int]) -> tuple[int, ...]:
    """A vertex has one arc to its parent, so picking one drops its rivals."""
    others = tuple(i for i in picks if i not in rivals)
    return others if index in picks else (*others, index)


def _place(edit: Mapping[str, Any]) -> Point:
    x, y = (
        round(min(max(float(edit[axis]), margin), size - margin))
        for axis, margin, size in zip("xy", _MARGIN, FULL, strict=True)
    )
    return x, y


def unused_name(taken: Iterable[Vertex]) -> str:
    """A, B, … Z, A2, B2, …"""
    used = set(taken)
    names = (f"{letter}{lap if lap > 1 else ''}" for lap in count(1) for letter in ascii_uppercase)
    return next(name for name in names if name not in used)


def renamed(w: Workspace, names: Mapping[Vertex, str]) -> Workspace:
    network = w.network
    new: dict[Vertex, Vertex] = {v: names.get(v, v) for v in network.vertices}
    seen = set()
    for old, name in new.items():
        if old in names and not name:
            raise InputError(f"The vertex {quoted(old)} needs a name.")
        if name in seen:
            raise InputError(f"There is already a vertex called {quoted(name)}.")
        seen.add(name)
    return w.with_choices(first=tuple(new[v] for v in w.choices.first)).with_network(
        imports={new[v]: b for v, b in network.imports.items()},
        arcs=[replace(arc, tail=new[arc.tail], head=new[arc.head]) for arc in network.arcs],
        positions={new[v]: place for v, place in network.positions.items()},
        **{role: new.get(getattr(network, role)) for role in ("root", "source", "sink")},
    )


def rebuilt(
    w: Workspace, imports: Mapping[Vertex, Any], arcs: Sequence[tuple[int | None, Arc]]
) -> Workspace:
    """The workspace with these vertices and arcs. An arc comes with its old index, if it had one.

    Choices follow what remains.
    """
    network = w.network
    kept: Amounts = dict(imports)
    places = {v: place for v, place in network.positions.items() if v in kept}
    for v in kept:
        if v not in places:
            places[v] = _free_place(places.values())
    moved = {old: new for new, (old, _) in enumerate(arcs)}
    roles = {role: getattr(network, role) for role in ("root", "source", "sink")}
    w = w.with_network(
        imports=kept,
        arcs=[arc for _, arc in arcs],
        positions=places,
        **{role: v if v in kept else None for role, v in roles.items()},
    ).with_choices(
        in_arcs=tuple(moved[i] for i in w.choices.in_arcs if i in moved),
        out_arcs=tuple(moved[i] for i in w.choices.out_arcs if i in moved),
        first=tuple(v for v in w.choices.first if v in kept),
    )
    require_drawable(w.network)
    return w


def _free_place(taken: Iterable[Point]) -> Point:
    """The point of a coarse grid that is furthest from every vertex."""
    others = list(taken) or [(0, 0)]
    grid = [
        (x, y) for x in range(90, int(FULL[0]) - 80, 50) for y in range(70, int(FULL[1]) - 60, 38)
    ]
    return max(grid, key=lambda p: min(((p[0] - x) / 2) ** 2 + (p[1] - y) ** 2 for x, y in others))
