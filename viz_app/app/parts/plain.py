"""Users' text on the page. Streamlit's own elements read Markdown, so names go through these."""

from collections.abc import Callable, Iterable, Sequence
from html import escape
from itertools import islice
from time import monotonic
from typing import Any, Literal

import streamlit as st

from solver import InputError
from solver.formats.spreadsheet import safe_csv
from viz_app.app.session import send, session, workspace
from viz_app.workspace.screen.reports import Table
from viz_app.workspace.screen.views import file_name

MAX_ROWS = 1000
LONG_CELL = 40  # letters; a longer one may wrap


def notice(words: str, error: bool = False) -> None:
    kind = 'class="notice error" role="alert"' if error else 'class="notice" role="status"'
    st.html(f"<p {kind}>{escape(words)}</p>")


def table(name: str, head: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    shown = list(islice(rows, MAX_ROWS + 1))
    heading = "".join(f'<th scope="col">{escape(words)}</th>' for words in head)
    body = "".join(f"<tr>{''.join(map(_cell, row))}</tr>" for row in shown[:MAX_ROWS])
    st.html(
        f'<div class="table" tabindex="0" role="region" aria-label="{escape(name)}">'
        f"<table><thead><tr>{heading}</tr></thead><tbody>{body}</tbody></table></div>"
    )
    if len(shown) > MAX_ROWS:
        st.text(f"These are the first {MAX_ROWS:,} rows. The download has them all.")


def _cell(value: object) -> str:
    words = "" if value is None else str(value)
    return ('<td class="long">' if len(words) > LONG_CELL else "<td>") + f"{escape(words)}</td>"


def download(
    label: str, data: bytes | str | Callable[[], bytes | str], file: str, kind: str
) -> None:
    """A click must not rerun the page, which would withdraw the files of the other buttons."""
    st.download_button(label, data, file, kind, on_click="ignore")


def downloadable(content: Table) -> None:
    name, columns, rows = content
    table(name, columns, rows())
    file = file_name(workspace(), f"-{name.lower()}.csv")
    download(
        f"Download the {name.lower()} (CSV)", lambda: safe_csv([columns, *rows()]), file, "text/csv"
    )


def long_button(label: str, main: bool = False) -> bool:
    """Whether its work is to be done now, under a `Progress`.

    A plain button is true for one run only, and any other change ends that run: a number that was
    typed just before the click does. So the click is kept until the work is over.
    """
    now = session()
    kind: Literal["primary", "secondary"] = "primary" if main else "secondary"
    st.button(label, type=kind, on_click=setattr, args=(now, "job", label))
    return now.job == label


def section(title: str, key: str, body: Callable[[], None], expanded: bool = False) -> None:
    """An expander whose body runs only while it is open."""

    def toggled() -> None:
        if not st.session_state[key]:
            session().job = ""  # closing a section stops its work

    box = st.expander(title, expanded=expanded, key=key, on_change=toggled)
    if box.open:
        with box:
            try:
                body()
            except InputError as error:
                notice(str(error), error=True)


def work(words: str, command: Callable[..., None], *args: Any) -> None:
    """Send a command that takes a `Progress` last. Its refusal is shown here, beside its button."""
    with Progress(words) as progress:
        if not send(command, *args, progress):
            notice(workspace().take_message(), error=True)


class Progress:
    """A progress bar that is told often and redrawn seldom.

    A redraw is also where Streamlit stops the work, once its user has left or moved on.
    """

    def __init__(self, words: str) -> None:
        self._words, self._bar, self._drawn = words, st.progress(0.0, words), monotonic()

    def __call__(self, done: int, total: int) -> None:
        if monotonic() - self._drawn > 0.1:
            self._bar.progress(min(1, done / total), f"{self._words}: {done:,} of {total:,}")
            self._drawn = monotonic()

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if kind is None or issubclass(kind, Exception):  # Streamlit's interruptions are not
            session().job = ""
        self._bar.empty()
