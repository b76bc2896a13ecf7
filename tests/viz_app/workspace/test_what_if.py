"""What if…, detours from a lecture, and the step that a change keeps."""

import random
from dataclasses import replace
from itertools import product

import pytest

import solver
from solver.families import Recipe, generate
from tests.networks import is_feasible, random_network
from tests.viz_app.workspace.users import (
    FULL_HOST,
    User,
    do,
    edit,
    fresh,
    paste,
    reloaded,
    saved_file,
    step_to,
)
from viz_app.course.lecture.deck import build_deck
from viz_app.documents.lectures import Lecture
from viz_app.documents.links import from_token, to_token
from viz_app.documents.runs import END, PageRun, run_on
from viz_app.documents.setups import Setup, examples
from viz_app.storyboard.text import plain
from viz_app.workspace.commands import options
from viz_app.workspace.moments import CANCEL, PULL, SEND, SUM, Moment, moments_of
from viz_app.workspace.screen.lecture_block import run_block

MINE, TOWN = 11, 12  # their turns in the opening example


class Asker(User):
    """A user who has opened What if… at a step."""

    def __init__(self, step=MINE, page="step-through", network=None, **request):
        super().__init__(page=page)
        if network:
            self.w.history.open(Setup(network))
        step_to(self.w, step)
        self.say("what-if", step=step, **request)

    def change(self, op, vertex=None, **fields):
        if vertex is not None:
            fields["vertex"] = self.w.shown.network.vertices.index(vertex)
        self.say(op, page="what-if", **fields)

    @property
    def panel(self):
        return self.screen()["player"]["whatIf"]

    @property
    def sentence(self):
        return sentence(self.w.shown)


def sentence(history):
    return plain(history.run().storyboard().frames[history.pages.step].sentence)


def test_a_branch_changes_nothing_until_it_is_kept():
    user = Asker()
    before = user.tab.receipt()
    assert not user.panel["changed"]
    user.change("send", "Mine", amount="9")
    assert user.sentence.startswith("Mine sends all 9. That leaves room for 3")
    assert user.panel["ending"].endswith("same on every arc, but Town holds back 7 instead of 3.")
    user.change("nudge", "Port", by=-2)
    user.change("set-root", "Inn")
    assert (
        user.panel["changes"]
        == "In this run Mine sends 9, Mine is +11, Port is −7 and Inn is the root."
    )
    assert user.tab.receipt() == before
    user.change("return")
    assert (user.panel, user.w.pages.step, user.w.history.past) == (None, MINE, [])
    user.change("nudge", "Port", by=1)  # This one was still on its way.
    assert user.tab.receipt() == before


def test_amounts_are_marked_safe_only_while_the_earlier_ones_were():
    user = Asker()
    turns = user.panel["turns"]
    assert (turns[MINE]["caption"], turns[TOWN]["caption"]) == (
        "proved safe: exactly 5",
        "proved safe: 5 to 8",
    )
    user.change("send", "Town", amount="8")
    assert all(turn["safe"] for turn in user.panel["turns"].values())
    user.change("send", "Mine", amount="9")
    assert [step for step, turn in user.panel["turns"].items() if turn["safe"]] == [9, 10, MINE]
    small = Asker(network=solver.read("opening"))
    small.change("return")
    do(small.w, options.turn_dial, 11)
    small.say("what-if", step=MINE)
    assert not any(turn["safe"] for turn in small.panel["turns"].values())


def test_a_later_amount_that_has_become_impossible_is_dropped_with_a_word():
    user = Asker()
    user.change("send", "Town", amount="8")
    user.change("send", "Mine", amount="4,5")
    assert user.panel["message"] == [
        "Town can no longer send 8, so that choice was dropped.",
        False,
    ]
    assert dict(user.w.shown.setup.send) == {"Mine": 4.5}
    user.change("undo")
    assert dict(user.w.shown.setup.send) == {"Town": 8}


@pytest.mark.parametrize("typed", ["10", "-1", "lots", "1/0", "1e-2000"])
def test_nonsense_is_refused_in_the_panel(typed):
    user = Asker()
    user.change("send", "Mine", amount=typed)
    assert user.panel["message"][1] and not user.panel["changed"]
    assert user.screen()["message"] == ["", False]


def test_one_drag_of_the_gate_is_one_change_and_loses_no_later_amount():
    user = Asker()
    user.change("send", "Town", amount="8")
    for notch in (3, 0, 7):
        user.change("send", "Mine", notch=notch, gesture="g", held=notch != 7)
    assert dict(user.w.shown.setup.send) == {"Mine": 7, "Town": 8}
    assert len(user.w.shown.past) == 2
    user.change("send", "Mine", notch=5)
    assert dict(user.w.shown.setup.send) == {"Town": 8}


def test_a_kept_run_is_one_step_of_undo_and_goes_into_links_files_and_blocks():
    user = Asker()
    w, first = user.w, user.w.setup
    user.change("send", "Mine", amount="17/2")
    user.change("process-first", "Mine")
    said = user.sentence
    user.change("keep")
    assert (user.panel, sentence(w.history), len(w.history.past)) == (None, said, 1)
    assert "In this run Mine sends 8.5" in user.sees()
    assert from_token(to_token(w.setup)) == reloaded(w).setup == w.setup
    other = fresh()
    paste(other, saved_file(w))
    assert sentence(other.history) == said
    block = run_block(w.history, w.history.run().alone.storyboard())
    assert 'send = { "Mine" = "17/2" }' in block
    assert (
        plain(build_deck(Lecture("a.md", "# A\n\n" + block)).storyboard.frames[1].sentence) == said
    )
    edit(w, "rename", vertex="Mine", value="Pit")
    assert dict(w.setup.send) == {"Pit": 8.5}
    user.use("Follow the rule again")
    assert not w.setup.send
    for _ in range(3):
        user.use("Undo")
    assert (w.setup, w.pages.step) == (first, MINE)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("send = { Mine = 10 }", "It has 9"),
        ("send = 9", "as in send"),
        ("send = { Mine = 17/2 }", "in quotes"),
        ("send.X = 1", "not a vertex"),
    ],
)
def test_a_run_block_refuses_an_impossible_amount(line, message):
    with pytest.raises(solver.InputError, match=message):
        build_deck(Lecture("a.md", f'```run\nnetwork = "opening"\n{line}\n```'))


@pytest.mark.parametrize("seed", range(25))
def test_the_ending_agrees_with_the_definition_of_a_flow(seed):
    rng, network = (
        random.Random(seed),
        generate(Recipe("overflow", 7, seed, fractions=seed % 3 == 0)),
    )
    user, old = Asker(3, network=network), solver.solve(network).flow
    for _ in range(4):
        step, turn = rng.choice(list(user.panel["turns"].items()))
        v = network.vertices[user.panel["vertices"][step]]
        user.change("send", v, notch=rng.randint(0, turn["notches"]))
        flow, ending = user.w.shown.run().flow, user.panel["ending"]
        assert bool(ending) == bool(user.w.shown.setup.send)
        assert ("not feasible" in ending) == (not is_feasible(network, flow))
        assert ("the same on every arc" in ending) == (bool(ending) and flow == old)
        assert user.w.shown.run().storyboard().frames[-1].chapter == "Check"


@pytest.mark.parametrize(
    ("algorithm", "beside"),
    [(None, None), ("goldberg-rao", None), ("root-first", None),
     ("goldberg-rao", "haeupler-tarjan"), ("no-cancelling", "goldberg-rao"),
     ("sent = s / 2", "haeupler-tarjan")],
)  # fmt: skip
def test_the_moments_are_those_of_the_storyboard(algorithm, beside):
    bounded = replace(n := examples()["01_triangle"], arcs=[replace(a, lower=1) for a in n.arcs])
    for network in (bounded, examples()["00_opening"], *map(random_network, range(6))):
        run = PageRun(network, algorithm, beside)
        moments, frames = moments_of(run), run.storyboard().frames
        assert frames[len(moments) - 1].chapter == "Check"
        for moment, frame in zip(moments, frames, strict=False):
            if number := {SUM: 1, SEND: 2, PULL: 3}.get(moment.stage):
                assert f"step {number} at {moment.vertex}" in frame.moments


@pytest.mark.parametrize("page", ["step-through", "playground", "compare"])
def test_options_and_edits_stay_at_the_same_vertexs_turn(page):
    w = fresh(page, replace(solver.read("opening"), title="Mine"))

    def moment():
        return w.history.run().storyboard().frames[w.pages.step].moments[1]

    step_to(w, TOWN)
    changes = [
        lambda: do(w, options.set_root, "Inn"),
        lambda: do(w, options.choose, "order", "postorder"),
        lambda: edit(w, "set-import", vertex="Port", value="0"),
        lambda: edit(w, "process-first", vertex="Mine"),
        lambda: do(w, options.set_method, "stepped", "goldberg-rao"),
    ]
    for change in changes:
        change()
        assert moment() == "step 2 at Town"
    do(w, options.set_root, "Town")  # The root has no turn.
    assert moment().startswith("step 2 at")
    do(w, options.set_root, "Hub")
    assert moment() == "step 2 at Town"
    step_to(w, len(w.history.run().storyboard().frames) - 1)
    do(w, options.set_root, "City")
    assert w.pages.step == END


def test_every_run_in_the_lectures_can_be_branched_at_its_own_step():
    for name in ("paper", "lesson"):
        user = User(page="lesson")
        user.w.lectures.select(user.w.pages, name)
        board = FULL_HOST.lecture_tools.deck(user.w.lectures).storyboard
        for part in filter(lambda part: part.link, board.parts):
            frame = board.frames[part.first]
            user.say("what-if", step=frame.run_step, link=list(part.link))
            assert sentence(user.w.shown) == plain(frame.sentence)
            assert user.screen()["player"]["home"] == "lesson"


def test_keeping_a_branch_of_a_lecture_leaves_the_lecture_and_the_users_network_alone():
    user = User()
    user.open("a -> b 3\nb -> a 3\nsupply a 2\ndemand b 2")
    own = user.w.setup
    user.use("Lesson")
    step_to(user.w, 7)
    user.say("what-if", step=MINE, link=["step-through", to_token(fresh().setup)], amount="9")
    user.say("keep", page="what-if")
    user.say("return", page="what-if")
    assert (user.w.page, user.w.pages.step) == ("lesson", 7) and own in user.w.history.saved.own
    user.use("Step through")
    assert user.headline().startswith("Mine sends all 9")


def test_a_rule_opens_as_a_detour_that_a_reload_or_the_button_ends():
    user = User(page="lesson")
    step_to(user.w, 7)
    user.say("detour", challenge="rule")
    user.use("sent =", "min(s, B - D)")
    user.use("Beside the paper’s rule")
    player, receipt = user.screen()["player"], user.tab.receipt()
    assert (player["page"], player["home"], receipt["on"]) == ("compare", "lesson", "lesson")
    assert not player["mayBranch"]
    user.say("return")
    assert (user.w.page, user.w.pages.step) == ("lesson", 7)
    user.say("detour", challenge="twice")
    user.leave_and_arrive("lesson", own=True)
    assert (user.w.page, user.w.pages.left, user.w.pages.step) == ("lesson", None, 7)
    assert "sent = min(s, B - D)" in user.w.challenges.progress.rules()


def test_leaving_the_page_or_changing_its_run_closes_the_branch():
    for leave in (lambda u: u.use("Compare"), lambda u: u.use("Root", "Inn")):
        leave(user := Asker(amount="9"))
        assert user.panel is None and not user.w.setup.send


def test_a_task_or_another_problem_has_no_what_if():
    for page in ("by-hand", "maximum-flow"):
        assert Asker(0, page).panel is None
    user = User()
    user.say("link", challenge="twice", token=None, step=None)
    user.say("what-if", step=3)
    assert user.w.branch is None and not user.screen()["player"]["mayBranch"]


def test_other_methods_ignore_kept_amounts():
    setup = replace(fresh().setup, send=(("Mine", 0),))
    assert not run_on("step-through", setup.with_methods(stepped="wheels")).send
    left, right = run_on("compare", setup).storyboard().frames[MINE].panels
    assert "sends all that it has, 9" in plain(left[0].lines[0].left)
    assert "sends nothing" in plain(right[0].lines[0].left)


def test_the_start_of_step_3_says_that_nothing_was_held_only_if_that_is_so():
    said = set()
    for seed, rule in product(range(40), (None, "sent = s / 2", "sent = s + 1")):
        run = PageRun(random_network(seed, 6), rule)
        events = run.events
        held = any(event.held for event in events if isinstance(event, solver.SupplyMoved))
        frame = run.storyboard().frames[moments_of(run).index(Moment(CANCEL))]
        assert plain(frame.sentence).startswith("Nothing was held back") == (not held)
        said.add("is not in U" in plain(frame.sentence))
    assert said == {True, False}


def test_a_lectures_detour_lists_the_challenges_in_the_player():
    user = User(page="lesson")
    user.say("detour", challenge="twice")
    user.say("hand", group="foot", name="Challenge", value="order")
    assert (user.w.setup.challenge, user.w.pages.left) == ("order", "lesson")
