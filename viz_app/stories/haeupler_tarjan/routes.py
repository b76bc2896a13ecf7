"""The Routes tab of a run's last step. web/player/routes.js shows the parcels that it holds."""

from collections.abc import Sequence

from solver import DemandMoved, Event, SupplyMoved, TreesChosen
from solver.algorithms.entries import Algorithm
from solver.model.trees import Tree
from solver.supply_routes import METHODS_WITH_ROUTES, parcels
from viz_app.stories.frame_parts import aside
from viz_app.stories.script import Script
from viz_app.storyboard.frames import Pane
from viz_app.storyboard.units import Routes

_NOTE = aside("The method does not say which unit is which. Here they go first in, first out.")


def routes_tabs(
    script: Script, algorithm: Algorithm, T: Tree, events: Sequence[Event]
) -> tuple[Pane, ...]:
    """Return the Routes tab, or no tab if the run has no routes that fit the cards' piles.

    With lower bounds, the run moves other supplies than those that the last step shows.
    """
    network, index, part = script.network, script.index, script.fraction
    if algorithm.name not in METHODS_WITH_ROUTES or network.has_lower_bounds:
        return ()
    if algorithm.send and _strands_supply(events):
        return ()
    found = tuple(
        (index[source], index[meeting], index[sink], part(amount), script.number(amount))
        for source, meeting, sink, amount in parcels(network, T, events)
    )
    in_arcs, flow = [-1] * len(index), [0.0] * len(network.arcs)
    for v, _, arc in T.leaf_to_root:
        in_arcs[index[v]] = arc
    for event in events:
        if isinstance(event, SupplyMoved | DemandMoved):
            flow[event.arc] += part(event.increment)
    routes = Routes(found, index[T.root], tuple(in_arcs), tuple(flow))
    return (Pane("Routes", (_NOTE,), style="prose", routes=routes),) if found else ()


def _strands_supply(events: Sequence[Event]) -> bool:
    """Return whether a run holds supply back where no demand can use it."""
    U = next(event.out_tree for event in events if isinstance(event, TreesChosen))
    outside = (e.held and e.vertex not in U for e in events if isinstance(e, SupplyMoved))
    return any(outside) or any(e.increment < 0 for e in events if isinstance(e, DemandMoved))
