"""Run the tests on a student's function, and shrink each failing network to a small one."""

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
from solver.studies.mistakes import MISTAKES, matching_mistakes
from viz_app.course.programs.cases import EXAMPLE, TESTS, diagnostic_networks, random_network

Caller = Callable[[dict[str, Any]], dict[str, Any]]  # see runner.call

SMALL = 40  # A network with more vertices is not shrunk, and gets more time.
# Time limits, in seconds of the program's own processor time.
TO_LOAD, FOR_SMALL, FOR_LARGE, AFTER_A_HANG, SHRINKING, IN_ALL = 6.0, 2.0, 5.0, 0.7, 1.0, 20.0
ASLEEP_IN_ALL = 30.0  # seconds that the program may spend idle, over all calls
MAX_SHRINKS = 100  # the most smaller networks to try for one failure
MAX_RESTARTS = 3
SIZES = (1000, 8000)  # vertices in the networks that are timed
LOADING, TIMING = "Loading", "Timing"  # the stages before and after the tests
FLOW_LIBRARIES = (
    "solver", "viz_app", "networkx", "scipy", "ortools", "igraph", "graph_tool", "networkit",
    "maxflow", "pulp", "pyomo", "mip", "cvxpy", "cvxopt", "highspy", "gurobipy",
)  # fmt: skip


@dataclass(frozen=True)
class CallResult:
    """The result of one call of the student's function. It has either a `flow` or an `error`."""

    network: Network
    flow: Flow | None = None
    violations: tuple[Violation, ...] = ()
    error: str = ""
    kind: str = ""  # "flow", "shape", "crash" or "time"; empty if it passed
    line: str = ""  # the student's source line at which it failed
    floats: bool = False  # whether the flow had floats in it
    seconds: float = 0
    rules: tuple[str, ...] = ()  # the known mistakes that give the same flow
    shrunk_from: Network | None = None  # the test's original network, if this is a smaller one

    @property
    def cause(self) -> tuple[str, str, str]:
        """Return a key for comparing test failures: the kind, source line and exception name."""
        return self.kind, self.line, self.error.partition(":")[0] * (self.kind == "crash")


@dataclass(frozen=True)
class Test:
    name: str
    tried: int  # the number of networks
    failure: CallResult | None


@dataclass(frozen=True)
class Growth:
    student: list[float]  # the seconds taken at each of the SIZES
    reference: list[float]


@dataclass(frozen=True)
class Judgement:
    tests: list[Test]
    example: CallResult
    growth: Growth | CallResult | None  # the timing or its failure; None if a test has failed
    libraries: tuple[str, ...] = ()  # those of FLOW_LIBRARIES that the program imports


def fail_all_tests(failure: CallResult) -> Judgement:
    return Judgement([Test(name, 0, failure) for name in TESTS], failure, None)


class Judge:
    """Tests one program, which it calls through `caller` and which may not import `forbidden`.

    In a browser, a crash restarts the whole check. `ended` then maps each stage in which Python
    crashed to the reason, and those stages fail without being run again.
    """

    def __init__(
        self, caller: Caller, forbidden: Sequence[str] = (), ended: Mapping[str, str] | None = None
    ) -> None:
        self.caller, self.forbidden, self.ended = caller, forbidden, ended or {}
        self.spent = self.asleep = 0.0  # seconds of processor time and of idling, so far
        self.hung, self.halted = False, ""  # `halted` is the reason for making no more calls.
        self.imported: dict[str, str] = {}  # where each library was first imported

    def judgement(self) -> Judgement:
        return next(stage for stage in self.stages() if isinstance(stage, Judgement))

    def stages(self) -> Iterator[str | Judgement]:
        """Test a student's program. Yield each stage's name before it starts, then the results."""
        yield LOADING
        loaded = self.earlier_crash(LOADING) or self.send(Network({}), {"seconds": TO_LOAD})
        tests = []
        for name, networks in () if loaded.kind or self.import_failure() else TESTS.items():
            yield name
            crash = self.earlier_crash(name)
            tests.append(Test(name, 0, crash) if crash else self.test(name, networks()))
        if failure := self.import_failure() or (loaded if loaded.kind else None):
            yield replace(fail_all_tests(failure), libraries=self.libraries())
            return
        example, growth = tests[0].failure or self.call(EXAMPLE), None
        if not any(test.failure for test in tests):
            yield TIMING
            growth = self.earlier_crash(TIMING) or self.growth()
        yield Judgement(tests, example, growth, self.libraries())

    def earlier_crash(self, stage: str) -> CallResult | None:
        if stage not in self.ended:
            return None
        if len(self.ended) >= MAX_RESTARTS and stage == list(self.ended)[-1]:
            self.halted = f"Python had to be started again {len(self.ended)} times before"
        return CallResult(Network({}), error=self.ended[stage], kind="crash")

    def import_failure(self) -> CallResult | None:
        for module in self.forbidden:
            for name, line in self.imported.items():
                if f"{name}.".lower().startswith(f"{module}.".lower()):
                    error = f"It imports {module}, which is not allowed here."
                    return CallResult(Network({}), error=error, kind="crash", line=line)
        return None

    def libraries(self) -> tuple[str, ...]:
        packages = {name.partition(".")[0] for name in self.imported}
        return tuple(name for name in FLOW_LIBRARIES if name in packages)

    def call(self, network: Network) -> CallResult:
        if self.spent > IN_ALL or self.asleep > ASLEEP_IN_ALL:
            self.halted = "the earlier tests took all the time that there is"
        if self.halted:
            return CallResult(Network({}), error=f"It was not tried: {self.halted}.", kind="time")
        small = AFTER_A_HANG if self.hung else FOR_SMALL
        request = {
            "imports": {v: str(b) for v, b in network.imports.items()},
            "arcs": [(arc.tail, arc.head) for arc in network.arcs],
            "seconds": small if len(network.imports) <= SMALL else FOR_LARGE,
        }
        return self.send(network, request)

    def send(self, network: Network, request: dict[str, Any]) -> CallResult:
        answer = self.caller(request | {"patience": AFTER_A_HANG if self.hung else FOR_LARGE})
        self.spent += answer.pop("spent", 0)
        self.asleep += answer.pop("asleep", 0)
        self.imported = answer.pop("imported", {}) | self.imported
        # The program can tamper with its own process, so only a flow that is checked here passes.
        if "error" in answer:
            kind = answer["kind"] if answer["kind"] in ("shape", "time") else "crash"
            self.hung |= kind == "time"
            error, line = answer["error"], answer.get("line", "")
            return CallResult(network, error=error, kind=kind, line=line)
        try:
            flow = [exact(x, f"The flow on arc {i}") for i, x in enumerate(answer.pop("flow"))]
        except InputError as problem:
            return CallResult(network, error=str(problem), kind="shape")
        violations = tuple(check_flow(network, flow))
        return CallResult(network, flow, violations, kind="flow" * bool(violations), **answer)

    def test(self, name: str, networks: Iterable[Network]) -> Test:
        tried = 0
        for tried, network in enumerate(networks, 1):
            if (outcome := self.call(network)).kind:
                return Test(name, tried, self.shrink_failure(outcome))
        return Test(name, tried, None)

    def shrink_failure(self, first: CallResult) -> CallResult:
        """Shrink a network that the student's program fails on, and return the smaller failure.

        The program must still fail in the same way. On a tiny network many mistakes give one flow.
        So if the failure matches known mistakes, a smaller network is accepted only if it matches
        some of those and no others.
        """
        best = first = self.diagnose(first)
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
                outcome = self.diagnose(outcome)
                if not outcome.rules or not {*outcome.rules} <= {*best.rules}:
                    return False
            best = replace(outcome, shrunk_from=first.network)
            return True

        if first.kind != "time" and len(first.network.imports) <= SMALL:
            shrink(first.network, fails)
        return best

    def diagnose(self, outcome: CallResult) -> CallResult:
        rules = matching_mistakes(outcome.network, outcome.flow or [])
        return replace(outcome, rules=tuple(rule for rule in rules if rule in self.suspects))

    @cached_property
    def suspects(self) -> set[str]:
        """Return the known mistakes that reproduce the student's flow on all diagnostic inputs."""
        rules = set(MISTAKES)
        for network in diagnostic_networks():
            if rules:
                rules.intersection_update(matching_mistakes(network, self.call(network).flow or []))
        return rules

    def growth(self) -> Growth | CallResult:
        """Time the student's program and ours on growing networks, or return its first failure."""
        growth = Growth([], [])
        for size in SIZES:
            network = random_network("sparse", size, 1)
            if (outcome := self.call(network)).kind:
                return outcome
            again = [self.call(network) for _ in range(2 * (outcome.seconds < 0.2))]
            growth.student.append(min(o.seconds for o in (outcome, *again) if not o.kind))
            growth.reference.append(min(_time_reference(network) for _ in range(3)))
        return growth


def _time_reference(network: Network) -> float:
    start = process_time()
    solve(network, PAPER)
    return process_time() - start
