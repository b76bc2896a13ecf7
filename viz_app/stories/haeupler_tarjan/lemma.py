"""The chart of Lemma 1: S(x) against D(x) for each vertex x of U, as rows or as nested bars."""

from collections.abc import Collection, Iterable
from heapq import nsmallest

from solver.checks.invariants import Observer
from solver.model.network import Amounts, Vertex
from solver.model.phrases import counted
from solver.model.trees import Tree
from viz_app.stories.frame_parts import aside, paragraph, share
from viz_app.stories.script import Script
from viz_app.stories.terms import explained
from viz_app.storyboard.frames import Bar, Cell, Chart, Holding, Line, NestedBars, Pane
from viz_app.storyboard.text import (
    Span,
    Text,
    alert,
    inward,
    muted,
    outward,
    relation,
    strong,
    text,
    vertex_name,
)

MAX_ROWS = (8, 6)  # beside the network, and under the trees; a caption takes one of them
MAX_SEGMENTS = 4

_LEMMA = (
    paragraph(
        strong("Lemma 1   "),
        explained("S(x)", "in"),
        " ≤ ",
        explained("D(x)", "out"),
        explained(" at every vertex x of U"),
    ),
    Line(explained("supply held back ≤ demand, in x’s subtree of U", "muted")),
)
_DEMANDS = (
    paragraph(explained("D(v)", "out"), explained("   the demand in v’s subtree of U", "strong")),
    aside("Step 3′ adds at most D(v) to the arc into v"),
)
_READING = aside("A box is as tall as D, and is filled with S.")
_READING_DEMANDS = aside("A vertex’s box is as tall as its D.")


def rows_for(U: Tree, D: Amounts, holders: Iterable[Vertex], most: int) -> set[Vertex]:
    """Choose the vertices of U that get a row in Lemma 1's chart, or none if too many need one.

    A vertex needs a row if it holds supply, or two of its branches do. Any other has S = 0, or the
    S of a vertex below it whose D is no larger. Spare rows go to those above the holders first.
    """
    if len(U.vertices) <= most:
        return set(U.vertices)
    needed, above = {v for v in holders if v in U}, set[Vertex]()
    for v, parent, _ in U.leaf_to_root:
        if v in needed or v in above:
            (needed if parent in above else above).add(parent)
    if len(needed) >= most:
        return set()
    depth = U.depths()
    others = (v for v in U.vertices if v not in needed)
    spare = nsmallest(most - 1 - len(needed), others, lambda v: (v not in above, -D[v], depth[v]))
    return needed.union(spare)


class LemmaChart:
    def __init__(self, script: Script, observer: Observer, holders: Collection[Vertex]) -> None:
        """Set up Lemma 1's chart, choosing its rows from the vertices that ever hold supply."""
        self.script, self.observer = script, observer
        self.S, self.D, U = observer.subtree_held, observer.subtree_demand, observer.out_tree
        shown = [rows_for(U, self.D, holders, most) for most in MAX_ROWS]
        self.depth: dict[Vertex, int] = {}  # in preorder, so that a subtree's rows are adjacent
        self.indent: dict[Vertex, int] = {}  # for the vertices that have a row
        stack = [(U.root, 0, 0)]
        while stack:
            x, depth, indent = stack.pop()
            self.depth[x] = depth
            if x in shown[0]:
                self.indent[x] = indent
            stack.extend((child, depth + 1, indent + (x in shown[0])) for child in U.children(x))
        self.rows = [tuple(script.index[x] for x in self.indent if x in some) for some in shown]
        self._pane: Pane | None = None
        script.story.nested_bars = self._nested_bars()
        for x in self.depth:
            self._show(x, Holding(), 0, text(muted("?")))

    def _nested_bars(self) -> NestedBars:
        """Lay out U as an icicle chart of D(x), with each bar to the right of its parent's."""
        U, number = self.observer.out_tree, self.script.number
        B = self.D[U.root]
        columns, cells = 1 + max(self.depth.values()), []
        free = {U.root: 0.0}  # for each vertex, where its next child's bar starts
        for x, depth in self.depth.items():
            top, height = free[U.parent.get(x, x)], float(self.D[x] / B) if B else 1
            if x != U.root:
                free[U.parent[x]] += height
                free[x] = top
            place = (round(length, 5) for length in (depth / columns, top, height))
            cells.append(Cell(self.script.index[x], number.in_units(self.D[x]), *place))
        return NestedBars(tuple(cells), round(1 / columns, 5), str(number.units), number.decimals)

    def _show(self, x: Vertex, holding: Holding, limit: float, value: Text) -> None:
        self.script.holding(x, holding)
        if x in self.indent:
            self.script.bar(x, Bar(self.script.label(x), limit, (), value, indent=self.indent[x]))

    def show_demand(self, x: Vertex) -> None:
        limit = share(self.D[x], self.observer.network.total_supply)
        self._show(x, Holding(shows="D"), limit, text(outward(self.script.number(self.D[x]))))

    def demands_pane(self) -> Pane:
        caption = text(muted(f"All {len(self.depth):,} vertices of U, with the root at the left"))
        return self._chart_pane(_DEMANDS, _READING_DEMANDS, caption, " of U")

    def _chart_pane(
        self, lines: tuple[Line, Line], reading: Line, caption: Text, rest: str
    ) -> Pane:
        """Return the pane that charts Lemma 1, as a row per vertex or else as nested bars.

        Nested bars come with `reading` and `caption`. Rows end with the words `rest`.
        """

        def chart(rows: tuple[int, ...], above: tuple[Line, ...]) -> Chart:
            if not rows:
                return Chart((lines[0], reading), (), caption)
            left = len(self.depth) - len(rows)
            more = f"and {counted(left, 'more vertex', 'more vertices')}{rest}"
            return Chart(above, rows, text(muted(more * bool(left))))

        return Pane("Lemma 1", charts=(chart(self.rows[0], lines), chart(self.rows[1], lines[:1])))

    def update(self, holders: Iterable[Vertex] | None = None) -> None:
        """Redraw the chart of Lemma 1 for the vertices whose supply changed (by default, all)."""
        changed = [x for x in (self.depth if holders is None else holders) if x in self.depth]
        for x in changed:
            held = self.observer.supply[x] if x in self.observer.processed else 0
            self.script.holding(x, Holding(self.script.number.in_units(held), "S"))
        if changed:
            self._pane = None
            for x in self.indent:
                self.script.bar(x, self._bar(x))

    def pane(self) -> Pane:
        if self._pane is None:
            caption = () if all(self.rows) else self._caption()
            self._pane = self._chart_pane(_LEMMA, _READING, caption, ", none nearer its limit")
        return self._pane

    def _caption(self) -> Text:
        """Return a caption for the vertex with the largest S(x)/D(x), last in preorder if tied."""
        S, D = self.S, self.D
        holding = [x for x in reversed(self.depth) if S[x] > 0 and D[x]]
        if not holding:
            return text(muted(f"No supply is held at the {len(self.depth):,} vertices of U"))
        x = max(holding, key=lambda x: S[x] / D[x])
        alike = sum(S[y] > D[y] if S[x] > D[x] else S[y] == D[y] for y in holding) - 1
        verdict = alert("Broken") if S[x] > D[x] else strong("Tight" if S[x] == D[x] else "Closest")
        name = vertex_name(self.script.label(x))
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
        if len(parts) > MAX_SEGMENTS or any(part < 0 for part in parts):
            parts = [S]
        return Bar(
            script.label(x),
            share(D, B),
            tuple(("in", share(part, B), script.number(part)) for part in parts if part > 0),
            self._value(x),
            "broken" if S > D else "tight" if observer.is_tight(x) else "",
            "alert" if S > D else "",
            hatched=S <= D,  # otherwise a line marks where D ends, under the supply
            indent=self.indent[x],
        )
