"""The dial, a slider that gives every arc the same capacity."""

from fractions import Fraction

from solver.model.amounts import Amount, reduced
from solver.studies.thresholds import Thresholds
from viz_app.storyboard.text import Numbers
from viz_app.workspace.commands.options import turn_dial
from viz_app.workspace.history import History
from viz_app.workspace.screen.controls import Control

_NOTCHES = 48  # From 0 to 2B.
_MIXED = "mixed"  # This stop leaves the capacities as they are.


def dial(history: History, in_view: bool) -> Control | None:
    """Return the slider that sets all capacities, with a stop at the least that each method needs.

    Finding those stops takes several maximum flows, so they are left out until it is `in_view`.
    """
    network, original = history.network, history.setup.original
    if not network.arcs or not network.total_supply:
        return None
    number, B = Numbers(network), network.total_supply
    least = history.results.thresholds if in_view else Thresholds(B, B, B, ())
    limits = {
        "two trees": least.two_trees,
        "the paper’s method": least.paper,
        "any flow": least.any_flow,
    }
    current = _only({arc.capacity for arc in network.arcs})
    before = _only(set(original.capacities)) if original else current
    units, floor = int(2 * B * network.denominator), max(arc.lower for arc in network.arcs)
    notches = (Fraction(units * k // _NOTCHES, network.denominator) for k in range(_NOTCHES + 1))
    values = {reduced(c) for c in (*notches, *limits.values(), current, before) if c is not None}
    stops: dict[str, Amount | None] = {}
    for c in sorted(values):
        label = number(c) + {B: " = B", 2 * B: " = 2B"}.get(c, "")
        if c >= floor and (label not in stops or c == current):  # Rounded labels can coincide.
            stops[label] = c
    if original and current is None:  # An arc was added or changed after the dial was turned.
        stops[_MIXED] = None
    if before is None:
        stops["as given"] = None
    needs = ", ".join(
        f"{'none' if c is None else number(c)} for {who}" for who, c in limits.items()
    )
    hint = f"The least capacity that works is {f'{needs}.' if in_view else '…'}"
    return Control(
        "slider",
        "Capacity of every arc",
        lambda label: None if label == _MIXED else turn_dial(history, stops[label]),
        next(label for label, c in stops.items() if c == current),
        {label: label for label in stops},
        hint="No capacity works for this network." if least.any_flow is None else hint,
    )


def _only(capacities: set[Amount | None]) -> Amount | None:
    return next(iter(capacities)) if len(capacities) == 1 else None
