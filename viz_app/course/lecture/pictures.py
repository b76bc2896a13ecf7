"""Convert a lecture's picture file to a bitmap that a browser and a PDF show alike."""

import io
import json
import os
import subprocess
import sys
import warnings
from base64 import b64encode
from collections.abc import Callable
from pathlib import Path

from PIL import Image as Pillow
from PIL import ImageOps

from solver import InputError
from solver.model.phrases import quoted
from viz_app.exports.fonts import font_paths
from viz_app.storyboard.frames import Image

MAX_PIXELS = 50_000_000
_MAX_SIZE = (2240, 1160)  # pixels: twice the size of a slide's text area
_SECONDS = 5  # the processor time allowed for drawing one SVG
_TIMEOUT = 60 if os.name == "posix" else 15  # wall-clock seconds; Windows has only this limit


class Undrawable(InputError):
    """An SVG has crashed the renderer. That can take seconds, so no more pictures are tried."""


def load_image(data: bytes, name: str, warn: Callable[[str], None]) -> Image:
    """Convert an image file to a data URL and its original size. An SVG is drawn at slide size."""
    if name.lower().endswith(".svg"):
        data = _draw_svg(data, name, warn)
    output = io.BytesIO()
    try:
        with warnings.catch_warnings(action="ignore"):  # Oversized pictures are refused below.
            picture = Pillow.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "WEBP"))
        if picture.width * picture.height > MAX_PIXELS:
            raise Pillow.DecompressionBombError
        lossless = picture.format in ("PNG", "GIF") or picture.has_transparency_data
        kind = "png" if lossless else "jpeg"
        upright = ImageOps.exif_transpose(picture)
        if upright.mode.startswith("I"):  # 16 bits of grey, which converting would clip to white
            upright = upright.convert("I").point(lambda level: level / 257)
        upright = upright.convert("RGBA" if kind == "png" else "RGB")
        width, height = upright.size
        upright.thumbnail(_MAX_SIZE)
        upright.save(output, kind, quality=90)
    except Pillow.DecompressionBombError:
        raise InputError(f"{quoted(name)} is past the limit of {MAX_PIXELS:,} pixels.") from None
    except (OSError, ValueError, SyntaxError):
        raise InputError(
            f"{quoted(name)} is not a whole PNG, JPEG, GIF or WebP picture, or a file .svg."
        ) from None
    return Image(f"data:image/{kind};base64,{b64encode(output.getvalue()).decode()}", width, height)


def _draw_svg(data: bytes, name: str, warn: Callable[[str], None]) -> bytes:
    """Draw an SVG as a PNG, in a child process, because a small file can crash or hang resvg."""
    settings = json.dumps([*_MAX_SIZE, _SECONDS, font_paths()])
    command = [sys.executable, "-P", str(Path(__file__).with_name("svg_process.py")), settings]
    try:
        child = subprocess.run(command, input=data, capture_output=True, timeout=_TIMEOUT)
    except subprocess.TimeoutExpired:
        child = None
    if child is None or child.returncode:
        raise Undrawable(
            f"{quoted(name)} could not be drawn: the renderer crashed, or passed its limit of "
            f"{_SECONDS} s or of memory. Save the picture as a PNG."
        )
    report, _, png = child.stdout.partition(b"\n")
    error, losses = json.loads(report)
    if error:
        raise InputError(f"{quoted(name)} {error}")
    for loss in losses:
        warn(f"{quoted(name)} {loss}")
    return png
