"""A workspace as a short text for a link's fragment: "1." and then deflated JSON in base64url.

Links are stored by users, so every version that was ever written must stay readable.
"""

import base64
import json
import zlib
from dataclasses import asdict
from typing import Any, get_args

from solver import Choices, InputError
from solver.algorithms import ALGORITHMS, METHODS
from solver.formats.nodelink import from_document, to_document
from solver.model.choices import Order, Search
from viz_app.drawing.arrange import FULL
from viz_app.workspace.model import Workspace

VERSION = 1
MOST_BYTES = 2**20  # once unpacked
_SMALLEST_ELEMENT = 20  # bytes of JSON for a vertex or an arc
_DAMAGED = "This link is damaged, perhaps cut short when it was copied. Ask for it again."


def to_token(workspace: Workspace) -> str | None:
    """None if the network is too large for a link."""
    network = workspace.network
    if _SMALLEST_ELEMENT * (len(network.imports) + len(network.arcs)) > MOST_BYTES:
        return None
    settings = ("pinned", "method", "compared", "beside", "router")
    document = {"network": to_document(network), "choices": asdict(workspace.choices)}
    document |= {name: getattr(workspace, name) for name in settings}
    data = json.dumps(document, separators=(",", ":")).encode()
    if len(data) > MOST_BYTES:
        return None
    return f"{VERSION}.{base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip('=')}"


def from_token(token: str) -> Workspace:
    version, _, body = token.partition(".")
    if version != str(VERSION):
        if version.isdecimal() and len(version) < 4 and int(version) > VERSION:
            raise InputError(f"This link has format {version}. Update feasible-flow to open it.")
        raise InputError(_DAMAGED)
    try:
        return _workspace(json.loads(_unpacked(body), parse_float=str))
    except InputError:
        raise
    except (ValueError, TypeError, KeyError, RecursionError, zlib.error):
        raise InputError(_DAMAGED) from None


def _unpacked(body: str) -> bytes:
    inflater = zlib.decompressobj()
    data = inflater.decompress(base64.urlsafe_b64decode(body + "=="), MOST_BYTES + 1)
    if len(data) > MOST_BYTES:
        raise InputError("This link is past the limit of 1 MB once unpacked. Ask for a file.")
    if not inflater.eof:
        raise InputError(_DAMAGED)
    return data


def _workspace(document: dict[str, Any]) -> Workspace:
    network, given = from_document(document["network"]), document["choices"]
    lists = {name: tuple(given[name]) for name in ("in_arcs", "out_arcs", "first")}
    choices = Choices(**{**given, **lists})
    picks = choices.in_arcs + choices.out_arcs
    places = [network.positions.get(v, (-1, -1)) for v in network.vertices]
    if not (
        choices.search in get_args(Search)
        and choices.order in get_args(Order)
        and type(choices.seed) is int
        and 0 <= choices.seed < 2**31
        and all(type(i) is int and 0 <= i < len(network.arcs) for i in picks)
        and all(v in network.imports for v in choices.first)
        and {document["method"], document["router"]} <= set(METHODS)
        and document["compared"] in ALGORITHMS
        and document["beside"] in (*ALGORITHMS, None)
    ):
        raise InputError(_DAMAGED)
    on_drawing = all(0 <= x <= FULL[0] and 0 <= y <= FULL[1] for x, y in places)
    settings = {name: document[name] for name in ("method", "compared", "beside", "router")}
    return Workspace(network, choices, document["pinned"] is True and on_drawing, **settings)
