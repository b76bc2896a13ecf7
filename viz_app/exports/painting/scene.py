"""One scene at one step, back to front: bubbles, arcs, cards, then labels."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from solver.model.network import Point
from viz_app.drawing.geometry import Box, along, arc_path, beside_card, callout, label_box
from viz_app.drawing.metrics import SMALL, bubble_pad, card_size, label_size
from viz_app.exports.painting.cards import bubble_border, card, chip_row, pill, pill_room
from viz_app.exports.painting.pipes import Pipe, arrow
from viz_app.exports.shapes import Layer, Path, Pen, Rounded, Shape, grown, weakened
from viz_app.storyboard import ArcLook, Group, Level, Scene, SceneState, VertexLook

NAMES_FIT_BELOW = 50  # vertices; from here on only the current dot has a name
_BUNDLE = 40  # arcs or cards in a layer that is painted again only when one of them changes
_LOUD = ("current", "alert")

Look = TypeVar("Look", ArcLook, VertexLook)


class ScenePainter:
    """Keep one for all the steps of a scene: it remembers what it has painted."""

    def __init__(self, scene: Scene) -> None:
        self.scene, self.level = scene, scene.level
        self.cards = [Box(s.x, s.y, *card_size(s, scene.level)) for s in scene.spots]
        self.paths = [arc_path(r, self.cards[r.tail], self.cards[r.head]) for r in scene.routes]
        self._bundles: dict[tuple[str, int], tuple[object, Layer]] = {}
        self._taken: list[Box] = []  # where text stands in this step

    def paint(self, state: SceneState, chosen: int | None = None) -> list[Shape]:
        """`chosen` is the vertex that a panel speaks of; its subtree is marked."""
        arcs = [state.arcs.get(i) or ArcLook() for i in range(len(self.paths))]
        looks = [state.vertices.get(i) or VertexLook() for i in range(len(self.cards))]
        groups = sorted(state.groups.values(), key=lambda group: -group.level)
        subtree = self._subtree(chosen) if chosen in state.bars else Group(())
        shapes = [shape for group in groups for shape in self._bubble(group, group.role)]
        shapes += self._bubble(subtree, "chosen")

        ranks: list[dict[int, ArcLook]] = [{}, {}, {}]
        for i, look in enumerate(arcs):
            ranks[2 if look.tone in _LOUD else look.kind != "plain"][i] = look
        for rank, members in enumerate(ranks):
            shapes += self._bundled(f"arcs-{rank}", members, self._arc)

        sparse = self.level.name in ("line", "dots")
        opened = [
            i for i, look in enumerate(looks) if sparse and (look.tone == "current" or i == chosen)
        ]
        cards = list(self.cards)
        if chosen is not None and not sparse:
            shapes.append(Rounded(grown(cards[chosen], 6), 16, "chosen"))
        closed = {i: look for i, look in enumerate(looks) if i not in opened}
        shapes += self._bundled("cards", closed, lambda i, look: self._card(i, look, self.level))
        busy = [along(self.paths[i], k / 4)[0] for i in ranks[2] for k in range(5)]
        width, height = self.scene.width, self.scene.height
        for i in opened:
            cards[i] = self._card_box(i, SMALL)
            if self.level.name == "dots":
                shapes += self._card(i, looks[i], self.level)
                frame = Box(width / 2, height / 2, width, height)
                cards[i] = callout(self.cards[i], cards[i][2:], busy, frame)
            shapes += card(cards[i], self.scene.spots[i], looks[i], SMALL)
        dots = closed if self.level.name == "dots" else {}
        self._taken = [box for i, box in enumerate(cards) if i not in dots]

        shapes += self._pills(looks, cards, dots, subtree)
        for members in reversed(ranks):
            for i, look in reversed(members.items()):
                shapes += self._label(i, look)
        if len(cards) < NAMES_FIT_BELOW:
            shapes += self._names(dots)
        for group in groups:
            shapes += self._caption(group)
        return shapes

    def _bundled(
        self, name: str, looks: dict[int, Look], draw: Callable[[int, Look], Iterable[Shape]]
    ) -> Iterator[Layer]:
        bundles: dict[int, list[tuple[int, Look]]] = {}
        for i, look in looks.items():
            bundles.setdefault(i // _BUNDLE, []).append((i, look))
        for number, members in bundles.items():
            kept = self._bundles.get((name, number))
            if kept is None or kept[0] != members:
                shapes = [shape for member in members for shape in draw(*member)]
                kept = self._bundles[name, number] = members, Layer(name, shapes, shared=True)
            yield kept[1]

    def _subtree(self, top: int) -> Group:
        spots, vertices = self.scene.spots, [top]
        for v in vertices:
            vertices += [i for i, spot in enumerate(spots) if spot.parent == v]
        return Group(tuple(vertices), tuple(spots[v].parent_arc or 0 for v in vertices[1:]))

    def _bubble(self, group: Group, role: str) -> list[Shape]:
        pad = bubble_pad(self.level, group.level)
        shapes: list[Shape] = []
        for color, grow in ((bubble_border(role), pad + 1.6), (f"{role}-tint", pad)):
            if group.arcs:
                pen = Pen(color, self.level.pipe + 2 * grow, round_ends=True)
                shapes.append(Path([self.paths[i] for i in group.arcs], pen=pen))
            for v in group.vertices:
                box = grown(self.cards[v], grow)
                shapes.append(Rounded(box, min(8 + grow, box.height / 2), color))
        return shapes

    def _arc(self, i: int, look: ArcLook) -> list[Shape]:
        level, path, route = self.level, self.paths[i], self.scene.routes[i]
        width, loud = route.width * level.pipe, look.tone in _LOUD
        bare = look.kind == "pipe" and not look.fills and look.tone != "alert"
        thin = (
            look.kind == "plain"
            or route.tail == route.head
            or (bare and level.name in ("line", "dots"))
        )
        shapes: list[Shape] = []
        if loud:
            halo = (4 if thin else width) + 8 + level.pipe / 2
            shapes.append(Path([path], pen=Pen(f"{look.tone}-tint", halo)))
        if thin:
            color = "alert" if look.tone == "alert" else "ink" if loud else "edge"
            shapes += arrow(path, color, 0.7 * level.wall)
        else:
            shapes += Pipe(path, width, level).shapes(look)
        if look.tone == "faint":
            return weakened(shapes, 25)
        return weakened(shapes, 50) if thin and level.name == "dots" and not loud else shapes

    def _card_box(self, i: int, level: Level) -> Box:
        spot = self.scene.spots[i]
        return Box(spot.x, spot.y, *card_size(spot, level))

    def _card(self, i: int, look: VertexLook, level: Level) -> list[Shape]:
        shapes = card(self._card_box(i, level), self.scene.spots[i], look, level)
        return weakened(shapes, 55) if look.tone == "faint" else shapes

    def _is_clear(self, box: Box) -> bool:
        return not any(box.overlap(other) for other in self._taken)

    def _is_free(self, box: Box) -> bool:
        width, height = self.scene.width, self.scene.height
        inside = Box(width / 2, height / 2, width - box.width, height - box.height)
        return inside.contains((box.x, box.y), 2) and self._is_clear(box)

    def _label(self, i: int, look: ArcLook) -> Iterator[Shape]:
        route, needed = self.scene.routes[i], look.tone in _LOUD
        if not look.label or (self.level.name == "dots" and not needed):
            return
        size = label_size(look.label, self.level, route.stacked)
        pipe, side = route.width * self.level.pipe, route.label_side
        # Paper has no zoom to bring out a hidden label, so more places are tried than on screen.
        boxes = (
            label_box(self.paths[i], replace(route, label_at=at, label_side=s), pipe + away, size)
            for away in ((0, 30, 60, 90, 120) if needed else (0,))  # past a card that has opened
            for at in (route.label_at, 0.5, 0.3, 0.7, 0.1, 0.9)
            for s in (side, -side or 1, 0)
        )
        first = next(boxes)
        stays = self._is_free(first) if route.crowded or needed else self._is_clear(first)
        box = first if stays else next(filter(self._is_free, boxes), None)
        if box:  # a number that is half covered would read as another
            self._taken.append(box)
            yield from chip_row(box, look.label, route.stacked, self.level)

    def _pill(
        self, cards: Sequence[Box], first: Point, words: str, role: str, needed: bool
    ) -> list[Shape]:
        """At the first free place beside one of the cards; if `needed`, even with none free."""
        size = pill_room(words, self.level)
        places = (first, (0, -first[1]), *((x, y) for x in (-1, 1, -1.6, 1.6) for y in (-1, 1)))
        boxes = [beside_card(box, at, size) for at in places for box in cards]
        box = next(filter(self._is_free, boxes), boxes[0] if needed else None)
        if box is None:
            return []
        self._taken.append(box)
        return pill(box, words, role, self.level.small_font)

    def _pills(
        self, looks: list[VertexLook], cards: list[Box], dots: Collection[int], subtree: Group
    ) -> Iterator[Shape]:
        spots, level = self.scene.spots, self.level
        named = len(spots) < NAMES_FIT_BELOW
        for i, (spot, look, box) in enumerate(zip(spots, looks, cards, strict=True)):
            if look.badge and (named or i not in dots):
                yield from self._pill([box], spot.badge_at, look.badge, "badge", i not in dots)
            if look.tag:
                yield from self._pill([box], spot.tag_at, look.tag, "plain", i not in dots)
            if look.mark and i in subtree.vertices:
                corner = box.x - box.width / 2 + 2, box.y - box.height / 2 - 5
                place = Box(*corner, *pill_room(look.mark, level))
                yield from pill(place, look.mark, "chosen", level.small_font)

    def _names(self, dots: Collection[int]) -> Iterator[Shape]:
        self._taken += [self.cards[i] for i in dots]
        for i in dots:
            yield from self._pill([self.cards[i]], (0, 1), self.scene.spots[i].label, "name", False)

    def _caption(self, group: Group) -> list[Shape]:
        if not (group.label and group.vertices):
            return []
        cards = sorted((self.cards[v] for v in group.vertices), key=lambda box: (box.y, box.x))
        role = "alert" if group.role == "alert" else "badge"
        return self._pill(cards[:30], (0, -1), group.label, role, True)
