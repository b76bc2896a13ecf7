"""The events of a Goldberg–Rao run, in the network's own vertices, arc indices and units."""

from dataclasses import dataclass

from solver.model.amounts import Amount
from solver.model.arcs import ResidualArc
from solver.model.events import CutFound, Event
from solver.model.network import Network, Vertex


@dataclass(frozen=True, slots=True)
class PhaseStarted(Event):
    """A cut has given a new bound on the flow that is still missing."""

    bound: Amount  # F
    portions: int  # Λ
    portion: Amount  # Δ: F / Λ, rounded up to a multiple of the capacities' common unit
    router_room: Amount  # kΔ, the most that the router may put on an arc
    wide: Amount  # (k + 1)Δ: an arc with this much room has length 0


@dataclass(frozen=True, slots=True)
class DistancesFound(Event):
    layers: tuple[tuple[Vertex, ...], ...]  # layers[j] is at distance j from the sink
    cut_off: tuple[Vertex, ...]  # the vertices with no residual path to the sink
    source_distance: int | None  # dist(s); None if the source is cut off
    length_zero: tuple[ResidualArc, ...]  # the arcs of length 0; other residual arcs have length 1


@dataclass(frozen=True, slots=True)
class CutsMeasured(Event):
    """The cuts between consecutive layers, from the sink to the source, have been measured."""

    capacities: tuple[Amount, ...]  # capacities[j] is the room from layer j + 1 to layer j
    bound: Amount  # F
    ends_phase: bool  # whether the smallest cut is at most F / 2


@dataclass(frozen=True, slots=True)
class ArcsClassified(Event):
    """The arcs have been classified. Special arcs are flat, and flat arcs are admissible."""

    admissible: tuple[ResidualArc, ...]  # the arcs that this iteration may use
    flat: tuple[ResidualArc, ...]  # the admissible arcs within a layer
    special: tuple[ResidualArc, ...]


@dataclass(frozen=True, slots=True)
class ComponentsContracted(Event):
    """The strong components of the flat arcs have been contracted. Single vertices are omitted."""

    components: tuple[tuple[Vertex, ...], ...]


@dataclass(frozen=True, slots=True)
class PathAugmented(Event):
    """Flow has been sent along a path of components. The router carries it inside them later."""

    path: tuple[ResidualArc, ...]  # empty if the source and the sink share a component
    amount: Amount
    sent: Amount  # the total sent so far in this iteration


@dataclass(frozen=True, slots=True)
class PathRetreated(Event):
    """The path search has backed out of a dead end."""

    arc: ResidualArc


@dataclass(frozen=True, slots=True)
class RoutingStarted(Event):
    """The router starts on a component. `solver.steps(component, router)` replays its run."""

    component: Network  # the component's flat arcs, with their residual capacities
    arcs: tuple[ResidualArc, ...]  # what each of the component's arcs stands for
    router: str

    def _trace_values(self) -> dict[str, object]:
        return {"imports": dict(self.component.imports), "arcs": self.arcs, "router": self.router}


@dataclass(frozen=True, slots=True)
class RouterStepped(Event):
    """The router has yielded an event. Its arc indices are the component's, not the network's."""

    event: Event

    def _trace_values(self) -> dict[str, object]:
        return {"router_event": self.event.trace_line()}


@dataclass(frozen=True, slots=True)
class RoutingEnded(Event):
    """The router's flow has been pushed."""

    arcs: tuple[ResidualArc, ...]
    amounts: tuple[Amount, ...]  # one for each of `arcs`


@dataclass(frozen=True, slots=True)
class IterationEnded(Event):
    """An iteration has ended, and the flow is conserved again at every inner vertex."""

    sent: Amount
    blocking: bool  # less than Δ got through, so dist(s) will rise
    value: Amount
    flow: tuple[Amount, ...]  # by arc index


@dataclass(frozen=True, slots=True)
class MinimumCutFound(CutFound):
    """The source is cut off from the sink, so the flow is maximum."""

    value: Amount
