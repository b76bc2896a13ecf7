"""Pieces of a frame that any story can use: pseudocode, rows of bars, and questions."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from solver.model.amounts import Amount
from viz_app.stories.pipes import share
from viz_app.stories.terms import explained
from viz_app.storyboard.frames import Bar, FillRole, Line, Pane, Question
from viz_app.storyboard.text import Numbers, Span, Text, alert, muted, text

MAX_ROWS = 6  # bars, under two lines of text


class Rule(NamedTuple):
    """A line of pseudocode."""

    name: str
    stage: int
    indent: int
    words: str
    note: Text = ()
    has_terms: bool = False  # its letters are the paper's


@lru_cache(maxsize=512)
def pseudocode(rules: tuple[Rule, ...], current: str, prime: str = "") -> Pane:
    """The current line stands out, and the other stages step back."""
    stage = next(rule.stage for rule in rules if rule.name == current)
    firsts = {rule.stage: rule for rule in reversed(rules)}
    lines = (
        Line(
            explained(rule.words) if rule.has_terms else text(rule.words),
            rule.note,
            gutter=f"{rule.stage}{prime}" if rule is firsts[rule.stage] else " ",
            indent=rule.indent,
            tone="current" if rule.name == current else "" if rule.stage == stage else "faint",
        )
        for rule in rules
    )
    return Pane("Steps", tuple(lines))


def heading(*parts: str | Span | Text) -> Line:
    return Line(text(*parts), tone="heading")


@lru_cache(maxsize=512)
def aside(words: str) -> Line:
    return Line(text(muted(words)))


def checked(holds: bool, words: str) -> Line:
    return Line(text(words if holds else alert(words)), gutter="✓" if holds else "✗")


def bar_row(
    label: str,
    parts: Iterable[tuple[FillRole, Amount]],
    limit: Amount,
    value: Text,
    badge: str = "",
    scale: Amount | None = None,
) -> Line:
    """Amounts end to end, against a limit that fills the row unless `scale` is larger."""
    scale = limit if scale is None else scale
    segments = tuple((role, share(amount, scale), "") for role, amount in parts if amount > 0)
    return Line((), bar=Bar(label, share(limit, scale), segments, value, badge, hatched=False))


def rows_near(
    row: Callable[[int], Line], count: int, centre: int, most: int = MAX_ROWS
) -> tuple[Line, ...]:
    """All `count` rows if they fit in `most` lines, else those round `centre`."""
    if count <= most:
        return tuple(map(row, range(count)))
    start = max(0, min(centre - (most - 1) // 2, count - most + 1))
    shown = range(start, start + most - 1)
    return (*map(row, shown), aside(f"rows {start + 1:,} to {shown.stop:,} of {count:,}"))


def ask_amount(
    number: Numbers,
    prompt: Text,
    answer: Amount,
    working: str,
    hint: str,
    mistakes: Iterable[tuple[Amount, str]],
    vertex: int | None = None,
) -> Question:
    """Where two misconceptions give one wrong answer, the first is explained."""
    wrong = {str(amount): why for amount, why in reversed(list(mistakes)) if amount != answer}
    explanation = f"{working} = {number(answer)}."
    return Question(prompt, (str(answer),), explanation, hint, tuple(wrong.items()), (), vertex)
