"""A storyboard as a file to take away: a player, slides or a figure. All is made in memory."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from solver import InputError
from solver.phrases import quoted

if TYPE_CHECKING:
    from viz_app.storyboard import Storyboard

Progress = Callable[[int, int], None]  # called with how many are done, and how many there are

MEDIA_TYPES = {
    ".html": "text/html",
}


def check_ending(ending: str) -> None:
    if ending not in MEDIA_TYPES:
        found = f"the ending {quoted(ending)}" if ending else "a file with no ending"
        raise InputError(f"Cannot export to {found}. Use one of: {', '.join(MEDIA_TYPES)}.")


def export_bytes(
    storyboard: Storyboard, ending: str, step: int | None = None, progress: Progress | None = None
) -> bytes:
    """The file for an ending in `MEDIA_TYPES`. Show `export_notes` with it.

    `step` is where the player opens, the one page of the slides, or the figure's step. Without
    it the player opens at the start, the slides have every step, and a figure shows the last.
    """
    check_ending(ending)
    last = len(storyboard.frames) - 1
    if step is not None and not 0 <= step <= last:
        raise InputError(f"There is no step {step}. This run has steps 0 to {last}.")
    from viz_app.exports.page import player_page

    return encoded(player_page(storyboard, step or 0))


def export_notes(storyboard: Storyboard, ending: str) -> list[str]:
    """What a file with this ending cannot show as it was typed."""
    return []


def encoded(document: str) -> bytes:
    """UTF-8, even if a name holds half of a surrogate pair."""
    return document.encode(errors="replace")
