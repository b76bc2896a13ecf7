"""A formula's TeX, with its macros expanded, in the spellings that latex2mathml reads rightly."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from solver import InputError

LONGEST = 4000
PAUSE, TAG = "\ue000", "\ue001"  # each starts a \text that stands for that command
DEFINITION = r"\\(?:(?:re)?newcommand|providecommand|DeclareMathOperator|def)(?![a-zA-Z])"
# By the name that a teacher writes: how it starts, and its name, for latex2mathml.
ENVIRONMENTS = {
    name: start
    for names, start in {
        "align aligned alignat alignedat flalign split": "{align*}",
        "equation displaymath gather gathered multline": "{array}{c}",
        "eqnarray": "{array}{rcl}",
        "cases dcases": "{cases}",
        "array": "{array}",
    }.items()
    for name in names.split()
} | {f"{kind}matrix": f"{{{kind}matrix}}" for kind in ("", "p", "b", "B", "v", "V", "small")}
_MOST_EXPANSIONS = 500
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|\S", re.DOTALL)
_HEAD = re.compile(
    rf"({DEFINITION})\*?\s*\{{?\s*(\\[a-zA-Z]+)\s*\}}?\s*"
    r"(?:\[(\d)\]\s*(?:\[([^\]]*)\])?|((?:#\d)*))\s*(?=[{\\])"
)
_OPTIONAL = re.compile(r"\s*\[([^\]]*)\]")
_TEXTS = {r"\mbox", r"\hbox", r"\emph", r"\tag"} | {
    rf"\text{style}" for style in ("", "bf", "it", "normal", "rm", "sf", "tt", "up")
}
_FONTS = ("bb", "bf", "cal", "frak", "it", "normal", "rm", "scr", "sf", "sfit", "tt")
_CLASSES = ("bin", "choice", "close", "inner", "op", "open", "ord", "punct", "rel", "ring", "strut")
_SPELLINGS = {
    r"\pause": rf"\text{{{PAUSE}}}",
    r"\nonumber": "",
    r"\notag": "",
    r"\qed": r"\quad\square ",
    r"\qedhere": r"\quad\square ",
    r"\bmod": r"\;\text{mod}\;",
    r"\mathrm": r"\mathrm ",  # without the space, one letter stays italic
    r"\dots": r"\ldots ",
}


class Macro(NamedTuple):
    line: int
    body: str
    arguments: int
    default: str | None  # of the first argument, which is then optional


class Macros:
    """A lecture's own commands. A new definition holds from its line on."""

    def __init__(self) -> None:
        self._by_name: dict[str, list[Macro]] = {}

    def define(self, source: str, start: int, line: int) -> int:
        """Read the definition at `start`, and return where it ends."""
        if not (head := _HEAD.match(source, start)):
            raise InputError(r"Write a definition as \newcommand{\name}[2]{#1 + #2}.")
        body, end = _argument(source, head.end(), head[1])
        if head[1] == r"\DeclareMathOperator":
            body = r"\operatorname" + "*" * ("*" in head[0]) + f"{{{body}}}"
        count = int(head[3] or len(head[5]) // 2)
        self._by_name.setdefault(head[2], []).append(Macro(line, body, count, head[4]))
        return end

    def take_definitions(self, tex: str, line: int) -> str:
        """Returns the rest of the formula."""
        while found := re.search(DEFINITION, tex):
            tex = tex[: found.start()] + tex[self.define(tex, found.start(), line) :]
        return tex

    def expanded(self, tex: str, line: int) -> str:
        at = count = 0
        while len(tex) <= LONGEST and (token := _TOKEN.search(tex, at)):
            at = token.end()
            if not (versions := self._by_name.get(token[0])):
                continue
            if (count := count + 1) > _MOST_EXPANSIONS:
                raise InputError(f"The command {token[0]} is defined in terms of itself.")
            macro = next((m for m in reversed(versions) if m.line <= line), versions[0])
            body, end = _applied(macro, tex, token)
            tex, at = f"{tex[: token.start()]} {body} {tex[end:]}", token.start()
        if len(tex) > LONGEST:
            raise InputError(f"A formula is past the limit of {LONGEST:,} letters. Is a $ missing?")
        return tex


def _applied(macro: Macro, tex: str, name: re.Match[str]) -> tuple[str, int]:
    """The macro's body with its arguments filled in, and where those end."""
    values, end = [], name.end()
    if macro.default is not None:
        given = _OPTIONAL.match(tex, end)
        values, end = ([given[1]], given.end()) if given else ([macro.default], end)
    while len(values) < macro.arguments:
        value, end = _argument(tex, end, name[0])
        values.append(value)
    numbered = {f"#{k}": value for k, value in enumerate(values, 1)}
    body = re.sub(r"(\\[a-zA-Z]+)(?=#)", r"\1 ", macro.body)
    return re.sub(r"#\d", lambda found: numbered.get(found[0], found[0]), body), end


def _argument(tex: str, start: int, command: str) -> tuple[str, int]:
    """The next group without its braces, or else the next token; and where it ends."""
    depth, first = 0, None
    for token in _TOKEN.finditer(tex, start):
        first = first or token
        depth += (token[0] == "{") - (token[0] == "}")
        if depth == 0:
            return tex[first.end() : token.start()] if token[0] == "}" else token[0], token.end()
        if depth < 0:
            break
    raise InputError(f"{command} lacks an argument, or a closing brace.")


def without_comments(tex: str) -> str:
    """A % starts a comment only in a formula of several lines, and never after a digit."""
    return re.sub(r"(?<![\\\d])%.*", "", tex) if "\n" in tex.strip() else tex


def respelled(tex: str) -> str:
    braces = [token for token in _TOKEN.findall(tex) if token in "{}"]
    if braces.count("{") != braces.count("}"):
        raise InputError("The braces of this formula do not match.")
    return "".join(_pieces(re.sub(r"(?<=\\\\)\*?\[-?[\d.]+ ?[a-z]{2}\]", "", tex)))


def _pieces(tex: str) -> Iterator[str]:
    at = 0
    while token := _TOKEN.search(tex, at):
        yield " " * (token.start() > at)
        word, at = token[0], token.end()
        if word in _TEXTS:
            starred = word == r"\tag" and tex.startswith("*", at)
            words, at = _argument(tex, at + starred, word)
            if word == r"\tag":
                word, words = r"\text", TAG + (words if starred else f"({words})").replace("$", "")
            yield from _text(word, words)
        elif word in (r"\begin", r"\end"):
            name, at = _argument(tex, at, word)
            if not (start := ENVIRONMENTS.get(name.rstrip("*"))):
                raise InputError(f"The environment {name} is not known. Try aligned or cases.")
            if word == r"\begin" and name.rstrip("*") in ("alignat", "alignedat"):
                _, at = _argument(tex, at, name)  # its number of columns
            yield word + (start if word == r"\begin" else start[: start.index("}") + 1])
        elif word == r"\operatorname":
            starred = tex.startswith("*", at)
            name, at = _argument(tex, at + starred, word)
            spelled = "".join(_text(r"\text", name))
            simple = name.isascii() and name.isalpha()
            yield (
                rf"\mathop{{{spelled}}}" if starred else f"{word}{{{name}}}" if simple else spelled
            )
        elif word == r"\label":
            _, at = _argument(tex, at, word)
        elif word.startswith(r"\math") and word[5:] not in _FONTS + _CLASSES:
            raise InputError(unknown(word))
        else:
            yield r"\%" if word == "%" else _SPELLINGS.get(word, word)


def _text(command: str, words: str) -> Iterator[str]:
    """latex2mathml reads neither formulas nor braces inside a text."""
    for i, part in enumerate(re.split(r"(?<!\\)\$", words)):
        if i % 2:
            yield f"{{{respelled(part)}}}"
        elif part:
            part = re.sub(
                r"\\([%&_#$])|\\[ ,;]|[{}]", lambda m: m[1] or " " * (len(m[0]) - 1), part
            )
            yield command + "{" + re.sub(r"[~\s]+", " ", part) + "}"


def unknown(command: str) -> str:
    return rf"The command {command} is not known in a formula. \newcommand can define it."
