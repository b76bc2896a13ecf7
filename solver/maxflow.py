"""Run a maximum flow algorithm on a network, step by step or to a checked answer."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace

from solver.algorithms import GOLDBERG_RAO, MAXIMUM_FLOW, METHODS, PAPER
from solver.algorithms.entries import Task, load
from solver.checks.certify import flow_value
from solver.large.library_flow import library_maximum
from solver.model.amounts import Amount
from solver.model.errors import InputError
from solver.model.events import Event, Run
from solver.model.network import Flow, Network, Vertex
from solver.model.phrases import counted, quoted
from solver.model.trace import finish

FASTEST = "fastest"  # the method that calls a library, and so yields no events
METHOD_NAMES = (*MAXIMUM_FLOW.algorithms, FASTEST)


@dataclass(frozen=True, kw_only=True)
class MaximumFlow:
    """A maximum flow, and a cut of the same value that proves it maximum."""

    source: Vertex
    sink: Vertex
    router: str
    value: Amount
    flow: Flow
    cut: tuple[Vertex, ...]  # the vertices on the source's side
    phases: int  # 0 for a method without phases
    iterations: int  # in the first unit of `Algorithm.effort`, such as augmenting paths
    method: str = GOLDBERG_RAO

    @property
    def effort(self) -> str:
        """Describe the work that this maximum flow took, such as "3 augmenting paths"."""
        if self.method == FASTEST:
            return "a library's method"
        algorithm = MAXIMUM_FLOW.find(self.method)
        counts = zip((self.iterations, self.phases), algorithm.effort, strict=False)
        run = " in ".join(counted(count, word) for count, (word, _) in counts)
        return f"{run}, routed by {self.router}" if algorithm.needs == "router" else run


def maximum_flow_steps(network: Network, router: str = PAPER, algorithm: str | None = None) -> Run:
    """Return a lazy generator that yields a maximum flow algorithm's events, then returns the flow.

    The source and the sink are the network's own, and imports are ignored. Bad input is refused at
    once: a lower bound, or a path of unlimited arcs from the source to the sink.
    """
    if router not in METHODS:
        raise InputError(f"Unknown router {quoted(router)}. Choose from {', '.join(METHODS)}.")
    return MAXIMUM_FLOW.start(MAXIMUM_FLOW.find(algorithm), Task(network, router=METHODS[router]))


def maximum_flow(
    network: Network,
    source: Vertex | None = None,
    sink: Vertex | None = None,
    router: str = PAPER,
    *,
    algorithm: str | None = None,
    watch: Callable[[Event], object] | None = None,
) -> MaximumFlow:
    """Compute a maximum flow and a minimum cut, and check them. `watch` receives each event."""
    if given := {role: v for role, v in (("source", source), ("sink", sink)) if v is not None}:
        network = replace(network, **given)  # type: ignore[arg-type]
    seen: Counter[type[Event]] = Counter()

    def count(event: Event) -> None:
        seen[type(event)] += 1
        if watch:
            watch(event)

    if algorithm == FASTEST:
        MAXIMUM_FLOW.require(network)
        answer = library_maximum(network, network.source, network.sink)
    else:
        answer = finish(maximum_flow_steps(network, router, algorithm), count)
    if fault := next(MAXIMUM_FLOW.check(network, answer), None):
        raise AssertionError(f"The maximum flow failed its own check. {fault}")
    effort = () if algorithm == FASTEST else MAXIMUM_FLOW.find(algorithm).effort
    units = [load(event_class) for _, event_class in effort]
    counts = (sum(n for kind, n in seen.items() if issubclass(kind, unit)) for unit in units)
    iterations, phases, *_ = *counts, 0, 0
    return MaximumFlow(
        source=network.source,
        sink=network.sink,
        router=router,
        value=flow_value(network, answer.flow),
        flow=answer.flow,
        cut=answer.cut or (),
        phases=phases,
        iterations=iterations,
        method=algorithm or GOLDBERG_RAO,
    )
