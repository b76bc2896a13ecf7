"""What a lecture adds to a run: the proof's picture, hidden panels, questions and QR codes."""

import io
import json
import re
from base64 import b64decode

import pytest
import zxingcpp
from PIL import Image
from pypdf import PdfReader

import solver
from solver import InputError
from tests.viz_app.course.lecture.test_lectures import block, board, shown, words
from viz_app.cli import main
from viz_app.course.lecture.deck import build_deck
from viz_app.course.lecture.files import shipped
from viz_app.course.lecture.qr_codes import site_address
from viz_app.documents.lectures import Lecture
from viz_app.exports.export import export_bytes
from viz_app.exports.paint.typeset import runs_of, wrap
from viz_app.stories.runs import storyboard_of
from viz_app.storyboard.text import plain

SITE = "https://example.edu/flows/"
ASKED = {
    "ask": '"Why?"',
    "options": '["Full arcs", "Only B"]',
    "answer": "2",
    "feedback": '["No limit.", "So D remains."]',
}


def question(**changes):
    rows = [f"{key} = {value}" for key, value in (ASKED | changes).items() if value]
    return "\n".join(["```question", *rows, "```"])


def tabs(frame):
    return [[pane.tab for pane in panel] for panel in frame.panels]


def test_why_follows_each_hold_in_the_subtree_and_leaves_the_run_as_it_is():
    run = storyboard_of(solver.read("opening"))
    for name, holders in (("Mine", ["Mine", "Town"]), ("Town", ["Town"])):
        lecture = board(block(f'why = "{name}"'))
        steps = zip(shown(lecture), lecture.frames, strict=True)
        assert [step for step, frame in steps if not frame.why] == shown(run)
        starts = [i for i, frame in enumerate(lecture.frames) if frame.why and frame.why.shown == 1]
        assert [lecture.frames[i - 1].tick for i in starts] == holders
        for i in starts:
            assert [frame.why.shown for frame in lecture.frames[i : i + 4]] == [1, 2, 3, 4]
            assert f"S({name}) ≤ D({name})" in plain(lecture.frames[i].sentence)
            assert shown(lecture)[i + 3][1] == shown(lecture)[i - 1][1]  # The network stays.


@pytest.mark.parametrize(("words", "wide"), [(3, False), (20, True)])
def test_a_question_too_long_for_the_proofs_column_takes_the_whole_width(words, wide):
    three = json.dumps(["some " * words] * 3)
    run = block("from = 12", "to = 12", 'why = "Mine"')
    *_, last = frames = board(f"{run}\n{question(options=three, feedback=three)}").frames
    assert len(frames) == 7 and last.why and last.prose.wide == wide


@pytest.mark.parametrize("ask", ["true", "false"])
def test_predict_never_asks_over_a_proof(ask):
    frames = board(block("why = true", f"ask = {ask}")).frames
    asked_over = [frames[i - 1] for i, frame in enumerate(frames) if frame.questions]
    assert asked_over and not any(frame.why for frame in asked_over)


def test_a_panel_can_be_left_out():
    def left(*lines, text=""):
        return tabs(board(text + block("from = 12", "to = 12", *lines)).frames[0])

    assert left('hide = "Lemma 1"') == [["This step", "Steps", "Python", "Paper"]]
    assert left('hide = ["Proof", "Python"]') == [["This step", "Steps"], ["Lemma 1"]]
    assert left('hide = ["Steps", "Python", "Paper"]', text="Hi\n") == [["Text"], ["Lemma 1"]]
    assert left("panels = false") == []
    assert left("panels = false", 'proof = "Mine"', text="Hi\n") == [["Text"], ["Paper"]]


@pytest.mark.parametrize(
    ("source", "line", "cause"),
    [
        (block('why = "City"'), 3, "no hold in the subtree of City"),
        (block('why = "Nowhere"'), 3, "no proof for 'Nowhere'"),
        (block('why = "Mine -> Town"', "to = 3"), 3, "no finished flow on Mine -> Town"),
        (block("why = true", 'algorithm = "goldberg-rao"'), 3, "have no proof"),
        (block("to = 3", 'hide = "Lemma"'), 4, "no panel 'Lemma', only Problem"),
        (block("hide = 3"), 3, "hide takes a panel’s name"),
        (block('hide = "x"', 'beside = "wheels"'), 3, "under two runs"),
        (question(answer="0"), 4, "from 1 to 2"),
        (question(answer="3"), 4, "from 1 to 2"),
        (question(answer="true"), 4, "from 1 to 2"),
        (question(answer=""), 1, "needs answer"),
        (question(options='["One"]'), 3, "from 2 to 9 options"),
        (question(options='"One"'), 3, "options is a list"),
        (question(feedback='["One"]'), 5, "2 options, but feedback for 1"),
        (question(option="[]"), 6, "Is it options?"),
        (question(ask='"$x^{$"'), 2, ""),
        (f"{question()}\n{question()}", 7, "a question block already"),
        ("# A\n\n[Go](#challenge=thrice)", 3, "no challenge called 'thrice'"),
        ("---\ntitle: A\nsite: ftp://a\n---\n# B", 3, "not the address of a site"),
    ],
)
def test_an_error_names_its_line_and_cause(source, line, cause):
    with pytest.raises(InputError, match=rf"line {line}: .*{re.escape(cause)}"):
        board(source)


@pytest.mark.parametrize(
    ("before", "steps", "scenes"),
    [
        ("Some text", 2, 0),
        (block("from = 12", "to = 12"), 2, 1),
        (block("from = 11", "to = 12", 'view = "trees"'), 4, 1),
        (block("from = 12", "to = 12", 'why = "Mine"'), 7, 1),
        (block("from = 12", "to = 12", 'beside = "goldberg-rao"'), 3, 0),
    ],
)
def test_feedback_reaches_the_pdf_only_once_it_is_answered(before, steps, scenes):
    lecture = board(f"{before}\n{question()}")
    assert (len(lecture.frames), len(lecture.frames[-1].scenes)) == (steps, scenes)
    *_, asked, answered = (
        page.extract_text() for page in PdfReader(io.BytesIO(export_bytes(lecture, ".pdf"))).pages
    )
    assert all(some in page for some in ("Why?", "Only B") for page in (asked, answered))
    assert not re.search("No limit|remains|ight", asked)
    assert re.search(r"Not right\. No limit\..*Right\. So D remains\.", answered, re.S)


def test_maths_in_a_list_keeps_its_backslashes_and_text_keeps_its_place():
    options = '[\n  "$\\frac{a}{b}$", # "$\\x$"\n  \'$\\beta$\',\n]'
    frame = board(f"Above\n{question(options=options, feedback='')}\nBelow").frames[0]
    assert words(frame) == ["Above", "Why?", "a/b", "Not right. ", "β", "Right. ", "Below"]


def test_a_formula_that_starts_a_line_keeps_its_own_spaces():
    frame = board("word $D - S$").frames[0]
    *_, last = wrap(runs_of(frame.prose.blocks[0].text), 20, 60)
    assert "".join(run.words for run in last).split() == ["D", "−", "S"]


def scanned(code):
    picture = Image.open(io.BytesIO(b64decode(code.image.partition(",")[2]))).convert("L")
    return zxingcpp.read_barcode(picture.resize((400, 400), Image.Resampling.NEAREST)).text


def test_a_code_opens_its_step_its_question_unanswered_or_its_challenge():
    source = f"---\nsite: {SITE}\n---\n# A\n---\n{question()}\n---\n[Go](#challenge=twice)"
    codes = build_deck(Lecture("talks/Week 3.md", source)).storyboard.codes
    pages = [f"week-3.html#step={step}" for step in (0, 1, 1)] + ["playground.html#challenge=twice"]
    assert [scanned(code) for code in codes] == [SITE + page for page in pages]
    assert [code.address for code in codes] == [SITE + page for page in pages]
    assert build_deck(Lecture("a.md", "# A")).storyboard.codes == ()


@pytest.mark.parametrize("before", ["", "First\n\n\\pause\n\n"])
def test_no_code_opens_a_question_with_its_answer(before):
    source = f"{before}{question()}\n\n\\pause\n\nThen\n\n\\pause\n\nLast"
    lecture = build_deck(Lecture("a.md", source), SITE).storyboard
    opened = [int(code.address.rpartition("=")[2]) for code in lecture.codes]
    assert opened == ([0, 1, 1, 1, 1] if before else [0, 0, 0, 0])
    assert not any(lecture.frames[step].prose.answered for step in opened)


def test_a_code_names_the_page_that_the_course_command_writes(tmp_path):
    (own := tmp_path / "paper.md").write_text("# My own")
    assert main(["course", "-o", str(tmp_path / "site"), str(own), "--site", SITE]) == 0
    for lecture, title in ((Lecture(str(own), "# My own"), "My own"), (shipped("paper"), "Find")):
        address = build_deck(lecture, SITE).storyboard.codes[0].address
        page = (tmp_path / "site" / address.removeprefix(SITE).partition("#")[0]).read_text("utf-8")
        assert f"<title>{title}" in page and address in page
        assert f"{SITE}playground.html" not in page  # this site has none


@pytest.mark.parametrize("typed", [SITE, SITE[:-1], "example.edu/flows", f" {SITE}index.html"])
def test_a_site_may_be_typed_in_several_ways(typed):
    assert site_address(typed) == SITE


@pytest.mark.parametrize(
    "typed", ["", "a b", f"{SITE}#x", f"{SITE}a.html", "javascript:x()", "http://["]
)
def test_what_is_no_site_is_refused(typed):
    with pytest.raises(InputError, match="not the address"):
        site_address(typed)
