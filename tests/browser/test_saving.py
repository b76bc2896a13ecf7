"""A new tab has all of the user's work, in the app and on the course site."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import serving
from tests.networks import DATA
from tests.viz_app.workspace.test_history import with_sheet

FARM = "Well -> Farm 7\nFarm -> Well 7\n\nnode supply\nWell 7\nFarm -7"
FILL_STORAGE = """for (let size = 2 ** 22; size >= 1; size /= 2) {
  try { for (;;) localStorage.setItem(Math.random(), "x".repeat(size)) } catch {}
}"""
TURN_STORAGE_OFF = """for (const name of ["localStorage", "sessionStorage"]) {
  Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError") } });
}"""


@pytest.fixture(params=["app", "static"])
def address(request):
    if request.param == "app":
        return request.getfixturevalue("server").url
    return f"{request.getfixturevalue('site')}/playground.html"


@pytest.fixture
def reopen(new_tab):
    """Return a function that closes a tab with no warning, and opens a URL in a new one."""

    def close_and_open(tab, url, **options):
        assert not tab.faults()
        tab.page.close()
        again = new_tab(url, **options)
        again.settle()
        return again

    return close_and_open


def paste(tab, text):
    tab.use("Open…")
    tab.field("Or paste it, or a link").fill(text)
    tab.use("Open this network")


def listed(tab):
    tab.settle()
    return tab.page.locator("select[aria-label=Network] option").all_text_contents()


def test_each_kind_of_work_is_in_the_next_tab_though_no_field_was_confirmed(
    address, new_tab, reopen
):
    tab = new_tab(address)
    tab.settle()
    tab.visit("Step through")
    paste(tab, FARM)
    tab.go(3)
    tab = reopen(tab, address)
    tab.at_step(3)
    tab.visit("By hand")
    tab.player.locator(".flows input").first.press("5")
    tab = reopen(tab, address)
    expect(tab.player.locator(".flows input").first).to_have_value("5")
    tab.visit("Playground")
    tab.use("Invent the rule")
    tab.enter("sent =", "s / 2")
    tab.field("sent =").fill("min(s, B")
    tab = reopen(tab, address)
    expect(tab.field("sent =")).to_have_value("min(s, B")
    tab.shows("s / 2")
    tab.use("Free play")
    tab.use("Open…")
    tab.field("Or paste it, or a link").fill("half -> ty")
    tab = reopen(tab, address)
    tab.use("Open…")
    expect(tab.field("Or paste it, or a link")).to_have_value("half -> ty")
    assert "Farm" in tab.state()


def test_undo_in_a_sheet_resumed_in_a_new_tab_takes_back_the_last_entry(server, new_tab, reopen):
    link = f"{server.url}/#n={with_sheet(0)[1]}"
    tab = new_tab(link)
    for amount in "12":
        tab.settle()
        before = tab.sentence.inner_text()
        tab.player.locator(".asks input").fill(amount)
        tab.press("Enter")
    tab.select("Network", "Opening")
    tab = reopen(tab, link)
    tab.shows("This is the sheet as you left it")
    tab.use("Undo")
    tab.says(before)


@pytest.mark.parametrize("host", ["server", "site"])
def test_the_lesson_offers_to_continue_with_its_score(host, request, new_tab):
    found = request.getfixturevalue(host)
    lesson = f"{found.url}/lesson" if host == "server" else f"{found}/lesson.html"
    tab = new_tab(lesson)
    expect(tab.player).to_have_attribute("data-whole", "true")
    while not tab.button("Check").is_visible():
        tab.press("PageDown")
    tab.player.locator("[data-answer]").fill("999")
    tab.press("Enter")
    step = tab.player.get_attribute("data-step")
    tab.page.close()
    linked = new_tab(f"{lesson}#step=1")
    linked.at_step(1)
    tab = new_tab(lesson)
    tab.at_step(0)
    offer = tab.player.get_by_role("button", name="Continue at part")
    part = int(offer.inner_text().split()[-1])
    offer.click()
    tab.at_step(step)
    tab.press("PageDown")
    tab.shows("Score: 0 of 1")
    tab.press("Escape", "o")
    expect(tab.player.locator(".overview button", has_text="Done")).to_have_count(part - 1)


def test_the_step_on_the_static_page_outlasts_back_and_the_link_to_it(site, new_tab):
    tab = new_tab(f"{site}/index.html", drawn=False)
    tab.page.get_by_role("link", name="Playground").click()
    tab.settle()
    tab.go(9)
    tab.page.go_back()
    tab.page.get_by_role("link", name="Playground").click()
    tab.settle()
    tab.at_step(9)


def test_a_lecture_typed_while_the_server_is_down_outlasts_the_tab(new_tab):
    with serving() as first:
        tab = new_tab(first.url)
        tab.use("Open a lecture…")
    tab.field("Or paste the lecture").fill("# Written offline")
    tab.page.close()
    with serving(port=int(first.url.rpartition(":")[2])) as second:
        tab = new_tab(second.url)
        tab.shows("What you were writing is still under More")
        tab.use("Open a lecture…")
        expect(tab.field("Or paste the lecture")).to_have_value("# Written offline")


def test_two_tabs_keep_both_networks_and_forgetting_clears_both(server, new_tab, tmp_path):
    one, two = new_tab(server.url), new_tab(server.url)
    paste(one, FARM)
    paste(two, FARM.replace("7", "8"))
    expect(one.page.locator("option", has_text="Your network")).to_have_count(2)
    with one.page.expect_download() as download:
        one.use("Save all my work")
    download.value.save_as(file := tmp_path / download.value.suggested_filename)
    one.page.once("dialog", lambda question: question.dismiss())
    one.use("Forget my work")
    assert sum("Your network" in title for title in listed(one)) == 2
    one.page.once("dialog", lambda question: question.accept())
    with one.page.expect_event("load"), two.page.expect_event("load"):
        one.button("More").click()
        one.button("Forget my work").click()
    for tab in (one, two):
        tab.player.wait_for()
        assert "Hub" in tab.state() and not any("Your" in title for title in listed(tab))
        expect(tab.button("Undo")).to_be_disabled()
    two.use("Open…")
    two.page.get_by_label("A file", exact=True).set_input_files(file)
    two.shows("This is a file of saved work")
    two.use("Open this network")
    for tab in (one, two):
        expect(tab.page.locator("option", has_text="Your network")).to_have_count(2)


def test_full_storage_is_reported_and_the_code_is_saved_once_there_is_room(site, new_tab, reopen):
    tab = new_tab(f"{site}/playground.html#code=1", drawn=False)
    code, alert = tab.page.get_by_role("textbox", name="Your code"), tab.page.locator(".not-saved")
    tab.settle()
    expect(alert).to_be_hidden()
    tab.page.evaluate(FILL_STORAGE)
    code.press("End")  # A browser asks only after the user has touched the page.
    code.fill("# mine " * 20)
    expect(alert).to_contain_text("not being saved, because this browser’s storage is full")
    asked = []
    tab.page.once("dialog", lambda question: (asked.append(question.type), question.accept()))
    tab.page.reload()
    expect(code).to_have_value("# mine " * 20)
    assert asked == ["beforeunload"]
    tab.page.evaluate(
        "for (const k of Object.keys(localStorage)) if (+k) localStorage.removeItem(k)"
    )
    code.fill("# mine")
    expect(alert).to_be_hidden()
    tab = reopen(tab, f"{site}/playground.html#code=1", drawn=False)
    expect(tab.page.get_by_role("textbox", name="Your code")).to_have_value("# mine")


def test_without_storage_the_app_works_says_so_and_can_save_a_file(server, new_tab):
    tab = new_tab("about:blank", drawn=False)
    tab.page.add_init_script(TURN_STORAGE_OFF)
    tab.page.goto(server.url)
    paste(tab, FARM)
    expect(tab.page.get_by_role("alert")).to_contain_text("storage is turned off")
    with tab.page.expect_download() as download:
        tab.use("Save all my work")
    (key,) = json.loads(download.value.path().read_text("utf-8"))["entries"]
    assert key.startswith("network ")
    tab.page.close()


def with_old_storage(new_tab, url, stored):
    """Open a URL in a tab whose storage was written by an earlier release."""
    tab = new_tab("about:blank", drawn=False)
    write = "for (const place in stored) Object.assign(window[place], stored[place])"
    once = "if (!window.name && location.protocol === 'http:')"
    tab.page.add_init_script(f"{once} {{ name = 1; const stored = {json.dumps(stored)}; {write} }}")
    tab.page.goto(url)
    tab.player.wait_for()
    return tab


OLD_STORAGE = json.loads((DATA / "browser_storage_1.json").read_text("utf-8"))


def test_what_the_app_stored_in_format_1_opens_whole_and_outlasts_the_tab(server, new_tab, reopen):
    tab = with_old_storage(new_tab, server.url, OLD_STORAGE)
    tab.settle()
    tab = reopen(tab, server.url)
    assert not tab.page.evaluate("Object.keys(localStorage).filter(k => /^feasible-flow-/.test(k))")
    own = [title for title in listed(tab) if re.match("Your|Sheet", title)]
    assert own == ["Your network", "Sheet hw4-01 (worked by hand)"]
    expect(tab.field("Root")).to_have_value("Mine")
    tab.use("Undo")
    tab.go(2)
    tab.press("q", "PageDown")
    tab.shows("You have met this question")
    tab.use("Open…")
    expect(tab.field("Or paste it, or a link")).to_have_value("half -> typed")
    tab.use("Cancel")
    tab.use("Open a lecture…")
    expect(tab.field("Or paste the lecture")).to_have_value("# Tuesday, unfinished")
    tab.use("Cancel")
    tab.visit("Lesson")
    tab.shows("Second")
    tab.use("Undo")
    tab.shows("First")
    tab.visit("Playground")
    tab.use("Invent the rule")
    expect(tab.field("sent =")).to_have_value("s / 2")


def test_what_the_site_stored_in_format_1_opens_whole(site, new_tab):
    old = OLD_STORAGE["sessionStorage"]
    place = {"feasible-flow /my%20course/lesson.html": old["feasible-flow /lesson.html"]}
    tab = with_old_storage(new_tab, f"{site}/lesson.html", OLD_STORAGE | {"sessionStorage": place})
    tab.at_step(5)
    tab.page.goto(f"{site}/playground.html#code=1")
    code = tab.page.get_by_role("textbox", name="Your code")
    expect(code).to_have_value("# second try\n")
    tab.page.get_by_label("Earlier versions").select_option(index=1)
    expect(code).to_have_value("# first try\n")


def test_the_backup_of_the_first_release_opens_whole(server, new_tab):
    record = (DATA / "backup_1.json").read_text("utf-8")
    link = f"{server.url}/playground#n={json.loads(record)['token']}&step=4"
    tab = with_old_storage(new_tab, link, {"sessionStorage": {"feasible-flow": record}})
    tab.settle()
    tab.at_step(4)
    tab.press("PageDown")
    tab.shows("Score: 1 of 1")
    assert "mine.csv" in listed(tab)
    tab.visit("Lesson")
    tab.select("Lecture", "Yours: Mine.md")
