"""S(x) for every vertex of U, added up from the holdings, and the words that depend on it."""

from dataclasses import replace
from fractions import Fraction

from solver.model.amounts import reduced
from viz_app.storyboard import Line, Pane, Scene, SceneState
from viz_app.text import (
    Span,
    Text,
    alert,
    at_most,
    inward,
    outward,
    relation,
    spelled,
    strong,
    text,
)


class Sums:
    def __init__(self, scene: Scene, state: SceneState) -> None:
        self.scene, self.state, cells = scene, state, scene.nest.cells
        self.demand = {cell.vertex: int(cell.demand) for cell in cells}
        self.held = dict.fromkeys(self.demand, 0) | {
            x: int(h.held) for x, h in state.holdings.items()
        }
        for cell in reversed(cells[1:]):
            self.held[scene.spots[cell.vertex].parent or 0] += self.held[cell.vertex]

    def spell(self, units: int) -> str:
        nest = self.scene.nest
        return spelled(reduced(Fraction(units, int(nest.units))), nest.decimals)

    def value(self, x: int) -> Text:
        S, D = self.held[x], self.demand[x]
        sign = alert(" > ") if S > D else Span(f" {relation(S, D)} ")
        return text(inward(self.spell(S)), sign, outward(self.spell(D)))

    def _is_above(self, x: int, v: int | None) -> bool:
        while v is not None and v != x:
            v = self.scene.spots[v].parent
        return v == x

    def lines_about(self, pane: Pane, x: int) -> list[Line]:
        """What a pane that follows the choice says of a vertex of U."""
        cases = [case for case in pane.cases if self._is_above(x, case.vertex)]
        lines = cases[0].lines if cases else pane.otherwise or self.state.vertices[x].account
        after = self.held[x]
        before = after - sum(int(case.added) for case in cases)

        def filled(span: Span) -> Span | Text:
            match span.role:
                case "name":
                    return strong(self.scene.spots[x].name)
                case "value":
                    return self.value(x)
                case "demand":
                    return outward(self.spell(self.demand[x]))
                case "after":
                    return inward(self.spell(after))
                case "before":
                    return strong(f"({self.spell(before)})" if before < 0 else self.spell(before))
                case "before-test" | "after-test":
                    return at_most(before if span.role == "before-test" else after, int(span.words))
            return span

        return [
            replace(line, left=text(*map(filled, line.left)), right=text(*map(filled, line.right)))
            for line in lines
        ]
