"""Make QR codes that open a lecture's steps on its course site."""

import re
from collections.abc import Container
from dataclasses import replace
from functools import cache
from itertools import count
from urllib.parse import urlsplit

from solver import InputError
from solver.model.phrases import quoted
from viz_app.storyboard.frames import QRCode, Storyboard

INDEX, PLAYGROUND = "index.html", "playground.html"
_LONGEST_SITE = 200


def site_address(typed: str) -> str:
    """Check the URL of the course site's folder, and return it with a scheme and a final slash."""
    address = typed.strip().removesuffix(INDEX)
    address = address if "://" in address else f"https://{address}"
    try:
        parts = urlsplit(address)
        valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        valid = False
    if not valid or re.search(r"[\s?#]|\.html?$", address) or not address.isprintable():
        raise InputError(
            f"{quoted(typed, 80)} is not the address of a site's folder. "
            "Write it as in https://example.edu/flows/."
        )
    if len(address) > _LONGEST_SITE:
        raise InputError(f"The site's address is past the limit of {_LONGEST_SITE} letters.")
    return f"{address.rstrip('/')}/"


def unique_page_name(name: str, taken: Container[str]) -> str:
    """Return an .html file name for a page, numbered if the plain one is already taken."""
    stem = re.sub(r"[^\w-]+", "-", name).strip("-").lower() or "page"
    files = (f"{stem}{f'-{k}' * (k > 1)}.html" for k in count(1))
    return next(file for file in files if file not in taken)


def with_codes(board: Storyboard, site: str, page: str, playground: bool = True) -> Storyboard:
    """Add to each step of a lecture a QR code that opens that step on the course site.

    The code for an answered question opens it unanswered, and the code for a step that links to a
    challenge opens the challenge. A Predict question about a step is asked while the step before it
    is shown, so that earlier step's code opens with the question.
    """
    if not site:
        return board
    import segno

    @cache
    def code(address: str) -> QRCode:
        return QRCode(address, segno.make_qr(address, error="m").png_data_uri())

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
