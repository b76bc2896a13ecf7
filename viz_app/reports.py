"""Results and events as JSON and as plain text, for the command and the app's downloads."""

import json
from collections.abc import Iterator, Sequence
from fractions import Fraction

from solver import Event, Network, Result
from solver.amounts import Amount, to_json
from solver.certify import measure_cut
from solver.phrases import counted, listed


def event_json(event: Event) -> str:
    return json.dumps(event.trace_line(), default=_fraction_json)


def _fraction_json(value: object) -> int | str | None:
    if not isinstance(value, Fraction):
        raise TypeError(f"An event holds a {type(value).__name__}, which has no JSON form.")
    return to_json(value)


def arcs_json(network: Network, flow: Sequence[Amount] | None) -> list[dict[str, object]]:
    return [
        {
            "source": str(arc.tail),
            "target": str(arc.head),
            "capacity": to_json(arc.capacity),
            **({"lower": to_json(arc.lower)} if arc.lower else {}),
            "flow": None if flow is None else to_json(flow[index]),
        }
        for index, arc in enumerate(network.arcs)
    ]


def result_json(network: Network, result: Result) -> dict[str, object]:
    cut = None
    if result.cut is not None:
        totals = measure_cut(network, result.cut)
        cut = {
            "vertices": [str(v) for v in result.cut],
            "must_leave": to_json(totals.must_leave),
            "can_leave": to_json(totals.can_leave),
            "arcs": totals.arcs_leaving,
        }
    return {
        "status": result.status,
        "algorithm": result.algorithm,
        "root": None if result.root is None else str(result.root),
        "total_supply": to_json(network.total_supply),
        "theorem": {"holds": result.theorem.holds, "unmet": list(map(str, result.theorem.unmet))},
        "imports": {str(v): to_json(b) for v, b in network.imports.items()},
        "arcs": arcs_json(network, result.flow),
        "cut": cut,
        "violations": list(map(str, result.violations)),
        "notes": [*network.notes, *result.notes],
    }


def result_lines(network: Network, result: Result) -> Iterator[str]:
    yield f"{result.status} ({result.algorithm}, root {result.root})"
    yield (
        f"{counted(len(network.imports), 'vertex', 'vertices')}, "
        f"{counted(len(network.arcs), 'arc')}, total supply {network.spell(network.total_supply)}"
    )
    yield "The network meets the theorem." if result.theorem.holds else "Outside the theorem:"
    yield from (f"  {condition}" for condition in result.theorem.unmet)
    if result.violations:
        yield "What went wrong:"
        yield from (f"  {violation}" for violation in result.violations)
    if result.cut is not None and network.total_supply == network.total_demand:
        totals = measure_cut(network, result.cut)
        yield f"The cut: {listed(result.cut, 50)}"
        yield f"  must send out {network.spell(totals.must_leave)}"
        yield f"  can send out  {network.spell(totals.can_leave)}"
    if result.flow is not None:
        yield from flow_lines(network, result.flow)


def flow_lines(network: Network, flow: Sequence[Amount]) -> Iterator[str]:
    """One aligned row for each arc."""
    width = min(40, 2 * max((len(str(v)) for v in network.imports), default=0) + len(" → "))
    yield f"\n{'arc':>7}  {'':{width}}  flow / capacity"
    for index, (arc, amount) in enumerate(zip(network.arcs, flow, strict=True)):
        least = f"  (at least {network.spell(arc.lower)})" if arc.lower else ""
        amounts = f"{network.spell(amount):>4} / {network.spell(arc.capacity)}"
        yield f"{index:>7}  {arc!s:{width}}  {amounts}{least}"
