"""Invent the rule and the challenges, as a student meets them on the screen."""

import json
import random
import re
from dataclasses import replace
from fractions import Fraction

import pytest

import solver
from solver.studies.challenges import CHALLENGES
from tests.networks import DATA, random_network, ring
from tests.viz_app.workspace.users import OPENING, User, edit, paste, saved_file
from viz_app.cli import main
from viz_app.course.lecture.deck import build_deck
from viz_app.documents.lectures import Lecture
from viz_app.documents.links import from_token, to_token
from viz_app.stories import tell
from viz_app.stories.challenges.challenge import with_goal
from viz_app.storyboard.text import plain
from viz_app.workspace.screen.lecture_block import run_block

CLAIM = "I think it cannot be done"


def playing(*presses):
    user = User(page="playground")
    for label in presses:
        user.use(label)
    return user


def in_challenge(name, user=None):
    user = user or User()
    user.say("link", token=None, step=None, challenge=name)
    return user


def nudge(user, vertex, by, **drag):
    user.say(
        "nudge",
        vertex=user.w.setup.ids.vertices[user.w.network.vertices.index(vertex)],
        by=by,
        **drag,
    )


def change(user, op, **fields):
    """Send an edit through the tab, so that it is recorded as progress."""
    ids, names = user.w.setup.ids, user.w.network.vertices
    named = {k: ids.vertices[names.index(v)] for k, v in fields.items() if v in names}
    user.say(op, **fields | named)


def words_of(lines):
    return " ".join(
        plain(line.left + (line.ruler[1][1] + line.ruler[2][1] if line.ruler else ()))
        for line in lines
    )


def pane(user):
    return words_of(
        user.w.history.run()
        .storyboard()
        .frames[user.w.pages.steps["playground"]]
        .panels[0][0]
        .lines
    )


def new_tab(user):
    """Return another browser's tab that has only this user's progress."""
    user.save()
    other = User(page="playground")
    other.say("saved", entries={"progress": user.browser.entries.get("progress", {})})
    return other


def test_from_s_through_two_wrong_rules_to_the_papers():
    user = playing("Invent the rule")
    assert user.control("sent =")["value"] == "s"
    assert (
        user.headline()
        == "This rule fails. When the run ends, Mine → Town carries 2, over its capacity of 1."
    )
    user.use("sent =", "s / 2")
    assert "yours: 0.5safe: only 1 Too little: supply may go unused" in pane(user)
    user.use("sent =", "min(s, B - demand)")
    assert "goes wrong at Mine" in pane(user) and "may overflow" in pane(user)
    frame = user.w.history.run().storyboard().frames[user.w.pages.steps["playground"]]
    assert "step 2 at Mine" in frame.moments
    assert plain(frame.subtitle) == "At Mine, your rule gives sent = min(2, 2 − 0) = 2."
    user.use("sent =", "min(s, B - D) if shared else s")
    assert "not the paper’s rule" in user.headline() and "always sends a safe amount" in pane(user)
    user.use("sent =", "s if s < B - D else B - D")
    assert "You have found the paper’s rule" in user.headline()
    assert "✗ min(s, B - demand) ✗ s / 2 ✗ s" in user.sees()
    user.use("✗ s / 2")
    assert user.control("sent =")["value"] == "s / 2"
    assert new_tab(user).w.challenges.progress.rules() == user.w.challenges.progress.rules()


@pytest.mark.parametrize("rule", ["s - demand", "s", "s - 1", "s - D", "min(s, B - demand)"])
def test_the_headline_and_the_panel_blame_the_same_arc(rule):
    user = playing("Invent the rule")
    user.use("sent =", rule)
    blamed = re.search(r"goes wrong at (\w+)", pane(user))[1]
    assert re.search(rf"When the run ends, {blamed}\b", user.headline())
    assert ("Too much" in pane(user)) == ("over its capacity" in user.headline())


def test_stored_verdicts_are_decided_again():
    wrong, unsafe = "min(s, B - D) if D > B/10 else s", "s if demand > 0 else min(s, B - D)"
    undefined, right = "min(s, B - D) + 0 / (B - 17)", "min(s, B - D)"
    stored = {wrong: "paper", unsafe: "safe", undefined: "paper", right: "unproved"}
    user = User(page="playground")
    user.say("saved", entries={"progress": {f"sent = {r}": kind for r, kind in stored.items()}})
    user.use("Invent the rule")
    assert f"★ {right} ✗ {undefined} ✗ {unsafe} ✗ {wrong}" in user.sees()
    for rule in (wrong, undefined):  # as in a link that was made when the rule was praised
        setup = replace(user.w.setup, network=ring(r=-1, a=2, b=-1), rule=f"sent = {rule}")
        user.say("link", token=to_token(setup), step=-1, page="playground")
        assert user.w.network.imports["a"] == 2
        assert user.headline().startswith("This rule can fail" if rule == wrong else "Feasible")


def test_nothing_gives_the_papers_rule_away_before_the_hints():
    user = playing("Invent the rule")
    assert not re.search(r"B [−-] D", repr(user.w.history.run().storyboard()) + user.sees())
    hints = []
    for label in ("Hint", *["Another hint"] * 3):
        user.use(label)
        hints += [c["label"] for _, group, c in user.controls() if group == "body"]
    assert len(set(hints)) == len(hints) == 4


def test_a_typo_stays_in_its_field_and_changes_nothing_else():
    user = playing("Invent the rule")
    setup = user.w.setup
    user.use("sent =", "min(s, b)")
    assert "At character 8" in user.sees() and user.w.setup is setup
    user.leave_and_arrive("playground", own=True)
    assert user.control("sent =")["value"] == "min(s, b)" and user.w.setup == setup
    user.use("✗ s")
    assert user.control("sent =")["value"] == "s"


def test_a_students_rule_is_a_method_like_any_other():
    user = playing("Invent the rule")
    user.use("sent =", "s / 3")
    user.use("Beside the paper’s rule")
    assert (
        next(scene.subtitle for scene in user.w.history.run().storyboard().scenes) == "sent = s / 3"
    )
    user.use("Step through")
    user.use("Network", OPENING.title)
    user.use("Method", "Yours: sent = s / 3")
    board = user.w.history.run().storyboard()
    turn = next(frame for frame in board.frames if "step 2 at Town" in frame.moments)
    _, steps, python, *_ = (words_of(pane.lines) for pane in turn.panels[0])
    assert "sent ← s / 3" in steps and "sent = s / 3" in python and turn.in_trees
    assert from_token(to_token(user.w.setup)) == user.w.setup
    user.w.pages.set_step("step-through", board.frames.index(turn))
    block = run_block(user.w.history, board)
    assert 'rule = "s / 3"' in block
    assert build_deck(Lecture("a.md", block)).storyboard.frames[0].sentence == turn.sentence


@pytest.mark.parametrize("rule", ["s / 3", "min(s, B - D) - 1 / 7", "s * 0.5 - 1"])
def test_lemma_ones_chart_is_exact_when_a_rule_makes_fractions(rule):
    held = {e.vertex: e.held for e in solver.steps(OPENING, rule=rule) if e.step == 2}
    story, shown = tell(OPENING, f"sent = {rule}"), {}
    for change in (c for one in story.steps for c in one.frame.changes if c.kind == "holdings"):
        shown[OPENING.vertices[change.element]] = Fraction(change.look.held) / int(
            story.nested_bars.units
        )
    assert any(x.denominator > 1 for x in shown.values())
    assert shown == {v: held.get(v, 0) for v in shown}
    assert story.nested_bars.decimals == ("0.5" in rule)


def test_a_rule_that_divides_by_zero_on_another_network_says_so():
    user = playing("Invent the rule")
    user.use("sent =", "s + 0 / (B - 17)")
    user.use("Free play")
    user.use("Method", "Yours: sent = s + 0")
    assert "divides by zero at character 7" in user.screen()["obstacle"]
    user.use("New network")
    user.use("Method", "With the limit")
    assert "Feasible" in user.headline()


def test_free_play_brings_back_the_network_that_was_open():
    user = playing("New network")
    nudge(user, user.w.network.vertices[1], 3)
    mine = user.w.setup
    for label in ("Invent the rule", "Challenges", "Free play"):
        user.use(label)
    assert user.w.setup == mine and not user.w.history.saved.own


def test_a_challenge_is_solved_and_then_brought_down_to_par():
    user = in_challenge("twice")
    assert user.headline() == CHALLENGES["twice"].goal and "now: 10goal: 2B = 12" in pane(user)
    nudge(user, "Well", -2)
    assert user.headline().startswith("Solved. All the supply") and "try for 3" in pane(user)
    change(user, "delete-vertex", vertex="Well")
    change(user, "delete-vertex", vertex="Port")
    assert user.headline().startswith("Solved") and "3 vertices, the fewest" in pane(user)
    assert {arc.capacity for arc in user.w.network.arcs} == {user.w.network.total_supply}
    user.use("Start again")
    other = new_tab(user)
    other.use("Challenges")
    assert other.listed("Challenge")[0].endswith("✓") and not other.headline().startswith("Solved")
    other.use("Back to your solution")
    assert "3 vertices, the fewest" in pane(other)
    other.use("Next challenge")
    assert other.w.setup.challenge == "two-holds"


def test_a_drag_that_only_passes_the_goal_solves_nothing_and_nor_does_a_link():
    user = in_challenge("twice")
    nudge(user, "Well", -2, gesture="g", held=True)
    solution = to_token(user.w.setup)
    nudge(user, "Well", 1, gesture="g", held=False)
    mine = user.w.setup
    user.say("link", token=solution, step=None)
    assert user.headline().startswith("Solved") and "✓" not in user.listed("Challenge")[0]
    assert in_challenge("twice", new_tab(user)).w.setup == mine


def test_the_best_trees_are_found_by_choosing_on_the_drawing():
    user = in_challenge("best-trees")
    network = user.w.network
    user.say("hand", vertex=network.vertices.index("Town"))
    assert "now: 6" in pane(user) and user.screen()["player"]["editor"] is None
    user.say("hand", arc=list(map(str, network.arcs)).index("Well → Hub"))
    assert user.headline().startswith("Solved")


def test_a_false_claim_gets_a_hint():
    user = in_challenge("two-holds")
    user.use(CLAIM)
    assert "It can be done" in user.sees() and CHALLENGES["two-holds"].hints[0] in user.sees()


@pytest.mark.parametrize("name", ["burst", "two-branches", "order"])
def test_a_true_claim_needs_its_reason_and_then_shows_the_proof(name):
    user, reasons = in_challenge(name), sorted(CHALLENGES[name].reasons, key=lambda r: r.objection)
    assert pane(user).endswith("You have 5 vertices. Try for 4.")
    user.use(CLAIM)
    user.use(reasons[1].words)
    assert reasons[1].objection in user.sees() and not user.w.setup.conceded
    user.use(reasons[0].words)
    assert user.headline().startswith("You are right: it cannot be done") and "Mine" in pane(user)
    assert in_challenge(name, new_tab(user)).w.setup.conceded


@pytest.mark.parametrize("name", ["burst", "two-branches", "order"])
def test_every_sum_in_a_proof_is_true_on_any_network(name):
    sums = 0
    for network in [*map(random_network, range(1, 240, 3)), ring(a=1, b=-1)]:
        frame = with_goal(tell(network, "haeupler-tarjan"), CHALLENGES[name], True).steps[-1].frame
        for line in (line for line in frame.panels[0][0].lines if line.indent):
            claim = re.sub(r"^s = |B = ", "", plain(line.left))
            if "S(" not in claim:
                python = claim.translate(
                    str.maketrans({"≤": "<=", "−": "-", "=": "==", "{": "(", "}": ")"})
                )
                assert ">" not in claim and eval(python) is not False, claim
                sums += 1
    assert sums > 5


@pytest.mark.parametrize("seed", range(4))
def test_adding_and_removing_vertices_keeps_a_challenge_within_the_theorem(seed):
    rng, user = random.Random(seed), in_challenge(["all-tight", "two-branches"][seed % 2])
    for _ in range(20):
        v, chance = rng.choice(user.w.network.vertices), rng.random()
        if chance < 0.35:
            change(user, "delete-vertex", vertex=v)
        elif chance < 0.7 or not user.w.network.arcs:
            user.say("add-vertex")
        else:
            nudge(user, v, rng.choice([-2, 3]))
        network = user.w.network
        assert solver.solve(network).theorem.holds
        assert all(arc.capacity == network.total_supply for arc in network.arcs)
        if not network.imports:
            user.use("Start again")


def test_a_missing_arc_is_named_in_place_of_the_gauge():
    user = in_challenge("twice")
    edit(user.w, "delete-arc", arc=0)
    assert "does not count yet Not strongly connected: Hub cannot reach" in pane(user)


def test_a_challenges_link_is_short_and_an_unknown_one_lists_them():
    receipt = in_challenge("burst").screen()["receipt"]
    assert (receipt["token"], receipt["challenge"], receipt["on"]) == (None, "burst", "playground")
    assert "Choose from twice" in in_challenge("thrice").sees()
    user = User()
    user.open("http://127.0.0.1/playground.html#challenge=order")
    assert (user.w.page, user.w.setup.challenge) == ("playground", "order")
    assert in_challenge("rule").control("sent =")["value"] == "s"


def test_a_teacher_checks_a_saved_solution(tmp_path, capsys):
    user, file = in_challenge("best-trees"), tmp_path / "mine.json"
    for status, picks in ((1, [("Root", "Town")]), (0, [("Arc", "Well → Hub")])):
        for label, value in picks:
            user.use(label, value)
        file.write_bytes(saved_file(user.w))
        assert main(["check", "--challenge", "best-trees", str(file), "--json"]) == status
        report = json.loads(capsys.readouterr().out)
        assert (report["solved"], report["size"], report["par"]) == (not status, 5, 4)
    other = User(page="playground")
    paste(other.w, file.read_bytes())
    assert other.headline().startswith("Solved")


def test_a_stored_progress_opens_and_its_damaged_entries_are_passed_over():
    stored = json.loads((DATA / "logbook_1.json").read_text("utf-8"))
    user = User(page="playground")
    damaged = {"latest order": "1.x", "best burst": 7, "sent = (": "?"}
    user.say("saved", entries={"progress": stored | damaged})
    user.use("Invent the rule")
    assert user.control("sent =")["value"] == "s / 2"
    user.use("Challenges")
    assert user.headline().startswith("Solved") and user.w.network.imports["Well"] == 0
    assert in_challenge("order", user).headline() == CHALLENGES["order"].goal


@pytest.mark.parametrize(
    ("imports", "said"),
    [
        ({"Hub": 0, "Mine": 1, "Town": -1}, "2, twice its capacity of 1"),
        ({"Hub": -1, "Mine": 4, "Town": -3}, "7, over its capacity of 4"),
    ],
)
def test_free_play_points_at_what_is_worth_seeing(imports, said):
    user = User(page="playground")
    user.say("link", token=to_token(type(user.w.setup)(ring(**imports))), step=None)
    assert user.headline() == f"Feasible. Without the limit, one arc would carry {said}."
    assert "The subtree of Mine is tight: it holds all it needs." in pane(user)
    assert marked_arcs(user) == ["Mine → Town"]


def marked_arcs(user):
    *_, (_, states) = user.w.history.run().storyboard().replay()
    return [str(user.w.network.arcs[i]) for i, look in states[0].arcs.items() if look.tone]


def test_a_challenge_marks_no_arc_that_its_headline_does_not_speak_of():
    user = in_challenge("burst")
    assert solver.solve(user.w.network, "goldberg-rao").violations and not marked_arcs(user)


def test_the_last_hint_for_two_holds_solves_it():
    user = in_challenge("two-holds")
    for vertex in ("Town", "Mine"):
        while user.w.network.imports[vertex] < 1:
            nudge(user, vertex, 1)
    assert user.headline().startswith("Solved")
