"""What she is told: as text, as Gradescope's results, and as a replay."""

from dataclasses import replace
from textwrap import indent
from typing import Any

from solver import Network
from solver.formats import nodelink
from solver.model.amounts import Amount
from solver.model.phrases import counted
from solver.studies.mistakes import likeness
from viz_app.course.checking.judging import (
    FOR_LARGE,
    SIZES,
    SMALL,
    Growth,
    Judgement,
    Outcome,
    Test,
)
from viz_app.stories import can_draw, tell_flow
from viz_app.stories.staging import alone
from viz_app.storyboard import Storyboard

MOST_VIOLATIONS = 3
FEW = 6  # vertices
_NEARLY_LINEAR = 2.5  # times the reference's growth


def _literal(amount: Amount) -> str:
    whole = amount.denominator == 1
    return str(amount) if whole else f"Fraction({amount.numerator}, {amount.denominator})"


def _as_python(network: Network) -> list[str]:
    """So that she can paste it into her own test."""
    if len(network.imports) > SMALL:
        return [f"The network is one cycle through {len(network.imports):,} vertices."]
    imports = ", ".join(f"{v!r}: {_literal(b)}" for v, b in network.imports.items())
    arcs = [(arc.tail, arc.head) for arc in network.arcs]
    capacity = f"  # every capacity is B = {network.total_supply}"
    return [f"imports = {{{imports}}}", f"arcs = {arcs!r}{capacity}"] if network.imports else []


def explained(failure: Outcome) -> str:
    lines = [failure.fault, failure.line, *_as_python(failure.network)]
    if failure.flow is not None:
        if len(failure.network.imports) <= SMALL:
            lines.append(f"Your flow: [{', '.join(map(_literal, failure.flow))}]")
        lines += map(str, failure.violations[:MOST_VIOLATIONS])
        lines.append(likeness(failure.rules))
        if failure.floats and failure.network.denominator > 1:
            lines.append("Your flow has floats, which are not exact. Keep to int and Fraction.")
    return "\n".join(filter(None, lines))


def _output(test: Test) -> str:
    return (
        explained(test.failure) if test.failure else f"Passed on {counted(test.tried, 'network')}."
    )


def _advice(growth: Growth | None) -> str:
    if growth is None:
        return ""
    few, many = (f"{size:,}" for size in SIZES)
    if len(growth.hers) < len(SIZES):
        size = f"{SIZES[len(growth.hers)]:,} vertices"
        return f"Time, not scored: on {size}, yours gave no feasible flow in {FOR_LARGE:g} s."
    hers, ours = (times[1] / max(times[0], 1e-6) for times in (growth.hers, growth.reference))
    verdict = (
        "That looks linear." if hers < _NEARLY_LINEAR * ours else "That looks worse than linear."
    )
    return (
        f"Time, not scored: from {few} to {many} vertices, yours grows {hers:.1f} times, to "
        f"{1000 * growth.hers[1]:,.0f} ms. The reference grows {ours:.1f} times, to "
        f"{1000 * growth.reference[1]:,.0f} ms. {verdict}"
    )


def _summary(judgement: Judgement) -> str:
    passed = sum(test.failure is None for test in judgement.tests)
    return f"{passed} of {len(judgement.tests)} tests passed. {_advice(judgement.growth)}".strip()


def counterexample(judgement: Judgement) -> Outcome | None:
    """The smallest network on which her function returns something wrong."""
    failures = [test.failure for test in judgement.tests if test.failure]
    return min(
        (f for f in failures if f.kind in ("flow", "shape") and can_draw(f.network)),
        key=lambda f: (
            f.flow is None,
            len(f.network.imports) > FEW,
            len(f.rules) != 1,
            len(f.network.imports),
            len(f.network.arcs),
        ),
        default=None,
    )


def as_text(judgement: Judgement) -> str:
    """A kind of failure that was explained under an earlier test is not explained again."""
    lines, seen = [_summary(judgement), ""], dict[object, str]()
    for test in judgement.tests:
        if (failure := test.failure) is None:
            lines.append(f"pass  {test.name}")
            continue
        checks = frozenset(violation.check for violation in failure.violations)
        kinds = failure.rules or [failure.line or failure.fault or checks]
        if first := next((seen[kind] for kind in kinds if kind in seen), None):
            lines.append(f"FAIL  {test.name}, as in “{first}”")
        else:
            seen |= dict.fromkeys(kinds, test.name)
            lines += f"FAIL  {test.name}", indent(explained(failure), " " * 6)
    return "\n".join(lines)


def as_json(judgement: Judgement) -> dict[str, Any]:
    found = counterexample(judgement)
    tests = [
        {
            "name": test.name,
            "score": int(not test.failure),
            "max_score": 1,
            "status": "failed" if test.failure else "passed",
            "output": _output(test),
        }
        for test in judgement.tests
    ]
    return {
        "score": sum(not test.failure for test in judgement.tests),
        "output": _summary(judgement),
        "tests": tests,
        "counterexample": found and nodelink.to_document(_titled(found)),
    }


def _titled(outcome: Outcome) -> Network:
    title = "Where your flow goes wrong" if outcome.kind else "Your flow on the example"
    return replace(outcome.network, title=title, root=outcome.network.choose_root())


def replay(judgement: Judgement) -> Storyboard | None:
    """Her flow on the counterexample, or else on the example. None if she gave no flow."""
    shown = counterexample(judgement) or judgement.example
    if shown.flow is None:
        return None
    return alone(tell_flow(_titled(shown), shown.flow, shown.rules))
