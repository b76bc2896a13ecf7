"""Draw either the flow on the arcs, or the room (residual capacity) on the residual arcs.

A reverse residual arc is drawn as a separate edge, so its arrow points the way that it is used.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence

from solver import Arc, Network
from solver.model.amounts import Amount
from solver.model.arcs import ResidualArc
from solver.model.network import Flow
from viz_app.stories.pipes import Pipes
from viz_app.stories.problems.maximum_flow import FLOW_KEYS
from viz_app.stories.script import Script
from viz_app.storyboard.frames import ArcKind, Chip, LegendKey

_FORWARD, _BACKWARD = LegendKey("room", chip="plain"), LegendKey("room to undo", chip="out")


class Picture:
    def __init__(self, script: Script, network: Network, undoable: Collection[int]) -> None:
        """Add a reverse arc to the drawing for each `undoable` arc, numbered after the others."""
        self.script, self.network = script, network
        self.edges = {ResidualArc(i, False): i for i in range(len(network.arcs))}
        for i in sorted(undoable):
            self.edges[ResidualArc(i, True)] = len(self.edges)
        undone = (network.arcs[i] for i in sorted(undoable))
        script.add_arcs([Arc(arc.head, arc.tail, arc.capacity) for arc in undone])
        self.flow: Flow = [0] * len(network.arcs)
        self._pipes = Pipes(script, network)
        self._kinds: dict[ResidualArc, ArcKind] = {}
        self._others_faint = False
        self._drawn: dict[ResidualArc, object] = {}

    def arc(self, a: ResidualArc) -> Arc:
        """Return a residual arc as a (tail, head) arc, with the ends swapped if it is backward."""
        return self.script.network.arcs[self.edges[a]]

    def room(self, a: ResidualArc) -> Amount | None:
        capacity, flow = self.network.arcs[a.arc].capacity, self.flow[a.arc]
        return flow if a.backward else None if capacity is None else capacity - flow

    def is_open(self, a: ResidualArc) -> bool:
        return self.room(a) != 0 and self.arc(a).tail != self.arc(a).head

    def show_flow(self, flow: Sequence[Amount]) -> None:
        self.flow = list(flow)
        self.script.legend = FLOW_KEYS
        for a, edge in self.edges.items():
            if not self._is_new(a, "flow", a.backward or flow[a.arc]):
                continue
            if a.backward:
                self.script.arc(edge, kind="absent", tone="", chips=())
            else:
                self.script.arc(edge, kind="pipe", tone="")
                self._pipes.show_total(edge, flow[a.arc])

    def show_room(
        self,
        kinds: Mapping[ResidualArc, ArcKind],
        keys: Iterable[LegendKey],
        others_faint: bool = False,
    ) -> None:
        """Draw the arcs with residual capacity, styled as `kinds` says or else as thin arrows."""
        self._kinds, self._others_faint = dict(kinds), others_faint
        self.script.legend = (*keys, _FORWARD, _BACKWARD)
        for a in self.edges:
            self._show_room(a)

    def push(self, amounts: Mapping[ResidualArc, Amount]) -> None:
        """Add flow along residual arcs, and animate it."""
        for a, amount in amounts.items():
            self.flow[a.arc] += -amount if a.backward else amount
        for a, amount in amounts.items():
            self._show_room(a)
            self._show_room(ResidualArc(a.arc, not a.backward))
            chip = Chip(self.script.number(amount), "in")
            self.script.pulse(self.edges[a], chip)
            left = self.script.arc_look(self.edges[a]).chips
            self.mark([a], kind=self._kinds[a], chips=(chip, *left))

    def give_up(self, a: ResidualArc) -> None:
        """Highlight an arc that led the search to a dead end, then draw it as inadmissible."""
        self.mark([a], kind=self._kinds.pop(a), chips=self.script.arc_look(self.edges[a]).chips)
        self._show_room(a)

    def mark(self, arcs: Iterable[ResidualArc], **look: object) -> None:
        """Highlight these residual arcs for the next frame only."""
        for a in arcs:
            self.script.arc(self.edges[a], True, **{"tone": "current", **look})

    def _show_room(self, a: ResidualArc) -> None:
        is_open = self.is_open(a)
        kind = self._kinds.get(a, "plain") if is_open else "absent"
        faint = self._others_faint and kind == "plain"
        if self._is_new(a, kind, faint, self.room(a)):
            chip = Chip(self.script.number(self.room(a)), "out" if a.backward else "plain")
            self.script.arc(
                self.edges[a],
                kind=kind,
                fills=(),
                tone="faint" if faint else "",
                chips=(chip,) if is_open and not faint else (),
            )

    def _is_new(self, a: ResidualArc, *state: object) -> bool:
        new, self._drawn[a] = self._drawn.get(a) != state, state
        return new
