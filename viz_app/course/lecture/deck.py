"""A lecture's parts, one after another, as one storyboard."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import PurePath

from viz_app.course.lecture import pauses, text_size
from viz_app.course.lecture.faults import Fault, at_line, refusal
from viz_app.course.lecture.files import Files, shipped
from viz_app.course.lecture.front_matter import read_front_matter
from viz_app.course.lecture.markdown import WrittenBlock, WrittenPart, drafts
from viz_app.course.lecture.qr_codes import INDEX, PLAYGROUND, free_page, site_address, with_codes
from viz_app.course.lecture.questions import on_a_slide, read_question
from viz_app.course.lecture.run_blocks import Runs, read_stretch
from viz_app.course.lecture.run_frames import Stretches
from viz_app.course.lecture.spans import TextReader
from viz_app.documents.lectures import SHIPPED, Lecture
from viz_app.storyboard.frames import Frame, Part, Storyboard
from viz_app.storyboard.text import plain, text

MAX_STEPS = 2000
_TOO_LONG = f"The lecture is past the limit of {MAX_STEPS:,} steps here."
_SMALL = "This part is in small type, to make room for its formulas. Split it with a line ---."
_LONGEST_TITLE = 60


@dataclass(frozen=True)
class Deck:
    without_codes: Storyboard
    warnings: list[str]  # about its text
    readings: list[str]  # what was assumed in reading its networks
    sources: list[str]  # each part as it was written
    site: str  # the course site's address, or empty
    page: str  # its file there

    @property
    def notes(self) -> list[str]:
        return self.warnings + self.readings

    @cached_property
    def storyboard(self) -> Storyboard:
        return with_codes(self.without_codes, self.site, self.page)

    def source_at(self, step: int) -> str:
        return self.sources[self.without_codes.part_at(step)]


def deck_of(lecture: Lecture, site: str = "") -> Deck:
    """`site` comes from `site_address`, and goes before the one that the lecture names."""
    builder, faults, parts = _Builder(Files(lecture)), list[Fault](), []
    try:
        front = read_front_matter(lecture.text)
        if front.site:
            with at_line(front.site_line):
                site = site or site_address(front.site)
        parts = drafts(front.source, builder.reader)
        if len(parts) > MAX_STEPS:
            raise Fault(parts[MAX_STEPS].line, _TOO_LONG)
        for part in parts:
            faults += part.faults or builder.faults_in_adding(part)
            if len(builder.frames) > MAX_STEPS:
                raise Fault(part.fenced.get("run", [part.line])[0], _TOO_LONG)
    except Fault as fault:
        faults.append(fault)
    if faults:
        raise refusal(faults, lecture.name, "" if lecture.withheld else lecture.text)
    title = builder.parts[0].title
    scenes, frames = tuple(builder.stretches.scenes), tuple(builder.frames)
    alone = lecture == shipped("lesson")
    board = Storyboard(title, scenes, frames, parts=tuple(builder.parts), for_students=alone)
    lines = lecture.text.split("\n")
    sources = [
        "\n".join(["---", *lines[part.line - 1 : part.end - 1 if part.end else None], ""])
        for part in parts
    ]
    warnings, readings = builder.reader.warnings.listed(lecture.name), builder.stretches.runs.notes
    if lecture.withheld:
        board, sources, warnings = board.without_notes(), [], []
    return Deck(board, warnings, list(readings), sources, site, _page_of(lecture))


def _page_of(lecture: Lecture) -> str:
    """Its file on a course site, where the shipped lectures have the first pick."""
    name = PurePath(lecture.name).stem
    if name in SHIPPED and lecture == shipped(name):
        return f"{name}.html"
    return free_page(name, {INDEX, PLAYGROUND, *(f"{ours}.html" for ours in SHIPPED)})


class _Builder:
    def __init__(self, files: Files) -> None:
        self.files, self.stretches = files, Stretches(Runs(files))
        self.reader = TextReader()
        self.frames: list[Frame] = []
        self.parts: list[Part] = []

    def faults_in_adding(self, draft: WrittenPart) -> list[Fault]:
        try:
            self._add(draft)
        except Fault as fault:
            return [fault]
        return []

    def _add(self, draft: WrittenPart) -> None:
        blocks = [self._with_picture(written) for written in draft.blocks]
        asked = draft.fenced.get("question")
        question = read_question(asked, self.reader) if asked else []
        headed = [w for w in blocks if w.block.kind == "heading"]
        words = next((" ".join(map(plain, w.block.texts)) for w in headed + blocks + question), "")
        title = " ".join(words.split())
        if not headed and len(title) > _LONGEST_TITLE:
            title = f"{title[:_LONGEST_TITLE]}…"
        part = Part(title, len(self.frames), "", tuple(draft.notes))
        if "run" in draft.fenced:
            stretch = read_stretch(draft.fenced["run"], self.reader)
            part, frames = self.stretches.show(part, stretch, blocks, question)
        else:
            part = replace(part, title=title or "A picture", about="A question" * bool(question))
            frames = self._slide(part, blocks, question)
            part = replace(part, handout=len(frames) - 1)
        if any(prose.size < text_size.least_size(f) for f in frames for prose in f.proses):
            self.reader.warnings.add(draft.line, _SMALL)
        self.parts.append(part)
        mark = str(len(self.parts))
        self.frames += (replace(f, chapter=f"{mark}  {part.title}", mark=mark) for f in frames)

    def _with_picture(self, written: WrittenBlock) -> WrittenBlock:
        if written.block.kind != "picture":
            return written
        with at_line(written.line):
            image = self.files.image(
                written.picture, partial(self.reader.warnings.add, written.line)
            )
        return written._replace(block=replace(written.block, image=image))

    def _slide(
        self, part: Part, blocks: list[WrittenBlock], question: list[WrittenBlock]
    ) -> list[Frame]:
        slide = Frame("", (), text(part.title), scenes=())
        blocks = sorted(blocks + question, key=lambda written: written.line)
        first, *rest = blocks
        plain_words = all(
            w.block.kind in ("paragraph", "heading") and not w.block.indent for w in rest
        )
        if first.block.kind == "heading" and (
            not rest or (not self.parts and plain_words and len(rest) < 4)
        ):
            blocks = [first._replace(block=replace(first.block, kind="title")), *rest]
        return on_a_slide(
            slide, *pauses.stages(blocks, text_size.fitted(blocks, text_size.SLIDE)[0])
        )
