"""Random digraphs, with no regard for how they can be drawn."""

from solver.families.dice import Dice
from solver.families.lattice import Shape


def digraph(n: int, density: float, dice: Dice) -> Shape:
    """A cycle through every vertex, and up to 2n more arcs between any two."""
    cycle = dice.shuffled(range(n))
    arcs = dict.fromkeys(zip(cycle, [*cycle[1:], cycle[0]], strict=True))
    while len(arcs) < n + int(2 * n * density + 0.5):
        if (v := dice.below(n)) != (w := dice.below(n)):
            arcs[v, w] = None
    return Shape(dict.fromkeys(range(n), (0, 0)), list(arcs), plane=False)
