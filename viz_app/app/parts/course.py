"""For a whole course: the lesson as a static site, homework sheets, and their marks."""

from collections.abc import Callable

import streamlit as st

from viz_app.app.parts.plain import Progress, download, notice, section, table
from viz_app.app.session import kept
from viz_app.course.homework.folder import homework_files, sheets_in_zip
from viz_app.course.homework.grading import grade
from viz_app.course.homework.setting import MOST_SHEETS
from viz_app.course.site import course_files
from viz_app.exports.folders import zipped


def show() -> None:
    section("The lesson and all examples, for a course page", "course", _site)
    section("Homework: make the sheets", "homework", _homework)
    section("Homework: mark the answers", "marking", _marking)


def _offer_folder(action: str, name: str, make: Callable[[Progress], dict[str, bytes]]) -> None:
    if st.button(action, type="primary"):
        with Progress("Drawing") as progress:
            st.session_state.folder = name, zipped(make(progress))
    made, data = st.session_state.get("folder", ("", b""))
    if made == name:
        download(f"Download {name}.zip", data, f"{name}.zip", "application/zip")


def _site() -> None:
    st.text("A folder of HTML files with an index. It needs no Python and no network.")
    _offer_folder("Make the folder", "course", course_files)


def _homework() -> None:
    st.text(
        "Each sheet has its own network. Hand out sheets.pdf and answers.csv. Keep the zip: it "
        "holds the key, and marking needs it."
    )
    with st.container(horizontal=True):
        count = st.number_input("Sheets", 1, MOST_SHEETS, 30, width=150, **kept("sheets"))
        seed = st.number_input("Seed", 0, 10**9, 1, width=150, **kept("homework-seed"))
    name = f"homework-{count}-sheets-seed-{seed}"
    _offer_folder("Make the sheets", name, lambda progress: homework_files(count, seed, progress))


def _marking() -> None:
    left, right = st.columns(2)
    folder = left.file_uploader("The homework folder, as a zip")
    answers = right.file_uploader("The filled-in answers, as CSV or xlsx")
    if folder and answers:
        graded = grade(sheets_in_zip(folder.getvalue()), answers.getvalue())
        for note in graded.notes:
            notice(note)
        rows = ((mark.sheet, mark.score, mark.verdict, mark.feedback) for mark in graded.marks)
        table("Marks", ("Sheet", "Score", "Verdict", "Feedback"), rows)
        download("Download the marks (CSV)", graded.csv(), "marks.csv", "text/csv")
