"""What a maximum flow run reports, in the network's own vertices, arc indices and units."""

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
    """Every vertex has its distance to the sink."""

    layers: tuple[tuple[Vertex, ...], ...]  # layers[j] is at distance j
    cut_off: tuple[Vertex, ...]  # those with no way to the sink
    source_distance: int | None  # dist(s); None if the source is cut off
    length_zero: tuple[ResidualArc, ...]  # every other arc with room has length 1


@dataclass(frozen=True, slots=True)
class CutsMeasured(Event):
    """The cuts between the layers that part the source from the sink."""

    capacities: tuple[Amount, ...]  # capacities[j] is the room from layer j + 1 to layer j
    bound: Amount  # F
    ends_phase: bool  # the thinnest is at most F / 2


@dataclass(frozen=True, slots=True)
class ArcsClassified(Event):
    """The arcs that this iteration may use. Special arcs are flat, and flat ones admissible."""

    admissible: tuple[ResidualArc, ...]
    flat: tuple[ResidualArc, ...]
    special: tuple[ResidualArc, ...]


@dataclass(frozen=True, slots=True)
class ComponentsContracted(Event):
    """The strong components of the flat arcs, without those of one vertex."""

    components: tuple[tuple[Vertex, ...], ...]


@dataclass(frozen=True, slots=True)
class PathAugmented(Event):
    """Flow has crossed from component to component. Inside them it waits for the router."""

    path: tuple[ResidualArc, ...]  # empty if the source and the sink share a component
    amount: Amount
    sent: Amount  # so far in this iteration


@dataclass(frozen=True, slots=True)
class PathRetreated(Event):
    """The path search has backed out of a dead end."""

    arc: ResidualArc


@dataclass(frozen=True, slots=True)
class RoutingStarted(Event):
    """A component as a feasible flow problem: `solver.steps(component, router)` replays its run."""

    component: Network  # the flat arcs inside it, with their room as capacity
    arcs: tuple[ResidualArc, ...]  # what each of the component's arcs stands for
    router: str

    def _trace_values(self) -> dict[str, object]:
        return {"imports": dict(self.component.imports), "arcs": self.arcs, "router": self.router}


@dataclass(frozen=True, slots=True)
class RouterStepped(Event):
    """One of the router's events. Its arc indices are the component's, not the network's."""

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
    """The flow is conserved again."""

    sent: Amount
    blocking: bool  # less than Δ got through, so dist(s) will rise
    value: Amount
    flow: tuple[Amount, ...]  # by arc index


@dataclass(frozen=True, slots=True)
class MinimumCutFound(CutFound):
    """The source is cut off from the sink, so the flow is maximum."""

    value: Amount
