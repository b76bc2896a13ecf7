"""An edited import is balanced, and each page has its own network to start on."""

from itertools import permutations

import pytest

import solver
from solver import Arc, Network
from solver.families import generate
from tests.viz_app.workspace.users import (
    FULL_HOST,
    OPENING,
    arrive,
    do,
    edit,
    fresh,
    reloaded,
    step_to,
)
from viz_app.workspace.commands import options, tables
from viz_app.workspace.commands.addresses import link_in, open_link
from viz_app.workspace.messages import receive
from viz_app.workspace.screen.player import player_data
from viz_app.workspace.tabs import Tab


def capacities(w):
    return {arc.capacity for arc in w.network.arcs}


def balancer(w, vertex):
    shown = player_data(w)["editor"]["balancers"]
    return w.network.vertices[shown[w.network.vertices.index(vertex)]]


def test_a_raised_supply_is_balanced_where_the_editor_said_in_one_step_of_undo():
    w = fresh()
    assert (balancer(w, "Mine"), balancer(w, "Town")) == ("Port", "Mine")
    edit(w, "set-import", vertex="Mine", value="11")
    assert w.network.imports == {**OPENING.imports, "Mine": 11, "Port": -7}
    assert capacities(w) == {14} and w.history.results.solved().theorem.holds
    assert w.reply.message.words == (
        "To keep the balance, Port is now −7. B and every capacity are now 14."
    )
    do(w, w.undo)
    assert w.network == OPENING and not w.history.past


def test_the_last_edit_follows_another_vertex_and_the_switch():
    w = fresh()
    edit(w, "set-import", vertex="Mine", value="11")
    edit(w, "balancing", on=True, at=w.network.vertices.index("Well"))
    assert w.network.imports == {**OPENING.imports, "Mine": 11, "Well": 1}
    assert capacities(w) == {12} and balancer(w, "Town") == "Well"
    edit(w, "balancing", on=False)
    assert w.network.imports == {**OPENING.imports, "Mine": 11} and len(w.history.past) == 1
    w = reloaded(w)
    assert not w.editor.balancing.on
    label, _ = player_data(w)["repair"]
    receive(w, {"op": "repair", "label": label})
    assert w.history.results.solved().theorem.holds and player_data(w)["repair"] is None


@pytest.mark.parametrize("order", [*permutations("abc"), *permutations("abcd")][::3])
def test_typing_a_balanced_network_in_any_order_gives_that_network(order):
    wanted = {"a": 5, "b": -2, "c": -3, "d": 0}
    w = fresh(network=Network(dict.fromkeys(wanted, 0), [Arc("a", "b", 0), Arc("b", "c", 0)]))
    for v in order:
        edit(w, "set-import", vertex=v, value=str(wanted[v]))
    assert w.network.imports == wanted and capacities(w) == {5}


@pytest.mark.parametrize(("dial", "after"), [(8, 8), (13, 14), (20, 20)])
def test_a_capacity_that_was_set_apart_from_b_moves_only_to_stay_enough(dial, after):
    w = fresh()
    do(w, options.turn_dial, dial)
    edit(w, "set-import", vertex="Mine", value="11")
    assert capacities(w) == {after}


def test_a_deleted_vertex_and_a_tables_cell_are_balanced_too():
    w = fresh()
    edit(w, "delete-vertex", vertex="Well")
    assert sum(w.network.imports.values()) == 0 and capacities(w) == {9}
    rows = dict(enumerate({"Vertex": v, "Import": b} for v, b in tables.vertex_rows(w.network)))
    do(w, tables.edit_vertices, rows, rows | {9: {"Vertex": "New", "Import": "2"}})
    assert sum(w.network.imports.values()) == 0 and w.network.imports["New"] == 2


def test_the_playground_starts_on_its_controls_network_and_takes_nothing_from_other_pages():
    w = fresh()
    step_to(w, 12)
    do(w, w.history.visit, "playground")
    assert w.network == generate(w.forms.recipe) and not w.history.past
    w = reloaded(w)
    do(w, w.history.visit, "step-through")
    assert w.network == OPENING and w.pages.steps[w.page] == 12


def test_a_step_counts_that_is_reported_just_after_its_page_was_left():
    w = fresh()
    do(w, w.history.visit, "maximum-flow")
    late = {"op": "place", "page": w.page, "run": w.history.run().key, "step": 4}
    do(w, w.history.visit, "step-through")
    receive(w, late | {"predicting": False, "tab": ""})
    do(w, w.history.visit, "maximum-flow")
    assert w.pages.steps[w.page] == 4


def test_a_network_that_was_brought_or_changed_goes_to_every_page():
    brought, changed = fresh(network=solver.read("triangle")), fresh()
    do(changed, options.set_root, "Mine")
    for w in (brought, changed):
        network = w.network
        do(w, w.history.visit, "playground")
        assert w.network == network


def test_an_address_with_only_a_step_is_in_the_opening_example():
    w = fresh()
    do(w, w.history.visit, "playground")
    arrive(w, None, 12)
    assert w.network == OPENING and w.pages.steps["playground"] == 12


@pytest.mark.parametrize("address", ["https://a.example/compare", "playground.html", ""])
def test_a_pasted_link_opens_the_same_run_on_any_page(address):
    w, other = fresh("compare"), fresh("playground")
    do(w, options.set_method, "compared", "wheels")
    receipt = Tab(w, FULL_HOST).receipt()
    page = f"&page={receipt['page']}" * ("compare" not in address)
    do(other, open_link, link_in(f" {address}#n={receipt['token']}{page}&step=4\n".encode()))
    assert (other.history.run().key, other.pages.steps[other.page]) == (w.history.run().key, 4)
    assert link_in(b"a b 3 #n=1.x") is None
