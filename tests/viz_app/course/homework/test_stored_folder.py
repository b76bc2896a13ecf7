"""Marking against a stored folder of format 1, which must stay readable and is never remade."""

import io

import pytest
from openpyxl import Workbook

from solver import InputError
from tests.networks import DATA
from viz_app.cli import main
from viz_app.course.homework.marks import grade
from viz_app.documents.homework_folders import sheets_in_folder, sheets_in_zip
from viz_app.exports.folders import zip_files

FOLDER = DATA / "homework_format_1"
FILES = {path.relative_to(FOLDER).as_posix(): path.read_bytes() for path in FOLDER.rglob("*.*")}
SHEETS = sheets_in_folder(FOLDER)
FIRST = [6, 5, 3, 8, 16, 3, 8, 0, 0, 8, 10, 9]
SECOND = [3, 3, 6, 9, 10, 0, 0, 0, 0, 3, 0, 3, 0]  # B = 10


def graded_file(data):
    return grade(SHEETS, {"answers.csv": data})


def form(second=SECOND):
    header, *rows = FILES["answers.csv"].decode().splitlines()
    filled = (f"{row}{flow}" for row, flow in zip(rows, FIRST + second, strict=True))
    return "\n".join([header, *filled])


def changed(**flows):
    return [flows.get(f"arc{i}", flow) for i, flow in enumerate(SECOND)]


def round_the_cycle(amount):
    """Return the right flow with `amount` added on Hub → Well → Farm → City → Town → Hub."""
    return [flow + amount * (i in (11, 1, 4, 3, 9)) for i, flow in enumerate(SECOND)]


@pytest.mark.parametrize(
    ("flow", "verdict", "score", "said"),
    [
        (SECOND, "right", 1, "every arc matches"),
        (changed(arc0="6/2", arc1="3.0", arc2='"6,0"', arc3="９"), "right", 1, "Right"),
        (
            round_the_cycle(-1),
            "feasible",
            0.5,
            "arc is 1 (Well → Farm): its flow should be 3, not 2",
        ),
        ([6, 7, 6, 13, 14, 3, 0, 3, 0, 7, 0, 10, 0], "two-trees", 0.111, "first wrong arc is 0 "),
        ([3, 7, 6, 9, 10, 0, 0, 0, 0, 3, 0, 10, 0], "unbalanced", 0.714, "rule “No cancelling”"),
        (round_the_cycle(-4), "negative", 0.286, "Arc 1 (Well → Farm) carries -1, below 0"),
        (round_the_cycle(1), "over-capacity", 0.286, "carries 11, above its capacity 10"),
        (changed(arc5="1/2"), "unbalanced", 0.875, "should be 0, not 0.5"),
        ([0] * 13, "unbalanced", 0, "right on 0 of 7 arcs"),
        ([""] * 13, "blank", 0, "Blank"),
        (changed(arc5=""), "incomplete", 0.875, "1 arc is blank (5)"),
        (changed(arc2="six"), "incomplete", 0.857, "Line 16: the flow is 'six', which is not"),
        (changed(arc2="6,5"), "incomplete", 0.857, "'6 and then 5'"),
        (changed(arc2="1e999999"), "incomplete", 0.857, "past the limit"),
        (changed(arc2="9" * 200_000), "incomplete", 0.857, "past the limit"),
        (changed(arc2='"6'), "right", 1, "Right"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else None,
)
def test_each_kind_of_answer_is_told_apart(flow, verdict, score, said):
    other, mark = graded_file(form(flow).encode()).marks
    assert (mark.verdict, mark.score, other.score) == (verdict, score, 1)
    assert said in mark.feedback


def by_cells(change):
    return "\n".join(",".join(change(line.split(","))) for line in form().split("\n"))


def workbook():
    book, output = Workbook(), io.BytesIO()
    book.active.append(["Notes"])
    tab = book.create_sheet("Answers")
    for line in form().split("\n"):
        tab.append([float(cell) if cell.isdigit() else cell for cell in line.split(",")])
    book.save(output)
    return output.getvalue()


SAVED = {
    "semicolons": ("sep=;\r\n" + form().replace(",", ";").replace("\n", "\r\n")).encode(
        "utf-8-sig"
    ),
    "unicode text": form().replace(",", "\t").encode("utf-16"),
    "title and capitals": f"Week 3,,,,\n\n{form().upper()}\n,,,,".encode(),
    "columns moved": by_cells(lambda cells: ["Zoë", *cells[::-1]]).encode("cp1252"),
    "no names": by_cells(lambda cells: [*cells[:2], cells[4]]).encode(),
    "no numbers": by_cells(lambda cells: [cells[0], *cells[2:]]).encode(),
    "merged cells": by_cells(lambda c: [c[0] * (c[1] in ("arc", "0")), *c[1:]]).encode(),
    "line break in a cell": form().replace("Ford,", '"Fo\nrd",').encode(),
    "forms pasted together": f"{FILES['answers.csv'].decode()}\n{form()}\n{form()}".encode(),
    "workbook": workbook(),
}


@pytest.mark.parametrize("way", SAVED)
def test_the_form_is_read_as_spreadsheets_save_it(way):
    assert [mark.score for mark in graded_file(SAVED[way]).marks] == [1, 1]


def test_bad_rows_are_named_and_the_rest_is_marked():
    extra = ["hw9-01,0,,,1", "hw1-01,12,,,1", "hw1-02,4,,,9", "hw1-01,0,City,Well,6"]
    graded = graded_file("\n".join([form(), *extra]).encode())
    assert sorted(graded.notes) == [
        "Line 27 was left out: there is no sheet 'hw9-01'.",
        "Line 28 was left out: there is no arc '12'.",
        "Line 30 was taken as arc 0 (Ford → Mine), but names City → Well.",
    ]
    assert [mark.verdict for mark in graded.marks] == ["right", "incomplete"]
    assert "Line 29 gives it a second, different flow" in graded.marks[1].feedback


def test_marks_as_csv_start_no_cell_with_a_students_formula():
    marks = graded_file(form(changed(arc0="x;=1+1")).encode()).csv().decode("utf-8-sig")
    assert marks.splitlines()[2].startswith('"hw1-02","0.857","incomplete","Incomplete.')


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (b"name,mark\nAda,1", "no header with the columns"),
        (b"sheet,arc,flow,flow\n", "more than one 'flow' column"),
    ],
)
def test_a_file_that_is_no_form_is_refused(data, message):
    with pytest.raises(InputError, match=message):
        graded_file(data)


@pytest.mark.parametrize("prefix", ["", "week 3/"])
def test_a_zip_of_the_folder_gives_the_same_sheets(prefix):
    files = {prefix + name: data for name, data in FILES.items()}
    assert sheets_in_zip(zip_files(files | {"__MACOSX/._key.json": b"\0"})) == SHEETS


def edited(name, old, new):
    assert old in FILES[name]
    return zip_files(FILES | {name: FILES[name].replace(old, new, 1)})


BAD_FOLDERS = {
    "in format '2'": edited("key.json", b'"format": 1', b'"format": 2'),
    "damaged: 'flow' is missing": edited("key.json", b'"flow"', b'"flew"'),
    "damaged: Expecting": edited("key.json", b"]}}", b"]}"),
    "not a sheet's name": edited("key.json", b"hw1-01", b"../hw1-01"),
    "hw1-01.json no longer fits": edited("key.json", b"[6, 5", b"[7, 5"),
    "has no networks/hw1-03.json": edited("key.json", b"hw1-02", b"hw1-03"),
    "has no key.json": zip_files({"sheets.pdf": b""}),
    "holds 2 homework folders": zip_files(FILES | {"old/key.json": b""}),
    "Unpacked, the zip file is larger": zip_files(FILES | {"big.json": bytes(2**25)}),
    "cannot be read": zip_files(FILES)[:-30],
}


@pytest.mark.parametrize("message", BAD_FOLDERS)
def test_a_damaged_folder_is_refused(message):
    with pytest.raises(InputError, match=message):
        sheets_in_zip(BAD_FOLDERS[message])


def test_grade_names_a_missing_folder_or_file(tmp_path, capsys):
    assert main(["grade", str(tmp_path), str(FOLDER / "answers.csv")]) == 2
    assert "has no key.json" in capsys.readouterr().err
    assert main(["grade", str(FOLDER), str(tmp_path / "none.csv")]) == 2
    assert "Cannot read" in capsys.readouterr().err


def own_rows(flow, name, named_rows=99):
    rows = (f"hw1-02,{i},{x},{name * (i < named_rows)}" for i, x in enumerate(flow))
    return "\n".join(["Sheet,Arc,Flow,Student name", *rows])


@pytest.mark.parametrize("names", [("Ada", "Bo"), ("", "")])
@pytest.mark.parametrize("pasted", [True, False])
def test_two_students_with_one_sheet_are_both_marked(names, pasted):
    forms = own_rows(SECOND, names[0], named_rows=1), own_rows(round_the_cycle(-1), names[1])
    files = {"all": "\n".join(forms)} if pasted else dict(zip("ab", forms, strict=True))
    marks = grade(SHEETS, {name: text.encode() for name, text in files.items()}).marks
    assert [(m.name, m.verdict) for m in marks] == [
        ("", "blank"),
        (names[0], "right"),
        (names[1], "feasible"),
    ]


def test_a_name_at_the_top_of_the_whole_form_goes_with_the_sheet_that_is_filled_in():
    header, rows = own_rows(SECOND, "").split("\n", 1)
    marks = graded_file(f"{header}\nhw1-01,0,,Ada\nhw1-01,1,,\n{rows}".encode()).marks
    assert [(m.name, m.verdict) for m in marks] == [("", "blank"), ("Ada", "right")]
