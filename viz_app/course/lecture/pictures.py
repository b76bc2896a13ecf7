"""A picture's file as pixels that a browser and a PDF show alike."""

import io
import re
import warnings
from base64 import b64encode
from collections.abc import Callable
from xml.etree.ElementTree import Element, ParseError, tostring

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring
from PIL import Image as Pillow
from PIL import ImageOps

from solver import InputError
from solver.model.phrases import quoted
from viz_app.exports.fonts import font_paths
from viz_app.storyboard import Image

MOST_PIXELS = 50_000_000
_SHARPEST = (2240, 1160)  # twice a slide's text
_SVG = "{http://www.w3.org/2000/svg}"


def decoded(data: bytes, name: str, warn: Callable[[str], None]) -> Image:
    """With its size in its own pixels. An SVG, which has none, is given those of a slide."""
    if name.lower().endswith(".svg"):
        data = _drawn(data, name, warn)
    output = io.BytesIO()
    try:
        with warnings.catch_warnings(action="ignore"):  # of a size that is refused below
            picture = Pillow.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "WEBP"))
        if picture.width * picture.height > MOST_PIXELS:
            raise Pillow.DecompressionBombError
        kind = (
            "png" if picture.format in ("PNG", "GIF") or picture.has_transparency_data else "jpeg"
        )
        upright = ImageOps.exif_transpose(picture)
        if upright.mode.startswith("I"):  # 16 bits of grey, which converting would clip to white
            upright = upright.convert("I").point(lambda level: level / 257)
        upright = upright.convert("RGBA" if kind == "png" else "RGB")
        width, height = upright.size
        upright.thumbnail(_SHARPEST)
        upright.save(output, kind, quality=90)
    except Pillow.DecompressionBombError:
        raise InputError(f"{quoted(name)} is past the limit of {MOST_PIXELS:,} pixels.") from None
    except (OSError, ValueError, SyntaxError):
        raise InputError(
            f"{quoted(name)} is not a whole PNG, JPEG, GIF or WebP picture, or a file .svg."
        ) from None
    return Image(f"data:image/{kind};base64,{b64encode(output.getvalue()).decode()}", width, height)


def _drawn(data: bytes, name: str, warn: Callable[[str], None]) -> bytes:
    """An SVG as a PNG. resvg runs no script and has no network, but it would read local files."""
    import resvg_py

    try:
        root = fromstring(data)
        for words in _made_local(root):
            warn(f"{quoted(name)} {words}")
        return resvg_py.svg_to_bytes(
            _in_plain_colors(tostring(root, "unicode")),
            width=_SHARPEST[0],
            height=_SHARPEST[1],
            dpi=96,
            font_files=font_paths(),
            font_family="Arimo",
            serif_family="Arimo",
            sans_serif_family="Arimo",
            monospace_family="Fira Code",
        )
    except DefusedXmlException:
        raise InputError(f"{quoted(name)} declares XML entities. Save it as plain SVG.") from None
    except (ParseError, ValueError, LookupError, RecursionError) as error:
        raise InputError(f"{quoted(name)} is not an SVG that can be drawn: {error}.") from None


def _made_local(root: Element) -> set[str]:
    """Take out each reference to another file. Returns what the picture loses."""
    lost = set()
    for element in root.iter():
        if not element.tag.startswith("{"):
            element.tag = _SVG + element.tag
        for key, address in list(element.attrib.items()):
            if key.endswith("href") and not re.match("#|data:image/", address):
                del element.attrib[key]
                if element.tag != f"{_SVG}a":
                    lost.add("refers to another file, which is left out. Embed that in it.")
        if element.tag in (f"{_SVG}foreignObject", f"{_SVG}flowRoot"):
            lost.add("has flowing or HTML labels, which may be cut short or lost. Save it as PNG.")
        if (element.text or "").startswith("Text is not SVG"):  # draw.io's own warning
            element.text = ""
    return lost


def _in_plain_colors(svg: str) -> str:
    """resvg knows neither CSS variables nor light-dark(), and would paint those black."""
    value = r"(?:[^(),;\"}]|\([^()]*\))+"
    variables = dict(re.findall(rf"(--[\w-]+) *: *({value})", svg))

    def looked_up(found: re.Match[str]) -> str:
        return str(variables.get(found[1], found[2] or "black"))

    svg = re.sub(rf"var\( *(--[\w-]+) *(?:,({value}))?\)", looked_up, svg)
    return re.sub(rf"light-dark\(({value}),{value}\)", r"\1", svg)
