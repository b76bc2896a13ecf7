"""Write pictures as the pages of a vector PDF, with searchable text in an embedded font."""

import io
from base64 import b64decode
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import groupby
from threading import Lock

from reportlab import rl_config
from reportlab.lib.colors import HexColor
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from viz_app.exports import fonts
from viz_app.exports.fonts import MISSING, can_set, has_letters, printable
from viz_app.exports.shapes import (
    Layer,
    Path,
    Pen,
    Photo,
    Picture,
    Rounded,
    Shape,
    TextRun,
    Words,
    hex_of,
    width_of,
)
from viz_app.storyboard.text import Maths

rl_config.useA85 = 0  # binary streams are smaller, and much quicker to write

_SLANT = 0.21  # italics are made by slanting the upright font, which keeps Arial's widths
_FAR = 10_000  # half the size of a shared layer's bounding box, in pixels
# The PDF operator that paints a path, by (stroke, fill).
_OPERATORS = {(True, True): "B*", (True, False): "S", (False, True): "f*", (False, False): "n"}
_STROKES = {"move": "m", "line": "l", "curve": "c", "close": "h"}
_FONTS = Lock()  # all documents share the fonts, and embedding one moves its read position


def to_pdf(pages: Iterable[Picture], title: str, page_width: float) -> bytes:
    """Return a PDF whose pages are `page_width` points wide. Equal pages give equal bytes."""
    regular = _register_font("regular")
    output = io.BytesIO()
    # Without an initial font, each page would name Helvetica, which is not embedded.
    canvas = Canvas(output, invariant=True, initialFontName=regular, lang="en")  # type: ignore[arg-type]
    canvas.setTitle(printable(title))
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setCreator("feasible-flow")
    writer, chapter = _Writer(canvas), ""
    for number, page in enumerate(pages):
        scale = page_width / page.width
        canvas.setPageSize((page_width, scale * page.height))
        if page.chapter != chapter:
            chapter = page.chapter
            canvas.bookmarkPage(f"page{number}")
            canvas.addOutlineEntry(printable(chapter), f"page{number}")
        canvas.transform(scale, 0, 0, -scale, 0, scale * page.height)
        writer.draw(page.shapes)
        canvas.showPage()
    with _FONTS:
        canvas.save()
    return output.getvalue()


@cache
def _register_font(kind: str) -> str:
    """Register the "regular", "bold" or "code" font with ReportLab, and return its name."""
    name = f"feasible-flow-{kind}"
    file = fonts.font_file(kind)
    with _FONTS:
        pdfmetrics.registerFont(TTFont(name, io.BytesIO(file)))
    return name


class _Writer:
    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self.forms: dict[Layer, str] = {}

    def draw(self, shapes: Sequence[Shape]) -> None:
        canvas = self.canvas
        for shape in shapes:
            match shape:
                case Layer():
                    self._draw_layer(shape)
                case Path(lines):  # ReportLab's own path objects are slow to format
                    moves = (
                        f"{x:.2f} {y:.2f} {'l' if i else 'm'} "
                        for line in lines
                        for i, (x, y) in enumerate(line)
                    )
                    canvas.addLiteral("".join(moves) + _OPERATORS[self._set_paint(shape)])
                case Rounded((x, y, width, height), radius):
                    left, top = x - width / 2, y - height / 2
                    canvas.roundRect(left, top, width, height, radius, *self._set_paint(shape))
                case Words():
                    self._draw_text(shape)
                case Photo((x, y, width, height), address):
                    image = ImageReader(io.BytesIO(b64decode(address.partition(",")[2])))
                    canvas.saveState()
                    canvas.transform(1, 0, 0, -1, x - width / 2, y + height / 2)
                    canvas.drawImage(image, 0, 0, width, height, mask="auto")
                    canvas.restoreState()

    def _draw_layer(self, layer: Layer) -> None:
        canvas = self.canvas
        if layer.shared and layer not in self.forms:
            self.forms[layer] = f"layer{len(self.forms)}"
            canvas.beginForm(self.forms[layer], -_FAR, -_FAR, _FAR, _FAR)
            self.draw(layer.shapes)
            canvas.endForm()
        canvas.saveState()
        canvas.translate(layer.x, layer.y)
        if layer.shared:
            canvas.doForm(self.forms[layer])
        else:
            self.draw(layer.shapes)
        canvas.restoreState()

    def _set_paint(self, shape: Path | Rounded) -> tuple[bool, bool]:
        """Set the PDF's colours and pen for a shape. Return whether to stroke it and to fill it."""
        canvas = self.canvas
        if shape.fill:
            canvas.setFillColor(HexColor(hex_of(shape.fill)))
        if pen := shape.pen:
            canvas.setStrokeColor(HexColor(hex_of(pen.color)))
            canvas.setLineWidth(pen.width)
            canvas.setLineCap(1 if pen.round_ends else 0)
            canvas.setDash(list(pen.dash or ()))
        return bool(pen), bool(shape.fill)

    def _draw_text(self, words: Words) -> None:
        runs = [piece for run in words.runs for piece in _split_by_font(run)]
        left = words.x - words.anchor * words.squeeze * width_of(runs, words.size)
        start = 0
        for i, run in enumerate(runs):
            if run.formula:
                self._draw_letters(words._replace(x=left, runs=runs[start:i]))
                left += width_of(runs[start:i], words.size)
                self._draw_formula(words._replace(x=left, runs=[run]), run.formula)
                left, start = left + width_of([run], words.size), i + 1
        self._draw_letters(words._replace(x=left, runs=runs[start:]))

    def _draw_letters(self, words: Words, invisible: bool = False) -> None:
        line, slant = self.canvas.beginText(), None
        if invisible:
            line.setTextRenderMode(3)
        for i, run in enumerate(words.runs):
            if slant != (slant := _SLANT * (run.face == "italic")):
                x = words.x + words.squeeze * width_of(words.runs[:i], words.size)
                line.setTextTransform(words.squeeze, 0, slant, -1, x, words.y)
            sign = not has_letters(run.words)
            kind = "code" if sign or run.face == "code" else "bold" if run.bold else "regular"
            line.setFont(_register_font(kind), words.size)
            line.setFillColor(HexColor(hex_of(run.color)))
            line.textOut(run.words)
        self.canvas.drawText(line)

    def _draw_formula(self, words: Words, formula: Maths) -> None:
        """Draw a formula's outlines over invisible text, which searches and screen readers use."""
        canvas, (run,), size = self.canvas, words.runs, words.size
        spoken = f"\ufeff{run.words}".encode("utf-16-be").hex()
        canvas.addLiteral(f"/Span <</ActualText <{spoken}>>> BDC")
        canvas.saveState()
        invisible = list(_split_by_font(TextRun("".join(filter(can_set, run.words)))))
        squeeze = formula.width / (width_of(invisible, 1) or 1)
        self._draw_letters(words._replace(runs=invisible, squeeze=squeeze), invisible=True)
        canvas.restoreState()
        for outline, x, y, scale, pen, role in formula.glyphs:
            canvas.saveState()
            color = role or run.color
            factor = size * scale
            canvas.transform(factor, 0, 0, factor, words.x + size * x, words.y + size * y)
            self._set_paint(Path((), pen=Pen(color, pen)) if pen else Path((), color))
            canvas.addLiteral(_path_operators(outline) + ("S" if pen else "f"))
            canvas.restoreState()
        canvas.addLiteral("EMC")


@lru_cache(maxsize=1024)
def _path_operators(outline: str) -> str:
    """Convert an SVG path to PDF operators."""
    return "".join(
        "".join(f"{x:.3f} {y:.3f} " for x, y in points) + f"{_STROKES[kind]} "
        for kind, points in fonts.path_strokes(outline)
    )


def _split_by_font(run: TextRun) -> Iterator[TextRun]:
    """Split text into pieces for the text font or the code font. What neither has becomes a box."""
    if run.formula or run.words.isascii():
        yield run
        return
    letters = (letter if can_set(letter) else MISSING for letter in run.words.replace("\xa0", " "))
    for _, alike in groupby(letters, key=has_letters):
        words = "".join(alike)
        lacking = run.face == "code" and not fonts.code_letters().issuperset(words)
        yield run._replace(words=words, face="" if lacking else run.face)
