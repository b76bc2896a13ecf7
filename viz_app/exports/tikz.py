"""Write a picture as one tikzpicture that works with pdflatex, lualatex and xelatex.

Latin text is set in Helvetica. Other characters would each need a font package and a matching
engine, so the file defines their outlines as macros, named after the text that they draw.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby

from solver.model.network import Point
from viz_app.exports.fonts import measure, outline, replace_missing
from viz_app.exports.shapes import (
    Layer,
    Path,
    Picture,
    Rounded,
    Shape,
    TextRun,
    Words,
    hex_of,
    short,
)

PIXEL = 0.125  # millimetres, so that a slide is 16 cm by 9 cm like Beamer's
_ANCHORS = {0: "base west", 0.5: "base", 1: "base east"}
_COMMANDS = {
    **{letter: f"\\{letter}" for letter in "&%_#${} "},
    **{
        letter: f"{{\\{name}}}"
        for letter, name in {
            "\\": "textbackslash", "^": "textasciicircum", "~": "textasciitilde",
            "<": "textless", ">": "textgreater", "|": "textbar", '"': "textquotedbl",
            "'": "textquotesingle", "’": "textquoteright",
            "−": "textminus", "–": "textendash", "·": "textperiodcentered", "×": "texttimes",
            "ß": "ss", "ł": "l", "Ł": "L", "œ": "oe", "Œ": "OE", "ı": "i",
        }.items()
    },
}  # fmt: skip
# These have the same place in Unicode and in TeX's T1 encoding, so every engine reads them.
_AS_TYPED = re.compile(r"[!-_a-~À-ÖØ-Þà-öø-þ]")
_COMBINING = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
_ACCENTS = dict(zip(_COMBINING, "`'^~=u.\"rHvc", strict=True))

_PREAMBLE = r"""% Compiles with pdflatex, lualatex or xelatex. Each part is a named scope.
% For your own document, include the PDF, or export a figure, which can be \input.
\documentclass{article}
\usepackage[papersize={WIDTHmm,HEIGHTmm},margin=0pt]{geometry}
\pagestyle{empty}
\usepackage{tikz}"""
_FOR_INPUT = r"""% \input this in a document that has \usepackage{tikz}.
\begingroup%"""
# Every line ends in %, so that a file that is \input adds no space.
_MACROS = r"""\def\flowfont#1{\usefont{T1}{phv}{m}{n}\fontsize{#1}{#1}\selectfont\frenchspacing}%
\def\flowletters#1{\csname flow\detokenize{#1}\endcsname}%
\def\flowoutline#1#2#3{\expandafter\def\csname flow\detokenize{#1}\endcsname{%
  \tikz[baseline=0pt,x=1em,y=1em,reset cm]{\useasboundingbox (0,0) rectangle (#2,0.7);
    \fill[.,sharp corners] #3;}}}%"""


def to_tikz(picture: Picture, for_input: bool = False) -> str:
    """Return a complete LaTeX document or, if `for_input`, a group to include in another one."""
    writer = _Writer()
    body = list(writer.draw(picture.shapes))
    width, height = short(picture.width * PIXEL), short(picture.height * PIXEL)
    lines = [
        _FOR_INPUT if for_input else _PREAMBLE.replace("WIDTH", width).replace("HEIGHT", height),
        _MACROS,
        *(rf"\definecolor{{{n}}}{{HTML}}{{{code}}}%" for n, code in sorted(writer.colors.items())),
        *(f"{outline}%" for outline in writer.outlines.values()),
        *([] if for_input else [r"\begin{document}\noindent"]),
        rf"\begin{{tikzpicture}}[x={PIXEL}mm,y=-{PIXEL}mm,inner sep=0pt,outer sep=0pt]",
        rf"\clip (0,0) rectangle {_point((picture.width, picture.height - 0.01))};",
        *body,
        r"\end{tikzpicture}%",
        "\\endgroup%\n" if for_input else "\\end{document}\n",
    ]
    return "\n".join(lines)


def _point(point: Point, places: int = 2) -> str:
    return f"({short(point[0], places)},{short(point[1], places)})"


def _length(pixels: float) -> str:
    return f"{short(pixels * PIXEL, 3)}mm"


def _in_tex(letter: str) -> str:
    """Return the LaTeX source for a character, or "" if TeX's own font does not have it."""
    if letter in _COMMANDS:
        return _COMMANDS[letter]
    if _AS_TYPED.match(letter):
        return letter
    parts = unicodedata.normalize("NFD", letter)
    if re.match("[A-Za-hk-z]", parts) and parts[1:] in _ACCENTS:  # i and j would keep their dots
        return f"\\{_ACCENTS[parts[1:]]}{{{parts[0]}}}"
    return ""


class _Writer:
    def __init__(self) -> None:
        self.colors: dict[str, str] = {}
        self.outlines: dict[str, str] = {}

    def draw(self, shapes: Sequence[Shape]) -> Iterator[str]:
        for shape in shapes:
            match shape:
                case Layer(name, inside, x, y):
                    yield rf"\begin{{scope}}[shift={{{_point((x, y))}}}] % {name}"
                    yield from self.draw(inside)
                    yield r"\end{scope}"
                case Path(lines):
                    moves = "\n  ".join("--".join(map(_point, line)) for line in lines)
                    yield rf"\path[{self._paint(shape)}] {moves};"
                case Rounded((x, y, width, height), radius):
                    corners = (_point((x + s * width / 2, y + s * height / 2)) for s in (-1, 1))
                    style = f"{self._paint(shape)},rounded corners={_length(radius)}"
                    yield rf"\path[{style}] {' rectangle '.join(corners)};"
                case Words():
                    yield self._node(shape)

    def _color(self, color: str) -> str:
        name = f"flow-{color.replace('!', '-')}"
        self.colors[name] = hex_of(color)[1:].upper()
        return name

    def _paint(self, shape: Path | Rounded) -> str:
        options = [f"fill={self._color(shape.fill)}"] if shape.fill else []
        if pen := shape.pen:
            options += [f"draw={self._color(pen.color)}", f"line width={_length(pen.width)}"]
            if pen.dash:
                on, off = map(_length, pen.dash)
                options.append(f"dash pattern=on {on} off {off}")
            if pen.round_ends:
                options.append("line cap=round")
        return ",".join(options)

    def _node(self, words: Words) -> str:
        style = rf"anchor={_ANCHORS[words.anchor]},font=\flowfont{{{_length(words.size)}}}"
        if words.squeeze < 1:
            style += f",xscale={short(words.squeeze, 3)}"
        content = "".join(map(self._run, words.runs))
        return rf"\node[{style}] at {_point((words.x, words.y))} {{{content}}};"

    def _run(self, run: TextRun) -> str:
        parts = []
        for known, letters in groupby(replace_missing(run.words), key=lambda c: bool(_in_tex(c))):
            words = "".join(letters)
            parts.append(_typeset(words) if known else self._outline_macro(words, run.bold))
        content = rf"\textbf{{{''.join(parts)}}}" if run.bold else "".join(parts)
        return rf"\textcolor{{{self._color(run.color)}}}{{{content}}}"

    def _outline_macro(self, words: str, bold: bool) -> str:
        """Return a macro call that draws text as outlines, defining the macro on first use."""
        name = f"bold {words}" if bold else words
        if name not in self.outlines:
            path = "\n  ".join(_stroke(*stroke) for stroke in outline(words, bold))
            width = short(measure(words, bold), 3)
            self.outlines[name] = f"\\flowoutline{{{name}}}{{{width}}}{{{path}}}"
        return rf"\flowletters{{{name}}}"


def _typeset(words: str) -> str:
    """Convert text to LaTeX source. Kerns stop pairs such as -- and << from becoming ligatures."""
    parts = [
        _in_tex(letter) + (r"\kern0pt{}" if letter in "-–,<>" and after in ("-", letter) else "")
        for letter, after in zip(words, [*words[1:], ""], strict=True)
    ]
    return re.sub(r"(?<=[\w,.:])\\ (?=\w)", " ", "".join(parts))


def _stroke(kind: str, points: list[Point]) -> str:
    forms = {"move": "{}", "line": "--{}", "curve": "..controls{}and{}..{}", "close": "--cycle"}
    return forms[kind].format(*(_point(point, 3) for point in points))
