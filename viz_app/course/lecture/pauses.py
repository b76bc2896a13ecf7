"""A pause holds the rest of a part's text back for one press. What shows never moves."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from viz_app.course.lecture.markdown import WrittenBlock
from viz_app.storyboard.frames import Block, Frame, Pane, Prose


def stages(written: Sequence[WrittenBlock], prose: Prose) -> list[Prose]:
    """The fitted text at each pause, and then whole. Every press shows something new."""
    shown = [(), *_cuts(written, prose.blocks), prose.blocks]
    return [replace(prose, blocks=new) for i, new in enumerate(shown[1:]) if new != shown[i]]


def _cuts(written: Sequence[WrittenBlock], fitted: Sequence[Block]) -> Iterator[tuple[Block, ...]]:
    for i, (one, block) in enumerate(zip(written, fitted, strict=True)):
        for part in one.paused:
            if part is None:
                yield tuple(fitted[:i])
                continue
            cells = zip(block.entries, part.entries, strict=True)
            entries = tuple(cell._replace(text=own.text) for cell, own in cells)
            yield (*fitted[:i], replace(block, text=part.text, entries=entries))


def beside_a_run(written: Sequence[WrittenBlock], first: Frame) -> list[Frame]:
    """A stretch's first step, once for each stage of its text."""
    if first.prose:
        frames = [replace(first, prose=prose) for prose in stages(written, first.prose)]
    else:
        (pane, *tabs), *panels = first.panels
        views = zip(*(stages(written, prose) for prose in pane.prose), strict=True)
        panes = (Pane(pane.tab, prose=proses) for proses in views)
        frames = [replace(first, panels=((own, *tabs), *panels)) for own in panes]
    return frames[:1] + list(map(again, frames[1:]))


def again(frame: Frame) -> Frame:
    """The same picture, as one more step."""
    return replace(frame, changes=(), pulses=(), questions=(), landmarks=())
