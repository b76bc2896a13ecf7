"""Storyboards that the export tests share."""

import io
from functools import cache

from pypdf import PdfReader

from solver import read
from tests.networks import ring
from viz_app.drawing.geometry import Box
from viz_app.exports.shapes import Layer, Words, width_of
from viz_app.stories.runs import storyboard_of

AWKWARD = ["Łódź é č", "Ωμέγα", "Москва", "a&b%c_d", "\\x{<b>}", "$#^~--<<"]


@cache
def opening(algorithm=None, beside=None):
    return storyboard_of(read("opening"), algorithm, beside=beside)


def named(names):
    """A run on a ring that passes through every name."""
    imports = dict.fromkeys(names, 0) | {names[1]: 2, names[-1]: -2}
    return storyboard_of(ring(**imports))


def pages(data):
    return PdfReader(io.BytesIO(data)).pages


def placed_words(picture):
    """Each line of a picture, with the box that its capitals take."""
    found, pending = [], [(shape, 0, 0) for shape in picture.shapes]
    for shape, x, y in pending:
        if isinstance(shape, Layer):
            pending += [(inner, x + shape.x, y + shape.y) for inner in shape.shapes]
        elif isinstance(shape, Words) and shape.runs:
            width, height = shape.squeeze * width_of(shape.runs, shape.size), 0.7 * shape.size
            centre = x + shape.x + (0.5 - shape.anchor) * width, y + shape.y - height / 2
            found.append(("".join(run.words for run in shape.runs), Box(*centre, width, height)))
    return found
