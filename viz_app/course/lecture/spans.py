"""A paragraph of Markdown as styled text, with its formulas set."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, lheading
from markdown_it.rules_core import StateCore
from markdown_it.token import Token

from solver import InputError
from solver.model.phrases import quoted
from solver.studies.challenges import CHALLENGES, find_challenge
from viz_app.course.lecture import other_markup
from viz_app.course.lecture.faults import Fault, Warnings, at_line
from viz_app.course.lecture.maths.macros import Macros
from viz_app.course.lecture.notes import without_notes
from viz_app.course.lecture.placeholders import Hidden, Masked
from viz_app.stories.terms import meaning
from viz_app.storyboard.text import Face, Span, Text, muted, plain, text

DEEPEST = 40  # the parser's levels; each list takes two
_LONGEST_PARAGRAPH = 20_000  # characters, which is several times what a slide holds
CHALLENGE = re.compile(r"#challenge=(.*)")


@cache
def parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "maxNesting": DEEPEST + 10})
    parser.normalizeLink = lambda url: url  # type: ignore[method-assign]  # it names a file
    parser.block.ruler.at("lheading", _underlined)
    parser.core.ruler.before("inline", "skip_long_paragraphs", _skip_long_paragraphs)
    return parser.enable("table")


def _skip_long_paragraphs(state: StateCore) -> None:
    """Mark each paragraph that is too long to parse quickly, for `unmasked` to refuse.

    An embedded picture does not count, because it has a fault of its own.
    """
    for token in (token for token in state.tokens if token.type == "inline"):
        if len(re.sub(r"\(data:[\w/;,+=]+", "", token.content)) > _LONGEST_PARAGRAPH:
            token.content, token.meta["too long"] = "", True


def _underlined(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Dashes under text end a part, unless they are more than three and as long as the text."""
    count = len(state.tokens)
    if not lheading(state, start, end, silent):
        return False
    underline = state.getLines(state.line - 1, state.line, 0, False).strip(" >")
    if underline[0] == "=" or len(underline) >= max(4, len(state.tokens[-2].content) - 2):
        return True
    del state.tokens[count:]
    state.line = start
    return False


@dataclass
class TextReader:
    """What all the text of one lecture shares."""

    macros: Macros = field(default_factory=Macros)
    warnings: Warnings = field(default_factory=Warnings)

    def string(self, source: str, line: int) -> Text:
        """One paragraph from a string of TOML."""
        if re.search(r"[\b\t\f\r]", source):
            raise Fault(
                line, "A backslash starts an escape between double quotes. Use single ones."
            )
        shown = without_notes(f".{source}".replace("\n", " "), Warnings())[0][1:]
        masked = Masked(" ".join(shown.split()), self.macros, line)
        (paragraph,) = parser().parseInline(masked.text)
        tokens = list(self.unmasked(paragraph, masked, 0))
        if any(token.type == "image" for token in tokens):
            raise Fault(line, "A picture cannot stand here. Put it in the part's text.")
        *paused, whole = self.stages(tokens)
        if paused:
            raise Fault(line, "A pause cannot stand here. Put it in the part's text.")
        return whole

    def unmasked(self, paragraph: Token, masked: Masked, row: int) -> Iterator[Token]:
        """Its tokens, each with its line in `meta`. Other tools' markup is announced on the way."""
        if "too long" in paragraph.meta:
            words = f"This paragraph is past the limit of {_LONGEST_PARAGRAPH:,} characters."
            raise Fault(masked.lines[row], f"{words} Divide it between slides, with lines ---.")
        typed = ""
        for token in [*(paragraph.children or ()), Token("end", "", 0)]:
            line = masked.lines[min(row, len(masked.lines) - 1)]
            if token.type in ("softbreak", "hardbreak", "end"):
                self.warnings.add(line, other_markup.in_text(typed))
                typed, row = "", row + 1
            typed += token.content if token.type == "text" else "·" * (token.type == "code_inline")
            if token.type == "text":
                for piece in masked.pieces(token.content):
                    if isinstance(piece, str):
                        yield Token("text", "", 0, content=piece, meta={"line": line})
                    elif piece.tex or piece.kind == "pause":
                        yield Token(piece.kind, "", 0, meta={"line": piece.line, "hidden": piece})
            elif token.type != "end":
                attrs = {key: masked.restored(str(value)) for key, value in token.attrs.items()}
                content = masked.restored(token.content)
                yield token.copy(content=content, attrs=attrs, meta={"line": line})

    def stages(self, tokens: Sequence[Token]) -> list[Text]:
        """The text up to each pause in it, and then whole."""
        spans: list[Span] = []
        stages: list[Text] = []
        depth, link, linked = {"strong": 0, "em": 0}, None, 0
        for token in tokens:
            face: Face = "italic" if depth["em"] > 0 else ""
            new: Sequence[Text] = [()]
            if token.tag in depth:
                depth[token.tag] += token.nesting
            elif token.type == "link_open":
                link, linked = token, len(spans)
            elif token.type == "link_close" and link:
                spans[linked:] = _link(link, tuple(spans[linked:]))
            elif token.type in ("softbreak", "hardbreak"):
                new = [text(" " if token.type == "softbreak" else "\n")]
            elif token.type == "pause":
                new = [(), ()]
            elif token.type in ("inline", "display"):
                new = self._formula(token.meta["hidden"])
            else:
                face = "code" if token.type == "code_inline" else face
                new = [text(Span(token.content, face=face))]
            if depth["strong"] > 0:
                new = [tuple(span._replace(role="strong") for span in one) for one in new]
            stages += (text(*spans, part) for part in new[:-1])
            spans += new[-1]
        return [_tidied(stage) for stage in (*stages, tuple(spans))]

    def _formula(self, hidden: Hidden) -> Sequence[Text]:
        from viz_app.course.lecture.maths.outlines import (
            stages,  # only a lecture with maths pays for it
        )

        try:
            return stages(self.macros.expanded(hidden.tex, hidden.line), hidden.kind == "display")
        except InputError as error:
            named = re.match(r"The \w+ (\S+)", str(error))
            place = hidden.source.find(named[1] if named else hidden.tex.split()[0])
            before = hidden.source[: max(0, place)]
            raise Fault(hidden.line + before.count("\n"), str(error)) from None


def _tidied(spans: Text) -> Text:
    """Without spaces at its ends, or the second of those round a pause."""
    kept: list[Span] = []
    for span in spans:
        opens = not kept or kept[-1].words[-1] in " \n"
        if words := span.words.lstrip(" ") if opens and span.face != "code" else span.words:
            kept.append(span._replace(words=words))
    while kept and not kept[-1].words.strip():
        kept.pop()
    return text(*kept[:-1], *(span._replace(words=span.words.rstrip()) for span in kept[-1:]))


def _link(token: Token, label: Text) -> Text:
    """A slide leads nowhere, so an address is spelled out. The address ? marks a term."""
    address, words, line = str(token.attrs["href"]), plain(label), token.meta["line"]
    if found := CHALLENGE.fullmatch(address):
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
