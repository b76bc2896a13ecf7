"""Take the speaker's notes out of a lecture, and with them all that another tool would hide."""

import re

from viz_app.course.lecture.faults import Fault, Warnings

VERSION = 1
FENCE = (
    r"^ *(?P<fence>`{3,}(?=[^`\n]*$)|~{3,})(?P<info>[^\n]*)(?P<code>.*?)"
    r"(?P<closed>^ *(?P=fence)|\Z)"
)
_RULE = r"^ {0,3}(?:(?:- *){3,}|(?:\* *){3,}|(?:_ *){3,})$"
_OUR_BLOCK = re.compile(r"^ *``` *(?:run|question) *$.*?^ *```", re.M | re.S | re.I)
_UNTIL = r"(?:^```.*?^```|.)*?"  # a rule inside a block of code ends nothing
_OTHERS = (
    rf"^ {{0,3}}(?:\?\?\?|(?i:(?:speaker(?:['’]s)?[ -])?notes?:))(?P<rest>{_UNTIL})(?={_RULE}|\Z)",
    rf"^ *:{{3,}} *\{{? *\.?notes?\b[^\n]*(?P<div>{_UNTIL})(?:(?=\n *:{{3,}} *$)|(?={_RULE})|\Z)",
    rf"<(?P<tag>aside|div)\b[^<>]*notes[^<>]*>(?P<html>.*?)(?:</(?P=tag)>|(?={_RULE})|\Z)",
    r"\\note(?:\[\w*\])?\{(?P<tex>(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*+\})*+)\}?",
    r"^\^ (?P<caret>.*?)(?=\n *\n|\Z)",
    r"<!(?:[–—]|-[–—])(?P<dash>.*?)(?:[–—-]+>|\Z)",  # as a word processor mends <!--
)
_FOUND = re.compile(
    "|".join([FENCE, r"`(?P<span>[^`\n]*)`", r"<!--(?P<note>.*?)(?P<end>-->|\Z)", *_OTHERS]),
    re.MULTILINE | re.DOTALL,
)
_VERSION = re.compile(r"lecture format (\d{1,9})")
_CLOSING_COLONS = re.compile(r"\n *:{3,} *$", re.MULTILINE)


def without_notes(source: str, warnings: Warnings) -> tuple[str, list[tuple[int, str]]]:
    """Returns each note with its line, too. Every line keeps its number."""
    kept, notes, at, line = [], [], 0, 1
    while found := _FOUND.search(source, at):
        kept.append(source[at : found.start()])
        line += kept[-1].count("\n")
        stays, end, note = _judged(found, line, warnings)
        kept.append(stays)
        words = "\n".join(row.strip() for row in note.strip().split("\n"))
        if version := _VERSION.fullmatch(words):
            if int(version[1]) > VERSION:
                raise Fault(line, f"This lecture has format {version[1]}. Update feasible-flow.")
        elif words:
            notes.append((line, re.sub(r"(?<![\n.?!:])\n(?![\n*-])", " ", words)))
        at, line = end, line + source.count("\n", found.start(), end)
    return "".join([*kept, source[at:]]), notes


def _judged(found: re.Match[str], line: int, warnings: Warnings) -> tuple[str, int, str]:
    """What stays on the slide, where to read on, and the note."""
    source, end = found.string, found.end()
    if found["fence"]:
        runs_on = not found["closed"] or re.match(r"[`~]* *\w", source[end : end + 20])
        if runs_on and "<!--" in found["code"]:
            raise Fault(line, f"This block is never closed. End it with a line {found['fence']}.")
        return found[0], end, ""
    if found["span"] is not None:
        quotes_one = re.fullmatch(r"<!--|<!--.*-->", found["span"].strip())
        if "<!--" in found["span"] and not quotes_one and source.find("-->", found.start()) > 0:
            warnings.add(line, "A backtick here is not closed before a note, which stays hidden.")
            return "`", found.start() + 1, ""
        return found[0], end, ""
    if found["note"] is not None:
        if not found["end"] or "<!--" in found["note"]:
            raise Fault(line, "This note is never closed. End it with -->.")
        return _emptied(found[0]), end, found["note"]
    if found["div"] is not None and (colons := _CLOSING_COLONS.match(source, end)):
        end = colons.end()
    taken, note = source[found.start() : end], found[found.lastgroup or 0]
    last = line + taken.rstrip().count("\n")
    warnings.add(
        line,
        f"This looks like a speaker's note{f', up to line {last}' * (last > line)}, so it is kept "
        "off the slide. Write a note as <!-- … -->. For the room, write **Note:** in bold.",
    )
    pieces = zip(_OUR_BLOCK.split(taken), [*_OUR_BLOCK.findall(taken), ""], strict=True)
    stays = "".join(_emptied(words) + block for words, block in pieces)
    return stays, end, re.sub("<!--|-->", "", _OUR_BLOCK.sub("", note))


def _emptied(words: str) -> str:
    return "\n" * words.count("\n")
