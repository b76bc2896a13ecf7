"""Make all the files of a homework folder. `documents/homework_folders.py` defines its format."""

from collections.abc import Sequence
from dataclasses import replace

from solver import Network
from solver.formats import nodelink
from viz_app.course.homework.questions import questions_of
from viz_app.course.homework.sheets import make_sheets
from viz_app.course.homework.solutions import Solution
from viz_app.documents.answer_forms import write_form
from viz_app.documents.hand_work import SheetQuestion, Work, new_sheet
from viz_app.documents.homework_folders import KEY, CustomQuestion, Sheet, network_path, write_key
from viz_app.documents.network_files import saved_file
from viz_app.documents.runs import END
from viz_app.documents.setups import Setup
from viz_app.exports.export import Progress


def homework_files(
    count: int,
    seed: int,
    progress: Progress | None = None,
    own: Sequence[tuple[str, Network]] = (),
    questions: tuple[CustomQuestion, ...] = (),
) -> dict[str, bytes]:
    """Generate a homework folder's files, as {path: content}. `progress` counts PDF pages."""
    from viz_app.course.homework.pages import print_sheets

    sheets = [replace(sheet, questions=questions) for sheet in make_sheets(count, seed, own)]
    blanks = [(sheet.network, _blank_work(sheet)) for sheet in sheets]
    sheets_pdf, key_pdf = print_sheets(sheets, progress)
    return {
        **{network_path(sheet.id): nodelink.write(sheet.network).data for sheet in sheets},
        **{f"on-screen/{work.sheet}.json": _screen_file(network, work) for network, work in blanks},
        "sheets.pdf": sheets_pdf,
        "key.pdf": key_pdf,
        "answers.csv": write_form(blanks),
        KEY: write_key(sheets, seed),
    }


def _blank_work(sheet: Sheet) -> Work:
    questions = questions_of(Solution(sheet))
    asked = tuple(SheetQuestion(f"{q.number}. {q.words}", q.boxes) for q in questions)
    return new_sheet(sheet.network, sheet.id, asked)


def _screen_file(network: Network, work: Work) -> bytes:
    """Return a file that opens as a blank homework sheet in the app or the static playground."""
    return saved_file(Setup(network, work=work), "by-hand", END).data
