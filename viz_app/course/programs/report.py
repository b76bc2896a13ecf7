"""Report a program's test results as text, as Gradescope's JSON, and as a replay of its flow."""

import sys
from dataclasses import replace
from textwrap import indent
from typing import Any

from solver import Network
from solver.formats import nodelink
from solver.model.amounts import Amount
from solver.model.phrases import counted, listed
from solver.studies.mistakes import describe_mistakes
from viz_app.course.programs.judge import SIZES, SMALL, CallResult, Growth, Judgement, Test
from viz_app.stories import can_draw, tell_flow
from viz_app.stories.composition import lay_out
from viz_app.storyboard.frames import Storyboard

MAX_VIOLATIONS = 3
FEW = 6  # A counterexample with at most this many vertices is preferred.
_NEARLY_LINEAR = 2.5  # Growth of up to this many times the reference's counts as linear.
_CLOCK_STEP = 0.016 if sys.platform == "win32" else 1e-4  # seconds


def _literal(amount: Amount) -> str:
    whole = amount.denominator == 1
    return str(amount) if whole else f"Fraction({amount.numerator}, {amount.denominator})"


def _size(network: Network) -> str:
    vertices = counted(len(network.imports), "vertex", "vertices")
    return f"{vertices} and {counted(len(network.arcs), 'arc')}"


def _as_python(network: Network) -> list[str]:
    """Return the network as lines of Python to paste into a test, or its size if it is large."""
    if len(network.imports) > SMALL:
        cycle = len(network.arcs) == len(network.imports)
        return [f"The network has {_size(network)}{', in one cycle' * cycle}."]
    imports = ", ".join(f"{v!r}: {_literal(b)}" for v, b in network.imports.items())
    arcs = [(arc.tail, arc.head) for arc in network.arcs]
    capacity = f"  # every capacity is B = {network.total_supply}"
    return [f"imports = {{{imports}}}", f"arcs = {arcs!r}{capacity}"] if network.imports else []


def explain(failure: CallResult) -> str:
    lines = [failure.error, failure.line]
    if (first := failure.shrunk_from) is not None:
        lines.append(f"It failed on {_size(first)}. That network was shrunk to this one:")
    lines += _as_python(failure.network)
    if failure.flow is not None:
        if len(failure.network.imports) <= SMALL:
            lines.append(f"Your flow: [{', '.join(map(_literal, failure.flow))}]")
        lines += map(str, failure.violations[:MAX_VIOLATIONS])
        lines.append(describe_mistakes(failure.rules))
        if failure.floats and failure.network.denominator > 1:
            lines.append("Your flow has floats, which are not exact. Keep to int and Fraction.")
    return "\n".join(filter(None, lines))


def _test_output(test: Test) -> str:
    return explain(test.failure) if test.failure else f"Passed on {counted(test.tried, 'network')}."


def _timing_note(growth: Growth | CallResult | None) -> str:
    if growth is None:
        return ""
    few, many = (f"{size:,}" for size in SIZES)
    if isinstance(growth, CallResult):
        what = {"time": "ran out of time", "crash": "crashed"}.get(growth.kind, "was wrong")
        return f"Time, not scored: on a larger network, yours {what}.\n{explain(growth)}"
    student, reference = (t[1] / max(t[0], _CLOCK_STEP) for t in (growth.student, growth.reference))
    linear = student < _NEARLY_LINEAR * max(reference, SIZES[1] / SIZES[0])
    verdict = "That looks linear." if linear else "That looks worse than linear."
    return (
        f"Time, not scored: from {few} to {many} vertices, yours grows {student:.1f} times, to "
        f"{1000 * growth.student[1]:,.0f} ms. The reference grows {reference:.1f} times, to "
        f"{1000 * growth.reference[1]:,.0f} ms. {verdict}"
    )


def _summary(judgement: Judgement) -> str:
    passed = sum(test.failure is None for test in judgement.tests)
    sentences = [f"{passed} of {len(judgement.tests)} tests passed."]
    if names := judgement.libraries:
        sentences.append(f"The program imports {listed(names, len(names))}, which can find flows.")
    if not any(test.tried for test in judgement.tests):
        sentences.append(judgement.example.error)
    return " ".join([*sentences, _timing_note(judgement.growth)]).strip()


def counterexample(judgement: Judgement) -> CallResult | None:
    """Pick the student's failed test that is best to show: a small network and a single cause."""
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
    """Format a student's test results as text, explaining each kind of failure only once."""
    if not any(test.tried for test in judgement.tests):
        return f"{_summary(judgement)}\n{judgement.example.line}".strip()
    lines, seen = [_summary(judgement), ""], dict[object, str]()
    for test in judgement.tests:
        if (failure := test.failure) is None:
            lines.append(f"pass  {test.name}")
            continue
        checks = frozenset(violation.check for violation in failure.violations)
        kinds = failure.rules or [failure.line or failure.error or checks]
        if first := next((seen[kind] for kind in kinds if kind in seen), None):
            lines.append(f"FAIL  {test.name}, as in “{first}”")
        else:
            seen |= dict.fromkeys(kinds, test.name)
            lines += f"FAIL  {test.name}", indent(explain(failure), " " * 6)
    return "\n".join(lines)


def as_json(judgement: Judgement) -> dict[str, Any]:
    found = counterexample(judgement)
    tests = [
        {
            "name": test.name,
            "score": int(not test.failure),
            "max_score": 1,
            "status": "failed" if test.failure else "passed",
            "output": _test_output(test),
            "output_format": "text",
        }
        for test in judgement.tests
    ]
    return {
        "score": sum(not test.failure for test in judgement.tests),
        "output": _summary(judgement),
        "output_format": "text",  # Gradescope would otherwise read the output as HTML.
        "tests": tests,
        "libraries": list(judgement.libraries),
        "counterexample": found and nodelink.to_document(_titled_network(found)),
    }


def _titled_network(outcome: CallResult) -> Network:
    title = "Where your flow goes wrong" if outcome.kind else "Your flow on the example"
    return replace(outcome.network, title=title, root=outcome.network.choose_root())


def replay(judgement: Judgement) -> Storyboard | None:
    """Animate the flow, if any, from a student's program on a failed test or else the example."""
    shown = counterexample(judgement) or judgement.example
    if shown.flow is None:
        return None
    return lay_out(tell_flow(_titled_network(shown), shown.flow, shown.rules))
