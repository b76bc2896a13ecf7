"""Pieces of a frame that any story can use: pseudocode, rows of bars, and questions."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

from solver.model.amounts import Amount
from solver.model.network import Vertex
from viz_app.stories.script import Script
from viz_app.stories.terms import explained
from viz_app.storyboard.frames import Bar, FillRole, Line, Pane, Question
from viz_app.storyboard.text import Span, Text, alert, muted, text

MAX_ROWS = 6  # bars that fit in a pane under two lines of text


class CodeLine(NamedTuple):
    name: str
    section: int
    indent: int
    words: str
    note: Text = ()
    has_terms: bool = False  # whether the paper's symbols in it get tooltips


@lru_cache(maxsize=512)
def pseudocode(code: tuple[CodeLine, ...], current: str, prime: str = "") -> Pane:
    """Return a pane of pseudocode with the `current` line highlighted and other sections faded."""
    section = next(line.section for line in code if line.name == current)
    firsts = {line.section: line for line in reversed(code)}
    lines = (
        Line(
            explained(line.words) if line.has_terms else text(line.words),
            line.note,
            gutter=f"{line.section}{prime}" if line is firsts[line.section] else " ",
            indent=line.indent,
            tone="current" if line.name == current else "" if line.section == section else "faint",
        )
        for line in code
    )
    return Pane("Steps", tuple(lines))


def heading(*parts: str | Span | Text) -> Line:
    return Line(text(*parts), tone="heading")


def paragraph(*parts: str | Span | Text) -> Line:
    return Line(text(*parts))


@lru_cache(maxsize=512)
def aside(words: str) -> Line:
    return Line(text(muted(words)))


def tick_line(holds: bool, words: str) -> Line:
    """Return a checklist line, with a tick if its condition holds and a cross if not."""
    return Line(text(words if holds else alert(words)), gutter="✓" if holds else "✗")


def share(part: Amount, whole: Amount) -> float:
    """Return part / whole, clamped to the range 0 to 1, for use as the length of a bar."""
    if part <= 0:
        return 0
    return 1 if part >= whole else max(0.001, round(float(part / whole), 3))


def bar_row(
    label: str,
    parts: Iterable[tuple[FillRole, Amount]],
    limit: Amount,
    value: Text,
    badge: str = "",
    scale: Amount | None = None,
    tone: Literal["", "good", "alert"] = "",
) -> Line:
    """Return one row of a stacked bar chart. Its full width stands for `scale`, or else `limit`."""
    scale = limit if scale is None else scale
    segments = tuple((role, share(amount, scale), "") for role, amount in parts if amount > 0)
    return Line((), bar=Bar(label, share(limit, scale), segments, value, badge, tone))


def rows_near(
    row: Callable[[int], Line], count: int, centre: int, most: int = MAX_ROWS
) -> tuple[Line, ...]:
    """Return all `count` rows of a table if they fit in `most` lines, else those near `centre`."""
    if count <= most:
        return tuple(map(row, range(count)))
    start = max(0, min(centre - (most - 1) // 2, count - most + 1))
    shown = range(start, start + most - 1)
    return (*map(row, shown), aside(f"rows {start + 1:,} to {shown.stop:,} of {count:,}"))


def ask_amount(
    script: Script,
    prompt: Text,
    answer: Amount,
    working: str,
    hint: str,
    mistakes: Iterable[tuple[Amount, str]],
    v: Vertex | None = None,
) -> Question:
    """Return a quiz question with a numeric answer. Vertex `v` is highlighted while it is asked.

    Each mistake is a wrong amount and its explanation. If two have the same amount, the first wins.
    """
    wrong = {str(amount): why for amount, why in reversed(list(mistakes)) if amount != answer}
    explanation = working if working.endswith(".") else f"{working} = {script.number(answer)}."
    vertex = None if v is None else script.index[v]
    return Question(prompt, (str(answer),), explanation, hint, tuple(wrong.items()), (), vertex)
