"""What a narrator writes with: set how things look, then end the frame."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from solver import Arc, Network
from solver.model.network import Vertex
from solver.model.trees import Tree
from viz_app.drawing.metrics import Size, shortened
from viz_app.storyboard.diagram import Diagram
from viz_app.storyboard.frames import (
    ArcLook,
    Bar,
    Change,
    Chip,
    Frame,
    Group,
    Holding,
    Key,
    Line,
    Look,
    NestedBars,
    OtherView,
    Pane,
    Pulse,
    SceneState,
    VertexLook,
    View,
)
from viz_app.storyboard.text import Numbers, Text

MIN_DOTS = 13  # a smaller network is drawn as dots only if it is tangled, and then all are named
MAX_NAMED_ARCS = 3  # if no more are singled out, their ends are named

# Draws a story's trees at a size, with these vertices never folded away.
# A function that gives the changes for each beat that the view can show.
DrawTrees = Callable[[Size, Collection[int]], tuple[Diagram, list[list[Change]]]]
InnerRun = tuple[str, Callable[[], "Story"]]  # its label, and what tells it


@dataclass(frozen=True, slots=True)
class Beat:
    """A frame, with what it takes to run it beside another story's."""

    frame: Frame
    key: Hashable = None  # beats of two stories with the same key are shown together
    lead: Text = ()  # a sentence that is true of both, if they are
    gauge: Line | None = None  # this side's numbers at a glance
    outcome: Hashable = None  # two beats with one key differ if these do
    inner_runs: tuple[InnerRun, ...] = ()
    looked: int | None = None  # the arcs looked at so far, if the method counts them


Pair = tuple[Beat | None, Beat | None]  # of two stories side by side; None waits


@dataclass(frozen=True)
class Story:
    """One run told frame by frame, not yet placed on a page."""

    network: Network
    title: str
    subtitle: str
    beats: tuple[Beat, ...]
    tree: dict[int, tuple[int, int]] = field(default_factory=dict)  # vertex: parent and arc
    nested_bars: NestedBars = field(default_factory=NestedBars)
    trees: DrawTrees | None = None
    tree_beats: int = 0  # how many, from the first, the trees view can show
    skimmed: bool = False  # it has only its opening and closing frames; the others are blank
    room: tuple[Change, ...] = ()  # looks that the drawing leaves room for, but never shows
    more: tuple[Network, ...] = ()  # of its scenes after the first
    races: bool = False  # beside another that counts, the two go by their counts

    def step_of(self, key: Hashable) -> int | None:
        return next((step for step, beat in enumerate(self.beats) if beat.key == key), None)


class Script:
    """Looks last until they are changed; those set with `once=True` last for the next frame.

    A story may have more scenes, each with a script of its own that this one's frames take in.
    """

    def __init__(self, network: Network) -> None:
        self.network = network
        self.number = Numbers(network)
        self.index = {v: i for i, v in enumerate(network.vertices)}
        self.labels = shortened([str(v) for v in network.vertices])
        self.nested_bars = NestedBars()
        self.trees: DrawTrees | None = None
        self.tree_beats = 0
        self.states_capacity = True  # one that most arcs share, above the drawing and not on each
        self.roomy = False  # its drawing is to stand still while the imports change
        self.room: tuple[Change, ...] = ()
        self.skims = False  # only the closing frames are wanted, so a narrator may skip to them
        self.skimmed = False
        self.secret = False  # nothing may give the paper's rule away
        self.facts: Text = ()
        self.legend: tuple[Key, ...] = ()
        self.closing_tabs: tuple[Pane, ...] = ()  # a narrator's panes for the checked result
        self.closing_panel: tuple[Pane, ...] = ()
        self.closing_focus: int | None = None
        self.closing_note = ""  # ends the line above the last sentence
        self.subtitle = ""
        self.looked: int | None = None
        self.races = False
        self.main: Script | None = None  # the scene to show in place of this one
        self.other: Script | None = None  # the scene of the second view
        self.beats: list[Beat] = []
        self._scenes = [self]
        self._view: View = "network"
        self._follow: Callable[[], None] = lambda: None
        self._tree: dict[int, tuple[int, int]] = {}
        self._state = SceneState(
            dict.fromkeys(self.index.values(), VertexLook()),
            dict.fromkeys(range(len(network.arcs)), ArcLook()),
        )
        self._shown: dict[tuple[Any, int], Look] = {}
        self._stale: dict[tuple[Any, int], None] = {
            (kind, i): None for kind in ("vertices", "arcs") for i in getattr(self._state, kind)
        }
        self._once: dict[tuple[Any, int], dict[str, Any]] = {}
        self._pulses: list[Pulse] = []
        self._group_numbers: dict[Hashable, int] = {}

    def scene(self, network: Network, view: View = "network") -> Script:
        self._scenes.append(script := Script(network))
        script.number, script._view = self.number, view
        return script

    def mirror(
        self,
        network: Network,
        view: View,
        look: Callable[[int], VertexLook],
        arcs: Sequence[int],
        *keys: Key,
    ) -> Script:
        """A scene whose arcs look like these arcs of ours, and whose vertices as `look` says."""
        script = self.scene(network, view)

        def follow() -> None:
            for v in range(len(network.imports)):
                script._set(Change(0, "vertices", v, look(v)))
            for index, ours in enumerate(arcs):
                script._set(Change(0, "arcs", index, self.look("arcs", ours)))
            script._pulses = [
                p._replace(arc=arcs.index(p.arc)) for p in self._pulses if p.arc in arcs
            ]
            script.legend = (*(key for key in self.legend if not key.group), *keys)

        script._follow = follow
        return script

    def look(self, kind: str, index: int) -> Any:
        """As the next frame will show it."""
        look = getattr(self._state, kind).get(index)
        return replace(look, **self._once[kind, index]) if (kind, index) in self._once else look

    def group_role(self, name: Hashable) -> str:
        group = self._state.groups.get(self._group_numbers.get(name, -1))
        return group.role if group else ""

    def vertex(self, v: Vertex, once: bool = False, **look: Any) -> None:
        """Change fields of a vertex's `VertexLook`."""
        self._change("vertices", self.index[v], once, look)

    def arc(self, index: int, once: bool = False, **look: Any) -> None:
        """Change fields of an arc's `ArcLook`."""
        self._change("arcs", index, once, look)

    def arc_look(self, index: int) -> ArcLook:
        return self._state.arcs[index]

    def bar(self, v: Vertex, bar: Bar | None) -> None:
        self._set(Change(0, "bars", self.index[v], bar))

    def holding(self, v: Vertex, holding: Holding) -> None:
        self._set(Change(0, "holdings", self.index[v], holding))

    def name(self, *vertices: Vertex) -> None:
        """The next frame's sentence names these. It is taken to name the current arcs' ends."""
        for v in vertices if len(self.index) >= MIN_DOTS else ():
            self.vertex(v, once=True, named=True)

    def group(self, name: Hashable, vertices: Iterable[Vertex], **look: Any) -> None:
        """Draw a bubble, along the arcs inside it unless `arcs` is given."""
        members = dict.fromkeys(vertices)
        if "arcs" not in look:
            arcs = enumerate(self.network.arcs)
            look["arcs"] = [i for i, arc in arcs if arc.tail in members and arc.head in members]
        look["arcs"] = tuple(look["arcs"])
        number = self._group_numbers.setdefault(name, len(self._group_numbers))
        self._set(Change(0, "groups", number, Group(tuple(self.index[v] for v in members), **look)))

    def ungroup(self, *names: Hashable) -> None:
        """Remove these bubbles, or all of them."""
        for name in names or self._group_numbers:
            self._set(Change(0, "groups", self._group_numbers[name], None))

    def pulse(self, arc: int, chip: Chip, backward: bool = False) -> None:
        self._pulses.append(Pulse(0, arc, chip, backward))

    def offer_subtrees(self, tree: Tree) -> None:
        """Choosing a vertex will mark its subtree of this tree."""
        self._tree = {self.index[v]: (self.index[w], arc) for v, w, arc in tree.leaf_to_root}

    def end_frame(
        self,
        frame: Frame,
        key: Hashable = None,
        lead: Text = (),
        gauge: Line | None = None,
        outcome: Hashable = None,
        inner_runs: tuple[InnerRun, ...] = (),
    ) -> None:
        """End a frame. Its changes, pulses, facts and legend are filled in here."""
        main, other, number = self.main or self, self.other, self._scenes.index
        changes: list[Change] = []
        pulses: list[Pulse] = []
        for script in dict.fromkeys(filter(None, (other, main, self))):  # a mirror comes first
            script._follow()
            pulses += (pulse._replace(scene=number(script)) for pulse in script._pulses)
            changes += script._flushed(number(script))
        frame = replace(
            frame,
            scenes=(number(main),),
            other=OtherView(other._view, number(other), other.legend) if other else None,
            changes=tuple(changes),
            pulses=tuple(pulses),
            facts=self.facts,
            legend=main.legend,
        )
        self.beats.append(Beat(frame, key, lead, gauge, outcome, inner_runs, self.looked))

    def skip(self, frames: int) -> None:
        """Leave so many frames blank. The next that is ended has their changes."""
        self.beats += [Beat(Frame("", (), ()))] * frames
        self.skimmed = True

    def _flushed(self, scene: int) -> list[Change]:
        loud = [i for (kind, i), look in self._once.items() if kind == "arcs" and look.get("tone")]
        for index in loud if len(loud) <= MAX_NAMED_ARCS else ():
            self.name(self.network.arcs[index].tail, self.network.arcs[index].head)
        changes = []
        for kind, i in self._stale:
            if (look := self.look(kind, i)) != self._shown.get((kind, i)):
                self._shown[kind, i] = look
                changes.append(Change(scene, kind, i, look))
        self._stale, self._once, self._pulses = dict.fromkeys(self._once), {}, []
        return changes

    def add_arcs(self, arcs: Sequence[Arc]) -> None:
        """Draw more arcs than the network has, such as ways back. They start absent."""
        look, first = ArcLook("absent"), len(self.network.arcs)
        self.network = replace(self.network, arcs=[*self.network.arcs, *arcs])
        added = tuple(Change(0, "arcs", first + i, look) for i in range(len(arcs)))
        for change in added:
            self._state.apply(change)
            self._shown[change.kind, change.element] = look
        self._amend_opening(changes=self.beats[0].frame.changes + added)

    def introduce(self, facts: Text, about: Pane) -> None:
        """Add the method's own words to the opening frame."""
        self._amend_opening(facts=facts, panels=(self.beats[0].frame.panels[0], (about,)))

    def _amend_opening(self, **fields: Any) -> None:
        self.beats[0] = replace(self.beats[0], frame=replace(self.beats[0].frame, **fields))

    def story(self, title: str) -> Story:
        return Story(
            self.network,
            title,
            self.subtitle,
            tuple(self.beats),
            self._tree,
            self.nested_bars,
            self.trees,
            self.tree_beats,
            self.skimmed,
            self.room,
            tuple(script.network for script in self._scenes[1:]),
            self.races,
        )

    def _change(self, kind: Any, i: int, once: bool, look: dict[str, Any]) -> None:
        if once:
            self._once.setdefault((kind, i), {}).update(look)
            self._stale[kind, i] = None
        else:
            self._set(Change(0, kind, i, replace(getattr(self._state, kind)[i], **look)))

    def _set(self, change: Change) -> None:
        self._state.apply(change)
        self._stale[change.kind, change.element] = None
