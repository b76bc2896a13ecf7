"""Users' text on the page. Streamlit's own elements read Markdown, so names go through these."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from html import escape
from itertools import islice
from time import monotonic
from typing import TypeVar

import streamlit as st

from solver import InputError
from viz_app.exports import counting

MOST_ROWS = 1000
LONG_CELL = 40  # letters; a longer one may wrap
Item = TypeVar("Item")


def notice(words: str, error: bool = False) -> None:
    kind = 'class="notice error" role="alert"' if error else 'class="notice" role="status"'
    st.html(f"<p {kind}>{escape(words)}</p>")


def table(name: str, head: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    shown = list(islice(rows, MOST_ROWS + 1))
    heading = "".join(f'<th scope="col">{escape(words)}</th>' for words in head)
    body = "".join(f"<tr>{''.join(map(_cell, row))}</tr>" for row in shown[:MOST_ROWS])
    st.html(
        f'<div class="table" tabindex="0" role="region" aria-label="{escape(name)}">'
        f"<table><thead><tr>{heading}</tr></thead><tbody>{body}</tbody></table></div>"
    )
    if len(shown) > MOST_ROWS:
        st.text(f"These are the first {MOST_ROWS:,} rows. The download has them all.")


def _cell(value: object) -> str:
    words = "" if value is None else str(value)
    return ('<td class="long">' if len(words) > LONG_CELL else "<td>") + f"{escape(words)}</td>"


def download(label: str, data: bytes | Callable[[], bytes | str], file: str, kind: str) -> None:
    """A click must not rerun the page, which would withdraw the files of the other buttons."""
    st.download_button(label, data, file, kind, on_click="ignore")


def section(title: str, key: str, body: Callable[[], None], expanded: bool = False) -> None:
    """An expander whose body runs only while it is open."""
    box = st.expander(title, expanded=expanded, key=key, on_change="rerun")
    if box.open:
        with box:
            try:
                body()
            except InputError as error:
                notice(str(error), error=True)


class Progress:
    """A progress bar that is told often and redrawn seldom."""

    def __init__(self, words: str) -> None:
        self._words, self._bar, self._drawn = words, st.progress(0.0, words), monotonic()

    def __call__(self, done: int, total: int) -> None:
        if monotonic() - self._drawn > 0.1:
            self._bar.progress(min(1, done / total), f"{self._words}: {done:,} of {total:,}")
            self._drawn = monotonic()

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        self._bar.empty()


def with_progress(items: Iterable[Item], total: int, words: str) -> Iterator[Item]:
    with Progress(words) as progress:
        yield from counting(items, total, progress)
