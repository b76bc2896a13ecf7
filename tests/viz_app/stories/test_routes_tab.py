"""Which runs end with a Routes tab."""

from dataclasses import replace

import pytest

import solver
from tests.networks import ring
from viz_app.stories import tell
from viz_app.stories.problems import Extras

OPENING = solver.read("opening")
BOUNDED = replace(OPENING, arcs=[replace(arc, lower=1, capacity=None) for arc in OPENING.arcs])


def routes_of(story):
    return [pane.routes for panel in story.steps[-1].frame.panels for pane in panel if pane.routes]


def test_a_run_that_skips_to_its_end_has_the_same_routes():
    (routes,) = routes_of(tell(OPENING))
    assert [parcel[-1] for parcel in routes.parcels] == ["1", "1", "2", "1", "4", "3"]
    assert [12 * part for part in routes.flow] == pytest.approx(solver.solve(OPENING).flow)
    assert routes_of(tell(OPENING, extras=Extras(stable_layout=True, last_only=True))) == [routes]


@pytest.mark.parametrize(
    ("network", "method"),
    [(OPENING, "no-cancelling"), (OPENING, "wheels"), (BOUNDED, None), (ring(a=0, b=0), None)],
)
def test_there_is_no_tab_without_routes_that_match_the_cards(network, method):
    assert routes_of(tell(network, method)) == []
