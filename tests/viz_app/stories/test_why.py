"""Check the pictures of the proofs against the solver's events."""

from fractions import Fraction
from itertools import islice

import pytest

import solver
from solver import DemandMoved, SupplyMoved
from solver.families import FAMILIES, Recipe, generate
from viz_app.cli import main
from viz_app.exports.paint.why import marked, proof_sketch
from viz_app.exports.why import Subject, proofs_by_step, why_board
from viz_app.stories.runs import storyboard_of
from viz_app.storyboard.text import plain

OPENING, LOOSE = solver.read("opening"), generate(Recipe("overflow", 25, 3))
NETWORKS = [
    generate(Recipe(family, 12, seed, fractions=seed == 2))
    for family in FAMILIES
    for seed in (1, 2)
]


def step_at(board, moment):
    return next(k for k, frame in enumerate(board.frames) if moment in frame.moments)


def amounts(frames, role, units=1):
    """Return the lengths of the finished picture's strips that have this role, from the top."""
    strips = [s for line in frames[-1].why.lines for s in line.strips if s.role == role]
    strips.sort(key=lambda strip: strip.row)
    return [Fraction(int(s.end) - int(s.start), units) for s in strips]


def said(frames):
    return [plain(line.left) for line in frames[-1].why.lines]


def failing(frames):
    return [k for k, words in enumerate(said(frames), 1) if words.startswith("Fails")]


def test_lemma_1_is_proved_in_plain_sentences_that_end_with_the_conclusion():
    frames = why_board(storyboard_of(OPENING), 12, "Mine").frames
    assert [frame.why.shown for frame in frames] == [1, 2, 3, 4]
    assert said(frames) == [
        "Town holds 3 back after sending 5, which is its whole limit, B − D(Town) = 5.",
        "Town has sent 5 of the 12 on. So at most 7 is held back so far, and 7 is D(Town).",
        "Town is in Mine’s subtree, so that subtree needs at least as much: D(Mine) is 7.",
        "So Mine’s subtree holds back 7, which is no more than the 7 that it needs.",
    ]


@pytest.mark.parametrize(
    ("name", "step", "shaded", "current"),
    [("Mine", 12, ["Mine"], ["Town"]), ("City -> Inn", 22, [], ["City", "Inn"])],
)
def test_the_network_stays_with_the_subtree_shaded_or_the_arc_marked(name, step, shaded, current):
    run = storyboard_of(OPENING)
    board, (scene,) = why_board(run, step, name), run.scenes
    *_, (frame, (state,)) = board.replay()
    assert frame.scenes == (0,) and state == next(islice(run.replay(), step, None))[1][0]
    looks = marked(scene, state, frame.why)
    cards = [(scene.nodes[i].name, look) for i, look in looks.vertices.items()]
    assert [v for v, look in cards if look.shaded] == shaded
    assert sorted(v for v, look in cards if look.tone == "current") == current
    (arc,) = (i for i, look in looks.arcs.items() if look.tone == "current")
    assert OPENING.arcs[arc].tail == current[0]


def test_amounts_are_discs_and_rings_only_in_a_run_that_can_be_counted():
    def counts(network):
        proof = next(filter(None, proofs_by_step(storyboard_of(network), Subject())))
        return {piece.units for piece in proof_sketch(proof[-1].why).pieces}

    assert counts(OPENING) == {0, 4, 7, 8} and counts(LOOSE) == {0}


def test_every_hold_has_a_true_picture_for_every_vertex_above_it_and_no_other_step_has_one():
    checked = 0
    for network in NETWORKS:
        board, events = storyboard_of(network), list(solver.steps(network))
        U, units = events[0].out_tree, int(board.scenes[0].nested_bars.units)
        for x in U.vertices:
            D = sum(max(0, -network.imports[v]) for v in U.vertices if x in U.ancestors(v))
            anywhere, inside, due = 0, 0, {}
            for e in (e for e in events if isinstance(e, SupplyMoved) and e.held):
                anywhere += e.held
                if x in U.ancestors(e.vertex):
                    inside += e.held
                    rings = [e.subtree_demand, D][: 1 + (x != e.vertex)]
                    due[step_at(board, f"step 2 at {e.vertex}")] = [[anywhere], rings, [inside]]
            found = proofs_by_step(board, Subject(network.vertices.index(x)))
            shown = {k: frames for k, frames in enumerate(found) if frames}
            roles = ("held", "ring", "gathered")
            assert {k: [amounts(f, role, units) for role in roles] for k, f in shown.items()} == due
            assert not any(map(failing, shown.values()))
            checked += len(due)
    assert checked > 30


def test_the_pictures_for_the_corollary_and_for_an_arc_have_the_runs_amounts():
    for network in NETWORKS[::2]:
        board, events = storyboard_of(network), list(solver.steps(network))
        own, flow = list(proofs_by_step(board, Subject())), solver.solve(network).flow
        for e in (e for e in events if isinstance(e, DemandMoved)):
            below = (v for v in network.vertices if e.vertex in events[0].out_tree.ancestors(v))
            demand = sum(max(0, -network.imports[v]) for v in below)
            frames = own[step_at(board, f"step 3 at {e.vertex}")]
            assert amounts(frames, "ring") == [demand, e.increment]
            assert amounts(frames, "gathered") == [demand - e.increment]
            *_, frames = proofs_by_step(board, Subject(arc=e.arc))
            assert amounts(frames, "supply") == [flow[e.arc] - e.increment] * 2
            assert amounts(frames, "ring")[1:] == [e.increment] * 2
            assert said(frames)[-1].startswith(
                f"So the arc carries {flow[e.arc]}, which is no more"
            )


def test_room_is_said_to_be_kept_only_on_an_arc_in_both_trees():
    board, trees = storyboard_of(OPENING), next(solver.steps(OPENING))
    for i in trees.in_tree.arcs | trees.out_tree.arcs:
        *_, frames = proofs_by_step(board, Subject(arc=i))
        assert ("room" in repr(frames[-1].why)) == (i in trees.in_tree.arcs & trees.out_tree.arcs)


@pytest.mark.parametrize(
    ("method", "moment", "name", "lines"),
    [
        ("parent-cap", "step 2 at Inn", "Inn", [1]),
        ("own-demand-cap", "step 3 at Town", "Mine -> Town", [1]),
        ("sent = min(s, B - D + demand)", "step 2 at Town", "Mine", []),
    ],
)
def test_a_broken_rule_shows_which_line_fails(method, moment, name, lines):
    board = storyboard_of(OPENING, method)
    assert failing(why_board(board, step_at(board, moment), name).frames) == lines


@pytest.mark.parametrize("method", ["as-printed", "unscaled-cap", "parent-cap", "sent = s"])
def test_an_arc_is_said_to_fit_only_if_its_flow_does(method):
    board, flow = storyboard_of(OPENING, method), solver.solve(OPENING, method).flow
    wrong = [i for i, amount in enumerate(flow) if not 0 <= amount <= OPENING.total_supply]
    assert wrong
    for i in wrong:
        *_, frames = proofs_by_step(board, Subject(arc=i))
        assert "where the proof fails" in plain(frames[-1].sentence) and failing(frames)
        assert any(piece.role == "owed" for piece in proof_sketch(frames[-1].why).pieces)


@pytest.mark.parametrize(
    "method",
    ["parent-cap", "root-first", "sent = s / 2", "sent = 0", "sent = B - D", "sent = s - 2"],
)
def test_under_a_broken_rule_the_conclusion_is_true_and_follows_unless_a_line_fails(method):
    broken = 0
    for network in NETWORKS[::2]:
        board = storyboard_of(network, method)
        for frame, frames in zip(board.frames, proofs_by_step(board, Subject()), strict=True):
            if frames and plain(frames[0].sentence).startswith("Lemma 1"):
                over = amounts(frames, "gathered")[0] > amounts(frames, "ring")[-1]
                assert ("no more than" in said(frames)[-1]) != over
                assert said(frames)[-1].startswith("So") != bool(failing(frames))
                assert failing(frames) or not over
                broken += bool(failing(frames))
            assert not (frame.alarm and frame.alarm.check == "lemma-1") or failing(frames)
    assert broken


@pytest.mark.parametrize("ending", ["svg", "pdf", "tex", "html"])
def test_export_draws_the_finished_proof(tmp_path, ending):
    path = tmp_path / f"why.{ending}"
    assert main(["export", "opening", "-o", str(path), "--step", "12", "--why", "Mine"]) == 0
    assert ending == "pdf" or "all the supply" in path.read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--step 13 --why Mine", "one of: 11 and 12"),
        ("--step 18 --why Town", "one of: 12"),
        ("--why Mine", "one of: 11 and 12"),
        ("--step 12 --why Port", "no hold in the subtree of Port"),
        ("--step 12 --why Atlantis", "Name a vertex of U"),
        ("--step 99 --why Mine", "There is no step 99"),
        ("--step 12 --why Mine --algorithm goldberg-rao", "no proof"),
        ("--step 12 --why Mine --beside parent-cap", "no proof"),
    ],
)
def test_export_says_where_there_is_a_proof(tmp_path, capsys, options, said):
    assert main(["export", "opening", "-o", str(tmp_path / "why.svg"), *options.split()]) == 2
    assert said in capsys.readouterr().err and not list(tmp_path.iterdir())
