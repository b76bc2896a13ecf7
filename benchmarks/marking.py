"""Mark a class in which every student hands in the whole form, with one sheet filled in."""

import csv
import io
from dataclasses import replace
from time import process_time

from solver import steps
from solver.studies.by_hand import Turn, amount_of
from viz_app.course.homework.marks import grade
from viz_app.course.homework.sheets import make_sheets
from viz_app.documents.answer_forms import write_form
from viz_app.documents.hand_work import Work, advance_sheet, new_sheet
from viz_app.documents.homework_folders import Sheet


def _solved(sheet: Sheet, name: str) -> Work:
    events = (e for e in steps(sheet.network) if hasattr(e, "vertex"))
    turns = tuple(Turn(e.vertex, amount_of(e)) for e in events)
    return replace(advance_sheet(sheet.network, Work(sheet=sheet.id), turns), name=name)


def _files(sheets: list[Sheet]) -> dict[str, bytes]:
    header, _, _ = write_form([]).partition(b"\n")
    blanks = [
        write_form([(s.network, new_sheet(s.network, s.id))])[len(header) + 1 :] for s in sheets
    ]
    files = {}
    for k, sheet in enumerate(sheets):
        own = write_form([(sheet.network, _solved(sheet, f"Student {k}"))])[len(header) + 1 :]
        files[f"{k}.csv"] = b"".join([header, b"\n", *blanks[:k], own, *blanks[k + 1 :]])
    return files


def main() -> None:
    everyone = make_sheets(300, 1)
    for count in (100, 300):
        sheets = everyone[:count]
        files = _files(sheets)
        start = process_time()
        rows = sum(1 for data in files.values() for _ in csv.reader(io.StringIO(data.decode())))
        bare, start = process_time() - start, process_time()
        marks = grade(sheets, files).marks
        seconds = process_time() - start
        assert [mark.working for mark in marks] == [1] * count
        print(f"{count} students, {rows:,} rows: {seconds:.1f} s, {seconds / bare:.1f} × csv")
