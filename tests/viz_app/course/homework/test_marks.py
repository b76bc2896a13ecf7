"""Marks for the working and the questions, and forms as students really hand them in."""

import csv
import io
import json
import random
import sys
from dataclasses import replace
from decimal import Decimal
from functools import cache
from itertools import product
from math import inf

import pytest

from solver import InputError, read, steps
from solver.studies.by_hand import Attempt, amount_of
from tests.networks import ring
from tests.viz_app.course.homework.test_stored_folder import (
    FILES,
    FIRST,
    SECOND,
    SHEETS,
    changed,
    form,
)
from tests.viz_app.exports.samples import pages
from tests.viz_app.workspace.test_by_hand import fresh, paste, type_in, use
from tests.viz_app.workspace.users import saved_file
from viz_app.cli import main
from viz_app.course.homework.folder import homework_files
from viz_app.course.homework.marks import grade
from viz_app.course.homework.questions import mark_replies, parse_amount, read_questions
from viz_app.course.homework.sheets import make_sheets
from viz_app.course.homework.slips import mark_working
from viz_app.course.homework.solutions import Solution
from viz_app.documents.answer_forms import write_form as answer_form
from viz_app.documents.hand_work import new_sheet
from viz_app.documents.homework_folders import sheets_in_zip
from viz_app.exports.folders import write_folder, zip_files

COLUMNS = {1: "D (Step 1)", 2: "sent (Step 2)", 3: "d (Step 3)"}
OWN = "1. How many arcs has a tree\non 9 vertices?\nAnswer: 8\n\n2. Why <b>not</b> $2B$?"


def worked(network, slip=None, by=0, floor=-inf):
    """Run the method independently, on the solver's trees, with one slip carried through."""
    trees, b = next(steps(network)), network.imports
    entries, flow = {}, [0] * len(network.arcs)
    D, s = ({v: max(0, sign * b[v]) for v in b} for sign in (-1, 1))

    def write(step, v, amount):
        entries[step, v] = amount + by * ((step, v) == slip)
        return entries[step, v]

    for v, parent, _ in trees.out_tree.leaf_to_root:
        D[v] = write(1, v, D[v])
        D[parent] += D[v]
    for v, parent, arc in trees.in_tree.leaf_to_root:
        flow[arc] += (x := write(2, v, max(floor, min(s[v], network.total_supply - D[v]))))
        s[v], s[parent] = s[v] - x, s[parent] + x
    d = {v: max(0, -b[v]) - s[v] for v in b}
    for v, parent, arc in trees.out_tree.leaf_to_root:
        flow[arc] += (x := write(3, v, d[v]))
        d[parent] += x
    return entries, flow


@cache
def blank(count, seed):
    sheets = make_sheets(count, seed)
    return sheets, answer_form((s.network, new_sheet(s.network, s.id)) for s in sheets)


def filled(data, sheet, entries, flow, replies=None):
    rows = list(csv.DictReader(data.decode("utf-8-sig").splitlines()))
    for row in (row for row in rows if row["sheet"] == sheet):
        row["flow"] = flow[int(row["arc"])]
        row |= {c: entries.get((k, row[f"v (Step {k})"]), "") for k, c in COLUMNS.items()}
        row["answer"] = (replies or {}).get(row["question"], "")
    return as_csv([rows[0], *(row.values() for row in rows)])


def as_csv(rows):
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue().encode()


def answered(sheets, files):
    graded = grade(sheets, files)
    return [mark for mark in graded.marks if mark.file], graded.notes


@pytest.mark.parametrize("k", range(4))
def test_any_single_slip_carried_through_costs_one_entry_and_is_the_one_named(k):
    (sheets, data), dice = blank(4, 27), random.Random(k)
    sheet = sheets[k]
    right, flow = worked(sheet.network)
    (mark,), _ = answered(sheets, {"a": filled(data, sheet.id, right, flow)})
    assert (mark.score, mark.working, mark.first_slip, mark.questions) == (1, 1, None, None)
    for step, v in right:
        for by in (1, -1, dice.choice([-40, -7, 3, 25])):
            entries, flow = worked(sheet.network, (step, v), by)
            (mark,), _ = answered(sheets, {"a": filled(data, sheet.id, entries, flow)})
            assert mark.working == round(1 - 1 / len(right), 3)
            assert f"Step {step}′" in mark.first_slip and v in mark.first_slip
            assert f"is {entries[step, v]}, but should be {right[step, v]}." in mark.first_slip
            assert mark.feedback.startswith(mark.first_slip) and "wrong arc" not in mark.feedback


JUNK = {  # what is typed for a vertex with import b
    **{f"always {k}": lambda step, b, B, dice, k=k: k for k in (0, 1, 2, 5, 10)},
    "always B": lambda step, b, B, dice: B,
    "the import": lambda step, b, B, dice: b,
    "the import without its sign": lambda step, b, B, dice: abs(b),
    "the import negated": lambda step, b, B, dice: -b,
    "the supply or the demand": lambda step, b, B, dice: max(0, b if step == 2 else -b),
    "the demand, and nothing sent": lambda step, b, B, dice: max(0, -b) * (step != 2),
    "at random": lambda step, b, B, dice: dice.randint(0, B),
    "0 or 1": lambda step, b, B, dice: dice.randint(0, 1),
}


def average_working(entries_for):
    sheets, _ = blank(30, 5)
    marks = [
        mark_working(Solution(s), {k: str(x) for k, x in entries_for(s.network)}) for s in sheets
    ]
    return sum(mark.earned / mark.entries for mark in marks) / len(marks)


@pytest.mark.parametrize("junk", JUNK)
def test_junk_earns_next_to_nothing_and_less_than_a_right_first_step(junk):
    def typed(network):
        B, dice = network.total_supply, random.Random(0)
        for step, v in worked(network)[0]:
            yield (step, v), JUNK[junk](step, network.imports[v], B, dice)

    def first_step(network):
        return (entry for entry in worked(network)[0].items() if entry[0][0] == 1)

    assert average_working(typed) < 0.2 and average_working(first_step) > 0.3


def test_one_miscopied_entry_costs_only_itself():
    for sheet in blank(4, 27)[0]:
        right = worked(sheet.network)[0]
        for place, by in product(right, (1, 9)):
            typed = {k: str(x + by * (k == place)) for k, x in right.items()}
            mark = mark_working(Solution(sheet), typed)
            assert (mark.earned, mark.entries) == (len(right) - 1, len(right))


def test_three_honest_slips_cost_three_of_the_entries_that_count():
    for sheet in blank(30, 5)[0]:
        trees, typed = next(steps(sheet.network)), {}
        attempt = Attempt(sheet.network, trees.in_tree, trees.out_tree)
        while waiting := attempt.waiting():
            amount = amount_of(attempt.move(waiting[0])) + (len(typed) in (0, 2, 7))
            typed[attempt.step, waiting[0]] = str(amount)
            attempt.take(waiting[0], amount)
        mark = mark_working(Solution(sheet), typed)
        assert mark.entries - mark.earned <= 3 and mark.earned / mark.entries >= 0.5


def test_two_slips_carried_through_cost_two_entries_and_a_third_changes_the_rules():
    network, (sheet,) = read("opening"), sheets_in_zip(zip_files(opening_folder()))
    right = worked(network)[0]
    last = [place for place in right if place[0] == 3][-1]
    twice = worked(network, (1, "Town"), 1)[0]
    twice[last] += 100
    data = filled(opening_folder()["answers.csv"], sheet.id, twice, sheet.flow)
    (mark,), _ = answered([sheet], {"a": data})
    assert mark.working == round(1 - 2 / len(right), 3) and "more than two" not in mark.feedback
    data = filled(opening_folder()["answers.csv"], sheet.id, dict.fromkeys(right, 0), sheet.flow)
    (mark,), _ = answered([sheet], {"a": data})
    assert mark.working == 0 and "more than two slips" in mark.feedback


@pytest.mark.parametrize(
    "title", ["D （Step 1）", "Ｄ（Step１）", "D Step 1", "D_step1", "Step 1′: D", "D..Step.1."]
)
def test_a_working_column_is_found_however_its_title_was_retyped(title):
    sheets, data = blank(4, 27)
    data = filled(data, sheets[0].id, *worked(sheets[0].network))
    (mark,), notes = answered(sheets, {"a": data.replace(b"D (Step 1)", title.encode())})
    assert (mark.working, notes) == (1, [])
    _, notes = answered(sheets, {"a": data.replace(b"D (Step 1)", b"demand below")})
    assert "Step 1′ was not read" in notes[0] and "'D (Step 1)'" in notes[0]


@pytest.mark.parametrize(
    "other", [ring(r=-1, a=4, b=-3), replace(ring(r=-1, a=3, b=-2), root="a"), read("opening")]
)
def test_an_answer_for_another_network_of_the_same_name_is_noticed(other):
    mine = ring(r=-1, a=3, b=-2)
    theirs, ours = (homework_files(0, 1, own=[("net.json", network)]) for network in (other, mine))
    paste(w := fresh(), theirs["on-screen/hw-net.json"])
    type_in(w, 1)
    form = filled(theirs["answers.csv"], "hw-net", *worked(other))
    files = {"a.csv": form, "a.json": saved_file(w)}
    assert answered(sheets_in_zip(zip_files(theirs)), files)[0][0].working == 1
    marks, notes = answered(sheets_in_zip(zip_files(ours)), files)
    assert [(mark.verdict, mark.working) for mark in marks] == [("unreadable", None)] * 2
    assert sum("Is this the right folder?" in note for note in notes) == 2


def test_a_form_with_no_sheet_code_is_noticed_by_its_arcs_and_the_code_never_changes():
    ours = homework_files(0, 1, own=[("opening", ring(r=-1, a=3, b=-2))])
    form = filled(opening_folder()["answers.csv"], "hw-opening", *worked(read("opening")))
    assert b",vmrhjv," in form
    (mark,), notes = answered(
        sheets_in_zip(zip_files(ours)), {"a": form.replace(b"sheet code", b"")}
    )
    assert "Is this the right folder?" in notes[0] and notes[0] in mark.feedback


@pytest.mark.parametrize("terminal", [False, True])
def test_an_escape_code_in_a_students_name_is_shown_as_text(
    tmp_path, capsys, monkeypatch, terminal
):
    (file := tmp_path / "a.csv").write_bytes(as_csv(signed("name", lambda i, n: "Ada\x1b[2J")))
    write_folder(tmp_path / "hw", FILES)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
    assert main(["grade", str(tmp_path / "hw"), str(file)]) == 0
    out, err = capsys.readouterr()
    assert r"Ada\x1b[2J" in out and "\x1b" not in out + err


def test_blanks_words_and_sums_in_the_working_and_a_flow_that_is_miscopied():
    sheets, data = blank(4, 27)
    entries, flow = worked(sheets[0].network)
    first, second, third, *_ = entries
    entries |= {first: f"0 + {entries[first]} = {entries[first]}", second: "", third: "?"}
    (mark,), _ = answered(sheets, {"a": filled(data, sheets[0].id, entries, [99, *flow[1:]])})
    assert mark.working == round(1 - 2 / len(entries), 3) and "is blank" in mark.first_slip
    assert "first wrong arc is 0" in mark.feedback


@pytest.mark.parametrize(("by", "slips"), [("0.0000001", 0), ("0.001", 1)])
def test_a_spreadsheets_rounding_is_no_slip_but_a_thousandth_is(by, slips):
    sheets, data = blank(4, 27)
    entries, flow = worked(sheets[0].network)
    last = list(entries)[-1]
    entries[last] += Decimal(by)
    (mark,), _ = answered(sheets, {"a": filled(data, sheets[0].id, entries, flow)})
    assert mark.working == round(1 - slips / len(entries), 3)


def test_nothing_may_be_sent_where_a_slip_has_put_d_above_b():
    sheets, data = blank(4, 27)
    network = sheets[0].network
    first = next(iter(worked(network)[0]))
    entries, flow = worked(network, first, 99, floor=0)
    assert entries != worked(network, first, 99)[0]
    (mark,), _ = answered(sheets, {"a": filled(data, sheets[0].id, entries, flow)})
    assert mark.working == round(1 - 1 / len(entries), 3)


@pytest.mark.parametrize(("reply", "right"), [("No.", True), ("yes", False), ("", False)])
def test_where_no_arc_overflows_the_answer_is_no(reply, right):
    (sheet,) = sheets_in_zip(zip_files(homework_files(0, 1, own=[("pair", ring(a=1, b=-1))])))
    assert mark_replies(Solution(sheet), {"2": reply}, None)["2"] == right


def test_two_answers_under_one_name_are_both_marked_with_a_note():
    data = as_csv(signed("name", lambda i, n: "Ada"))
    marks, notes = answered(SHEETS, {"a": data, "b": data})
    assert len(marks) == 2 and "Ada has 2 answers to hw1-02." in notes


def test_an_old_form_has_a_score_and_no_working():
    marks = grade(SHEETS, {"a": form().encode()}).marks
    assert {(m.score, m.working, m.first_slip, m.questions, m.id) for m in marks} == {
        (1, None, None, None, None)
    }


@cache
def opening_folder():
    return homework_files(0, 1, own=[("opening", read("opening"))], questions=read_questions(OWN))


@pytest.mark.parametrize(
    ("slip", "replies", "share"),
    [
        (None, ("Mine → Town", "16", "4 + 3 = 7", "8"), 1),
        (None, ("city->inn", "13", "7", "8,0"), 1),
        (None, ("2", "13", "8", ""), 0.25),
        (None, ("Town to Mine", "16", "7", "9"), 0.5),
        (None, ("0", "16", "7", "8"), 0.5),  # an arc that does not overflow
        ((2, "Town"), ("(Mine, Town)", "16", "6", "8"), 1),
    ],
)
def test_the_questions_of_the_worked_example(slip, replies, share):
    files, network = opening_folder(), read("opening")
    replies = dict(zip(("2 arc", "2 flow", "3", "4"), replies, strict=True))
    data = filled(files["answers.csv"], "hw-opening", *worked(network, slip, 1), replies)
    assert grade(sheets_in_zip(zip_files(files)), {"a": data}).marks[0].questions == share


def test_a_teachers_questions_replace_the_proofs_and_only_the_key_has_their_answers(tmp_path):
    (tmp_path / "q.txt").write_text(OWN.replace("\n", "\r\n"), "utf-16")
    words = ["homework", "opening", "--questions", str(tmp_path / "q.txt"), "-o", str(tmp_path)]
    assert main(words) == 0 and (tmp_path / "key.json").read_bytes() == opening_folder()["key.json"]
    (sheet,), key = (
        [page.extract_text() for page in pages(opening_folder()[name])]
        for name in ("sheets.pdf", "key.pdf")
    )
    assert "a tree on 9 vertices?" in sheet and "Why <b>not</b> $2B$?" in sheet
    assert "Prove" not in sheet and "vertices?8" in "".join(key[-1].split())
    assert [q.words for q in read_questions("One?\nTwo?\nAnswer: 2")] == ["One?", "Two?"]
    with pytest.raises(InputError, match="limit is 10"):
        read_questions("Why?\n" * 11)


def test_work_on_the_screen_is_marked_alike_from_either_file():
    files, w = opening_folder(), fresh()
    paste(w, files["on-screen/hw-opening.json"])
    for amount in worked(read("opening"), (1, "Town"), 1)[0].values():
        type_in(w, amount)
    use(w, "Questions")
    for box, reply in (("2 arc", "2"), ("2 flow", "16"), ("4", "7")):
        use(w, box, reply)
    use(w, "Your name", "Ada")
    use(w, "Save the answers")
    assert "Questions has a blank" in w.reply.message.words
    handed = {"a.csv": w.reply.download.data, "a.json": b"\xef\xbb\xbf" + saved_file(w)}
    marks = grade(sheets_in_zip(zip_files(files)), handed).marks
    assert [(m.name, m.working, m.questions, m.first_slip) for m in marks] == 2 * [
        ("Ada", 0.944, 0.5, "In Step 1′, D(Town) is 8, but should be 7.")
    ]


def test_a_sheet_that_is_set_again_keeps_the_work_and_has_the_new_questions():
    w, earlier = fresh(), homework_files(0, 1, own=[("opening", read("opening"))])
    paste(w, earlier["on-screen/hw-opening.json"])
    type_in(w, 4)
    paste(w, opening_folder()["on-screen/hw-opening.json"])
    assert len(w.setup.work.moves.turns) == 1 and "a tree" in w.setup.work.questions[2].words


def signed(column, cells, whole=False, flow=SECOND):
    """Return a form for the second sheet with one more column. `whole` adds the first's rows."""
    rows = [["hw1-01", i, ""] for i in range(len(FIRST) * whole)]
    rows += [["hw1-02", i, amount] for i, amount in enumerate(flow)]
    cells = [cells(i, len(rows)) for i in range(len(rows))]
    return [["sheet", "arc", "flow", column], *([*r, c] for r, c in zip(rows, cells, strict=True))]


SIGNATURES = {
    "a number under the name": ("name", lambda i, n: ["Ada", "20241234", ""][min(i, 2)], "Ada"),
    "another case": ("name", lambda i, n: "ada" if i % 5 == 4 else "Ada", "Ada"),
    "the last row only": ("name", lambda i, n: "Ada" * (i == n - 1), "Ada"),
    "a dragged name": ("student", lambda i, n: f"s{1099 + i}", "s1099"),
    "a dragged ID": ("Student number", lambda i, n: f"{98 + i:05}", "00098"),
    "a dragged address": ("E-mail", lambda i, n: f"ada{7 + i}@uni.edu", "ada7@uni.edu"),
}


@pytest.mark.parametrize("whole", [False, True])
@pytest.mark.parametrize("way", SIGNATURES)
def test_a_right_form_is_one_row_however_it_is_signed(way, whole):
    column, cells, who = SIGNATURES[way]
    (mark,), notes = answered(SHEETS, {"a": as_csv(signed(column, cells, whole))})
    assert (mark.score, mark.name or mark.id) == (1, who) and notes


def test_a_sheets_own_id_dragged_down():
    rows = [[f"hw1-{2 + i:02}", i, amount] for i, amount in enumerate(SECOND)]
    (mark,), notes = answered(SHEETS, {"a": as_csv([["sheet", "arc", "flow"], *rows])})
    assert (mark.sheet, mark.score) == ("hw1-02", 1) and "dragged" in notes[0]


@pytest.mark.parametrize(
    "column", ["ID", "Student ID", "student number", "E-Mail", "email address"]
)
def test_an_id_is_carried_into_the_table(column):
    graded = grade(SHEETS, {"a": as_csv(signed(column, lambda i, n: "=007" * (i == 0)))})
    assert graded.marks[1].id == "=007" and graded.csv().rstrip().endswith(b",'=007")


@pytest.mark.parametrize("cell", ["??", "", 1])
@pytest.mark.parametrize("header", [0, 1])
def test_two_nameless_forms_pasted_together_are_two_rows(cell, header):
    right, other = (signed("x", lambda i, n: "", flow=f) for f in (SECOND, changed(arc2=cell)))
    for first, second in ((right, other), (other, right)):
        marks, _ = answered(SHEETS, {"a": as_csv(first + second[header:])})
        assert sorted(mark.score for mark in marks) == [0.857, 1]


def test_students_with_consecutive_numbers_in_one_table_sorted_by_arc():
    rows = [["hw1-02", i, x + (k == 2), 500 + k] for i, x in enumerate(SECOND) for k in range(4)]
    marks, _ = answered(SHEETS, {"a": as_csv([["sheet", "arc", "flow", "id"], *rows])})
    assert [(m.id, m.score) for m in marks] == [("500", 1), ("501", 1), ("502", 0), ("503", 1)]


def test_every_file_gets_a_row_even_inside_a_zip(tmp_path, capsys):
    files = {
        "ada/answers.csv": as_csv(signed("name", lambda i, n: "Ada")),
        "blank.csv": FILES["answers.csv"],
        "essay.txt": b"Sorry.",
        "inner.zip": zip_files({"bo.csv": as_csv(signed("name", lambda i, n: "Bo"))}),
        "last week.csv": form().replace("hw1", "hw9").encode(),
        "__MACOSX/._blank.csv": b"\0",
    }
    (tmp_path / "all.zip").write_bytes(zip_files(files))
    (folder := tmp_path / "hw").mkdir()
    for name, data in FILES.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(data)
    assert main(["grade", str(folder), str(tmp_path / "all.zip"), "--json"]) == 0
    output = capsys.readouterr()
    marks = {m["file"].partition("all.zip/")[2]: m for m in json.loads(output.out) if m["file"]}
    assert {file: mark["verdict"] for file, mark in marks.items()} == {
        "ada/answers.csv": "right",
        "inner.zip/bo.csv": "right",
        "blank.csv": "blank",
        "essay.txt": "unreadable",
        "last week.csv": "unreadable",
    }
    assert output.err.count("Is this the right folder?") == 1 and output.err.count("\n") == 3


def test_whole_forms_pasted_with_no_header_or_another_delimiter_keep_their_students():
    ann, bo, cy = (
        as_csv(signed("name", lambda i, n, name=name: name * (i == 0), whole=True))
        for name in ("Ann", "Bo", "Cy")
    )
    marks, _ = answered(SHEETS, {"a": ann + bo.partition(b"\n")[2] + cy.replace(b",", b";")})
    assert [(m.sheet, m.name, m.score) for m in marks] == [
        ("hw1-02", n, 1) for n in ("Ann", "Bo", "Cy")
    ]


def test_a_new_name_starts_a_new_form_and_forms_sorted_by_arc_are_separated():
    header, *ann = signed("name", lambda i, n: "Ann" * (i == 0))
    dan = signed("name", lambda i, n: "Dan" * (i == n - 1))[:0:-1]
    marks, _ = answered(SHEETS, {"a": as_csv([header, *ann[:-1], *dan])})
    assert [(m.name, m.verdict) for m in marks] == [("Ann", "incomplete"), ("Dan", "right")]
    marks, _ = answered(SHEETS, {"a": as_csv([header, *sorted(ann + dan, key=lambda row: row[1])])})
    assert [(m.name, m.score) for m in marks] == [("Ann", 1), ("Dan", 1)]


def test_a_name_may_have_a_row_of_its_own_and_two_columns():
    rows = [["hw1-02", i, amount] for i, amount in enumerate(SECOND)]
    data = as_csv(
        [["sheet", "arc", "flow", "First name", "Surname"], ["", "", "", "Ann", "Lee"], *rows]
    )
    assert [(m.name, m.score) for m in answered(SHEETS, {"a": data})[0]] == [("Ann Lee", 1)]


@pytest.mark.parametrize(
    "typed", ["7", "+7", "3 + 4", "S = 7 (held)", "-3 → 7", "7 > 5", "7 units"]
)
def test_a_number_as_students_write_it(typed):
    assert parse_amount(typed) == 7
