"""Format results and events as JSON and as plain text, for the command and the app's downloads."""

import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from operator import itemgetter

from solver import Event, Network, Result
from solver.checks.certify import measure_cut
from solver.model.amounts import Amount, to_json
from solver.model.network import columns
from solver.model.phrases import counted, listed

BATCH = 512  # arcs per write, because a million separate writes take longer than solving
_Row = tuple[int, str, str, Amount | None, Amount, Amount | None]  # index, ends, bounds and flow


def event_json(event: Event) -> str:
    return json.dumps(event.trace_line(), default=_fraction_json)


def _fraction_json(value: object) -> int | str | None:
    if not isinstance(value, Fraction):
        raise TypeError(f"An event holds a {type(value).__name__}, which has no JSON form.")
    return to_json(value)


def json_with_arcs(
    report: Mapping[str, object], network: Network, flow: Sequence[Amount] | None
) -> Iterator[str]:
    """Yield a result's JSON in pieces: the report's fields, and then `arcs`, which may be huge."""
    yield f'{json.dumps(report)[:-1]}, "arcs": ['
    for number, batch in enumerate(_batches(network, flow)):
        arcs = [
            {
                "source": tail,
                "target": head,
                "capacity": to_json(capacity),
                **({"lower": to_json(lower)} if lower else {}),
                "flow": to_json(amount),
            }
            for _, tail, head, capacity, lower, amount in batch
        ]
        yield (", " if number else "") + json.dumps(arcs)[1:-1]
    yield "]}\n"


def _batches(network: Network, flow: Sequence[Amount] | None) -> Iterator[Iterator[_Row]]:
    """Yield the arcs with their flows, BATCH rows at a time."""
    table, names = columns(network), [str(v) for v in network.vertices]

    def names_of(ends: Sequence[int]) -> Sequence[str]:
        """Look up many vertex names in one call, for speed. The extra 0 ensures a tuple."""
        found: tuple[str, ...] = itemgetter(*ends, 0)(names)
        return found[:-1]

    for start in range(0, len(table), BATCH):
        indexes = range(start, min(start + BATCH, len(table)))
        part = slice(start, indexes.stop)
        yield zip(
            indexes,
            names_of(table.tails[part]),
            names_of(table.heads[part]),
            table.capacities[part],
            table.lowers[part],
            [None] * len(indexes) if flow is None else flow[part],
            strict=True,
        )


def result_json(network: Network, result: Result) -> Iterator[str]:
    """Yield the output of `solve --json`, in pieces."""
    cut = None
    if result.cut is not None:
        totals = measure_cut(network, result.cut)
        cut = {
            "vertices": [str(v) for v in result.cut],
            "must_leave": to_json(totals.must_leave),
            "can_leave": to_json(totals.can_leave),
            "arcs": totals.arcs_leaving,
        }
    report = {
        "status": result.status,
        "algorithm": result.algorithm,
        "root": None if result.root is None else str(result.root),
        "total_supply": to_json(network.total_supply),
        "theorem": {"holds": result.theorem.holds, "unmet": list(map(str, result.theorem.unmet))},
        "imports": {str(v): to_json(b) for v, b in network.imports.items()},
        "cut": cut,
        "violations": list(map(str, result.violations)),
        "notes": [*network.notes, *result.notes],
    }
    return json_with_arcs(report, network, result.flow)


def result_lines(network: Network, result: Result) -> Iterator[str]:
    """Yield the lines that `solve` prints."""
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
        yield f"The cut: {cut_listing(result.cut)}"
        owed = "imports, and the lower bounds into it" if network.has_lower_bounds else "imports"
        yield f"  must send out {network.spell(totals.must_leave)} (its {owed})"
        yield f"  can send out  {network.spell(totals.can_leave)}"
    if result.flow is not None:
        yield from flow_lines(network, result.flow)


def cut_listing(cut: Collection[object], most: int = 50) -> str:
    return listed(cut, most) + (" (--json lists them all)" if len(cut) > most else "")


def flow_lines(network: Network, flow: Sequence[Amount]) -> Iterator[str]:
    """Yield a table with an aligned row for each arc's flow, many rows at a time."""
    width = min(40, 2 * max((len(str(v)) for v in network.imports), default=0) + len(" → "))
    yield f"\n{'arc':>7}  {'':{width}}  flow / capacity"
    spell = network.spell
    for batch in _batches(network, flow):
        yield "\n".join(
            f"{str(index).rjust(7)}  {f'{tail} → {head}'.ljust(width)}  "
            f"{spell(amount).rjust(4)} / {spell(capacity)}"
            f"{f'  (at least {spell(lower)})' if lower else ''}"
            for index, tail, head, capacity, lower, amount in batch
        )
