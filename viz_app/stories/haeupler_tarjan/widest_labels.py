"""The widest labels that a run on given trees can have, whatever the amounts.

A layout that leaves space for these does not move while a student changes an import.
"""

import math
from collections.abc import Iterator
from fractions import Fraction

from solver.model.trees import Tree
from viz_app.stories.pipes import Pipes
from viz_app.stories.problems.check import MAX_WITH_ARROWS, MORE
from viz_app.storyboard.frames import ArcLook, Change, Chip, VertexLook
from viz_app.storyboard.text import text
from viz_app.storyboard.units import Piles


def widest_looks(pipes: Pipes, T: Tree, U: Tree, capped: bool) -> Iterator[Change]:
    network, number = pipes.network, pipes.script.number
    digits = max(len(str(math.floor(network.total_supply))), 2 if number.units == 1 else 1)
    widest = number(10**digits - Fraction(1, number.units))
    for i, v in enumerate(network.vertices):
        may_hold = capped and v in T and v in U
        left = f"d {'−' * (may_hold and v != U.root)}{widest}" if v in T or v in U else ""
        yield Change(0, "vertices", i, VertexLook(
            text(f"+{widest}"),
            text(left),
            text(f"D {widest}" if left and capped else ""),
            badge=f"held {widest}" if may_hold and v != U.root else "",
            tag="root" * (v == U.root),
            piles=Piles(0),
        ))  # fmt: skip
    arrow = MORE * (len(network.imports) <= MAX_WITH_ARROWS)
    for index in sorted(T.arcs | U.arcs):
        amount = Chip(widest, "in")
        total = Chip(pipes.against_capacity(index, widest) + arrow, "in")
        usual = index in pipes.usual
        labels: list[tuple[Chip, ...]] = [(total,)]
        if index in U.arcs and (index in T.arcs or not usual):
            labels.append((amount if usual else total, amount))
        yield from (Change(0, "arcs", index, ArcLook("in", chips=chips)) for chips in labels)
