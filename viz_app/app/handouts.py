"""Export what a page's player shows, as a file with a fitting name."""

from dataclasses import dataclass

from viz_app.exports.export import Progress, export_bytes, export_notes
from viz_app.storyboard.frames import Storyboard
from viz_app.workspace.state import Workspace

HOLDS_NOTES = (
    "This HTML file holds your speaker's notes, and anyone who has it can read them. "
    "For students, make the player without them."
)


@dataclass(frozen=True)
class Handout:
    file: str
    data: bytes
    notes: list[str]


def handout(
    w: Workspace,
    storyboard: Storyboard,
    ending: str,
    figure: bool,
    progress: Progress | None = None,
    speakers_notes: bool = False,
) -> Handout:
    """Export the open run as a file. A single picture shows the current step, even a nested one."""
    step, part = None, ""
    if figure or ending in (".svg", ".tex"):
        step = min(w.pages.step, len(storyboard.frames) - 1) % len(storyboard.frames)
        part = f"-step-{step}"
        if (inner := w.pages.inner_step(w.run_key(w.page), step)) is not None and storyboard.frames[
            step
        ].inner_runs:
            (_, storyboard), step = storyboard.frames[step].inner_runs[0], inner
            part += f"-{step}"
    frames = storyboard.frames if step is None else [storyboard.frames[step]]
    second = not storyboard.parts and w.pages.mode.view != "network"
    view = next((f.second_view for f in frames if second and f.second_view), None) or "network"
    named = f"-{view}" * (view != "network")
    return Handout(
        w.file_name(f"{named}{part}{'-figure' * figure}{'-with-notes' * speakers_notes}{ending}"),
        export_bytes(storyboard, ending, step, progress, view, figure, False, speakers_notes),
        export_notes(storyboard, ending) + [HOLDS_NOTES] * speakers_notes,
    )
