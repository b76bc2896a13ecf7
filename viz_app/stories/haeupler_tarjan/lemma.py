"""The chart of Lemma 1: S(x) against D(x) for each vertex x of U, as rows or as nested bars."""

from collections.abc import Collection, Iterable
from heapq import nsmallest

from solver.checks.invariants import Observer
from solver.model.network import Amounts, Vertex
from solver.model.trees import Tree
from viz_app.stories.frame_parts import aside, paragraph
from viz_app.stories.script import Script
from viz_app.stories.terms import explained
from viz_app.storyboard.frames import Bar, Cell, Chart, Holding, Line, NestedBars, Pane
from viz_app.storyboard.text import (
    Span,
    Text,
    alert,
    held_back,
    muted,
    outward,
    relation,
    strong,
    text,
    vertex_name,
)

MAX_ROWS = (6, 5)  # beside the network, and under the trees

_TITLE = paragraph(
    strong("Lemma 1   "),
    "held back ",
    explained("S(x)", "held"),
    " ≤ demand ",
    explained("D(x)", "out"),
)
_HOLDS = Line(explained("No subtree holds back more than it needs.", "muted"))
_FAILS = Line(text(alert("A subtree holds back more than it needs.")))
_READING = aside("Each subtree’s box is as tall as D, and filled with S.")


def rows_for(U: Tree, D: Amounts, holders: Iterable[Vertex], most: int) -> set[Vertex]:
    """Choose the vertices of U that get a row in Lemma 1's chart, or none if too many need one.

    Only a subtree that holds supply gets one. If there are too many, a vertex needs a row if it
    holds supply, or two of its branches do. Any other has the S of a vertex below it, whose D is
    no larger.
    """
    needed, above = {v for v in holders if v in U}, set[Vertex]()
    for v, parent, _ in U.leaf_to_root:
        if v in needed or v in above:
            (needed if parent in above else above).add(parent)
    if len(needed) > most:
        return set()
    others = (v for v in U.vertices if v in above and v not in needed)
    return needed.union(nsmallest(most - len(needed), others, D.__getitem__))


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
        self.rows = [[x for x in self.indent if x in some] for some in shown]
        self.has_begun = False  # whether any supply has been held back
        self._pane: Pane | None = None
        script.story.nested_bars = self._nested_bars()
        for x in self.depth:
            script.holding(x, Holding())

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

    def update(self, holders: Iterable[Vertex]) -> None:
        """Redraw the chart of Lemma 1 after these processed vertices have held supply back."""
        if changed := [x for x in holders if x in self.depth and self.observer.supply[x]]:
            self._pane, self.has_begun = None, True
            for x in changed:
                self.script.holding(
                    x, Holding(self.script.number.in_units(self.observer.supply[x]))
                )
            for x in self.indent:
                self.script.bar(x, self._bar(x))

    def pane(self) -> Pane:
        """Return the chart as a row for each subtree that holds supply, or else as nested bars."""
        if self._pane is None:
            claim = _FAILS if any(self.D[x] < S for x, S in self.S.items()) else _HOLDS
            charts = self._chart(self.rows[0], _TITLE, claim), self._chart(self.rows[1], _TITLE)
            self._pane = Pane("Lemma 1", charts=charts)
        return self._pane

    def _chart(self, rows: list[Vertex], *lines: Line) -> Chart:
        holding = sum(map(bool, self.S.values()))
        if not holding:
            return Chart(lines, (), text(muted("Here no vertex holds anything back.")))
        if not rows:
            return Chart((_TITLE, _READING), None, self._caption())
        shown = tuple(self.script.index[x] for x in rows if self.S[x])
        rest = "The other subtrees hold nothing back." * (holding < len(self.S))
        if len(shown) < holding:
            rest = "No subtree that is left out is fuller than these."
        return Chart(lines, shown, text(muted(rest)))

    def _caption(self) -> Text:
        """Return a caption for the vertex with the largest S(x)/D(x), last in preorder if tied."""
        S, D = self.S, self.D
        holding = [x for x in reversed(self.depth) if S[x] > 0 and D[x]]
        if not holding:
            return ()
        x = max(holding, key=lambda x: S[x] / D[x])
        alike = sum(S[y] > D[y] if S[x] > D[x] else S[y] == D[y] for y in holding) - 1
        verdict = alert("Broken") if S[x] > D[x] else strong("Tight" if S[x] == D[x] else "Fullest")
        name = vertex_name(self.script.label(x))
        more = muted(f"  and {alike:,} more") if alike > 0 else ""
        return text(verdict, f" at {name}: ", self._value(x), more)

    def _value(self, x: Vertex) -> Text:
        S, D, number = self.S[x], self.D[x], self.script.number
        sign = alert(" > ") if S > D else Span(f" {relation(S, D)} ")
        return text(held_back(number(S)), sign, outward(number(D)))

    def _bar(self, x: Vertex) -> Bar:
        observer, script, S, D = self.observer, self.script, self.S[x], self.D[x]
        return Bar(
            str(vertex_name(script.label(x))),
            script.fraction(D),
            (("held", script.fraction(S), ""),) if S > 0 else (),
            self._value(x),
            "broken" if S > D else "tight" if observer.is_tight(x) else "",
            "alert" if S > D else "",
            units=script.unit_count,
            indent=self.indent[x],
        )
