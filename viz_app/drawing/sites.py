"""Places for cards: round a ring, and on lattices, with what a line between two would meet."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, combinations, pairwise
from typing import NamedTuple

from solver.model.network import Point
from viz_app.drawing.spacing import BOX, Card, direction, length, stretched

Sites = tuple[Point, ...]
_CLEARANCE = 3  # between a pipe and a card
_ARCS = 2000  # that an ellipse is measured in


def ring_sites(n: int, card: Card | None) -> Sequence[Point] | None:
    """An ellipse, or else the box's edge; None if the cards fit on neither."""
    if card is None:
        # Past 120 dots the ellipse is too short, so it is pleated.
        pleats = (1 - abs(i * (n // 10) / n % 1 - 0.5) * 0.6 * (n > 120) for i in range(n))
        return [
            ((x / BOX[0] - 0.5) * pleat, (y / BOX[1] - 0.5) * pleat)
            for (x, y), pleat in zip(_ellipse(n), pleats, strict=True)
        ]

    def shortest(sites: Sites) -> float:
        return min(card.showing(a, b) for a, b in pairwise((*sites, sites[0])))

    shapes = [_ellipse(n), *(_border(n, across) for across in range(1, n // 2))]
    sites = shapes[0] if shortest(shapes[0]) >= 0.8 * card.reach else max(shapes, key=shortest)
    return sites if shortest(sites) >= 0.65 * card.reach else None


def lattices(n: int, card: Card) -> Iterator[Sites]:
    """Sets of at least n sites, no two of which overlap: square, staggered and round."""
    candidates = [_ellipse(n), (*_ellipse(n - 1), (BOX[0] / 2, BOX[1] / 2))]
    for columns in range(2, 8):
        for rows in range(max(2, columns - 2), columns + 2):
            square: list[Point] = [(x, y) for y in range(rows) for x in range(columns)]
            staggered = [(x + y % 2 / 2, y) for x, y in square if x + y % 2 < columns]
            candidates += [tuple(stretched(sites)) for sites in (square, staggered)]
    for sites in candidates:
        if n <= len(sites) <= 1.5 * n + 6 and not any(
            card.overlap(a, b) for a, b in combinations(sites, 2)
        ):
            yield sites


@lru_cache(maxsize=64)
def _ellipse(count: int) -> Sites:
    """Points round an ellipse, further apart where it runs across, as cards are wide."""
    headings = (direction(math.tau * (i + 0.5) / _ARCS) for i in range(_ARCS))
    walked = [0, *accumulate(length(1.1 * cos, sin) for cos, sin in headings)]
    points = []
    for k in range(count):
        far = (k + 0.5) / count * walked[-1]
        i = bisect_left(walked, far) - 1
        cos, sin = direction(
            math.tau * (i + (far - walked[i]) / (walked[i + 1] - walked[i])) / _ARCS
        )
        points.append((sin, cos))
    return tuple(stretched(points))


def _border(count: int, across: int) -> Sites:
    """Points round the box's edge, one at each corner, with `across` steps along the top."""
    left = (count - 2 * across) // 2
    corners = [(0, 0), (BOX[0], 0), BOX, (0, BOX[1]), (0, 0)]
    steps = (across, count - 2 * across - left, across, left)
    return tuple(
        (x + (a - x) * i / parts, y + (b - y) * i / parts)
        for ((x, y), (a, b)), parts in zip(pairwise(corners), steps, strict=True)
        for i in range(parts)
    )


class Meetings(NamedTuple):
    """Lines are numbered as `combinations` of sites. A set is a whole number: a bit for each."""

    line: list[list[int]]  # between two sites
    sites_struck: list[int]  # by a line
    lines_striking: list[int]  # a site
    lines_crossed: list[int]  # by a line


@lru_cache(maxsize=64)
def meetings(sites: Sites, card: Card) -> Meetings:
    count, pairs = len(sites), list(combinations(range(len(sites)), 2))
    found = Meetings([[0] * count for _ in sites], [], [0] * count, [])
    ending, on_left, on_right = [0] * count, [0] * count, [0] * count  # lines, by site
    for line, (a, b) in enumerate(pairs):
        found.line[a][b] = found.line[b][a] = line
        ending[a] |= 1 << line
        ending[b] |= 1 << line
    wide, tall = ((side + card.pipe) / 2 + _CLEARANCE for side in (card.width, card.height))
    for line, (a, b) in enumerate(pairs):
        (ax, ay), (bx, by), bit = sites[a], sites[b], 1 << line
        dx, dy, mid_x, mid_y = (bx - ax) / 2, (by - ay) / 2, (ax + bx) / 2, (ay + by) / 2
        near, struck, left, right = wide * abs(dy) + tall * abs(dx), 0, 0, 0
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
                struck |= 1 << site
                found.lines_striking[site] |= bit
        found.sites_struck.append(struck)
        found.lines_crossed.append(left & right)
    # Two lines cross when each has the other's ends on opposite sides.
    for line, (a, b) in enumerate(pairs):
        found.lines_crossed[line] &= on_left[a] & on_right[b] | on_right[a] & on_left[b]
    return found
