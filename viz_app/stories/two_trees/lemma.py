"""Lemma 1 live: S(x) against D(x) for each vertex x of U, as rows or as nested bars."""

from collections.abc import Iterable

from solver.checks.invariants import Observer
from solver.model.network import Vertex
from viz_app.stories.pipes import share
from viz_app.stories.script import Script
from viz_app.stories.telling import aside
from viz_app.stories.terms import explained
from viz_app.storyboard import Bar, Cell, FillRole, Holding, Line, Nest, Pane
from viz_app.text import Span, Text, alert, called, inward, muted, outward, relation, strong, text

MOST_ROWS = 8
MOST_SEGMENTS = 4

_LEMMA = (
    Line(
        text(
            strong("Lemma 1   "),
            explained("S(x)", "in"),
            " ≤ ",
            explained("D(x)", "out"),
            explained(" at every vertex x of U"),
        )
    ),
    Line(explained("supply held back ≤ demand, in x’s subtree of U", "muted")),
)
_DEMANDS = (
    Line(text(explained("D(v)", "out"), explained("   the demand in v’s subtree of U", "strong"))),
    aside("Step 3′ adds at most D(v) to the arc into v"),
)


class LemmaChart:
    def __init__(self, script: Script, observer: Observer) -> None:
        self.script, self.observer = script, observer
        self.S, self.D, U = observer.subtree_held, observer.subtree_demand, observer.out_tree
        self.depth: dict[Vertex, int] = {}  # in preorder, so that a subtree is a run of rows
        stack = [(U.root, 0)]
        while stack:
            x, self.depth[x] = stack.pop()
            stack.extend((child, self.depth[x] + 1) for child in U.children(x))
        in_rows = len(self.depth) <= MOST_ROWS
        self.rows = tuple(script.index[x] for x in self.depth) if in_rows else ()
        self._pane: Pane | None = None
        script.nest = self._nest()
        for x in self.depth:
            self._show(x, Holding(), 0, text(muted("?")))

    def _nest(self) -> Nest:
        """A bar lies against its parent's, and siblings stack from the top."""
        U, number, B = (
            self.observer.out_tree,
            self.script.number,
            self.D[self.observer.out_tree.root],
        )
        columns, cells = 1 + max(self.depth.values()), []
        free = {U.root: 0.0}  # the next child's top
        for x, depth in self.depth.items():
            top, height = free[U.parent.get(x, x)], float(self.D[x] / B) if B else 1
            if x != U.root:
                free[U.parent[x]] += height
                free[x] = top
            place = (round(length, 5) for length in (depth / columns, top, height))
            cells.append(Cell(self.script.index[x], number.in_units(self.D[x]), *place))
        return Nest(tuple(cells), round(1 / columns, 5), str(number.units), number.decimals)

    def _show(self, x: Vertex, holding: Holding, limit: float, value: Text) -> None:
        self.script.holding(x, holding)
        if self.rows:
            label = self.script.labels[self.script.index[x]]
            self.script.bar(x, Bar(label, limit, (), value, indent=self.depth[x]))

    def show_demand(self, x: Vertex) -> None:
        limit = share(self.D[x], self.observer.network.total_supply)
        self._show(x, Holding(shows="D"), limit, text(outward(self.script.number(self.D[x]))))

    def demands_pane(self) -> Pane:
        caption = text(muted(f"All {len(self.depth):,} vertices of U, with the root at the left"))
        return Pane("Lemma 1", _DEMANDS, bars=self.rows, caption=caption)

    def update(self, holders: Iterable[Vertex] | None = None) -> None:
        """These vertices' s has changed; or Step 2′ begins, with nothing held."""
        changed = [x for x in (self.depth if holders is None else holders) if x in self.depth]
        for x in changed:
            held = self.observer.supply[x] if x in self.observer.processed else 0
            self.script.holding(x, Holding(self.script.number.in_units(held), "S"))
        if changed:
            self._pane = None
            for x in self.depth if self.rows else ():
                self.script.bar(x, self._bar(x))

    def pane(self) -> Pane:
        self._pane = self._pane or Pane("Lemma 1", _LEMMA, bars=self.rows, caption=self._caption())
        return self._pane

    def _caption(self) -> Text:
        """Names the vertex that is nearest its limit: of several, the last in preorder."""
        S, D = self.S, self.D
        holding = [x for x in reversed(self.depth) if S[x] > 0 and D[x]]
        if not holding:
            return text(muted(f"No supply is held at the {len(self.depth):,} vertices of U"))
        x = max(holding, key=lambda x: S[x] / D[x])
        alike = sum(S[y] > D[y] if S[x] > D[x] else S[y] == D[y] for y in holding) - 1
        verdict = alert("Broken") if S[x] > D[x] else strong("Tight" if S[x] == D[x] else "Closest")
        name = called(self.script.labels[self.script.index[x]])
        more = muted(f"  and {alike:,} more") if alike > 0 else ""
        return text(verdict, f" at {name}: ", self._value(x), more)

    def _value(self, x: Vertex) -> Text:
        S, D, number = self.S[x], self.D[x], self.script.number
        sign = alert(" > ") if S > D else Span(f" {relation(S, D)} ")
        return text(inward(number(S)), sign, outward(number(D)))

    def _bar(self, x: Vertex) -> Bar:
        observer, script, S, D = self.observer, self.script, self.S[x], self.D[x]
        B = observer.network.total_supply
        below = (v for v in observer.processed if x in observer.out_tree.ancestors(v))
        parts = [observer.supply[v] for v in below if observer.supply[v]]
        if len(parts) > MOST_SEGMENTS or any(part < 0 for part in parts):
            parts = [S]
        role: FillRole = "in"
        return Bar(
            script.labels[script.index[x]],
            share(D, B),
            tuple((role, share(part, B), script.number(part)) for part in parts if part > 0),
            self._value(x),
            "broken" if S > D else "tight" if observer.is_tight(x) else "",
            "alert" if S > D else "",
            indent=self.depth[x],
        )
