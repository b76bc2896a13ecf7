"""A lecture's Markdown as parts, each with its blocks of text, its notes and its fenced TOML."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import groupby
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from solver import InputError
from solver.model.phrases import quoted
from solver.studies.challenges import CHALLENGES, find_challenge
from viz_app.course.lecture.faults import Fault, at_line
from viz_app.course.lecture.maths import maths
from viz_app.stories.terms import meaning
from viz_app.storyboard import Block, BlockKind
from viz_app.text import Face, Span, Text, muted, plain, text

VERSION = 1
_DEEPEST = 40  # the parser's levels; each list takes two
_CODE_OR_NOTE = re.compile(
    r"^ *(?P<fence>`{3,}(?=[^`\n]*$)|~{3,}).*?(?:^ *(?P=fence)|\Z)|`[^`\n]*`"
    r"|\\\((?P<maths>[^\n]{1,1000}?)\\\)|\\\[(?P<formula>[^\]]{1,1000}?)\\\]"
    r"|<!--(?P<note>.*?)(?P<end>-->|\Z)",
    re.MULTILINE | re.DOTALL,
)
_ALONE = ("image", "math_inline_double")  # each gets a block, even inside a paragraph
_FRONT_MATTER = re.compile(r"\A---\n((?:[a-z][\w-]*:.*\n)+)(?=---$)", re.MULTILINE)
_CHALLENGE = re.compile(r"#challenge=(.*)")
_VERSION = re.compile(r"lecture format (\d{1,9})")


class Written(NamedTuple):
    line: int
    block: Block
    picture: str = ""  # its file


@dataclass
class Draft:
    """A part as it was written."""

    line: int
    end: int = 0
    blocks: list[Written] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    fenced: dict[str, tuple[int, str]] = field(default_factory=dict)  # by kind: line and TOML
    faults: list[Fault] = field(default_factory=list)


@cache
def _parser() -> MarkdownIt:
    """Without underlined headings, so that `---` ends a part even straight after text."""
    parser = MarkdownIt("commonmark", {"html": False, "maxNesting": _DEEPEST + 10})
    parser.normalizeLink = lambda url: url  # type: ignore[method-assign]  # it names a file
    parser.disable("lheading").enable("table")
    return parser.use(dollarmath_plugin, allow_digits=False, double_inline=True)


def site_in(source: str) -> tuple[int, str] | None:
    """The course site that the front matter names, with its line."""
    found = _FRONT_MATTER.match(source)
    for line, row in enumerate(found[1].split("\n") if found else (), 2):
        if row.startswith("site:"):
            return line, row.removeprefix("site:").strip().strip("\"'")
    return None


def drafts(source: str) -> list[Draft]:
    """A fault in a block is kept with its part, so that all can be reported at once."""
    source, notes = _without_notes(_FRONT_MATTER.sub(_title_slide, source))
    lines, parts = source.split("\n"), [Draft(1)]
    reader = _Blocks()
    for token in _parser().parse(source):
        line = token.map[0] + 1 if token.map else 0
        if token.type == "hr" and lines[line - 1].strip() == "---":
            parts[-1].end = line
            parts.append(Draft(line + 1))
        elif token.type == "fence" and (kind := token.info.strip().lower()) in ("run", "question"):
            if kind in parts[-1].fenced:
                raise Fault(
                    line, f"This part has a {kind} block already. Put a line --- before it."
                )
            if not token.map or token.map[1] - line <= token.content.count("\n"):
                raise Fault(line, f"This {kind} block is never closed. End it with a line ```.")
            parts[-1].fenced[kind] = line, token.content
        else:
            try:
                with at_line(line):
                    parts[-1].blocks += reader.read(token, line)
            except Fault as fault:
                parts[-1].faults.append(fault)
    parts = [part for part in parts if part.blocks or part.fenced or part.faults]
    if not parts:
        raise Fault(1, "The lecture is empty.")
    i = 0
    for line, note in notes:
        while i < len(parts) - 1 and parts[i].end < line:
            i += 1
        parts[i].notes.append("\n".join(map(_note_line, note.split("\n"))))
    return parts


def _title_slide(found: re.Match[str]) -> str:
    """Pandoc's and Marp's front matter, line for line. Their other settings mean nothing here."""
    pairs = (row.partition(":")[::2] for row in found[1].split("\n"))
    forms = {"title": "# {}", "subtitle": "{}  ", "author": "{}  ", "date": "{}  "}
    rows = (forms.get(key, "").format(value.strip().strip("\"'")) for key, value in pairs)
    return "\n" + "\n".join(rows)


def _note_line(row: str) -> str:
    """Without its marks; or as it was typed, since a note need not be right."""
    try:
        return plain(inline(row, 0))
    except InputError:
        return row


def _without_notes(source: str) -> tuple[str, list[tuple[int, str]]]:
    """Every line keeps its number."""
    notes: list[tuple[int, str]] = []
    line, counted = 1, 0

    def taken(found: re.Match[str]) -> str:
        nonlocal line, counted
        if found["note"] is None:
            if found["maths"] or found["formula"]:  # as LaTeX writes them
                return f"${found['maths']}$" if found["maths"] else f"$${found['formula']}$$"
            return found[0]
        line, counted = line + source.count("\n", counted, found.start()), found.start()
        if not found["end"] or "<!--" in found["note"]:
            raise Fault(line, "This note is never closed. End it with -->.")
        words = "\n".join(row.strip() for row in found["note"].strip().split("\n"))
        if not (version := _VERSION.fullmatch(words)):
            notes.append((line, re.sub(r"(?<![\n.?!:])\n(?![\n*-])", " ", words)))
        elif int(version[1]) > VERSION:
            raise Fault(line, f"This lecture has format {version[1]}. Update feasible-flow.")
        return "\n" * found[0].count("\n")

    return _CODE_OR_NOTE.sub(taken, source), notes


class _Blocks:
    """Flattens the parser's tokens. A list's item is a block with an indent and a gutter."""

    def __init__(self) -> None:
        self.open: list[Token] = []
        self.numbers: list[int] = []  # of each open list's next item
        self.gutter = ""

    def read(self, token: Token, line: int) -> Iterator[Written]:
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
        if token.type == "table_open":
            raise InputError("A slide cannot have a table. Use a list, or a block of code.")
        if token.nesting > 0 and token.level == _DEEPEST:
            raise InputError("Lists and quotations are nested too deeply here.")
        indent = sum(outer.tag in ("li", "blockquote") for outer in self.open)
        challenge = _challenge_in(token.children or [])
        for kind, words, picture in self._contents(token, line):
            if any(outer.tag == "blockquote" for outer in self.open):
                words = tuple(span._replace(role=span.role or "muted") for span in words)
            block = Block(kind, words, indent, self.gutter, challenge=challenge)
            yield Written(line, block, picture)
            self.gutter = ""

    def _contents(self, token: Token, line: int) -> Iterator[tuple[BlockKind, Text, str]]:
        if token.type in ("fence", "code_block"):
            yield "code", text(Span(token.content.rstrip().expandtabs(4), face="code")), ""
        elif token.type.startswith("math_block"):
            yield "formula", maths(token.content.strip()), ""
        elif token.type == "inline":
            kind: BlockKind = "paragraph" if self.open[-1].tag == "p" else "heading"
            for alone, some in groupby(token.children or [], lambda t: t.type in _ALONE):
                children = list(some)
                for child in children if alone else ():
                    if child.type == "image":
                        yield "picture", text(child.content), str(child.attrs["src"])
                    else:
                        yield "formula", maths(child.content.strip()), ""
                if not alone and (words := _stripped(_spans(children, line))):
                    yield kind, words, ""


def _challenge_in(tokens: Sequence[Token]) -> str:
    """The challenge that a paragraph links to, if the link is all of it."""
    links = [token for token in tokens if token.type == "link_open"]
    if len(links) != 1 or (tokens[0], tokens[-1].type) != (links[0], "link_close"):
        return ""
    found = _CHALLENGE.fullmatch(str(links[0].attrs["href"]))
    return found[1] if found else ""


def _stripped(words: Text) -> Text:
    first = [span._replace(words=span.words.lstrip()) for span in words[:1]]
    spans = list(text(*first, words[1:]))
    return text(*spans[:-1], *(span._replace(words=span.words.rstrip()) for span in spans[-1:]))


def inline(source: str, line: int) -> Text:
    """One paragraph from a string of TOML."""
    if re.search(r"[\b\t\f\r]", source):
        raise Fault(line, "A backslash starts an escape between double quotes. Use single ones.")
    (token,) = _parser().parseInline(" ".join(_without_notes(source)[0].split()))
    if any(child.type == "image" for child in token.children or []):
        raise Fault(line, "A picture cannot stand here. Put it in the part's text.")
    return _spans(token.children or [], line)


def _spans(tokens: Sequence[Token], line: int) -> Text:
    spans: list[Span] = []
    depth, link, linked = {"strong": 0, "em": 0}, None, 0
    for token in tokens:
        face: Face = "italic" if depth["em"] > 0 else ""
        new: Text = ()
        if token.tag in depth:
            depth[token.tag] += token.nesting
        elif token.type == "link_open":
            link, linked = token, len(spans)
        elif token.type == "link_close" and link:
            spans[linked:] = _link(link, tuple(spans[linked:]), line)
        elif token.type in ("softbreak", "hardbreak"):
            new, line = text(" " if token.type == "softbreak" else "\n"), line + 1
        elif token.type.startswith("math_inline"):
            with at_line(line):
                new = maths(token.content)
        else:
            new = text(Span(token.content, face="code" if token.type == "code_inline" else face))
        spans += (span._replace(role="strong") if depth["strong"] > 0 else span for span in new)
    return tuple(spans)


def _link(token: Token, label: Text, line: int) -> Text:
    """A slide leads nowhere, so an address is spelled out. The address ? marks a term."""
    address, words = str(token.attrs["href"]), plain(label)
    if found := _CHALLENGE.fullmatch(address):
        if found[1] == "rule":
            return text(label, muted(" (in the Playground)"))
        with at_line(line):
            number = list(CHALLENGES).index(find_challenge(found[1]).name) + 1
        return text(label, muted(f" (the Playground’s challenge {number})"))
    if address != "?":
        return label if address.endswith(words) else text(label, muted(f" ({address})"))
    if not (means := str(token.attrs.get("title", "")) or meaning(words)):
        raise Fault(line, f'The term {quoted(words)} is not known. Write [term](? "its meaning").')
    return tuple(span._replace(means=means) for span in label)
