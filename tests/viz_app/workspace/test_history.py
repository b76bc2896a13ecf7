"""Nothing that a user has made is replaced unless the user can get it back."""

import csv
from base64 import b64decode

import pytest

from tests.viz_app.workspace.users import User, edit, step_to
from viz_app.course.homework.folder import homework_files
from viz_app.course.homework.sheets import make_sheets
from viz_app.documents.links import to_token
from viz_app.static_site.host import STATIC_PAGE

DIAL = "Capacity of every arc"


def capacities(user):
    return [arc.capacity for arc in user.w.network.arcs]


@pytest.mark.parametrize("op", ["set-import", "set-capacity"])
def test_typed_capacities_outlast_the_dial_and_a_later_edit(op):
    user = User(page="playground")
    for arc in range(3):
        edit(user.w, "set-capacity", arc=arc, value=str(30 + arc))
    typed = capacities(user)
    user.use(DIAL, "17 = B")
    if op == "set-import":
        edit(user.w, op, vertex="Mine", value="11")
    else:
        edit(user.w, op, arc=5, value="40")
        typed[5] = 40
    user.use(DIAL, "as given")
    assert capacities(user) == typed


@pytest.mark.parametrize("page", ["Playground", "By hand"])
def test_the_sites_bare_link_resumes_the_work_with_its_undo(page):
    user = User(STATIC_PAGE, "playground")
    user.use("New network")
    user.use("Trees", "Depth")
    user.use(page)
    if page == "By hand":
        user.use("Run the method")
        user.use("Root", "")
    before = user.w
    user.leave_and_arrive("playground", resumes_page=True)
    assert (user.w.setup, user.w.page, user.w.history.past) == (
        before.setup,
        before.page,
        before.history.past,
    )
    assert user.control("Undo")["enabled"]


def test_back_to_an_older_address_of_the_same_tab_gives_the_page_and_keeps_the_work():
    user = User(page="playground")
    older = to_token(user.w.setup)
    user.use("New network")
    newer = user.w.setup
    user.leave_and_arrive("compare", token=older, step=3, own=True)
    assert (user.w.setup, user.w.page) == (newer, "compare")


def with_sheet(answers=3):
    user, (sheet,) = User(), make_sheets(1, 4)
    user.open(homework_files(1, 4)[f"on-screen/{sheet.id}.json"].decode())
    link = to_token(user.w.setup)
    for _ in range(answers):
        user.use(next(c["label"] for *_, c in user.controls() if c["kind"] == "answer"), "1")
    return user, link


def turns(user):
    return len(user.w.setup.work.moves.turns)


def test_a_sheets_link_resumes_it_and_an_example_leaves_it_in_the_list():
    user, link = with_sheet()
    user.say("link", token=link, step=0)
    assert turns(user) == 3 and "as you left it" in user.sees()
    user.use("Network", "Opening")
    user.leave_and_arrive(token=link)
    assert (turns(user), user.w.page) == (3, "by-hand")
    user.use("Network", "Opening")
    (mine,) = (title for title in user.listed("Network") if "worked by hand" in title)
    user.use("Network", mine)
    assert turns(user) == 3


def flow_fields(user):
    return [c for _, group, c in user.controls() if group == "flows"]


def test_answers_are_saved_only_as_they_stand_on_the_screen():
    user, _ = with_sheet(0)
    user.use("Answers")
    user.use("Your name", "Zoë")
    first, *others = (field["label"] for field in flow_fields(user))
    user.use(first, "7")
    user.use("Save the answers")
    assert f"{len(others)} arcs are blank" in user.sees() and not user.screen()["download"]
    user.use("Save with the blanks")
    assert "are blank" in user.sees() and user.screen()["download"]
    for label in others:
        user.use(label, "0")
    user.use(first, "1O")
    user.use("Save the answers")
    assert "'1O', which is not a number" in user.sees() and not user.screen()["download"]
    assert (flow_fields(user)[0]["value"], flow_fields(user)[0]["invalid"]) == ("1O", True)
    user.use(first, "10")
    user.use("Save the answers")
    row = next(csv.DictReader(b64decode(user.screen()["download"][3]).decode().splitlines()))
    assert (row["flow"], row["name"]) == ("10", "Zoë")
    user.use("Start again")
    user.use("Yes, clear it")
    user.use("Answers")
    assert {field["value"] for field in flow_fields(user)} == {""}


def open_lecture(user, text):
    user.use("Open a lecture…")
    user.use("Or paste the lecture", text)
    user.use("Open this lecture")


@pytest.mark.parametrize("second", ["# Flows: Wednesday", "# Flows: Monday\nRevised"])
def test_a_pasted_lecture_replaces_no_other(second):
    user = User()
    open_lecture(user, "# Flows: Monday")
    open_lecture(user, second)
    assert [one.text for one in user.w.lectures.own.values()] == ["# Flows: Monday", second]
    assert sum(title.startswith("Yours") for title in user.listed("Lecture")) == 2


def test_a_mended_lecture_keeps_its_name_and_files_and_undo_has_the_old_text():
    user, text = User(), '# Harbour\n```run\nnetwork = "net.txt"\n```'
    user.use("Open a lecture…")
    label = "A Markdown file, with the networks and pictures that it names"
    user.use(
        label,
        {"week3.md": text.encode(), "net.txt": b"a -> b 5\nb -> a 5\n\nnode supply\na 5\nb -5"},
    )
    user.use("Open this lecture")
    user.use("Edit…")
    user.use("The lecture", text.replace("net.txt", "nett.txt"))
    user.use("Open this lecture")
    assert "week3.md, line" in user.sees() and user.w.lectures.own["week3.md"].text == text
    user.use("The lecture", mended := text.replace("Harbour", "Docks"))
    user.use("Open this lecture")
    user.leave_and_arrive("lesson")
    assert {name: one.text for name, one in user.w.lectures.own.items()} == {"week3.md": mended}
    user.use("Undo")
    assert user.w.lectures.own["week3.md"].text == text


def test_a_pasted_link_gives_its_run_at_its_step():
    user = User(page="playground")
    user.use("New network")
    token = to_token(user.w.setup)
    user.open(f"https://example.org/playground#n={token}&step=5")
    assert (user.w.page, user.w.pages.steps["playground"]) == ("playground", 5)
    for page in ("Compare", "Maximum flow"):
        user.use(page)
        user.open(f"https://example.org/flows/playground.html#n={token}&step=7")
        assert (user.w.page, user.w.pages.steps["playground"]) == ("playground", 7)
    static = User(STATIC_PAGE, "playground")
    static.open("http://127.0.0.1:8501/#step=3")
    assert (static.w.network.title, static.w.pages.steps[static.w.page]) == ("Opening example", 3)


def test_an_ordinary_link_in_a_tab_that_held_a_sheet_has_its_own_page_and_step():
    other = User(page="playground")
    other.use("New network")
    user, _ = with_sheet()
    user.leave_and_arrive("compare", token=to_token(other.w.setup), step=6)
    assert (user.w.page, user.w.pages.steps["compare"], user.w.setup) == (
        "compare",
        6,
        other.w.setup,
    )
    assert any("worked by hand" in title for title in user.listed("Network"))


def test_a_new_root_on_step_through_says_what_changed_and_undo_compares_with_what_was_shown():
    user = User(STATIC_PAGE, "playground")
    user.open("http://127.0.0.1:8501/#step=3")
    user.use("Root", "Mine")  # which, like Port, saves a cycle of three arcs
    user.use("Show them")
    assert "changed the flow on 3 arcs" in user.headline()
    user.use("Root", "Port")
    user.use("Undo")
    assert "the same on every arc" in user.headline()


def test_the_trees_view_goes_off_for_a_file_with_no_imports():
    user = User()
    step_to(user.w, 9)
    user.w.pages.set_view("step-through", "trees")
    user.open("a -> b\nb -> a")
    assert user.screen()["player"]["view"] == "network"
