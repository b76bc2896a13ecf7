"""The second view: each distance layer is a column, and a contracted component is one point."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from solver import Arc, Network
from solver.model.network import Point, Vertex
from viz_app.drawing.arrange import positions_of
from viz_app.drawing.spacing import direction
from viz_app.stories.script import Script
from viz_app.storyboard.frames import LegendKey, VertexLook
from viz_app.storyboard.text import muted, text

MAX_VERTICES = 60
MAX_IN_A_COLUMN = 3
_WIDTH, _HEIGHT = 680, 440


def set_of(vertices: Sequence[Vertex], most: int = 4) -> str:
    names = [str(v) for v in vertices]
    if len(names) > most + 1:
        names[most - 1 :] = [f"{len(names) - most + 1:,} more"]
    return f"{{{', '.join(names)}}}"


class Layers:
    """Draws the layers view. It copies the main scene's looks to a new scene for each layout."""

    def __init__(self, script: Script) -> None:
        self.script, self.drawn = script, len(script.index) <= MAX_VERTICES
        places = positions_of(script.network) if self.drawn else ()
        self.place = dict(zip(script.network.vertices, places, strict=False))

    def show(
        self,
        distance: Mapping[Vertex, int],
        edges: Collection[int],
        components: Sequence[tuple[Vertex, ...]] = (),
    ) -> None:
        """Draw the distance layers with only these `edges`. Vertices in no layer are cut off."""
        if not self.drawn:
            return
        script, network = self.script, self.script.network
        merged = {v: members for members in components for v in members}
        points = list(dict.fromkeys(merged.get(v, (v,)) for v in network.vertices))
        names: dict[tuple[Vertex, ...], str] = {}
        for members in points:
            name = set_of(members, 3) if members[1:] else str(members[0])
            names[members] = name + "′" * (name in names.values())
        name_of = {v: names[members] for members in points for v in members}
        arcs = {
            edge: Arc(name_of[arc.tail], name_of[arc.head])
            for edge in edges
            if name_of[(arc := network.arcs[edge]).tail] != name_of[arc.head]
        }
        places = self._places(points, distance)
        drawn = Network(
            dict.fromkeys(names.values(), 0),
            list(arcs.values()),
            positions={names[members]: places[members] for members in points},
        )
        ends = {network.source: "source", network.sink: "sink"}

        def look(index: int) -> VertexLook:
            members = points[index]
            own: VertexLook = script.look("vertices", script.index[members[0]])
            far = text(muted(f"dist {distance.get(members[0], '∞')}"))
            tag = " and ".join(word for v, word in ends.items() if v in members)
            busy = script.group_role(("component", members[0])) == "current"
            corner = () if members[1:] else own.corner
            return replace(
                own, corner=corner, right=far, tag=tag, tone="current" if busy else own.tone
            )

        script.other = script.mirror(
            drawn, "layers", look, list(arcs), LegendKey("a layer", group="neutral")
        )
        for far in dict.fromkeys(distance.get(members[0]) for members in points):
            layer = (names[members] for members in points if distance.get(members[0]) == far)
            script.other.group(far, layer, arcs=(), column=True)

    def _places(
        self, points: Sequence[tuple[Vertex, ...]], distance: Mapping[Vertex, int]
    ) -> dict[tuple[Vertex, ...], Point]:
        """Position the vertices in columns by distance, with the sink at the right.

        A large layer is drawn as a ring, so that the arcs inside it can be seen.
        """
        layers: dict[float, list[tuple[Vertex, ...]]] = {}
        for members in sorted(points, key=lambda members: self.place[members[0]][::-1]):
            layers.setdefault(distance.get(members[0], math.inf), []).append(members)
        places, left = {}, 0.0
        for _, layer in sorted(layers.items(), reverse=True):
            count = len(layer)
            width = 0 if count <= MAX_IN_A_COLUMN else math.sqrt(count) * 0.6
            xs, ys = zip(*(self.place[members[0]] for members in layer), strict=True)
            middle = math.fsum(xs) / count, math.fsum(ys) / count

            def bearing(members: tuple[Vertex, ...], middle: Point = middle) -> float:
                x, y = self.place[members[0]]
                return round(math.atan2(middle[1] - y, middle[0] - x) % math.tau, 6)

            for k, members in enumerate(sorted(layer, key=bearing) if width else layer):
                cos, sin = direction(math.tau * (k + 0.5) / count)
                down = (1 - sin) / 2 if width else (k + 0.5) / count
                places[members] = left + width * (1 - cos) / 2, _HEIGHT * down
            left += width + 1
        return {point: (x * _WIDTH / max(left - 1, 1), y) for point, (x, y) in places.items()}
