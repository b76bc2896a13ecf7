"""Pictures as the pages of a vector PDF, with searchable text in an embedded font."""

import io
from collections.abc import Iterable, Sequence
from functools import cache
from threading import Lock

from reportlab import rl_config
from reportlab.lib.colors import HexColor
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from viz_app.exports.fonts import covered, font_file, printable
from viz_app.exports.shapes import (
    Layer,
    Path,
    Picture,
    Rounded,
    Run,
    Shape,
    Words,
    hex_of,
    width_of,
)

rl_config.useA85 = 0  # binary streams are smaller, and much quicker to write

_FAR = 10_000  # pixels; the bounds of a shared layer
# By whether to stroke and whether to fill.
_OPERATORS = {(True, True): "B*", (True, False): "S", (False, True): "f*", (False, False): "n"}
_FONTS = Lock()  # all documents share the two fonts, and embedding one moves its read position


def to_pdf(pages: Iterable[Picture], title: str, page_width: float) -> bytes:
    """`page_width` is in points. The same pages always give the same bytes."""
    with _FONTS:
        fonts = _registered(False), _registered(True)
    output = io.BytesIO()
    # Without an initial font, each page would name Helvetica, which is not embedded.
    canvas = Canvas(output, invariant=True, initialFontName=fonts[0], lang="en")  # type: ignore[arg-type]
    canvas.setTitle(printable(title))
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setCreator("feasible-flow")
    writer, chapter = _Writer(canvas, fonts), ""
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
def _registered(bold: bool) -> str:
    name = f"feasible-flow-{'bold' if bold else 'regular'}"
    pdfmetrics.registerFont(TTFont(name, io.BytesIO(font_file(bold))))
    return name


class _Writer:
    def __init__(self, canvas: Canvas, fonts: tuple[str, str]) -> None:
        self.canvas, self.fonts = canvas, fonts
        self.forms: dict[Layer, str] = {}

    def draw(self, shapes: Sequence[Shape]) -> None:
        canvas = self.canvas
        for shape in shapes:
            match shape:
                case Layer():
                    self._layer(shape)
                case Path(lines):  # ReportLab's own paths are slow to spell
                    moves = (
                        f"{x:.2f} {y:.2f} {'l' if i else 'm'} "
                        for line in lines
                        for i, (x, y) in enumerate(line)
                    )
                    canvas.addLiteral("".join(moves) + _OPERATORS[self._paint(shape)])
                case Rounded((x, y, width, height), radius):
                    left, top = x - width / 2, y - height / 2
                    canvas.roundRect(left, top, width, height, radius, *self._paint(shape))
                case Words():
                    self._text(shape)

    def _layer(self, layer: Layer) -> None:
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

    def _paint(self, shape: Path | Rounded) -> tuple[bool, bool]:
        """Set the colours and the pen, and say whether to stroke and whether to fill."""
        canvas = self.canvas
        if shape.fill:
            canvas.setFillColor(HexColor(hex_of(shape.fill)))
        if pen := shape.pen:
            canvas.setStrokeColor(HexColor(hex_of(pen.color)))
            canvas.setLineWidth(pen.width)
            canvas.setLineCap(1 if pen.round_ends else 0)
            canvas.setDash(list(pen.dash or ()))
        return bool(pen), bool(shape.fill)

    def _text(self, words: Words) -> None:
        runs = [Run(covered(run.words), run.color, run.bold) for run in words.runs]
        left = words.x - words.anchor * words.squeeze * width_of(runs, words.size)
        line = self.canvas.beginText()
        line.setTextTransform(words.squeeze, 0, 0, -1, left, words.y)
        for run in runs:
            line.setFont(self.fonts[run.bold], words.size)
            line.setFillColor(HexColor(hex_of(run.color)))
            line.textOut(run.words)
        self.canvas.drawText(line)
