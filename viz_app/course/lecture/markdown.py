"""A lecture's Markdown as parts, each with its blocks of text, its notes and its fenced TOML."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any, NamedTuple

from markdown_it.token import Token

from solver import InputError
from solver.model.phrases import counted
from viz_app.course.lecture import other_markup
from viz_app.course.lecture.faults import Fault, at_line
from viz_app.course.lecture.notes import without_notes
from viz_app.course.lecture.placeholders import Masked
from viz_app.course.lecture.spans import CHALLENGE, DEEPEST, TextReader, parser
from viz_app.storyboard.frames import Block, BlockKind, TableCell
from viz_app.storyboard.text import Span, Text, plain, text

_ALONE = ("image", "display")  # each gets a block, even inside a paragraph
_ANCHORS = {"text-align:center": 0.5, "text-align:right": 1}


class WrittenBlock(NamedTuple):
    line: int
    block: Block
    picture: str = ""  # its file
    paused: tuple[Block | None, ...] = ()  # what shows of it at each pause before its end


class Fenced(NamedTuple):
    line: int
    toml: str
    paused: bool  # a pause comes before it


@dataclass
class WrittenPart:
    """A part as it was written."""

    line: int
    end: int = 0
    blocks: list[WrittenBlock] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    fenced: dict[str, Fenced] = field(default_factory=dict)  # by kind
    faults: list[Fault] = field(default_factory=list)


def drafts(source: str, reader: TextReader) -> list[WrittenPart]:
    """A fault in a block is kept with its part, so that all can be reported at once."""
    shown, notes = without_notes(source, reader.warnings)
    masked, parts = Masked(shown, reader.macros), [WrittenPart(1)]
    masked.close_up_tables({k for k, row in enumerate(source.split("\n"), 1) if row.strip()})
    blocks = _Blocks(reader, masked)
    found: dict[str, Any] = {}
    tokens = parser().parse(masked.text, found)
    _announce_unseen(tokens, found.get("references", {}), masked, reader)
    for token in tokens:
        line = masked.lines[token.map[0]] if token.map else 0
        try:
            if token.type == "hr":
                parts[-1].end = line
                parts.append(WrittenPart(line + 1))
            elif token.type == "fence" and token.info.strip().lower() in ("run", "question"):
                fenced = Fenced(line, masked.restored(token.content), blocks.take_pause())
                _add_fenced(parts[-1], token, fenced)
            else:
                with at_line(line):
                    parts[-1].blocks += blocks.read(token, line)
        except Fault as fault:
            parts[-1].faults.append(fault)
    parts = [part for part in parts if part.blocks or part.fenced or part.faults]
    if not parts:
        raise Fault(1, "The lecture is empty, or all of it is notes.")
    i = 0
    for line, note in notes:
        while i < len(parts) - 1 and parts[i].end < line:
            i += 1
        parts[i].notes.append("\n".join(_note_line(row, line, reader) for row in note.split("\n")))
    return parts


def _announce_unseen(
    tokens: Sequence[Token], references: Mapping[str, Any], masked: Masked, reader: TextReader
) -> None:
    """Lines that Markdown takes for a link's address or a rule, and shows nowhere."""
    inner = (child for token in tokens for child in token.children or ())
    used = {child.attrs.get("href", child.attrs.get("src")) for child in inner}
    for label, reference in references.items():
        if label.startswith("^") or reference["href"] not in used:
            reader.warnings.add(masked.lines[reference["map"][0]], other_markup.REFERENCE)
    rows = masked.text.split("\n")
    for row in (token.map[0] for token in tokens if token.type == "hr" and token.map):
        reader.warnings.add(masked.lines[row], other_markup.in_rule(rows[row]))


def _add_fenced(part: WrittenPart, token: Token, fenced: Fenced) -> None:
    kind = token.info.strip().lower()
    if kind in part.fenced:
        raise Fault(fenced.line, f"This part has a {kind} block already. Put a line --- before it.")
    if not token.map or token.map[1] - token.map[0] - 1 <= token.content.count("\n"):
        raise Fault(fenced.line, f"This {kind} block is never closed. End it with a line ```.")
    part.fenced[kind] = fenced


def _note_line(row: str, line: int, reader: TextReader) -> str:
    """Without its marks; or as it was typed, since a note need not be right."""
    try:
        return plain(TextReader(reader.macros).string(row, line))
    except InputError:
        return row


class _Blocks:
    """Flattens the parser's tokens. A list's item is a block with an indent and a gutter."""

    def __init__(self, reader: TextReader, masked: Masked) -> None:
        self.reader, self.masked, self.rows = reader, masked, masked.text.split("\n")
        self.open: list[Token] = []
        self.numbers: list[int] = []  # of each open list's next item
        self.gutter = ""
        self.paused = False  # before the next block
        self.cells: list[tuple[list[Text], float]] = []  # of the open row: stages and anchor

    def take_pause(self) -> bool:
        paused, self.paused = self.paused, False
        return paused

    def read(self, token: Token, line: int) -> Iterator[WrittenBlock]:
        closed = self.open[-1] if token.nesting < 0 else None
        self._follow(token)
        if token.type in ("fence", "code_block"):
            self.reader.warnings.add(line, other_markup.in_fence(token.info.strip()))
            code = self.masked.restored(token.content).rstrip().expandtabs(4)
            yield self._placed(line, [Block("code", text(Span(code, face="code")))])
        elif token.type == "inline" and token.map:
            tokens = list(self.reader.unmasked(token, self.masked, token.map[0]))
            if self.open[-1].tag in ("th", "td"):
                self._add_cell(tokens)
            else:
                yield from self._paragraph(tokens, line)
        elif token.type == "tr_close" and closed and closed.map:
            yield from self._row(closed.map[0], "head" if self.open[-1].tag == "thead" else "row")

    def _follow(self, token: Token) -> None:
        if token.type.endswith("list_open"):
            self.numbers.append(int(token.attrs.get("start", 1)))
        elif token.type.endswith("list_close"):
            self.numbers.pop()
        elif token.type == "list_item_open":
            ordered = self.open[-1].type == "ordered_list_open"
            self.gutter = f"{self.numbers[-1]}." if ordered else "–•"[len(self.numbers) % 2]
            self.numbers[-1] += 1
        if token.nesting:
            self.open = [*self.open, token] if token.nesting > 0 else self.open[:-1]
        if token.nesting > 0 and token.level == DEEPEST:
            raise InputError("Lists and quotations are nested too deeply here.")

    def _placed(self, line: int, stages: Sequence[Block | None], picture: str = "") -> WrittenBlock:
        indent = sum(outer.tag in ("li", "blockquote") for outer in self.open)
        *paused, block = (b and replace(b, indent=indent, gutter=self.gutter) for b in stages)
        assert block
        self.gutter = ""
        return WrittenBlock(line, block, picture, (*[None] * self.take_pause(), *paused))

    def _stages(self, tokens: Sequence[Token]) -> list[Text]:
        stages = self.reader.stages(tokens)
        if not any(outer.tag == "blockquote" for outer in self.open):
            return stages
        return [tuple(s._replace(role=s.role or "muted") for s in stage) for stage in stages]

    def _paragraph(self, tokens: Sequence[Token], line: int) -> Iterator[WrittenBlock]:
        plain_kind: BlockKind = "paragraph" if self.open[-1].tag == "p" else "heading"
        challenge = _challenge_in(tokens)
        for alone, some in groupby(tokens, lambda token: token.type in _ALONE):
            for group in [[token] for token in some] if alone else [list(some)]:
                first = next((t for t in group if not t.type.endswith("break")), group[0])
                line = first.meta["line"]
                if first.type == "image":
                    self.reader.warnings.add(line, other_markup.in_picture(first.content))
                    block = Block("picture", text(first.content))
                    yield self._placed(line, [block], str(first.attrs["src"]))
                    continue
                stages, kind = self._stages(group), "formula" if alone else plain_kind
                if stages[-1]:
                    blocks = [Block(kind, s, challenge=challenge) if s else None for s in stages]
                    yield self._placed(line, blocks)
                else:
                    self.paused |= len(stages) > 1

    def _add_cell(self, tokens: Sequence[Token]) -> None:
        if any(token.type == "image" for token in tokens):
            raise InputError("A table cannot hold a picture. Put it under the table.")
        anchor = _ANCHORS.get(str(self.open[-1].attrs.get("style")), 0)
        self.cells.append(([()], anchor))  # it keeps its place if it has a fault
        self.cells[-1] = self._stages(tokens), anchor

    def _row(self, row: int, kind: BlockKind) -> Iterator[WrittenBlock]:
        cells, self.cells, line = self.cells, [], self.masked.lines[row]
        typed = re.split(r"(?<!\\)\|", self.rows[row].strip(" \t>").removeprefix("|"))
        if cells and "".join(typed[len(cells) :]).strip():
            raise Fault(
                line,
                f"This row has more than the heading's {counted(len(cells), 'cell')}. "
                r"Write \| for a bar inside a cell.",
            )
        wholes = [stages[-1] for stages, _ in cells]
        if kind == "row" and not any(wholes) and any(stages[1:] for stages, _ in cells):
            self.paused = True
            return

        def shown(texts: Sequence[Text]) -> Block:
            entries = (TableCell(t, cell[1]) for t, cell in zip(texts, cells, strict=True))
            return Block(kind, (), entries=tuple(entries))

        partial = [
            [*wholes[:i], stage, *[()] * (len(cells) - i - 1)]
            for i, (stages, _) in enumerate(cells)
            for stage in stages[:-1]
        ]
        yield self._placed(line, [*(shown(t) if any(t) else None for t in partial), shown(wholes)])


def _challenge_in(tokens: Sequence[Token]) -> str:
    """The challenge that a paragraph links to, if the link is all of it."""
    links = [token for token in tokens if token.type == "link_open"]
    if len(links) != 1 or (tokens[0], tokens[-1].type) != (links[0], "link_close"):
        return ""
    found = CHALLENGE.fullmatch(str(links[0].attrs["href"]))
    return found[1] if found else ""
