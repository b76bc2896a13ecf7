"""Run the tests on her function, and shrink what fails."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from time import monotonic, perf_counter
from typing import Any

from solver import InputError, Network, solve
from solver.algorithms import PAPER
from solver.checks.certify import Violation, check_flow
from solver.model.amounts import exact
from solver.model.network import Flow
from solver.studies.counterexamples import shrink
from solver.studies.mistakes import MISTAKES, rules_giving
from viz_app.course.checking.cases import EXAMPLE, TESTS, generated, telling

Caller = Callable[[dict[str, Any]], dict[str, Any]]  # see runner.call

SMALL = 40  # vertices: a larger network is not shrunk, and gets more time
TO_LOAD, FOR_SMALL, FOR_LARGE, AFTER_A_HANG = 6.0, 2.0, 5.0, 0.7  # seconds
IN_ALL, SHRINKING = 20.0, 1.0  # seconds; with one last call, that is under half a minute
SIZES = (1000, 8000)


@dataclass(frozen=True)
class Outcome:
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


@dataclass(frozen=True)
class Test:
    name: str
    tried: int  # networks
    failure: Outcome | None


@dataclass(frozen=True)
class Growth:
    hers: tuple[float, ...]  # seconds at each of the SIZES that she finished
    reference: tuple[float, ...]


@dataclass(frozen=True)
class Judgement:
    tests: list[Test]
    example: Outcome
    growth: Growth | None  # measured only if all tests pass


def judge(caller: Caller) -> Judgement:
    return _Judge(caller).run()


class _Judge:
    def __init__(self, caller: Caller) -> None:
        self.caller, self.deadline, self.hung = caller, monotonic() + IN_ALL, False

    def run(self) -> Judgement:
        if "fault" in (loaded := self.caller({"seconds": TO_LOAD})):
            failure = Outcome(Network({}), **loaded)
            return Judgement([Test(name, 0, failure) for name in TESTS], failure, None)
        tests = [self.test(name, networks()) for name, networks in TESTS.items()]
        passed = not any(test.failure for test in tests)
        return Judgement(
            tests, tests[0].failure or self.call(EXAMPLE), self.growth() if passed else None
        )

    def call(self, network: Network) -> Outcome:
        if monotonic() > self.deadline:
            fault = f"It was not tried: the earlier tests took the {IN_ALL:g} s that there are."
            return Outcome(Network({}), fault=fault, kind="time")
        small = AFTER_A_HANG if self.hung else FOR_SMALL
        answer = self.caller(
            {
                "imports": {v: str(b) for v, b in network.imports.items()},
                "arcs": [(arc.tail, arc.head) for arc in network.arcs],
                "seconds": small if len(network.imports) <= SMALL else FOR_LARGE,
            }
        )
        if "fault" in answer:
            self.hung |= answer["kind"] == "time"
            return Outcome(network, **answer)
        try:
            flow = [exact(x, f"The flow on arc {i}") for i, x in enumerate(answer.pop("flow"))]
        except InputError as error:
            return Outcome(network, fault=str(error), kind="shape")
        if (violations := tuple(check_flow(network, flow))) and len(flow) != len(network.arcs):
            return Outcome(network, fault=violations[0].message, kind="shape")
        return Outcome(network, flow, violations, kind="flow" * bool(violations), **answer)

    def test(self, name: str, networks: Iterable[Network]) -> Test:
        tried = 0
        for tried, network in enumerate(networks, 1):
            if (outcome := self.call(network)).kind:
                return Test(name, tried, self.shrunk(outcome))
        return Test(name, tried, None)

    def shrunk(self, first: Outcome) -> Outcome:
        """The smallest network found on which it fails in the same way.

        On a tiny network many mistakes give one flow, so one that is known must stay as plain.
        """
        best = first = self.diagnosed(first)
        until = monotonic() + SHRINKING

        def fails(network: Network) -> bool:
            nonlocal best
            if monotonic() > until or not solve(network, PAPER).theorem.holds:
                return False
            outcome = self.call(network)
            if (outcome.kind, outcome.line) != (first.kind, first.line):
                return False
            if best.rules:
                outcome = self.diagnosed(outcome)
                if not outcome.rules or not {*outcome.rules} <= {*best.rules}:
                    return False
            best = outcome
            return True

        if first.kind != "time" and len(first.network.imports) <= SMALL:
            shrink(first.network, fails)
        return best

    def diagnosed(self, outcome: Outcome) -> Outcome:
        rules = rules_giving(outcome.network, outcome.flow or [])
        return replace(outcome, rules=tuple(rule for rule in rules if rule in self.suspects))

    @cached_property
    def suspects(self) -> set[str]:
        """The mistakes that give her flow on every telling network, and so not by chance."""
        rules = set(MISTAKES)
        for network in telling():
            if rules:
                rules.intersection_update(rules_giving(network, self.call(network).flow or []))
        return rules

    def growth(self) -> Growth:
        hers, reference = [], []
        for size in SIZES:
            network = generated("sparse", size, 1)
            outcome = self.call(network)
            if outcome.kind:
                break
            again = [self.call(network) for _ in range(2 * (outcome.seconds < 0.2))]
            hers.append(min(o.seconds for o in (outcome, *again) if not o.kind))
            reference.append(min(_seconds(network) for _ in range(3)))
        return Growth(tuple(hers), tuple(reference))


def _seconds(network: Network) -> float:
    start = perf_counter()
    solve(network, PAPER)
    return perf_counter() - start
