"""The capacity dial keeps the way back to the capacities that the user gave."""

import pytest

from tests.viz_app.workspace.test_history import DIAL, capacities
from tests.viz_app.workspace.users import User, do, edit
from viz_app.workspace.commands import networks, options, tables


def turned_down():
    """Return a user who typed three capacities and then set the dial to 2, and those capacities."""
    user = User(page="playground")
    for arc, capacity in enumerate(("30", "5", "")):
        edit(user.w, "set-capacity", arc=arc, value=capacity)
    given = capacities(user)
    do(user.w, options.turn_dial, 2)
    return user, given


@pytest.mark.parametrize("label", ["Raise capacities", "Scale", "Balance", "Add", "Meet every"])
def test_the_given_capacities_outlast_each_repair(label):
    user, given = turned_down()
    user.say("balancing", on=False)
    edit(user.w, "add-vertex")
    edit(user.w, "set-import", vertex=user.w.network.vertices[-1], value="1")
    (offer,) = (r for r in user.w.history.results.repairs if r.label.startswith(label))
    user.say("repair", label=offer.label)
    assert user.w.network.arcs == offer.network.arcs
    added = capacities(user)[len(given) :]
    user.use(DIAL, "as given")
    assert capacities(user) == given + added


def test_the_given_capacities_outlast_a_nudge_a_flip_and_a_deletion():
    user, given = turned_down()
    user.say("nudge", vertex=user.w.setup.ids.vertices[1], by=1)
    do(user.w, networks.flip_signs)
    edit(user.w, "delete-arc", arc=0)
    user.use(DIAL, "as given")
    assert capacities(user) == given[1:]


@pytest.mark.parametrize(("lower", "kept"), [("5", 5), ("6", 9)])
def test_a_lower_bound_replaces_a_given_capacity_only_if_it_is_above_it(lower, kept):
    user, given = turned_down()
    do(user.w, options.turn_dial, 9)
    rows = (dict(zip(tables.ARC_COLUMNS, r, strict=True)) for r in tables.arc_rows(user.w.network))
    before = dict(enumerate(rows))
    do(user.w, tables.edit_arcs, before, before | {1: before[1] | {"Lower bound": lower}})
    user.use(DIAL, "as given")
    assert capacities(user) == [given[0], kept, *given[2:]]


def test_a_drag_that_returns_to_mixed_changes_nothing():
    user, _ = turned_down()
    edit(user.w, "set-capacity", arc=4, value="40")
    mixed, group = capacities(user), next(g for _, g, c in user.controls() if c["label"] == DIAL)
    for stop, held in (("as given", True), ("mixed", False)):
        user.say("control", group=group, name=DIAL, value=stop, gesture="drag", held=held)
        assert (capacities(user) == mixed) == (stop == "mixed")
