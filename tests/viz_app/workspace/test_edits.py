"""Editing on the drawing and in the tables."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest

import solver
from solver import Arc
from solver.algorithms import METHODS
from tests.networks import ring
from tests.viz_app.workspace.users import OPENING, attempt, do, edit, fresh, ids_of, places
from viz_app.workspace.commands import options, tables
from viz_app.workspace.commands.edits import unused_name
from viz_app.workspace.messages import receive
from viz_app.workspace.screen.player import player_data


@pytest.mark.parametrize("method", METHODS)
def test_the_first_edit_moves_nothing_else(method):
    w = fresh("playground")
    do(w, options.set_method, "method", method)
    expected = places(w) | {"A": (600, 450)}
    edit(w, "add-vertex", x=600, y=450)
    edit(w, "delete-vertex", vertex="Well")
    del expected["Well"]
    assert places(w) == expected


def test_a_new_vertex_is_never_named_like_one_of_the_papers_symbols():
    names = []
    for _ in range(60):
        names.append(unused_name(names))
    assert names[:2] == ["A", "C"] and not {name[0] for name in names} & set("BDEGHSTUV")


def test_a_double_click_adds_one_vertex():
    w = fresh()
    for x in (600, 601):
        edit(w, "add-vertex", x=x, y=450)
    assert (w.network.vertices[7:], len(w.history.past), w.reply.message) == (("A",), 1, None)


def test_edits_made_before_any_was_answered_all_find_their_targets():
    w = fresh()
    unanswered = [
        ids_of(w, fields)
        for fields in (
            {"op": "rename", "vertex": "Mine", "value": "Pit"},
            {"op": "set-import", "vertex": "Mine", "value": "10"},
            {"op": "delete-vertex", "vertex": "Hub"},
            {"op": "set-capacity", "arc": 4, "value": "77"},
            {"op": "add-arc", "tail": "Inn", "head": "Mine"},
            {"op": "set-import", "vertex": "Hub", "value": "1"},
        )
    ]
    for message in unanswered:
        receive(w, message)
    assert w.network.imports["Pit"] == 10 and str(w.network.arcs[-1]) == "Inn → Pit"
    assert [arc for arc in w.network.arcs if arc.capacity == 77] == [
        replace(OPENING.arcs[4], capacity=77)
    ]
    assert player_data(w)["editor"]["message"] == "That vertex is no longer there."


def test_picks_and_the_root_follow_renames_and_deletions():
    w = fresh()
    edit(w, "pick-out", arc=6)
    edit(w, "process-first", vertex="Mine")
    edit(w, "rename", vertex="Mine", value=" Pit ")
    edit(w, "rename", vertex="Hub", value="Depot")
    edit(w, "delete-arc", arc=5)
    network = w.network
    assert str(network.arcs[network.choices.out_arcs[0]]) == "City → Inn"
    run = solver.steps(network)
    assert next(e for e in run if isinstance(e, solver.SupplyMoved)).vertex == "Pit"
    assert (network.root, network.lesson, network.title) == (
        "Depot",
        "",
        "Opening example (edited)",
    )


@pytest.mark.parametrize(
    ("op", "fields", "words"),
    [
        ("rename", {"vertex": "Mine", "value": "Town"}, "already a vertex called 'Town'"),
        ("rename", {"vertex": "Mine", "value": " "}, "needs a name"),
        ("set-import", {"vertex": "Mine", "value": "1,5"}, "import of Mine is '1,5'"),
        ("set-capacity", {"arc": 0, "value": "-2"}, "Hub → Mine is negative"),
        ("pick-in", {"arc": 5}, "With the root Hub, that tree cannot use City → Mine"),
    ],
)
def test_a_bad_edit_is_named_and_changes_nothing(op, fields, words):
    w = fresh()
    edit(w, op, **fields)
    assert words in w.reply.message.words and w.reply.message.error
    assert (w.setup, w.history.past) == (w.history.first, [])


def test_only_the_pick_that_no_longer_fits_is_dropped_and_the_user_is_told():
    w = fresh()
    edit(w, "pick-out", arc=5)  # City → Mine
    edit(w, "pick-out", arc=6)
    do(w, options.set_root, "Mine")
    assert w.network.choices.out_arcs == (6,)
    assert "City → Mine for U" in w.reply.message.words
    do(w, w.undo)
    assert (w.network.choices.out_arcs, w.reply.message) == ((5, 6), None)


def rows(columns, *cells):
    return {i: dict(zip(columns, row, strict=True)) for i, row in enumerate(cells) if row}


def test_tables_rename_delete_and_pass_over_half_filled_rows():
    w = fresh(network=ring(a=2, b=0, c=-2))
    versions = [
        rows(tables.VERTEX_COLUMNS, *tables.vertex_rows(w.network)),
        rows(tables.VERTEX_COLUMNS, ("A", "2"), ("b", "0"), ("c", "-2"), ("", "5"), ("d", "")),
        rows(tables.VERTEX_COLUMNS, ("A", "2"), None, ("c", "-2"), ("d", "")),
    ]
    for before, after in pairwise(versions):
        do(w, tables.edit_vertices, before, after)
    assert (w.network.imports, w.network.arcs) == ({"A": 2, "c": -2, "d": 0}, (Arc("c", "A", 2),))
    old, new = tables.arc_rows(w.network), [("A", "d", "1/3", ""), ("d", "", "", "")]
    before, after = rows(tables.ARC_COLUMNS, *old), rows(tables.ARC_COLUMNS, *old, *new)
    do(w, tables.edit_arcs, before, after)
    assert w.network.arcs[1:] == (Arc("A", "d", Fraction(1, 3)),)
    after[2]["To"] = "typo"
    assert not attempt(w, tables.edit_arcs, before, after) and "'typo'" in w.reply.take_message()
