"""Random strongly connected digraphs, which need not be planar."""

from solver.families.lattice import Shape
from solver.families.seeded_random import SeededRandom


def digraph(n: int, density: float, rng: SeededRandom) -> Shape:
    """Return a cycle through every vertex, with up to 2n more arcs between random pairs."""
    cycle = rng.shuffled(range(n))
    arcs = dict.fromkeys(zip(cycle, [*cycle[1:], cycle[0]], strict=True))
    while len(arcs) < n + int(2 * n * density + 0.5):
        if (v := rng.below(n)) != (w := rng.below(n)):
            arcs[v, w] = None
    return Shape(dict.fromkeys(range(n), (0, 0)), list(arcs), planar=False)
