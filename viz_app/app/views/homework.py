"""For the teacher: homework sheets, and their marks."""

import streamlit as st

from viz_app.app.parts.handouts import offer_folder
from viz_app.app.parts.plain import download, notice, section, table
from viz_app.app.session import kept
from viz_app.course.homework.folder import homework_files, sheets_in_zip
from viz_app.course.homework.grading import grade
from viz_app.course.homework.setting import MOST_SHEETS


def show() -> None:
    with st.container(key="below"):
        section("Make the sheets for a class", "homework", _homework, expanded=True)
        section("Mark the answers", "marking", _marking, expanded=True)


def _homework() -> None:
    st.text(
        "Each sheet has its own network. Hand out sheets.pdf and answers.csv. Keep the zip: it "
        "holds the key, and marking needs it."
    )
    with st.container(horizontal=True):
        count = st.number_input("Sheets", 1, MOST_SHEETS, 30, width=150, **kept("sheets"))
        seed = st.number_input("Seed", 0, 10**9, 1, width=150, **kept("homework-seed"))
    name = f"homework-{count}-sheets-seed-{seed}"
    offer_folder("Make the sheets", name, lambda progress: homework_files(count, seed, progress))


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
