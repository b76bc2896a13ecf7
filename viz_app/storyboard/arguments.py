"""The content of the Paper tab: the paper's inequalities, and the amounts to put into them.

The wording is kept apart from the amounts, so that all the steps of a run share it. In its text, a
span with the role "term" is a symbol such as S(x), and one with the role "vertex" is a letter that
stands for a vertex's name. A painter looks up S and D, spells the amounts, and checks every sign.
"""

from __future__ import annotations

from typing import NamedTuple

from viz_app.storyboard.text import Text

TAB = "Paper"
FORMER_TAB = "Proof"  # Stored lectures and backups may use this name for it.


class Operand(NamedTuple):
    """A part of a formula that is shown as one number: its first term, less any others."""

    sign: str  # the "+", "−" or comparison before it, or "" at the start of the formula
    words: Text


class Claim(NamedTuple):
    """A chain of comparisons, and the reason for it. A painter negates any sign that is false."""

    formula: tuple[Operand, ...]
    reason: Text
    instead: Claim | None = None  # shown in place of this claim if one of its signs is false


class Passage(NamedTuple):
    """A part of the paper's proof, in letters."""

    title: Text
    definitions: Text
    claims: tuple[Claim, ...]
    masked: bool = False  # Predict mode hides the numbers, since it may yet ask for them


class Argument(NamedTuple):
    """A passage, and what its letters and terms stand for at one step.

    A letter that is not in `vertices` is the selected vertex. A term other than B, S and D that is
    not in `amounts` has no value yet.
    """

    passage: Passage
    vertices: tuple[tuple[str, int], ...] = ()  # (letter, vertex)
    amounts: tuple[tuple[str, str], ...] = ()  # (term, its value in the scene's units)
    arc: int | None = None  # the arc (v, w)


class Paper(NamedTuple):
    """The arguments that one step offers, apart from those in the looks of vertices and arcs."""

    cases: tuple[tuple[int, Argument], ...]  # each is for a vertex and for its ancestors in U
    otherwise: Argument  # for any other vertex of U
    general: Argument  # for when no vertex of U is selected
    supplies: tuple[
        tuple[int, str], ...
    ]  # (vertex, its supply in the scene's units); their sum is B
    order: tuple[int, ...]  # the vertices that Step 2′ processes
    turns: int  # how many of them it has processed
