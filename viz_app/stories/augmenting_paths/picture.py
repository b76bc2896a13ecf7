"""Draw two scenes: the flow on the arcs, and the room (residual capacity) on the residual arcs."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Any

from solver import Arc
from solver.algorithms.augmenting_paths import Residual
from solver.model.amounts import Amount
from solver.model.arcs import ResidualArc
from solver.model.network import Vertex
from viz_app.stories.pipes import MAX_ALL_LABELLED, Pipes
from viz_app.stories.problems.maximum_flow import FLOW_KEYS
from viz_app.stories.script import Script
from viz_app.storyboard.frames import Chip, LegendKey
from viz_app.storyboard.text import muted, text

MAX_TAGGED_INSIDE = 12  # up to this many vertices, "source" and "sink" are written on the cards
_RESIDUAL_KEYS = (
    LegendKey("arc with room", arc="plain"),
    LegendKey("room to add", chip="plain"),
    LegendKey("room to undo", chip="out"),
)
SEARCH_KEY = LegendKey("followed by the search", arc="out")
PATH_KEY = LegendKey("the path", arc="in")


class Picture:
    def __init__(self, script: Script, flows: Script, used: Collection[int]) -> None:
        """Set up the flow drawing on `flows`, and a residual one that reverses only `used` arcs."""
        self.flows, self.network, self.number = flows, flows.network, script.number
        self.G = Residual(self.network, [0] * len(self.network.arcs))
        flows.common_capacity = False
        self.pipes = Pipes(flows, self.network)
        arcs = self.network.arcs
        both = [ResidualArc(i, False) for i in range(len(arcs))]
        both += (ResidualArc(i, True) for i in sorted(used))
        self.edges = {a: edge for edge, a in enumerate(both)}
        edges = [self.arc(a) for a in both]
        self.residual = script.other = script.scene(replace(self.network, arcs=edges), "residual")
        inside = len(script.index) <= MAX_TAGGED_INSIDE
        for v, tag in ((self.network.source, "source"), (self.network.sink, "sink")):
            words = "" if str(v).startswith(tag) else tag
            self.vertex(v, tag=words * (not inside), corner=text(muted(words * inside)))
        for index in range(len(arcs)):
            self._show(index)
        self.legend()

    def arc(self, a: ResidualArc) -> Arc:
        """Return a residual arc as a (tail, head) arc, with the ends swapped if it is backward."""
        arc = self.network.arcs[a.arc]
        return Arc(arc.head, arc.tail) if a.backward else Arc(arc.tail, arc.head)

    def legend(self, *keys: LegendKey) -> None:
        self.flows.legend, self.residual.legend = (*FLOW_KEYS, *keys), (*_RESIDUAL_KEYS, *keys)

    def vertex(self, v: Vertex, once: bool = False, **look: Any) -> None:
        for script in (self.flows, self.residual):
            script.vertex(v, once, **look)

    def mark(self, arcs: Iterable[ResidualArc], **look: Any) -> None:
        """Restyle these arcs for one frame, in both the flow drawing and the residual drawing."""
        for a in arcs:
            self.flows.arc(a.arc, True, **look)
            self.residual.arc(self.edges[a], True, **look)

    def fade_all_but(self, path: Sequence[ResidualArc]) -> None:
        """Fade the arcs off the augmenting path for one frame, so that the path stands out."""
        if len(self.network.arcs) <= MAX_ALL_LABELLED:
            for index in sorted(set(range(len(self.network.arcs))) - {a.arc for a in path}):
                self.flows.arc(index, True, tone="faint")

    def push(self, path: Sequence[ResidualArc], amount: Amount) -> None:
        for a in path:
            self.G.f[a.arc] += -amount if a.backward else amount
            self._show(a.arc)

    def show_sent(self, path: Sequence[ResidualArc], amount: Amount) -> None:
        """Animate flow along an augmenting path, and highlight its arcs and their reverses."""
        for a in path:
            self.mark([a, a._replace(backward=not a.backward)], tone="current")
            change = self.number.signed(-amount if a.backward else amount)
            self.flows.pulse(a.arc, Chip(change, "out" if a.backward else "sent"), a.backward)

    def _show(self, index: int) -> None:
        self.flows.arc(index, kind="pipe", tone="")
        self.pipes.show_total(index, self.G.f[index])
        arc = self.network.arcs[index]
        for a in (ResidualArc(index, False), ResidualArc(index, True)):
            if a in self.edges:
                room = self.G.room(a) if arc.tail != arc.head else 0
                chips = (Chip(self.number(room), "out" if a.backward else "plain"),) * (room != 0)
                self.residual.arc(self.edges[a], kind="plain" if chips else "absent", chips=chips)
