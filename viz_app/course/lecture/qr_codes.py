"""QR codes that open a lecture's steps on its course site."""

import re
from collections.abc import Container
from dataclasses import replace
from functools import cache
from itertools import count
from urllib.parse import urlsplit

from solver import InputError
from solver.model.phrases import quoted
from viz_app.storyboard.frames import Code, Storyboard

INDEX, PLAYGROUND = "index.html", "playground.html"
_LONGEST_SITE = 200


def site_address(typed: str) -> str:
    """The folder in which the course site is published, ending in a slash."""
    address = typed.strip().removesuffix(INDEX)
    address = address if "://" in address else f"https://{address}"
    try:
        parts = urlsplit(address)
        sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        sound = False
    if not sound or re.search(r"[\s?#]|\.html?$", address) or not address.isprintable():
        raise InputError(
            f"{quoted(typed, 80)} is not the address of a site's folder. "
            "Write it as in https://example.edu/flows/."
        )
    if len(address) > _LONGEST_SITE:
        raise InputError(f"The site's address is past the limit of {_LONGEST_SITE} letters.")
    return f"{address.rstrip('/')}/"


def free_page(name: str, taken: Container[str]) -> str:
    """The file that a page of this name gets on a course site."""
    stem = re.sub(r"[^\w-]+", "-", name).strip("-").lower() or "page"
    files = (f"{stem}{f'-{k}' * (k > 1)}.html" for k in count(1))
    return next(file for file in files if file not in taken)


def with_codes(board: Storyboard, site: str, page: str, playground: bool = True) -> Storyboard:
    """An answered question's code opens it unanswered. A step with a challenge's opens that.

    Predict asks over the step before its own, so that step's code opens with the question.
    """
    if not site:
        return board
    import segno

    @cache
    def code(address: str) -> Code:
        return Code(address, segno.make_qr(address, error="m").png_data_uri())

    predicted = {
        step - 1
        for step, frame in enumerate(board.frames)
        if frame.questions and board.parts[board.part_at(step)].asks
    }
    codes, unanswered = [], 0
    for step, frame in enumerate(board.frames):
        blocks = [block for prose in frame.proses for block in prose.blocks]
        asks = any(block.kind == "option" for block in blocks)
        challenge = next((block.challenge for block in blocks if block.challenge), "")
        if challenge and playground and not asks:
            codes.append(code(f"{site}{PLAYGROUND}#challenge={challenge}"))
        else:
            if not any(prose.answered for prose in frame.proses):
                unanswered = step
            ask = "&ask=1" * (step in predicted)
            codes.append(code(f"{site}{page}#step={unanswered}{ask}"))
    return replace(board, codes=tuple(codes))
