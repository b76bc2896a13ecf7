"""The typeface of slides and figures: Arimo, whose widths are Arial's and Helvetica's.

A lecture's code is in Fira Code, which also has the signs of set theory that Arimo lacks.
"""

import io
import unicodedata
from collections.abc import Mapping, Sequence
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

# The typeface has no tick or cross. These are their corners, in tenths of an em.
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
_SIGNS = {  # that Fira Code lacks too
    "⌊": _FLOOR,
    "⌋": [(6 - x, y) for x, y in _FLOOR],
    "⌈": [(x, 6 - y) for x, y in _FLOOR],
    "⌉": [(6 - x, 6 - y) for x, y in _FLOOR],
    "⇒": _IMPLIES,
    "⇐": [(6 - x, y) for x, y in _IMPLIES],
}
_STAND_INS = str.maketrans({"▸": "►", "⋯": "…", "∛": "³√", "⇔": "⇐⇒", "⟺": "⇐⇒"})


@cache
def font_file(bold: bool) -> bytes:
    """One weight of the variable font, as plain TrueType."""
    return _instance("fontpkg_arimo", "Arimo", bold, _MARKS, _MARK_WIDTH)


@cache
def code_font_file() -> bytes:
    return _instance("fontpkg_fira_code", "FiraCode", False, _SIGNS, CODE_WIDTH)


@cache
def code_letters() -> frozenset[str]:
    return frozenset(map(chr, _variable("fontpkg_fira_code", "FiraCode").getBestCmap())).union(
        _SIGNS
    )


def font_paths() -> list[str]:
    """Both variable fonts, for a program that picks a weight itself."""
    return [_path("fontpkg_arimo", "Arimo"), _path("fontpkg_fira_code", "FiraCode")]


def _path(package: str, family: str) -> str:
    spec = find_spec(package)
    assert spec and spec.origin
    return str(Path(spec.origin).parent / "files" / f"{family}[wght].ttf")


def _variable(package: str, family: str) -> TTFont:
    return TTFont(_path(package, family), recalcTimestamp=False)


def _instance(
    package: str, family: str, bold: bool, marks: Mapping[str, Sequence[Point]], width: float
) -> bytes:
    font = _variable(package, family)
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
    """The letters that come out right when set one after another, from left to right."""
    font = _variable("fontpkg_arimo", "Arimo")  # making one weight of it would take a second
    glyphs, em = font.getGlyphSet(location={"wght": _WEIGHTS[bold]}), font["head"].unitsPerEm
    return dict.fromkeys(_MARKS, round(_MARK_WIDTH * em) / em) | {
        chr(code): round(glyphs[name].width) / em
        for code, name in font.getBestCmap().items()
        if unicodedata.bidirectional(chr(code)) not in ("R", "AL")
    }


@lru_cache(maxsize=2**14)
def measure(words: str, bold: bool) -> float:
    """The width in ems. A letter that the font lacks gets room for another font's."""
    widths = _widths(bold)
    return sum(
        widths.get(letter, 1 if unicodedata.east_asian_width(letter) in "WF" else 0.61)
        for letter in words
    )


def printable(words: str) -> str:
    """On one line, with accents joined to their letters, and no control characters."""
    if words.isascii() and words.isprintable():
        return words
    return "".join(map(_visible, unicodedata.normalize("NFC", words).translate(_STAND_INS)))


def _visible(letter: str) -> str:
    if letter.isspace():
        return letter if letter == "\xa0" else " "
    return (
        MISSING
        if unicodedata.category(letter) in ("Cc", "Cs") or letter in "\ufffe\uffff"
        else letter
    )


def has_letters(words: str) -> bool:
    return all(letter in _widths(False) for letter in printable(words))


def can_set(words: str) -> bool:
    """In a PDF, where signs may come from the second font."""
    return all(
        has_letters(letter)
        or (unicodedata.category(letter)[0] in "SP" and letter in code_letters())
        for letter in printable(words)
    )


def covered(words: str) -> str:
    """The words with a box for each letter that the font lacks."""
    widths = _widths(False)
    return "".join(c if c in widths else MISSING for c in words.replace("\xa0", " "))


def outline(words: str, bold: bool) -> list[tuple[str, list[Point]]]:
    """Covered words as "move", "line", "curve" (cubic) and "close", in ems with y upward."""
    font = TTFont(io.BytesIO(font_file(bold)))
    names, glyphs, scale = font.getBestCmap(), font.getGlyphSet(), 1 / font["head"].unitsPerEm
    pen, x = _Tracer(glyphs), 0.0
    for letter in words:
        glyphs[names[ord(letter)]].draw(TransformPen(pen, (scale, 0, 0, scale, x, 0)))
        x += measure(letter, bold)
    return pen.strokes


def path_strokes(path: str) -> list[tuple[str, list[Point]]]:
    """An SVG path in the same terms."""
    parse_path(path, pen := _Tracer(None))
    return pen.strokes


class _Tracer(BasePen):  # type: ignore[misc]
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
