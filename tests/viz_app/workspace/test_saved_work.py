"""The work that a browser saves for all its tabs."""

import json

import pytest

from tests.networks import two_way_path
from tests.viz_app.workspace.test_history import open_lecture, turns, with_sheet
from tests.viz_app.workspace.users import FULL_HOST, Browser, User, edit, fresh
from viz_app.documents.links import to_token
from viz_app.documents.setups import Setup
from viz_app.static_site.host import STATIC_PAGE
from viz_app.workspace.tabs import Tab


def own_titles(user):
    options = user.control("Network")["options"]
    return [title for entry, title in options if not entry[0].isdigit()]


def own_capacities(user):
    setups = [s for s in (user.w.setup, *user.w.history.saved.own) if s.own]
    return sorted(s.network.arcs[0].capacity for s in setups)


def set_capacity(user, capacity):
    edit(user.w, "set-capacity", arc=0, value=str(capacity))
    user.save()


def answer(user, amount):
    user.use(next(c["label"] for *_, c in user.controls() if c["kind"] == "answer"), amount)


@pytest.mark.parametrize("host", [FULL_HOST, STATIC_PAGE])
def test_a_new_tab_has_the_network_its_page_and_its_undo(host):
    first = User(host, "playground")
    first.open("a -> b 1")
    set_capacity(first, 2)
    first.use("Compare")
    first.close()
    second = first.browser.new_tab(resumes_page=True)
    assert (second.w.page, own_capacities(second)) == ("compare", [2])
    second.use("Undo")
    assert own_capacities(second) == [1]


def test_a_link_in_a_new_tab_opens_what_it_names_and_displaces_nothing():
    first = User()
    first.open("a -> b 1")
    first.say("place", page="step-through", run="", step=0, predicting=True, tab="")
    second = first.browser.new_tab(token=to_token(fresh().setup), step=7)
    assert (second.w.network.title, second.w.pages.step) == ("Opening example", 7)
    assert own_titles(second) == ["Your network"] and not second.w.pages.mode.predicting
    assert own_capacities(first) == [1]


@pytest.mark.parametrize("way", ["link", "list", "bare address"])
def test_undo_in_a_resumed_sheet_takes_back_the_last_entry(way):
    first, link = with_sheet(3)
    if way != "bare address":
        first.use("Network", "Opening")
    first.close()
    second = first.browser.new_tab(token=link if way == "link" else None, resumes_page=True)
    if way == "list":
        second.use("Network", own_titles(second)[0])
    for left in (2, 1):
        second.use("Undo")
        assert (turns(second), second.w.page) == (left, "by-hand")


def test_a_second_untitled_network_leaves_the_first_its_name():
    user = User()
    user.open("a -> b 1")
    user.open("a -> b 2")
    for tab in (user, user.browser.new_tab()):
        for title, capacity in (("Your network 2", 2), ("Your network", 1)) * 2:
            entry = next(e for e, words in tab.control("Network")["options"] if words == title)
            tab.say("control", group="bar", name="Network", value=entry)
            assert tab.w.network.arcs[0].capacity == capacity


def test_two_tabs_that_edit_one_network_both_keep_their_result():
    first = User()
    first.open("a -> b 1")
    second = first.browser.new_tab()
    for user, capacity in ((first, 2), (second, 3), (first, 4), (second, 5)):
        set_capacity(user, capacity)
    third = first.browser.new_tab()
    assert own_capacities(first) == own_capacities(second) == own_capacities(third) == [4, 5]
    third.use("Network", own_titles(third)[own_titles(third)[0] == "Your network 2"])
    assert own_capacities(third) == [4, 5]


def test_a_tab_that_only_looked_at_a_network_gets_its_later_version_on_a_reload():
    first = User()
    first.open("a -> b 1")
    second = first.browser.new_tab()
    token = to_token(second.w.setup)
    set_capacity(first, 2)
    second.leave_and_arrive(token=token, step=0, own=True)
    assert own_capacities(second) == own_capacities(first.browser.new_tab()) == [2]


def test_a_copy_of_a_sheet_that_another_tab_took_further_is_offered_and_listed():
    stale, _ = with_sheet(1)
    further = stale.browser.new_tab(resumes_page=True)
    for amount in "234":
        answer(further, amount)
    answer(stale, "9")
    assert len(own_titles(stale)) == 2
    stale.use("Open that copy")
    assert turns(stale) == 4 and "Open that copy" not in stale.sees()
    assert len(own_titles(stale)) == 2


def lecture_texts(user):
    return {name: lecture.text for name, lecture in user.w.lectures.own.items()}


def test_an_edit_of_a_lecture_reaches_the_other_tabs():
    first = User()
    open_lecture(first, "# Mine")
    second = first.browser.new_tab("lesson")
    first.use("Edit…")
    first.use("The lecture", "# Mine\nMore")
    first.use("Open this lecture")
    for user in (second, first.browser.new_tab("lesson")):
        assert lecture_texts(user) == {"Mine.md": "# Mine\nMore"} and not user.w.forms.drafts
        assert user.control("Lecture")["value"] == "Mine.md"


def test_two_lectures_of_one_name_from_tabs_that_never_met_are_both_kept():
    first, second = User(), User()
    open_lecture(first, "# Mine\nOne")
    open_lecture(second, "# Mine\nTwo")
    first.browser.entries |= second.browser.entries
    texts = lecture_texts(first.browser.new_tab())
    assert sorted(texts) == ["Mine 2.md", "Mine.md"] and len(set(texts.values())) == 2


def test_two_tabs_that_write_different_lectures_keep_both_drafts():
    first = User()
    first.use("Open a lecture…")
    first.use("Or paste the lecture", "# One")
    second = first.browser.new_tab()
    assert "still under More → Open a lecture…" in second.sees()
    second.use("Open a lecture…")
    second.use("Or paste the lecture", "# Two")
    assert first.control("Or paste the lecture")["value"] == "# One"
    third = first.browser.new_tab()
    for text in ("# Two", "# One"):
        third.use("Open a lecture…")
        assert third.control("Or paste the lecture")["value"] == text
        third.use("Open this lecture")


def test_what_was_typed_while_the_server_was_down_is_there_in_a_new_tab():
    browser = Browser()
    writer, editor = browser.new_tab(), browser.new_tab()
    writer.use("Open a lecture…")
    typed = {"op": "control", "group": "dialog", "name": "Or paste the lecture", "value": "# Ha"}
    edited = {"op": "set-capacity", "arc": 0, "value": "77"}
    tabs = [
        {"backup": editor.backup, "unheard": [{"op": "nonsense"}, edited]},
        {"backup": writer.backup, "unheard": [typed]},
    ]
    user = User(browser=browser)
    user.say("arrive", token=None, step=None, entries={}, tabs=tabs)
    user.use("Open a lecture…")
    assert (user.control("Or paste the lecture")["value"], own_capacities(user)) == ("# Ha", [77])


def test_an_app_that_was_started_on_a_file_shows_it_in_a_new_tab_and_lists_the_work():
    earlier = User()
    earlier.open("a -> b 1")
    user = User(browser=earlier.browser)
    user.tab = Tab(fresh(network=two_way_path(3)), FULL_HOST)
    user.arrive(earlier.backup, resumes_page=True)
    assert (user.w.network, own_capacities(user)) == (two_way_path(3), [1])
    assert not user.control("Undo")["enabled"]


def test_no_network_leaves_the_list_to_make_room():
    user = User()
    for capacity in range(1, 121):
        user.w.history.open(Setup(two_way_path(2), own=True).with_capacity(capacity))
    user.save()
    assert own_capacities(user.browser.new_tab()) == list(range(1, 121))


def test_a_network_too_large_to_save_says_so():
    user = User()
    user.w.history.open(Setup(two_way_path(12_000), own=True))
    assert "too large for the browser to save" in user.sees()


@pytest.mark.parametrize(
    "value", [7, [], {"token": "1.x", "number": 1, "earlier": []}, {"text": 1}]
)
def test_a_damaged_entry_is_skipped_and_left_in_the_browser(value):
    first = User()
    first.open("a -> b 1")
    damaged = dict.fromkeys(["network x", "lecture x", "draft x", "progress"], value)
    first.browser.entries |= damaged
    assert own_capacities(first.browser.new_tab()) == [1]
    assert damaged.items() <= first.browser.entries.items()


def open_work(user, document):
    user.use("Open…")
    user.use("A file", {"my-work.json": json.dumps(document, indent=2).encode()})
    user.use("Open this network")


def test_a_file_of_all_the_work_adds_to_the_work_in_another_browser():
    home, school = User(), User()
    home.open("a -> b 1")
    open_lecture(home, "# Mine")
    school.open("a -> b 2")
    for _ in range(2):
        open_work(school, {"feasible-flow saved work": 2, "entries": home.browser.entries})
        assert "It holds 1 network and 1 lecture." in school.sees()
        assert (own_capacities(school), list(lecture_texts(school))) == ([1, 2], ["Mine.md"])


@pytest.mark.parametrize(
    ("version", "entries", "words"),
    [(3, {}, "Update feasible-flow"), (2, [], "damaged"), (2, {"code": 7}, "damaged")],
)
def test_a_file_of_work_that_cannot_be_read_changes_nothing(version, entries, words):
    user = User()
    open_work(user, {"feasible-flow saved work": version, "entries": entries})
    assert words in user.sees() and user.w.forms.dialog and not user.browser.entries


def test_two_tabs_that_edit_one_lecture_both_keep_their_result():
    first = User()
    open_lecture(first, "# Talk")
    second = first.browser.new_tab("lesson")
    for user in (first, second):
        user.use("Edit…")
    for user, text in ((first, "# Talk\nA"), (second, "# Talk\nB")):
        user.use("The lecture", text)
    for user in (first, second):
        user.use("Open this lecture")
    for user in (first, second, first.browser.new_tab()):
        assert lecture_texts(user) == {"Talk.md": "# Talk\nA", "Talk 2.md": "# Talk\nB"}
        assert not user.w.forms.drafts


def test_an_example_that_is_worked_by_hand_keeps_that_name_while_it_is_open():
    user = User(page="by-hand")
    user.use("Hub → Mine", "3")
    assert user.listed("Network")[:2] == ["Opening example (worked by hand)", "Opening example"]
