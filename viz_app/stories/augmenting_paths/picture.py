"""The two drawings: the flow on the arcs, and the room on the residual arcs."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Any

from solver import Arc
from solver.algorithms.augmenting_paths import Residual
from solver.model.amounts import Amount
from solver.model.arcs import ResidualArc
from solver.model.network import Vertex
from viz_app.stories.pipes import MAX_ALL_LABELLED, Pipes
from viz_app.stories.script import Script
from viz_app.storyboard.frames import Chip, Key
from viz_app.storyboard.text import muted, text

MAX_ROOMY = 12  # vertices, for a card that says "source" itself
FLOW_KEYS = (Key("arc", arc="pipe"), Key("flow / capacity", chip="total"))
_RESIDUAL_KEYS = (
    Key("residual arc", arc="plain"),
    Key("room to add", chip="plain"),
    Key("room to undo", chip="out"),
)
SEARCH_KEY, PATH_KEY = Key("the search came this way", arc="out"), Key("the path", arc="in")


class Picture:
    def __init__(self, script: Script, flows: Script, used: Collection[int]) -> None:
        """`flows` draws the network. Only the `used` arcs ever have a way back."""
        self.flows, self.network, self.number = flows, flows.network, script.number
        self.G = Residual(self.network, [0] * len(self.network.arcs))
        flows.states_capacity = False
        self.pipes = Pipes(flows, self.network)
        arcs = self.network.arcs
        both = [ResidualArc(i, False) for i in range(len(arcs))]
        both += (ResidualArc(i, True) for i in sorted(used))
        self.lanes = {a: lane for lane, a in enumerate(both)}
        lanes = [self.arc(a) for a in both]
        self.rooms = script.other = script.scene(replace(self.network, arcs=lanes), "residual")
        for v, tag in ((self.network.source, "source"), (self.network.sink, "sink")):
            words, roomy = tag * (not str(v).startswith(tag)), len(script.index) <= MAX_ROOMY
            self.vertex(v, tag=words * (not roomy), corner=text(muted(words * roomy)))
        for index in range(len(arcs)):
            self._show(index)
        self.legend()

    def arc(self, a: ResidualArc) -> Arc:
        """With its ends in the direction of use."""
        arc = self.network.arcs[a.arc]
        return Arc(arc.head, arc.tail) if a.backward else Arc(arc.tail, arc.head)

    def legend(self, *keys: Key) -> None:
        self.flows.legend, self.rooms.legend = (*FLOW_KEYS, *keys), (*_RESIDUAL_KEYS, *keys)

    def vertex(self, v: Vertex, once: bool = False, **look: Any) -> None:
        for script in (self.flows, self.rooms):
            script.vertex(v, once, **look)

    def mark(self, arcs: Iterable[ResidualArc], **look: Any) -> None:
        """In the next frame."""
        for a in arcs:
            self.flows.arc(a.arc, True, **look)
            self.rooms.arc(self.lanes[a], True, **look)

    def fade_all_but(self, path: Sequence[ResidualArc]) -> None:
        """In the next frame. Among full pipes, a path is otherwise hard to pick out."""
        if len(self.network.arcs) <= MAX_ALL_LABELLED:
            for index in sorted(set(range(len(self.network.arcs))) - {a.arc for a in path}):
                self.flows.arc(index, True, tone="faint")

    def group(self, vertices: Sequence[Vertex]) -> None:
        for script in (self.flows, self.rooms):
            script.group("cut", vertices, role="out")

    def push(self, path: Sequence[ResidualArc], amount: Amount) -> None:
        for a in path:
            self.G.f[a.arc] += -amount if a.backward else amount
            self._show(a.arc)

    def pulse(self, path: Sequence[ResidualArc], amount: Amount) -> None:
        for a in path:
            change = self.number.signed(-amount if a.backward else amount)
            self.flows.pulse(a.arc, Chip(change, "out" if a.backward else "sent"), a.backward)

    def _show(self, index: int) -> None:
        self.flows.arc(index, kind="pipe", tone="")
        self.pipes.show_total(index, self.G.f[index])
        arc = self.network.arcs[index]
        for a in (ResidualArc(index, False), ResidualArc(index, True)):
            if a in self.lanes:
                room = self.G.room(a) if arc.tail != arc.head else 0
                chips = (Chip(self.number(room), "out" if a.backward else "plain"),) * (room != 0)
                self.rooms.arc(self.lanes[a], kind="plain" if chips else "absent", chips=chips)
