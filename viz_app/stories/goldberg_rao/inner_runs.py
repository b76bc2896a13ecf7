"""The routing inside a contracted component, as a separate run that the user can step into."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial

from solver import Network
from solver.algorithms.goldberg_rao.events import RoutingStarted
from solver.model.network import Point, Vertex
from viz_app.drawing.arrange import FULL, arrange
from viz_app.stories import tell
from viz_app.stories.script import Story

MAX_VERTICES, MAX_ARCS = 40, 160  # the largest component that can be stepped into
MAX_IN_ALL = 300  # vertices plus arcs, summed over all the inner runs of a story


class InnerRuns:
    def __init__(self, drawn: Network) -> None:
        self._drawn = drawn
        self._left = MAX_IN_ALL

    @cached_property
    def _places(self) -> dict[Vertex, Point]:
        nodes = arrange(self._drawn, (), FULL, {}).nodes
        return {v: (node.x, node.y) for v, node in zip(self._drawn.vertices, nodes, strict=True)}

    def offer(self, event: RoutingStarted, title: str) -> tuple[Callable[[], Story] | None, str]:
        """Return a function that narrates the routing inside a component, or None and why not."""
        vertices, arcs = event.component.vertices, event.component.arcs
        if len(vertices) > MAX_VERTICES or len(arcs) > MAX_ARCS:
            return None, "This component is too large to step into."
        if len(vertices) + len(arcs) > self._left:
            return None, "In a long run, you can step into only early routings."
        self._left -= len(vertices) + len(arcs)
        return partial(self._tell, event, title), ""

    def _tell(self, event: RoutingStarted, title: str) -> Story:
        component = replace(
            event.component,
            positions={v: self._places[v] for v in event.component.vertices},
            title=title,
            lesson="The paths enter at the supplies and leave at the demands. An arc’s capacity "
            "is the room that it had left.",
        )
        return tell(component, event.router)
