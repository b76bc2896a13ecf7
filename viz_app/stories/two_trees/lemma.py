"""Lemma 1 live: a bar of S(x) against D(x) for each vertex x of U."""

from collections import defaultdict
from collections.abc import Iterable

from solver.checks.invariants import Observer
from solver.model.network import Vertex
from viz_app.stories.pipes import share
from viz_app.stories.script import Script
from viz_app.stories.telling import aside
from viz_app.storyboard import Bar, FillRole, Line, Pane
from viz_app.text import Span, Text, alert, inward, muted, outward, relation, strong, text

MOST_BARS = 8
MOST_SEGMENTS = 4

_LEMMA = (
    Line(
        text(
            strong("Lemma 1   "), inward("S(x)"), " ≤ ", outward("D(x)"), " at every vertex x of U"
        )
    ),
    aside("supply held back ≤ demand, in x’s subtree of U"),
)
_DEMANDS = (
    Line(text(outward("D(x)"), strong("   the demand in x’s subtree of U"))),
    aside("Step 3′ adds at most D(x) to the arc into x"),
)


class LemmaChart:
    def __init__(self, script: Script, observer: Observer) -> None:
        self.script, self.observer = script, observer
        self.order: list[Vertex] = []  # preorder, so that a subtree is a run of rows
        stack = [observer.out_tree.root]
        while stack:
            self.order.append(stack.pop())
            stack.extend(observer.out_tree.children(self.order[-1]))
        self._all = tuple(script.index[x] for x in self.order)
        self._holders: defaultdict[Vertex, dict[Vertex, None]] = defaultdict(dict)
        self._summed: list[Vertex] = []
        self._pane: Pane | None = None
        for x in self.order:
            script.bar(x, Bar(str(x), 0, (), text(muted("?"))))

    def show_demand(self, x: Vertex) -> None:
        D = self.observer.subtree_demand[x]
        limit = share(D, self.observer.network.total_supply)
        self.script.bar(x, Bar(str(x), limit, (), text(outward(self.script.number(D)))))
        self._summed.append(x)

    def demands_pane(self) -> Pane:
        """For Step 1′: the latest sums, or the first to come."""
        coming = [v for v, _, _ in self.observer.out_tree.leaf_to_root[: MOST_BARS - 1]]
        shown = self._summed[1 - MOST_BARS :] if len(self._summed) >= MOST_BARS else coming
        return self._selection("Lemma 1", _DEMANDS, shown, "")

    def update(self, holders: Iterable[Vertex] | None = None) -> None:
        """Redraw the bars above these vertices, whose s has changed; or all bars."""
        changed = dict.fromkeys(self.order if holders is None else ())
        for v in holders or ():
            for x in self.observer.out_tree.ancestors(v):
                self._holders[x][v] = changed[x] = None
        for x in changed:
            self.script.bar(x, self._bar(x))
            self._pane = None

    def pane(self) -> Pane:
        if self._pane is None:
            S, D = self.observer.subtree_held, self.observer.subtree_demand
            ranked = sorted(self.order, key=lambda x: (-S[x] / D[x] if D[x] else 0, -D[x]))
            rest = ranked[MOST_BARS - 1 :]
            tight = sum(map(self.observer.is_tight, rest))
            broken = sum(S[x] > D[x] for x in rest)
            words = (
                f", {broken} broken" if broken else f", {tight} tight" if tight else ", none tight"
            )
            self._pane = self._selection("Lemma 1", _LEMMA, ranked[: MOST_BARS - 1], words)
        return self._pane

    def _selection(
        self, tab: str, lines: tuple[Line, ...], shown: list[Vertex], words: str
    ) -> Pane:
        if len(self.order) <= MOST_BARS:
            return Pane(tab, lines, bars=self._all)
        picked = {self.script.index[x] for x in shown}
        bars = tuple(i for i in self._all if i in picked)
        rest = f"{len(self.order) - len(bars)} more{words}"
        return Pane(tab, lines, bars=bars, all_bars=self._all, rest=rest)

    def _bar(self, x: Vertex) -> Bar:
        observer, number = self.observer, self.script.number
        S, D, B = (
            observer.subtree_held[x],
            observer.subtree_demand[x],
            observer.network.total_supply,
        )
        parts = [S]
        if len(self._holders[x]) <= MOST_SEGMENTS:
            parts = [observer.supply[v] for v in self._holders[x]]
        role: FillRole = "in"
        segments = tuple(
            (role, share(part, B), number(part))
            for part in ([S] if any(part < 0 for part in parts) else parts)
            if part > 0
        )
        sign = alert(" > ") if S > D else Span(f" {relation(S, D)} ")
        value: Text = text(inward(number(S)), sign, outward(number(D)))
        badge = "broken" if S > D else "tight" if observer.is_tight(x) else ""
        return Bar(str(x), share(D, B), segments, value, badge, "alert" if S > D else "")
