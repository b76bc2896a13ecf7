"""Run maximum flow on a network, step by step or to a checked answer."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from solver.algorithms import METHODS, PAPER
from solver.amounts import Amount
from solver.certify import Violation, check_flow, measure_cut
from solver.errors import InputError
from solver.events import Run
from solver.maxflow.events import IterationEnded, MinimumCutFound, PhaseStarted
from solver.maxflow.goldberg_rao import goldberg_rao
from solver.maxflow.residual import Residual
from solver.network import Amounts, Flow, Network, Vertex
from solver.phrases import quoted


@dataclass(frozen=True, kw_only=True)
class MaximumFlow:
    """A flow, and a cut of the same value that proves it maximum."""

    source: Vertex
    sink: Vertex
    router: str
    value: Amount
    flow: Flow
    cut: tuple[Vertex, ...]  # the source's side: all that can no longer reach the sink
    phases: int
    iterations: int


def maximum_flow_steps(
    network: Network, source: Vertex | None = None, sink: Vertex | None = None, router: str = PAPER
) -> Run:
    """The run's events, computed as they are asked for; the generator returns the flow.

    The terminals default to the network's own, and imports are ignored. Bad input is refused at
    once: a lower bound, or a path of unlimited arcs from the source to the sink.
    """
    method = METHODS.get(router)
    if method is None or method.capacity_factor is None:
        raise InputError(f"Unknown router {quoted(router)}. Choose from {', '.join(METHODS)}.")
    source, sink = _terminals(network, source, sink)
    for index, arc in enumerate(network.arcs):
        if arc.lower:
            raise InputError(
                f"Arc {index} ({arc}) has the lower bound {network.spell(arc.lower)}. "
                "Maximum flow takes capacities only."
            )
    k = method.capacity_factor
    return goldberg_rao(Residual(network, source, sink, k), method, k)


def maximum_flow(
    network: Network, source: Vertex | None = None, sink: Vertex | None = None, router: str = PAPER
) -> MaximumFlow:
    """Run `maximum_flow_steps` to the end, and check the flow and the cut."""
    source, sink = _terminals(network, source, sink)
    flow: Flow = [0] * len(network.arcs)
    phases = iterations = 0
    for event in maximum_flow_steps(network, source, sink, router):
        match event:
            case PhaseStarted():
                phases += 1
            case IterationEnded():
                iterations += 1
                flow = list(event.flow)
            case MinimumCutFound():
                value, cut = event.value, event.source_side
    if violations := check_maximum_flow(network, source, sink, value, flow, cut):
        raise AssertionError(f"The maximum flow failed its own check. {violations[0]}")
    return MaximumFlow(
        source=source,
        sink=sink,
        router=router,
        value=value,
        flow=flow,
        cut=cut,
        phases=phases,
        iterations=iterations,
    )


def check_maximum_flow(
    network: Network,
    source: Vertex,
    sink: Vertex,
    value: Amount,
    flow: Sequence[Amount],
    cut: Collection[Vertex],
) -> list[Violation]:
    """From the definitions: the flow carries `value`, and the cut lets no more through."""
    imports: Amounts = dict.fromkeys(network.imports, 0)
    imports[source], imports[sink] = value, -value
    found = check_flow(Network(imports, network.arcs), flow)
    if source not in cut or sink in cut:
        found.append(Violation("cut", "The cut does not part the source from the sink."))
    elif (capacity := measure_cut(network, cut).can_leave) != value:
        message = f"The cut's capacity is {network.spell(capacity)}, not {network.spell(value)}."
        found.append(Violation("cut", message))
    return found


def _terminals(network: Network, source: Vertex, sink: Vertex) -> tuple[Vertex, Vertex]:
    source = network.source if source is None else network.vertex(source, "source")
    sink = network.sink if sink is None else network.vertex(sink, "sink")
    if source is None or sink is None:
        missing = " or ".join(r for r, v in (("source", source), ("sink", sink)) if v is None)
        raise InputError(f"The network names no {missing}. Choose them with --source and --sink.")
    if source == sink:
        raise InputError(f"The source and the sink are both {quoted(source)}. They must differ.")
    return source, sink
