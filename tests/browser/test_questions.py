"""The proof's picture, questions, QR codes and the presenter's window in a lecture."""

import io

import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect

from tests.browser.driver import PHONE
from tests.viz_app.course.lecture.test_lectures import block
from tests.viz_app.course.lecture.test_questions import SITE, question
from viz_app.cli import main


@pytest.fixture(scope="module")
def talk(tmp_path_factory):
    path = tmp_path_factory.mktemp("asking") / "talk.md"
    parts = [question(), block("from = 11", "to = 12", "ask = true"), "# The end"]
    path.write_text("\n---\n".join(parts), "utf-8")
    assert main(["lecture", str(path), "-o", str(path.with_suffix(".html")), "--site", SITE]) == 0
    return path.with_suffix(".html").as_uri()


def test_why_shows_one_more_line_of_the_proof_and_its_picture_at_each_press(talk, new_tab):
    tab = new_tab(f"{talk}#step=3")
    tab.button("Why?").click()
    rows = tab.player.locator(".why :is(.is-ring, .is-inner)")
    for count, line in enumerate(("its whole limit", "at most 7", "at least as", "So Mine’s")):
        expect(rows).to_have_count(count)
        tab.says(line)
        expect(tab.player.locator(".drawings canvas")).to_be_visible()
        assert not tab.player.locator(".gathered").count()  # The tab has reduced motion.
        tab.press("PageDown")
    tab.at_step(3)
    tab.says("Town sends 5")


def test_held_discs_travel_from_their_cards_into_the_rings_until_a_key_is_pressed(talk, new_tab):
    tab = new_tab(f"{talk}#step=3", reduced_motion="no-preference")
    tab.press("w", "PageDown", "PageDown")
    before = tab.player.locator(".why").inner_html()
    tab.page.evaluate(  # Animations wait, so that the test can set their time.
        """() => { const { animate } = Element.prototype;
        Element.prototype.animate = function (...all) {
            const animation = animate.apply(this, all); animation.pause(); return animation; } }"""
    )
    tab.press("PageDown")
    inside = """(discs, [share, selector]) => discs.filter((disc) => {
        const [animation] = disc.getAnimations();
        animation.currentTime = share * animation.effect.getTiming().duration;
        const a = disc.getBoundingClientRect();
        const b = document.querySelector(selector).getBoundingClientRect();
        return a.left > b.left && a.right < b.right && a.top > b.top && a.bottom < b.bottom;
    }).length"""
    discs = tab.player.locator(".gathered")
    assert discs.evaluate_all(inside, [0, ".drawings"]) == 7
    assert discs.evaluate_all(inside, [0.999, ".why .is-inner"]) == 7
    tab.press("PageUp")
    expect(discs).to_have_count(0)
    assert tab.player.locator(".why").inner_html() == before


@pytest.mark.parametrize("way", ["touch", "key", "clicker"])
def test_feedback_waits_for_an_answer(talk, new_tab, way):
    tab = new_tab(talk, **(PHONE if way == "touch" else {}))
    wrong, right = (tab.player.get_by_text(words) for words in ("No limit.", "So D remains."))
    for _ in range(2):
        expect(wrong).to_be_hidden()
        for number in "12" if way != "clicker" else ():
            expect(right).to_be_hidden()
            tab.press(number) if way == "key" else tab.page.tap(f"[data-option='{number}']")
            expect(wrong).to_be_visible()
        tab.press(*["PageDown"] * (way == "clicker"))
        expect(right).to_be_visible()
        expect(wrong).to_be_visible()
        tab.at_step(1)
        tab.press("PageUp")


def test_the_qr_code_scans_and_closing_it_reveals_no_answer(talk, new_tab):
    tab = new_tab(talk, color_scheme="dark")
    tab.press("c")
    tab.shows("example.edu/flows/talk.html#step=0")
    found = zxingcpp.read_barcode(Image.open(io.BytesIO(tab.page.screenshot())).reduce(4))
    assert found.text == f"{SITE}talk.html#step=0"
    tab.press("PageDown")
    tab.shows("Full arcs")
    tab.at_step(0)


def test_the_qr_code_at_a_prediction_opens_with_its_question(talk, new_tab):
    tab = new_tab(f"{talk}#step=2")
    tab.press("PageDown", "c")
    address = tab.player.locator(".code > p").inner_text()
    phone = new_tab(talk + address[address.index("#") :], **PHONE)
    phone.says("How much does it send")
    expect(phone.player.get_by_label("Your answer")).to_be_in_viewport()


def test_the_presenter_sees_the_projector_and_answers_for_the_room(talk, new_tab):
    tab = new_tab(talk)
    with tab.page.expect_popup() as opened:
        tab.press("n")
    window = opened.value
    mirror = window.locator(".mirror")
    box = mirror.locator("[data-option='1']").bounding_box()
    window.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    tab.shows("No limit.")
    expect(mirror.get_by_text("No limit.")).to_be_visible()
    window.keyboard.press("o")
    expect(tab.player.locator(".overview")).to_be_hidden()
    window.get_by_role("button", name="Opening example").click()
    window.keyboard.press("PageDown")
    for typed, said in (("3", "Not 3."), ("5", "Right.")):
        window.keyboard.type(f"{typed}\n")
        tab.shows(said)
        expect(mirror).to_contain_text(said)
    tab.at_step(3)
    picture = "root => root.querySelector('.surface canvas').toDataURL()"
    window.wait_for_function(
        f"wanted => ({picture})(document.querySelector('.mirror')) === wanted",
        arg=tab.player.evaluate(picture),
    )
    window.close()


def test_the_lesson_leads_to_the_rule_and_back_and_has_no_presenter(app):
    app.visit("Lesson")
    app.press("o")
    app.player.locator(".overview").get_by_text("Your turn").click()
    expect(app.button("Presenter")).to_be_hidden()
    app.use("Invent the rule")
    app.says("This rule fails")
    app.visit("Lesson")
    app.shows("half of what it has")
