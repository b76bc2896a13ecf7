"""A lecture's parts, one after another, as one storyboard."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from itertools import islice
from typing import Any

from solver import InputError
from solver.model.phrases import counted, listed, quoted
from viz_app.course.lecture import fitting
from viz_app.course.lecture.faults import Fault, at_line
from viz_app.course.lecture.files import Files
from viz_app.course.lecture.markdown import Draft, Written, drafts, inline
from viz_app.course.lecture.stretches import Runs, Stretch, read_stretch, steps_at
from viz_app.storyboard import Change, Frame, Pane, Part, Scene, SceneState, Storyboard, View
from viz_app.text import Text, muted, plain, strong, text
from viz_app.theme import PROSE
from viz_app.workspace.lectures import Lecture

MOST_STEPS = 2000
MOST_FAULTS = 10  # that are reported at once
_TOO_LONG = f"The lecture is past the limit of {MOST_STEPS:,} steps here."
_LONGEST_TITLE = 60


@dataclass(frozen=True)
class Deck:
    storyboard: Storyboard
    notes: list[str]  # what was assumed in reading its networks
    sources: list[str]  # each part as it was written

    def source_at(self, step: int) -> str:
        return self.sources[sum(part.first <= step for part in self.storyboard.parts) - 1]


def deck_of(lecture: Lecture) -> Deck:
    builder, faults, parts = _Builder(Files(lecture)), list[Fault](), []
    try:
        parts = drafts(lecture.text)
        if len(parts) > MOST_STEPS:
            raise Fault(parts[MOST_STEPS].line, _TOO_LONG)
        for part in parts:
            faults += part.faults or builder.faults_in_adding(part)
            if len(builder.frames) > MOST_STEPS:
                raise Fault(part.run[0] if part.run else part.line, _TOO_LONG)
            if len(faults) >= MOST_FAULTS:
                break
    except Fault as fault:
        faults.append(fault)
    if faults:
        raise InputError("\n".join(f"{lecture.name}, {fault}" for fault in faults[:MOST_FAULTS]))
    title = builder.parts[0].title
    board = Storyboard(
        title, tuple(builder.scenes), tuple(builder.frames), (), tuple(builder.parts)
    )
    lines = lecture.text.split("\n")
    sources = [
        "\n".join(["---", *lines[part.line - 1 : part.end - 1 if part.end else None], ""])
        for part in parts
    ]
    return Deck(board, list(builder.runs.notes), sources)


class _Placed:
    """A run among the lecture's scenes. However often it is shown, it is stored once."""

    def __init__(self, board: Storyboard, first_scene: int) -> None:
        self.board, self.first_scene = board, first_scene
        self.step = -1  # at which it was left

    def states(self, step: int) -> list[SceneState]:
        replay = islice(self.board.replay(), step, None) if step >= 0 else iter(())
        return next((states for _, states in replay), [SceneState() for _ in self.board.scenes])

    def frames(self, first: int, last: int) -> Iterator[Frame]:
        """The first has all the changes since the run was left, whether before or after it."""
        for step in range(first, last + 1):
            frame, shift = self.board.frames[step], self.first_scene
            changes = frame.changes if step == self.step + 1 else self._changes_to(step)
            yield replace(
                frame,
                scenes=tuple(i + shift for i in frame.scenes),
                other=frame.other and frame.other._replace(scene=frame.other.scene + shift),
                changes=tuple(c._replace(scene=c.scene + shift) for c in changes),
                pulses=tuple(p._replace(scene=p.scene + shift) for p in frame.pulses),
                questions=tuple(
                    q if q.scene is None else replace(q, scene=q.scene + shift)
                    for q in frame.questions
                ),
            )
            self.step = step

    def _changes_to(self, step: int) -> Iterator[Change]:
        for i, pair in enumerate(zip(self.states(self.step), self.states(step), strict=True)):
            kinds: list[Any] = [field.name for field in fields(SceneState)]
            for kind in kinds:
                old, new = (getattr(state, kind) for state in pair)
                changed = (k for k in old | new if old.get(k) is not new.get(k))
                yield from (Change(i, kind, k, new.get(k)) for k in changed)


class _Builder:
    def __init__(self, files: Files) -> None:
        self.files, self.runs = files, Runs(files)
        self.scenes: list[Scene] = []
        self.frames: list[Frame] = []
        self.parts: list[Part] = []
        self.placed: dict[tuple[str, float], _Placed] = {}

    def faults_in_adding(self, draft: Draft) -> list[Fault]:
        try:
            self._add(draft)
        except Fault as fault:
            return [fault]
        return []

    def _add(self, draft: Draft) -> None:
        blocks = [self._with_picture(written) for written in draft.blocks]
        headed = [w.block for w in blocks if w.block.kind == "heading"]
        words = next((plain(block.text) for block in headed + [w.block for w in blocks]), "")
        title = " ".join(words.split())
        if not headed and len(title) > _LONGEST_TITLE:
            title = f"{title[:_LONGEST_TITLE]}…"
        part = Part(title, len(self.frames), "", tuple(draft.notes))
        if draft.run:
            part, frames = self._stretch(part, read_stretch(*draft.run), blocks)
        else:
            part = replace(part, title=title or "A picture")
            frames = [self._slide(part, blocks)]
        self.parts.append(part)
        mark = str(len(self.parts))
        self.frames += (replace(f, chapter=f"{mark}  {part.title}", mark=mark) for f in frames)

    def _with_picture(self, written: Written) -> Written:
        if written.block.kind != "picture":
            return written
        with at_line(written.line):
            image = self.files.image(written.picture)
        return written._replace(block=replace(written.block, image=image))

    def _slide(self, part: Part, blocks: list[Written]) -> Frame:
        first, *rest = blocks
        plain_words = all(
            w.block.kind in ("paragraph", "heading") and not w.block.indent for w in rest
        )
        if first.block.kind == "heading" and (
            not rest or (not self.parts and plain_words and len(rest) < 4)
        ):
            blocks = [first._replace(block=replace(first.block, kind="title")), *rest]
        prose, _ = fitting.fitted(blocks, fitting.SLIDE)
        return Frame("", (), text(part.title), scenes=(), prose=prose)

    def _stretch(
        self, part: Part, stretch: Stretch, blocks: list[Written]
    ) -> tuple[Part, list[Frame]]:
        run = self.runs.of(stretch)
        heading: Text = ()
        if blocks and blocks[0].block.kind == "heading" and (run.beside or len(blocks) == 1):
            heading, blocks = blocks[0].block.text, blocks[1:]
        band = fitting.fitted(blocks, fitting.BAND)[0] if run.beside and blocks else None
        key = run.drawing, band.height + PROSE.band_margin if band else 0
        if key not in self.placed:
            with at_line(stretch.line):
                self.placed[key] = _Placed(run.storyboard(key[1]), len(self.scenes))
            self.scenes += self.placed[key].board.scenes
        placed = self.placed[key]
        first, last = _ends(stretch, placed.board)
        frames = list(placed.frames(first, last))
        view: View = stretch.values.get("view", "network")
        if view != "network" and not any(frame.second_view == view for frame in frames):
            raise Fault(stretch.line_of("view"), f"These steps have no {view} view to show.")
        frames, arc = _with_proof(frames, stretch, placed, first)
        if band:
            frames = [replace(frame, prose=band) for frame in frames]
        elif blocks:
            panels, asks = stretch.values.get("panels", True), stretch.values.get("ask", False)
            frames = _with_text(frames, blocks, view, panels, asks)
        for step, (line, remark) in _remarks(stretch, placed.board, first, last).items():
            fitting.check_remark(remark, line)
            frames[step - first] = replace(frames[step - first], remark=remark)
        asks = stretch.values.get("ask", False)
        for i, frame in enumerate(frames):
            amounts = tuple(q for q in frame.questions if not q.options)
            questions = (
                (amounts or frame.questions)[:1] if i else ()
            )  # the step before must be shown
            kicker = text(strong(plain(heading)), muted(f"  {plain(frame.kicker)}"))
            frames[i] = replace(
                frame, questions=questions, kicker=kicker if heading else frame.kicker
            )
        if asks and not any(frame.questions for frame in frames):
            raise Fault(
                stretch.line_of("ask"),
                "These steps have no questions. One comes before a step, so start a step earlier; "
                "a broken rule has none.",
            )
        name = run.network.title or "A network"
        about = f"{name}, {counted(len(frames), 'step')}"
        return replace(
            part, title=part.title or name, about=about, view=view, asks=asks, arc=arc
        ), frames


def _ends(stretch: Stretch, board: Storyboard) -> tuple[int, int]:
    with at_line(stretch.line_of("from")):
        first = steps_at(stretch.get("from") or "start", board)[0]
    with at_line(stretch.line_of("to")):
        last = steps_at(stretch.get("to") or "end", board)[-1]
        if last < first:
            raise InputError(f"The stretch would end at step {last}, before it starts at {first}.")
    return first, last


def _remarks(
    stretch: Stretch, board: Storyboard, first: int, last: int
) -> dict[int, tuple[int, Text]]:
    """By step, each with its line. Here, start and end are the stretch's."""
    remarks: dict[int, tuple[int, Text]] = {}
    for moment, words in stretch.values.get("say", {}).items():
        with at_line(line := stretch.line_of(moment)):
            steps = {"start": [first], "end": [last]}.get(moment) or steps_at(moment, board)
            if not (shown := [step for step in steps if first <= step <= last]):
                raise InputError(
                    f"{quoted(moment)} is step {steps[0]}, but this part shows {first} to {last}."
                )
        before = text(remarks[shown[0]][1], " ") if shown[0] in remarks else ()
        remarks[shown[0]] = line, text(before, inline(words, line))
    return remarks


def _with_proof(
    frames: list[Frame], stretch: Stretch, placed: _Placed, first: int
) -> tuple[list[Frame], int | None]:
    """Its tab goes first. It is about a vertex, an arc, or with `true` each step's own vertex."""
    wanted, scene = stretch.values.get("proof", False), placed.board.scenes[0]
    if wanted is False:
        return frames, None
    names = [spot.name for spot in scene.spots]
    arcs = [f"{names[route.tail]} → {names[route.head]}" for route in scene.routes]
    name, line = str(wanted), stretch.line_of("proof")
    vertex = names.index(name) if wanted is not True and name in names else None
    spelled = " → ".join(end.strip() for end in name.replace("->", "→").split("→"))
    arc = arcs.index(spelled) if vertex is None and spelled in arcs else None
    if not any(pane.follows for frame in frames for pane in frame.panels[0]):
        raise Fault(line, "These steps have no proof. One run of Steps 1′–3′ has, shown alone.")
    in_U = [cell.vertex for cell in scene.nest.cells]
    if wanted is not True and vertex not in in_U and arc is None:
        choice = f"a vertex of U ({listed([names[v] for v in in_U], 12)}), or an arc, as in A -> B"
        raise Fault(line, f"There is no proof for {quoted(name)}. Name {choice}.")
    states = islice(placed.board.replay(), first, None)
    for i, (frame, (_, (state,))) in enumerate(zip(frames, states, strict=False)):
        proof, *tabs = sorted(frame.panels[0], key=lambda pane: not pane.follows)
        if proof.follows:
            focus = frame.focus if wanted is True else vertex
            if arc is not None:
                proof = replace(proof, lines=state.arcs[arc].account or proof.lines)
            frames[i] = replace(frame, panels=((proof, *tabs), *frame.panels[1:]), focus=focus)
    return frames, arc


def _with_text(
    frames: list[Frame], blocks: Sequence[Written], view: View, panels: bool, asks: bool
) -> list[Frame]:
    """It takes the first tab, and an open proof moves to the second panel."""
    proves = any(frame.panels[0][0].follows for frame in frames)
    beside = (fitting.PANEL,) if proves else (fitting.PANEL, fitting.COLUMN)
    under = (fitting.CORNER,) if proves else (fitting.UNDER, fitting.WIDE)
    alone = not panels and not proves
    if alone:
        under = under[-1:]
        if not asks:  # a question would take the lower panel
            beside = beside[-1:]
    # In the other view, text that is too long scrolls.
    network, room = fitting.fitted(blocks, *beside, strict=view != "trees")
    trees, _ = fitting.fitted(blocks, *under, strict=view == "trees")
    pane = Pane("Text", prose=(network, trees))

    def with_text(frame: Frame) -> Frame:
        tabs, *below = frame.panels
        if tabs[0].follows:
            tabs, below = tabs[1:], [tabs[:1]]
        tabs = tabs if panels else ()
        below = [] if alone or room is fitting.COLUMN else below
        return replace(frame, panels=((pane, *tabs), *below))

    return list(map(with_text, frames))
