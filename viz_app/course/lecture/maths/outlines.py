"""A formula set by ziamath, as outlines that both painters draw. Importing this takes a while."""

from collections.abc import Iterator
from copy import deepcopy
from functools import lru_cache
from threading import Lock
from xml.etree.ElementTree import Element

from ziamath.zmath import Math

from solver import InputError
from viz_app.course.lecture.maths.mathml import (
    CLOSING,
    INCOMPLETE,
    OPENING,
    OPERATORS,
    RELATIONS,
    is_mark,
    tree_of,
    words_of,
)
from viz_app.course.lecture.maths.tex import PAUSE, TAG
from viz_app.storyboard.text import Glyph, Maths, Role, Span, Text, text

_POINTS = 24  # at which ziamath sets it
_EM = _POINTS / 1.08  # so that its small letters are as tall as the text's
_MAX_UNBROKEN = 24  # letters, in a formula that is kept on one line
_LEAST_PIECE = 8
_MAX_WORK = 30_000
_ROLES: dict[str, Role] = {
    "red": "alert",
    "green": "good",
    "blue": "in",
    "orange": "out",
    "gray": "muted",
    "grey": "muted",
    "black": "",
}
_FONT = Lock()  # ziamath switches its one font between text and maths


@lru_cache(maxsize=1024)
def stages(tex: str, display: bool) -> tuple[Text, ...]:
    """The formula up to each \\pause in it, and then whole. A line may break between its spans."""
    try:
        tree = tree_of(tex, display)
        if _work(tree, 1) > _MAX_WORK:
            raise RecursionError
    except RecursionError:
        raise InputError("This formula is too long, or nested too deeply. Split it.") from None
    shown: list[Text] = []
    whole: Text = ()
    for piece in _pieces(tree):
        *shown, whole = (text(whole, " " * bool(whole), span) for span in _spans(piece))
    return (*shown, whole)


def _work(element: Element, times: int) -> int:
    """ziamath sets each row twice, to find how far its brackets stretch."""
    times *= 2 if element.tag in ("math", "mrow", "mtd", "msqrt", "menclose", "mpadded") else 1
    return times + sum(_work(child, times) for child in element)


def _pieces(tree: Element) -> Iterator[Element]:
    """A long formula is cut at its gaps and signs, but inside brackets only where it must be."""
    row = list(tree[0]) if len(tree) == 1 and tree[0].tag == "mrow" else []
    words = words_of(tree)
    if not row or len(words) <= _MAX_UNBROKEN or PAUSE in words or tree.findall(".//mtable"):
        yield tree
        return
    piece, depth = Element("math", tree.attrib), 0
    for element in row:
        piece.append(element)
        depth += (element.text in OPENING) - (element.text in CLOSING)
        sign = element.text in RELATIONS | OPERATORS and element.get("lspace") != "0em"
        long = len(words_of(piece)) > (_MAX_UNBROKEN if depth > 0 else _LEAST_PIECE)
        gap = element.tag == "mspace" and element.get("width") in ("1em", "2em")
        cuts = gap or (long and (sign or element.text == ","))
        if cuts and words_of(piece) and element is not row[-1]:
            element.set("rspace", "0em")
            yield piece
            piece = Element("math", tree.attrib)
    yield piece


def _spans(tree: Element) -> Iterator[Span]:
    """One for each stage. A formula with a letter that the font lacks is shown as its words."""
    parts = words_of(tree).split(PAUSE)
    tree = deepcopy(tree)
    _colour(tree, "", 0)
    with _FONT:
        try:
            setting = Math(tree, size=_POINTS)
            glyphs = list(_glyphs(setting.svgxml()))
        except (ArithmeticError, AssertionError, AttributeError, LookupError, ValueError):
            raise InputError(INCOMPLETE) from None
        lacking = not all(map(setting.font.glyphindex, "".join("".join(tree.itertext()).split())))
    box = setting.node.bbox
    width, ascent, depth = (round(max(0, x) / _EM, 3) for x in (box.xmax, box.ymax, -box.ymin))
    for stage in range(len(parts)):
        words = " ".join("".join(parts[: stage + 1]).split())
        drawn = tuple(glyph for first, glyph in glyphs if first <= stage)
        yield Span(words, formula=None if lacking else Maths(width, ascent, depth, drawn))


def _colour(element: Element, role: Role, stage: int) -> int:
    """ziamath hands an element's colour on to its glyphs, so that carries its role and stage.

    Returns the stage after it.
    """
    if color := element.get("mathcolor"):
        role = _ROLES.get(color.lower(), "in")
    element.set("mathcolor", f"{role}:{stage}")
    element.text = element.text and element.text.replace(TAG, "")
    for child in list(element):
        if is_mark(child):
            element.remove(child)
            stage += 1
        else:
            stage = _colour(child, role, stage)
    return stage


def _glyphs(svg: Element) -> Iterator[tuple[int, Glyph]]:
    """Each with the first stage that shows it."""
    symbols = {f"#{symbol.get('id')}": symbol for symbol in svg.iter("symbol")}
    colour = ":0"
    for shape in (shape for shape in svg if shape.tag != "symbol"):
        own = shape.get("stroke", shape.get("fill", ""))
        colour = own if ":" in own else colour  # an overline has none of its own
        name, _, stage = colour.partition(":")
        role = next(role for role in (*_ROLES.values(), "") if role == name)
        x, y, width, height = (float(shape.get(key, 0)) for key in ("x", "y", "width", "height"))
        scale, outline = 1.0, shape.get("d") or f"M0 0H{width}V{height}H0Z"
        if shape.tag == "rect" and not height:  # the bar of a binomial
            continue
        if shape.tag == "use":
            symbol = symbols[shape.attrib["href"]]
            if not len(symbol):
                continue
            left, top, _, tall = map(float, symbol.attrib["viewBox"].split())
            scale, outline = (
                height / tall,
                "".join(path.attrib["d"] for path in symbol.iter("path")),
            )
            x, y = x - scale * left, y - scale * top
        place = round(x / _EM, 3), round(y / _EM, 3), round(scale / _EM, 5)
        yield int(stage), Glyph(outline, *place, float(shape.get("stroke-width", 0)), role)
