"""A storyboard as JSON for the player, with each scene's graph built by pyvis."""

import dataclasses
import json
from functools import cache
from typing import Any

from pyvis.network import Network as VisNetwork

from viz_app.storyboard import Scene, Storyboard

# vis-network moves the camera and finds what is under the pointer. The player paints the cards and
# pipes on its canvas, so its own nodes are clear boxes and its edges are hidden.
_OPTIONS = {
    "autoResize": False,
    "physics": False,
    "layout": {"improvedLayout": False, "randomSeed": 0},
    "interaction": {"selectConnectedEdges": False, "keyboard": False, "zoomSpeed": 0.6},
    "nodes": {"borderWidth": 0, "chosen": False, "margin": 1, "font": {"size": 1}},
    "edges": {"hidden": True, "smooth": False},
}
_STILL = {"interaction": dict.fromkeys(("dragNodes", "dragView", "zoomView", "keyboard"), False)}
_PLAIN = {str, int, float, bool, type(None)}
_SEQUENCES = (tuple, list)


def payload(storyboard: Storyboard) -> str:
    """JSON that is safe inside a <script> element. `unpack` in timeline.js reads it."""
    packer = _Packer()
    packer.pack(storyboard)
    return json.dumps(packer.pool, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")


def _graph(scene: Scene) -> dict[str, Any]:
    graph = VisNetwork(directed=True, cdn_resources="in_line")
    for i, spot in enumerate(scene.spots):
        graph.add_node(i, label=" ", shape="box", color="transparent", x=spot.x, y=spot.y)
    for i, route in enumerate(() if scene.bare else scene.routes):
        graph.add_edge(route.tail, route.head, id=i)
    graph.set_options(json.dumps(_OPTIONS | (_STILL if scene.bare else {})))
    nodes, edges, *_, options = graph.get_network_data()
    return {"nodes": nodes, "edges": edges, "options": json.loads(options)}


@cache
def _field_names(kind: Any) -> tuple[str, ...]:
    return tuple(field.name for field in dataclasses.fields(kind))


class _Packer:
    """Stores each distinct value once, since most of a frame is the same as in the one before.

    An entry of the pool is a plain value, a list of earlier entries' numbers, or an object
    {number of its list of keys: [numbers of its values]}. The last entry is the whole.
    """

    def __init__(self) -> None:
        self.pool: list[object] = []
        self._numbers: dict[object, int] = {}
        self._seen: dict[int, int] = {}  # by id, which is quicker than comparing
        self._kept: list[object] = []  # so that no id is used twice

    def pack(self, value: object) -> int:
        number = self._seen.get(id(value))
        if number is None:
            kind = type(value)
            plain = kind in _PLAIN or isinstance(value, float)
            number = self._store((kind, value), value) if plain else self._pack_container(value)
            self._seen[id(value)] = number
            self._kept.append(value)
        return number

    def _pack_container(self, value: object) -> int:
        if isinstance(value, _SEQUENCES):
            items = tuple(map(self.pack, value))
            return self._store(items, items)
        if isinstance(value, dict):
            names, values = tuple(value), list(value.values())
        else:
            names = _field_names(type(value))  # type: ignore[arg-type]
            values = [getattr(value, name) for name in names]
            if isinstance(value, Scene):
                names, values = (*names, "graph"), [*values, _graph(value)]
        keys, items = self.pack(names), tuple(map(self.pack, values))
        return self._store((dict, keys, items), {keys: items})

    def _store(self, identity: object, entry: object) -> int:
        number = self._numbers.setdefault(identity, len(self.pool))
        if number == len(self.pool):
            self.pool.append(entry)
        return number
