"""Check the pictures of the proofs against the solver's events."""

from fractions import Fraction

import pytest

import solver
from solver import DemandMoved, SupplyMoved
from solver.families import FAMILIES, Recipe, generate
from viz_app.cli import main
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


def bar(frames, units=1):
    """Return the lengths of the bar's parts from left to right, and check their captions."""
    strips = [s for line in frames[-1].why.lines for s in line.strips]
    parts = [s for s in strips if s.row == 0 and s.role != "whole"]
    parts.sort(key=lambda s: (int(s.start), int(s.end), s.role == "sent"))
    assert [s.start for s in parts[1:]] == [s.end for s in parts[:-1]]
    lengths = [Fraction(int(s.end) - int(s.start), units) for s in parts]
    assert lengths == [Fraction(plain(s.amount).split()[-1]) for s in parts]
    return lengths


def failing(frames):
    return [line.gutter for line in frames[-1].why.lines if plain(line.left).startswith("Fails")]


@pytest.mark.parametrize(
    ("network", "turn", "parts", "chain"),
    [(LOOSE, "City", [13, 1, 3, 7], "14 ≤ 17 ≤ 23"), (OPENING, "Town", [4, 3, 0, 5], "7 ≤ 7 ≤ 7")],
)
def test_the_loose_case_and_the_tight_one(network, turn, parts, chain):
    board = storyboard_of(network)
    frames = why_board(board, step_at(board, f"step 2 at {turn}"), "Mine").frames
    assert bar(frames) == parts and plain(frames[-1].why.lines[-1].right) == chain
    assert [frame.why.shown for frame in frames] == [1, 2, 3, 4]


def test_every_hold_has_a_true_bar_for_every_vertex_above_it_and_no_other_step_has_one():
    checked = 0
    for network in NETWORKS:
        board, events = storyboard_of(network), list(solver.steps(network))
        U, B, units = (
            events[0].out_tree,
            network.total_supply,
            int(board.scenes[0].nested_bars.units),
        )
        for x in U.vertices:
            found, held, due = proofs_by_step(board, Subject(network.vertices.index(x))), 0, {}
            for e in events:
                if isinstance(e, SupplyMoved) and e.held and x in U.ancestors(e.vertex):
                    parts = [held, e.held, B - held - e.supply, e.increment]
                    due[step_at(board, f"step 2 at {e.vertex}")] = parts
                    assert sum(parts[:3]) == e.subtree_demand
                    held += e.held
            shown = {k: frames for k, frames in enumerate(found) if frames}
            assert {k: bar(frames, units) for k, frames in shown.items()} == due
            assert not any(map(failing, shown.values()))
            checked += len(due)
    assert checked > 30


def test_the_corollarys_bar_and_an_arcs_bar_have_the_runs_amounts():
    for network in NETWORKS[::2]:
        board, events = storyboard_of(network), list(solver.steps(network))
        own, flow = list(proofs_by_step(board, Subject())), solver.solve(network).flow
        for e in (e for e in events if isinstance(e, DemandMoved)):
            below = (v for v in network.vertices if e.vertex in events[0].out_tree.ancestors(v))
            demand = sum(max(0, -network.imports[v]) for v in below)
            assert bar(own[step_at(board, f"step 3 at {e.vertex}")]) == [
                demand - e.increment,
                e.increment,
            ]
            *_, frames = proofs_by_step(board, Subject(arc=e.arc))
            *sent, unused, pulled = bar(frames)
            assert (sum(sent) + pulled, pulled) == (flow[e.arc], e.increment)
            assert unused == network.total_supply - flow[e.arc]


@pytest.mark.parametrize(
    ("method", "moment", "name", "lines"),
    [
        ("parent-cap", "step 2 at Inn", "Inn", ["2"]),
        ("own-demand-cap", "step 3 at Town", "Mine -> Town", ["1"]),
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
        strips = [strip for line in frames[-1].why.lines for strip in line.strips]
        assert any(s.role == "alert" or int(s.end) < int(s.start) for s in strips)
        assert all(int(plain(s.amount)) <= 12 for s in strips if s.role == "free")


def test_where_lemma_1_breaks_the_steps_own_picture_has_a_failing_line():
    broken = 0
    for method in ("parent-cap", "root-first", "sent = s / 2", "sent = 0"):
        for network in NETWORKS[::2]:
            board = storyboard_of(network, method)
            for frame, frames in zip(board.frames, proofs_by_step(board, Subject()), strict=True):
                if frame.alarm and frame.alarm.check == "lemma-1":
                    assert failing(frames) == ["2"], (method, network.title)
                    broken += 1
    assert broken >= 10


@pytest.mark.parametrize("ending", ["svg", "pdf", "tex", "html"])
def test_export_draws_the_finished_proof(tmp_path, ending):
    path = tmp_path / f"why.{ending}"
    assert main(["export", "opening", "-o", str(path), "--step", "12", "--why", "Mine"]) == 0
    assert ending == "pdf" or "elsewhere" in path.read_text("utf-8")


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
