import base64
import json
import random
import zlib
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest

import solver
from solver import Arc, InputError
from tests.networks import DATA, ring, two_way_path
from viz_app.stories import tell
from viz_app.stories.staging import alone
from viz_app.workspace import tables
from viz_app.workspace.edits import apply_edit
from viz_app.workspace.links import from_token, to_token
from viz_app.workspace.model import History, Workspace

OPENING = Workspace(solver.read("opening"))
FROZEN = (DATA / "link_format_1.txt").read_text().strip()


def edited(workspace, *edits):
    for op, fields in edits:
        workspace = apply_edit(workspace, {"op": op, **fields})
    return workspace


def places(workspace):
    scene = alone(tell(workspace.network), workspace.pinned).scenes[0]
    return {spot.name: (spot.x, spot.y) for spot in scene.spots}


def test_an_edit_moves_nothing_else():
    after = edited(
        OPENING, ("add-vertex", {"x": 600, "y": 450}), ("delete-vertex", {"vertex": "Well"})
    )
    expected = places(OPENING) | {"A": (600, 450)}
    del expected["Well"]
    assert places(after) == expected


def test_picks_and_the_root_follow_renames_and_deletions():
    after = edited(
        OPENING,
        ("pick-out", {"arc": 6}),
        ("process-first", {"vertex": "Mine"}),
        ("rename", {"vertex": "Mine", "value": " Pit "}),
        ("rename", {"vertex": "Hub", "value": "Depot"}),
        ("delete-arc", {"arc": 5}),
    )
    assert str(after.network.arcs[after.choices.out_arcs[0]]) == "City → Inn"
    run = solver.steps(after.network, choices=after.choices)
    assert next(e for e in run if isinstance(e, solver.SupplyMoved)).vertex == "Pit"
    assert after.network.root == "Depot" and not after.network.lesson
    assert after.network.title == "Opening example (edited)"


@pytest.mark.parametrize(
    ("op", "fields", "words"),
    [
        ("rename", {"vertex": "Mine", "value": "Town"}, "already a vertex called 'Town'"),
        ("rename", {"vertex": "Mine", "value": " "}, "needs a name"),
        ("set-import", {"vertex": "Mine", "value": "1,5"}, "import of Mine is '1,5'"),
        ("set-capacity", {"arc": 0, "value": "-2"}, "Hub → Mine is negative"),
        ("delete-arc", {"arc": 10}, "no arc"),
        ("pick-in", {"arc": 5}, "No such tree at the root Hub can use City → Mine"),
    ],
)
def test_a_bad_edit_is_named(op, fields, words):
    with pytest.raises(InputError, match=words):
        edited(OPENING, (op, fields))


def test_a_new_edit_ends_redo():
    history, (first, second) = History(OPENING), (Workspace(ring(a=b, c=-b)) for b in (1, 2))
    history.do(first)
    history.undo()
    history.redo()
    assert history.current is first
    history.undo()
    history.do(second)
    assert (history.past, history.future) == ([OPENING], [])


def rows(columns, *cells):
    return {i: dict(zip(columns, row, strict=True)) for i, row in enumerate(cells) if row}


def test_tables_rename_delete_and_pass_over_half_filled_rows():
    w = Workspace(ring(a=2, b=0, c=-2))
    versions = [
        rows(tables.VERTEX_COLUMNS, *tables.vertex_rows(w.network)),
        rows(tables.VERTEX_COLUMNS, ("A", "2"), ("b", "0"), ("c", "-2"), ("", "5"), ("d", "")),
        rows(tables.VERTEX_COLUMNS, ("A", "2"), None, ("c", "-2"), ("d", "")),
    ]
    for before, after in pairwise(versions):
        w = tables.with_vertices(w, before, after)
    assert (w.network.imports, w.network.arcs) == ({"A": 2, "c": -2, "d": 0}, (Arc("c", "A", 2),))
    old, new = tables.arc_rows(w.network), [("A", "d", "1/3", ""), ("d", "", "", "")]
    before, after = rows(tables.ARC_COLUMNS, *old), rows(tables.ARC_COLUMNS, *old, *new)
    assert tables.with_arcs(w, before, after).network.arcs[1:] == (Arc("A", "d", Fraction(1, 3)),)
    after[2]["To"] = "typo"
    with pytest.raises(InputError, match="'typo'"):
        tables.with_arcs(w, before, after)


def test_picks_that_no_longer_fit_are_dropped():
    history = History(edited(OPENING, ("pick-out", {"arc": 5})))  # City → Mine
    history.do(edited(history.current, ("set-root", {"vertex": "Mine"})))
    assert history.current.choices.out_arcs == ()


def test_a_link_of_format_1_opens_whole():
    third = Fraction(1, 3)
    network = solver.Network(
        {"Köln": third, "<b>": 0, "007": -third},
        [Arc("Köln", "<b>", 2, third / 2), Arc("<b>", "007"), Arc("007", "Köln", 1)],
        root="<b>",
        source="Köln",
        sink="007",
        positions={"Köln": (100, 100), "<b>": (400.5, 100), "007": (250, 400)},
        title="Frozen",
        lesson="A lesson",
    )
    choices = solver.Choices(
        search="random", order="postorder", seed=7, in_arcs=(0,), out_arcs=(1,), first=("007",)
    )
    workspace = Workspace(network, choices, True, "wheels", "no-cancelling", None, "lowpoint")
    assert from_token(FROZEN) == workspace == from_token(to_token(workspace))


def packed(data):
    return "1." + base64.urlsafe_b64encode(zlib.compress(data)).decode()


def test_a_damaged_link_gives_a_message_and_never_another_network():
    rng, original = random.Random(0), from_token(FROZEN)
    for _ in range(300):
        i = rng.randrange(len(FROZEN))
        token = rng.choice([FROZEN[:i], FROZEN[:i] + rng.choice("Aé.%") + FROZEN[i + 1 :]])
        try:
            assert from_token(token) == original
        except InputError as error:
            assert "link" in str(error)
    document = json.loads(zlib.decompress(base64.urlsafe_b64decode(FROZEN[2:] + "==")))
    for part in (document, document["choices"]):
        for key in part.keys() - {"pinned"}:
            kept, part[key] = part[key], [[99]]
            with pytest.raises(InputError):
                from_token(packed(json.dumps(document).encode()))
            part[key] = kept


def test_the_limits_of_a_link():
    with pytest.raises(InputError, match="Update"):
        from_token("2.abc")
    with pytest.raises(InputError, match="1 MB"):
        from_token(packed(b" " * 2_000_000))
    assert to_token(replace(OPENING, network=two_way_path(12_000))) is None
