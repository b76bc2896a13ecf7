"""Reveal a part's text in stages, one for each pause. Text that is already shown never moves."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from viz_app.course.lecture.markdown import WrittenBlock
from viz_app.storyboard.frames import Block, Frame, Pane, Prose


def stages(written: Sequence[WrittenBlock], prose: Prose) -> list[Prose]:
    """Return the laid-out text up to each pause, and then all of it, with no stage repeated."""
    shown = [(), *_prefixes(written, prose.blocks), prose.blocks]
    return [replace(prose, blocks=new) for i, new in enumerate(shown[1:]) if new != shown[i]]


def _prefixes(
    source: Sequence[WrittenBlock], blocks: Sequence[Block]
) -> Iterator[tuple[Block, ...]]:
    for i, (one, block) in enumerate(zip(source, blocks, strict=True)):
        for part in one.paused:
            if part is None:
                yield tuple(blocks[:i])
                continue
            cells = zip(block.entries, part.entries, strict=True)
            entries = tuple(cell._replace(text=own.text) for cell, own in cells)
            yield (*blocks[:i], replace(block, text=part.text, entries=entries))


def staged_frames(written: Sequence[WrittenBlock], first: Frame) -> list[Frame]:
    """Return a copy of a run block's first frame for each stage of the text beside it."""
    if first.prose:
        frames = [replace(first, prose=prose) for prose in stages(written, first.prose)]
    else:
        (pane, *tabs), *panels = first.panels
        views = zip(*(stages(written, prose) for prose in pane.prose), strict=True)
        panes = (Pane(pane.tab, prose=proses) for proses in views)
        frames = [replace(first, panels=((own, *tabs), *panels)) for own in panes]
    return frames[:1] + list(map(repeat_frame, frames[1:]))


def repeat_frame(frame: Frame) -> Frame:
    """Return a frame that shows the same picture again, without its changes or its questions."""
    return replace(frame, changes=(), pulses=(), questions=(), landmarks=())
