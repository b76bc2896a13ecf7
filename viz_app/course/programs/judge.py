"""Run the tests on a student's function, and shrink what fails."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from time import process_time
from typing import Any

from solver import InputError, Network, solve
from solver.algorithms import PAPER
from solver.checks.certify import Violation, check_flow
from solver.model.amounts import exact
from solver.model.network import Flow
from solver.studies.counterexamples import shrink
from solver.studies.mistakes import MISTAKES, rules_giving
from viz_app.course.programs.cases import EXAMPLE, TESTS, generated, telling

Caller = Callable[[dict[str, Any]], dict[str, Any]]  # see runner.call

SMALL = 40  # vertices: a larger network is not shrunk, and gets more time
# Seconds of the program's own processor time.
TO_LOAD, FOR_SMALL, FOR_LARGE, AFTER_A_HANG, SHRINKING, IN_ALL = 6.0, 2.0, 5.0, 0.7, 1.0, 20.0
ASLEEP_IN_ALL = 30.0
MAX_SHRINKS = 100  # smaller networks that one failure is tried on
MAX_RESTARTS = 3
SIZES = (1000, 8000)
LOADING, TIMING = "Loading", "Timing"  # the stages before and after the tests
FLOW_LIBRARIES = (
    "solver", "viz_app", "networkx", "scipy", "ortools", "igraph", "graph_tool", "networkit",
    "maxflow", "pulp", "pyomo", "mip", "cvxpy", "cvxopt", "highspy", "gurobipy",
)  # fmt: skip


@dataclass(frozen=True)
class CallResult:
    """Of one call. It has a `fault` if there is no flow to check."""

    network: Network
    flow: Flow | None = None
    violations: tuple[Violation, ...] = ()
    fault: str = ""
    kind: str = ""  # "flow", "shape", "crash" or "time"; empty if it passed
    line: str = ""
    floats: bool = False
    seconds: float = 0
    rules: tuple[str, ...] = ()  # the known mistakes that give the same flow
    shrunk_from: Network | None = None  # the test's own network

    @property
    def cause(self) -> tuple[str, str, str]:
        """Its kind, its line and, for a crash, the exception."""
        return self.kind, self.line, self.fault.partition(":")[0] * (self.kind == "crash")


@dataclass(frozen=True)
class Test:
    name: str
    tried: int  # networks
    failure: CallResult | None


@dataclass(frozen=True)
class Growth:
    hers: tuple[float, ...]  # seconds at each of the SIZES that the program finished
    reference: tuple[float, ...]
    failure: CallResult | None = None  # at the next size


@dataclass(frozen=True)
class Judgement:
    tests: list[Test]
    example: CallResult
    growth: Growth | None  # measured only if all tests pass
    libraries: tuple[str, ...] = ()  # that it imports, and that can find flows


def failed_throughout(failure: CallResult) -> Judgement:
    return Judgement([Test(name, 0, failure) for name in TESTS], failure, None)


class Judge:
    """`forbidden` are modules. `ended` has the stages in which Python was lost before, and why."""

    def __init__(
        self, caller: Caller, forbidden: Sequence[str] = (), ended: Mapping[str, str] | None = None
    ) -> None:
        self.caller, self.forbidden, self.ended = caller, forbidden, ended or {}
        self.spent = self.asleep = 0.0  # seconds, in all calls so far
        self.hung, self.halted = False, ""  # once halted, it says why no more is tried
        self.imported: dict[str, str] = {}  # where each library was first imported

    def judgement(self) -> Judgement:
        return next(stage for stage in self.stages() if isinstance(stage, Judgement))

    def stages(self) -> Iterator[str | Judgement]:
        """The name of each stage before it begins, and then the judgement."""
        yield LOADING
        loaded = self.lost(LOADING) or self.answered(Network({}), {"seconds": TO_LOAD})
        tests = []
        for name, networks in () if loaded.kind or self.offence() else TESTS.items():
            yield name
            lost = self.lost(name)
            tests.append(Test(name, 0, lost) if lost else self.test(name, networks()))
        if failure := self.offence() or (loaded if loaded.kind else None):
            yield replace(failed_throughout(failure), libraries=self.libraries())
            return
        example, growth = tests[0].failure or self.call(EXAMPLE), None
        if not any(test.failure for test in tests):
            yield TIMING
            lost = self.lost(TIMING)
            growth = Growth((), (), lost) if lost else self.growth()
        yield Judgement(tests, example, growth, self.libraries())

    def lost(self, stage: str) -> CallResult | None:
        if stage not in self.ended:
            return None
        if len(self.ended) >= MAX_RESTARTS and stage == list(self.ended)[-1]:
            self.halted = f"Python had to be started again {len(self.ended)} times before"
        return CallResult(Network({}), fault=self.ended[stage], kind="crash")

    def offence(self) -> CallResult | None:
        for module in self.forbidden:
            for name, line in self.imported.items():
                if f"{name}.".lower().startswith(f"{module}.".lower()):
                    fault = f"It imports {module}, which is not allowed here."
                    return CallResult(Network({}), fault=fault, kind="crash", line=line)
        return None

    def libraries(self) -> tuple[str, ...]:
        packages = {name.partition(".")[0] for name in self.imported}
        return tuple(name for name in FLOW_LIBRARIES if name in packages)

    def call(self, network: Network) -> CallResult:
        if self.spent > IN_ALL or self.asleep > ASLEEP_IN_ALL:
            self.halted = "the earlier tests took all the time that there is"
        if self.halted:
            return CallResult(Network({}), fault=f"It was not tried: {self.halted}.", kind="time")
        small = AFTER_A_HANG if self.hung else FOR_SMALL
        request = {
            "imports": {v: str(b) for v, b in network.imports.items()},
            "arcs": [(arc.tail, arc.head) for arc in network.arcs],
            "seconds": small if len(network.imports) <= SMALL else FOR_LARGE,
        }
        return self.answered(network, request)

    def answered(self, network: Network, request: dict[str, Any]) -> CallResult:
        answer = self.caller(request | {"patience": AFTER_A_HANG if self.hung else FOR_LARGE})
        self.spent += answer.pop("spent", 0)
        self.asleep += answer.pop("asleep", 0)
        self.imported = answer.pop("imported", {}) | self.imported
        # The program can tamper with its own process, so only a flow that is checked here passes.
        if "fault" in answer:
            kind = answer["kind"] if answer["kind"] in ("shape", "time") else "crash"
            self.hung |= kind == "time"
            return CallResult(
                network, fault=answer["fault"], kind=kind, line=answer.get("line", "")
            )
        try:
            flow = [exact(x, f"The flow on arc {i}") for i, x in enumerate(answer.pop("flow"))]
        except InputError as error:
            return CallResult(network, fault=str(error), kind="shape")
        violations = tuple(check_flow(network, flow))
        return CallResult(network, flow, violations, kind="flow" * bool(violations), **answer)

    def test(self, name: str, networks: Iterable[Network]) -> Test:
        tried = 0
        for tried, network in enumerate(networks, 1):
            if (outcome := self.call(network)).kind:
                return Test(name, tried, self.shrunk(outcome))
        return Test(name, tried, None)

    def shrunk(self, first: CallResult) -> CallResult:
        """The smallest network found on which it fails in the same way.

        On a tiny network many mistakes give one flow, so one that is known must stay as plain.
        """
        best = first = self.diagnosed(first)
        until, tries = self.spent + SHRINKING, 0

        def fails(network: Network) -> bool:
            nonlocal best, tries
            if tries >= MAX_SHRINKS or self.spent > until:
                return False
            if not solve(network, PAPER).theorem.holds:
                return False
            tries += 1
            outcome = self.call(network)
            if outcome.cause != first.cause:
                return False
            if best.rules:
                outcome = self.diagnosed(outcome)
                if not outcome.rules or not {*outcome.rules} <= {*best.rules}:
                    return False
            best = replace(outcome, shrunk_from=first.network)
            return True

        if first.kind != "time" and len(first.network.imports) <= SMALL:
            shrink(first.network, fails)
        return best

    def diagnosed(self, outcome: CallResult) -> CallResult:
        rules = rules_giving(outcome.network, outcome.flow or [])
        return replace(outcome, rules=tuple(rule for rule in rules if rule in self.suspects))

    @cached_property
    def suspects(self) -> set[str]:
        """The mistakes that give the same flow on every telling network, and so not by chance."""
        rules = set(MISTAKES)
        for network in telling():
            if rules:
                rules.intersection_update(rules_giving(network, self.call(network).flow or []))
        return rules

    def growth(self) -> Growth:
        hers: list[float] = []
        reference: list[float] = []
        for size in SIZES:
            network = generated("sparse", size, 1)
            outcome = self.call(network)
            if outcome.kind:
                return Growth(tuple(hers), tuple(reference), outcome)
            again = [self.call(network) for _ in range(2 * (outcome.seconds < 0.2))]
            hers.append(min(o.seconds for o in (outcome, *again) if not o.kind))
            reference.append(min(_seconds(network) for _ in range(3)))
        return Growth(tuple(hers), tuple(reference))


def _seconds(network: Network) -> float:
    start = process_time()
    solve(network, PAPER)
    return process_time() - start
