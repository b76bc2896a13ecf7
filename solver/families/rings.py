"""One cycle through every vertex, with chords that do not cross."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, pairwise

from solver.families.dice import Dice
from solver.families.lattice import HEIGHT, WIDTH, Ends, Lattice, Shape, share, unused

MAX_ON_BORDER = 16  # more cards than this leave no room for arcs round the picture's edge


def ring(n: int, density: float, dice: Dice) -> Shape:
    shape, chords = _open_ring(n, dice) if n <= MAX_ON_BORDER else _folded_ring(n, dice)
    arcs = shape.arcs if dice.roll() < 0.5 else [(w, v) for v, w in shape.arcs]
    arcs += [(v, w) if dice.roll() < 0.5 else (w, v) for v, w in share(chords, density)]
    return Shape(shape.places, arcs)


def _open_ring(n: int, dice: Dice) -> tuple[Shape, list[Ends]]:
    places, root = _border(n), dice.below(n)
    chords: list[Ends] = []
    for v, w in dice.shuffled(_clear_chords(n)):
        # Chords that share an end meet at too sharp an angle for their labels.
        if not any(v <= a <= w <= b or a <= v <= b <= w or v == a or w == b for a, b in chords):
            chords.append((v, w))
    cycle = [(root + i) % n for i in range(n + 1)]
    return Shape({v: places[v] for v in cycle}, list(pairwise(cycle))), chords


def _border(n: int) -> list[tuple[int, int]]:
    """Points clockwise round the picture's edge, one at each corner."""
    across = (n + 3) // 4
    left = (n - 2 * across) // 2
    right = n - 2 * across - left
    return [
        *((WIDTH * i // across, 0) for i in range(across)),
        *((WIDTH, HEIGHT * i // right) for i in range(right)),
        *((WIDTH * i // across, HEIGHT) for i in range(across, 0, -1)),
        *((0, HEIGHT * i // left) for i in range(left, 0, -1)),
    ]


@cache
def _clear_chords(n: int) -> tuple[Ends, ...]:
    """The chords that leave room for a card and a label at every other point of the border."""
    places = _border(n)
    wide, tall = (100, 65) if n <= 12 else (75, 50)

    def is_clear(v: int, w: int) -> bool:
        (x, y), dx, dy = places[v], places[w][0] - places[v][0], places[w][1] - places[v][1]
        return all(
            abs(dx * (b - y) - dy * (a - x)) >= wide * abs(dy) + tall * abs(dx)
            for u, (a, b) in enumerate(places)
            if u not in (v, w)
        )

    least = 2 if n <= 10 else 3  # cutting a corner needs long sides
    pairs = combinations(range(n), 2)
    return tuple((v, w) for v, w in pairs if least <= w - v <= n - least and is_clear(v, w))


def _folded_ring(n: int, dice: Dice) -> tuple[Shape, list[Ends]]:
    """A comb on the lattice, grown from one square by leading an arc round the next square."""
    lattice = Lattice(n, dice)
    below = lattice.columns
    after = {0: 1, 1: below + 1, below + 1: below, below: 0}
    for v, w, step in _detours(lattice.columns, lattice.rows):
        detour = [v, *[v + step, w + step][: n - len(after)], w]
        after.update(pairwise(detour if after[v] == w else detour[::-1]))
        if len(after) == n:
            break
    arcs = list(after.items())
    return lattice.shape(dice.pick(arcs)[0], arcs), dice.shuffled(unused(lattice.straight, arcs))


def _detours(columns: int, rows: int) -> Iterator[tuple[int, int, int]]:
    """Two neighbours on the comb, and the step from them to two free points."""
    for v in range(1, columns - 1):  # the back of the comb
        yield v, v + columns, 1
    for row in range(1, rows - 1):  # its teeth
        for v in range(row * columns, (row + 1) * columns - 1, 2):
            yield v, v + 1, columns
        # An odd column joins the last tooth two points at a time; the corner may be left alone.
        if columns % 2 and (row % 2 == 0 or row == rows - 2):
            v = (row + 1) * columns - 2
            yield v + columns, v, 1
