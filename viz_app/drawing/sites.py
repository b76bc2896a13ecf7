"""Generate sites for cards on rings and lattices, and find what the lines between sites hit."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, combinations, pairwise
from typing import NamedTuple

from solver.model.network import Point
from viz_app.drawing.spacing import BOX, Card, direction, length, scale_to_box

Sites = tuple[Point, ...]
_CLEARANCE = 3  # between a pipe and a card
_SEGMENTS = 2000  # the number of segments used to measure an ellipse


def ring_sites(n: int, card: Card | None) -> Sequence[Point] | None:
    """Return n vertex positions round an ellipse or a rectangle, or None if neither has room."""
    if card is None:
        # More than 120 dots do not fit on the ellipse, so they zigzag along it.
        pleats = (1 - abs(i * (n // 10) / n % 1 - 0.5) * 0.6 * (n > 120) for i in range(n))
        return [
            ((x / BOX[0] - 0.5) * pleat, (y / BOX[1] - 0.5) * pleat)
            for (x, y), pleat in zip(_ellipse(n), pleats, strict=True)
        ]

    def shortest(sites: Sites) -> float:
        return min(card.visible_length(a, b) for a, b in pairwise((*sites, sites[0])))

    shapes = [_ellipse(n), *(_border(n, across) for across in range(1, n // 2))]
    sites = shapes[0] if shortest(shapes[0]) >= 0.8 * card.reach else max(shapes, key=shortest)
    return sites if shortest(sites) >= 0.65 * card.reach else None


def lattices(n: int, card: Card) -> Iterator[Sites]:
    """Yield round, square and staggered lattices with room for at least n vertices' cards."""
    candidates = [_ellipse(n), (*_ellipse(n - 1), (BOX[0] / 2, BOX[1] / 2))]
    for columns in range(2, 8):
        for rows in range(max(2, columns - 2), columns + 2):
            square: list[Point] = [(x, y) for y in range(rows) for x in range(columns)]
            staggered = [(x + y % 2 / 2, y) for x, y in square if x + y % 2 < columns]
            candidates += [tuple(scale_to_box(sites)) for sites in (square, staggered)]
    for sites in candidates:
        overlaps = (card.overlap(a, b) for a, b in combinations(sites, 2))
        if n <= len(sites) <= 1.5 * n + 6 and not any(overlaps):
            yield sites


@lru_cache(maxsize=64)
def _ellipse(count: int) -> Sites:
    """Space vertices round an ellipse, further apart at top and bottom, as their cards are wide."""
    headings = (direction(math.tau * (i + 0.5) / _SEGMENTS) for i in range(_SEGMENTS))
    walked = [0, *accumulate(length(1.1 * cos, sin) for cos, sin in headings)]
    points = []
    for k in range(count):
        far = (k + 0.5) / count * walked[-1]
        i = bisect_left(walked, far) - 1
        fraction = (far - walked[i]) / (walked[i + 1] - walked[i])
        cos, sin = direction(math.tau * (i + fraction) / _SEGMENTS)
        points.append((sin, cos))
    return tuple(scale_to_box(points))


def _border(count: int, across: int) -> Sites:
    """Return points round the drawing's border: one per corner, and `across` steps on the top."""
    left = (count - 2 * across) // 2
    corners = [(0, 0), (BOX[0], 0), BOX, (0, BOX[1]), (0, 0)]
    steps = (across, count - 2 * across - left, across, left)
    return tuple(
        (x + (a - x) * i / parts, y + (b - y) * i / parts)
        for ((x, y), (a, b)), parts in zip(pairwise(corners), steps, strict=True)
        for i in range(parts)
    )


class Collisions(NamedTuple):
    """Which lines between sites hit which sites, and which lines cross each other.

    Lines are numbered in the order of `combinations(sites, 2)`. Each set is stored as a bit mask.
    """

    line: list[list[int]]  # line[a][b] is the number of the line between sites a and b
    sites_hit: list[int]  # for each line, the sites whose cards it passes through
    lines_hitting: list[int]  # for each site, the lines that pass through its card
    lines_crossed: list[int]  # for each line, the lines that it crosses


@lru_cache(maxsize=64)
def collisions(sites: Sites, card: Card) -> Collisions:
    count, pairs = len(sites), list(combinations(range(len(sites)), 2))
    found = Collisions([[0] * count for _ in sites], [], [0] * count, [])
    ending, on_left, on_right = [0] * count, [0] * count, [0] * count  # sets of lines, by site
    for line, (a, b) in enumerate(pairs):
        found.line[a][b] = found.line[b][a] = line
        ending[a] |= 1 << line
        ending[b] |= 1 << line
    wide, tall = ((side + card.pipe) / 2 + _CLEARANCE for side in (card.width, card.height))
    for line, (a, b) in enumerate(pairs):
        (ax, ay), (bx, by), bit = sites[a], sites[b], 1 << line
        dx, dy, mid_x, mid_y = (bx - ax) / 2, (by - ay) / 2, (ax + bx) / 2, (ay + by) / 2
        near, hit, left, right = wide * abs(dy) + tall * abs(dx), 0, 0, 0
        for site, (x, y) in enumerate(sites):
            side = dx * (y - mid_y) - dy * (x - mid_x)
            if side > 0.25:
                left, on_left[site] = left | ending[site], on_left[site] | bit
            elif side < -0.25:
                right, on_right[site] = right | ending[site], on_right[site] | bit
            if (
                -near < side < near
                and abs(x - mid_x) < wide + abs(dx)
                and abs(y - mid_y) < tall + abs(dy)
                and a != site != b
            ):
                hit |= 1 << site
                found.lines_hitting[site] |= bit
        found.sites_hit.append(hit)
        found.lines_crossed.append(left & right)
    # Two lines cross when each has the other's ends on opposite sides.
    for line, (a, b) in enumerate(pairs):
        found.lines_crossed[line] &= on_left[a] & on_right[b] | on_right[a] & on_left[b]
    return found
