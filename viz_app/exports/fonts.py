"""Load and measure the fonts of slides and figures.

Text is in Arimo, which has the same widths as Arial and Helvetica. A lecture's code is in Fira
Code, which also has the signs of set theory that Arimo lacks.
"""

import io
import unicodedata
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from fontTools.pens.basePen import BasePen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.svgLib.path.parser import parse_path
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont

from solver.model.network import Point

MISSING = "□"
CODE_WIDTH = 0.6  # ems
_WEIGHTS = {False: 400, True: 700}
_PACKAGES = {"Arimo": "fontpkg_arimo", "FiraCode": "fontpkg_fira_code"}

# Arimo has no tick or cross, so they are added as polygons. Coordinates are in tenths of an em.
_MARKS = {
    "✓": [(0.4, 3.2), (1.4, 4.2), (3, 2.5), (6.8, 7.4), (7.9, 6.5), (3.1, 0.2)],
    "✗": [
        (1, 1), (3.2, 3.5), (1, 6), (2.1, 7), (4.1, 4.6), (6.1, 7),
        (7.2, 6), (5, 3.5), (7.2, 1), (6.1, 0), (4.1, 2.4), (2.1, 0),
    ],
}  # fmt: skip
_MARK_WIDTH = 0.83
_FLOOR = [(2, 8), (2.7, 8), (2.7, -1.3), (5, -1.3), (5, -2), (2, -2)]
_IMPLIES = [
    (0, 4.6), (3.6, 4.6), (2.6, 5.8), (3.1, 6.3), (6, 3.2), (3.1, 0.1), (2.6, 0.6), (3.6, 1.8),
    (0, 1.8), (0, 2.5), (4.3, 2.5), (5, 3.2), (4.3, 3.9), (0, 3.9),
]  # fmt: skip
_SIGNS = {  # polygons for the signs that neither font has
    "⌊": _FLOOR,
    "⌋": [(6 - x, y) for x, y in _FLOOR],
    "⌈": [(x, 6 - y) for x, y in _FLOOR],
    "⌉": [(6 - x, 6 - y) for x, y in _FLOOR],
    "⇒": _IMPLIES,
    "⇐": [(6 - x, y) for x, y in _IMPLIES],
}
# Each font's family, the polygons to add to it, and their width.
_TEXT_FONT = "Arimo", _MARKS, _MARK_WIDTH
_CODE_FONT = "FiraCode", _SIGNS, CODE_WIDTH
_SUBSTITUTES = str.maketrans({"▸": "►", "⋯": "…", "∛": "³√", "⇔": "⇐⇒", "⟺": "⇐⇒"})


@cache
def code_letters() -> frozenset[str]:
    """Return the characters that the monospaced font can draw."""
    return frozenset(map(chr, _open_font("FiraCode").getBestCmap())).union(_SIGNS)


def font_paths() -> list[str]:
    """Return the paths of the text and code fonts, for a program that can use variable fonts."""
    return [_path(family) for family in _PACKAGES]


def _path(family: str) -> str:
    spec = find_spec(_PACKAGES[family])
    assert spec and spec.origin
    return str(Path(spec.origin).parent / "files" / f"{family}[wght].ttf")


def _open_font(family: str) -> TTFont:
    return TTFont(_path(family), recalcTimestamp=False)


@cache
def font_file(kind: str) -> bytes:
    """Return the "regular", "bold" or "code" font as static TrueType, with extra symbols added."""
    family, marks, width = _CODE_FONT if kind == "code" else _TEXT_FONT
    bold = kind == "bold"
    font = _open_font(family)
    for table in ("GDEF", "GPOS", "GSUB", "HVAR", "STAT"):  # unused, and slow to convert
        if table in font:
            del font[table]
    instantiateVariableFont(font, {"wght": _WEIGHTS[bold]}, inplace=True, optimize=False)
    for record in font["name"].names:
        if record.nameID == 6:  # a PDF tells its fonts apart by this name
            record.string = f"{family}-{'Bold' if bold else 'Regular'}"
    em = font["head"].unitsPerEm
    for letter, corners in marks.items():
        name, pen = f"mark{ord(letter)}", TTGlyphPen(None)
        for i, (x, y) in enumerate(corners):
            (pen.lineTo if i else pen.moveTo)((x * em / 10, y * em / 10))
        pen.closePath()
        font["hmtx"][name] = round(width * em), round(min(corners)[0] * em / 10)
        font["glyf"][name] = pen.glyph()
        for table in font["cmap"].tables:
            if table.isUnicode():
                table.cmap[ord(letter)] = name
    output = io.BytesIO()
    font.save(output)
    return output.getvalue()


@cache
def _widths(bold: bool) -> dict[str, float]:
    """Return the width in ems of each character in Arimo, except those written right to left."""
    font = _open_font("Arimo")  # building a static font would take a second
    glyphs, em = font.getGlyphSet(location={"wght": _WEIGHTS[bold]}), font["head"].unitsPerEm
    return dict.fromkeys(_MARKS, round(_MARK_WIDTH * em) / em) | {
        chr(code): round(glyphs[name].width) / em
        for code, name in font.getBestCmap().items()
        if unicodedata.bidirectional(chr(code)) not in ("R", "AL")
    }


@lru_cache(maxsize=2**14)
def measure(words: str, bold: bool) -> float:
    """Return the width of text in ems. The width of a character that Arimo lacks is estimated."""
    widths = _widths(bold)
    return sum(
        widths.get(letter, 1 if unicodedata.east_asian_width(letter) in "WF" else 0.61)
        for letter in words
    )


def printable(words: str) -> str:
    """Return text on one line, with accents composed and control characters replaced by a box."""
    if words.isascii() and words.isprintable():
        return words
    letters = unicodedata.normalize("NFC", words).translate(_SUBSTITUTES)
    return "".join(map(_printable_letter, letters))


def _printable_letter(letter: str) -> str:
    if letter.isspace():
        return letter if letter == "\xa0" else " "
    invalid = unicodedata.category(letter) in ("Cc", "Cs") or letter in "\ufffe\uffff"
    return MISSING if invalid else letter


def has_letters(words: str) -> bool:
    """Return whether Arimo has every character of the text."""
    return all(letter in _widths(False) for letter in printable(words))


def can_set(words: str) -> bool:
    """Return whether a PDF can show the text, taking symbols from the code font if necessary."""
    return all(
        has_letters(letter)
        or (unicodedata.category(letter)[0] in "SP" and letter in code_letters())
        for letter in printable(words)
    )


def replace_missing(words: str) -> str:
    """Replace each character that Arimo lacks with a box."""
    widths = _widths(False)
    return "".join(c if c in widths else MISSING for c in words.replace("\xa0", " "))


def outline(words: str, bold: bool) -> list[tuple[str, list[Point]]]:
    """Return the outlines of text as "move", "line", "curve" (cubic) and "close" commands.

    Coordinates are in ems, with y upward. Arimo must have every character.
    """
    font = TTFont(io.BytesIO(font_file("bold" if bold else "regular")))
    names, glyphs, scale = font.getBestCmap(), font.getGlyphSet(), 1 / font["head"].unitsPerEm
    pen, x = _RecordingPen(glyphs), 0.0
    for letter in words:
        glyphs[names[ord(letter)]].draw(TransformPen(pen, (scale, 0, 0, scale, x, 0)))
        x += measure(letter, bold)
    return pen.strokes


def path_strokes(path: str) -> list[tuple[str, list[Point]]]:
    """Convert an SVG path to a list of "move", "line", "curve" and "close" commands."""
    parse_path(path, pen := _RecordingPen(None))
    return pen.strokes


class _RecordingPen(BasePen):  # type: ignore[misc]
    def __init__(self, glyphs: object) -> None:
        super().__init__(glyphs)
        self.strokes: list[tuple[str, list[Point]]] = []

    def _moveTo(self, point: Point) -> None:
        self.strokes.append(("move", [point]))

    def _lineTo(self, point: Point) -> None:
        self.strokes.append(("line", [point]))

    def _curveToOne(self, *points: Point) -> None:
        self.strokes.append(("curve", list(points)))

    def _closePath(self) -> None:
        self.strokes.append(("close", []))
