"""A setup as a token for a link: its version, a dot, and then deflated JSON in base64url."""

import base64
import json
import zlib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

from solver import InputError
from solver.families import Recipe
from solver.formats.choices import choices_document, with_choices
from solver.formats.nodelink import from_document, to_document
from solver.model.choices import LARGEST_SEED
from viz_app.documents.network_files import MALFORMED, from_record, to_record
from viz_app.documents.setups import Setup, example_name

VERSION = 1
MAX_BYTES = 2**20  # The limit on the JSON, once it is unpacked.
_SMALLEST_ELEMENT = 20  # A vertex or an arc takes at least this many bytes of JSON.
_DAMAGED = "This link is damaged, perhaps cut short when it was copied. Ask for it again."


def to_token(setup: Setup) -> str | None:
    """Encode a network and its settings for a link, with caching. Return None if too large."""
    if not setup.tokens:
        setup.tokens.append(_pack(setup))
    return setup.tokens[0]


def _pack(setup: Setup) -> str | None:
    network = setup.network
    if _SMALLEST_ELEMENT * setup.size > MAX_BYTES:
        return None
    document: dict[str, Any] = {
        "network": to_document(network),
        "choices": choices_document(network.choices),
    }
    document["network"]["graph"].pop("choices", None)
    extras = {
        "recipe": setup.recipe and asdict(setup.recipe),
        "notes": network.notes,
        "remarks": setup.remarks,
    }
    document |= to_record(setup) | {"own": setup.own} | {k: v for k, v in extras.items() if v}
    data = json.dumps(document, separators=(",", ":")).encode()
    if len(data) > MAX_BYTES:
        return None
    return f"{VERSION}.{base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip('=')}"


def from_token(token: str) -> Setup:
    version, _, body = token.partition(".")
    if version != str(VERSION):
        if version.isdecimal() and len(version) < 4 and int(version) > VERSION:
            raise InputError(f"This link has format {version}. Update feasible-flow to open it.")
        raise InputError(_DAMAGED)
    try:
        return _setup(json.loads(_unpack(body), parse_float=str))
    except InputError:
        raise
    except (*MALFORMED, zlib.error):
        raise InputError(_DAMAGED) from None


def readable_links(tokens: Iterable[str]) -> list[Setup]:
    """Decode the networks stored as link tokens in the browser, and skip any that are damaged."""
    setups = []
    for token in tokens:
        with suppress(InputError):
            setups.append(from_token(token))
    return setups


def _unpack(body: str) -> bytes:
    inflater = zlib.decompressobj()
    data = inflater.decompress(base64.urlsafe_b64decode(body + "=="), MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise InputError("This link is past the limit of 1 MB once unpacked. Ask for a file.")
    if not inflater.eof:
        raise InputError(_DAMAGED)
    return data


def _setup(document: dict[str, Any]) -> Setup:
    network = with_choices(from_document(document["network"]), document["choices"])
    notes, remarks = (tuple(map(str, document.get(key, ()))) for key in ("notes", "remarks"))
    recipe = document.get("recipe")
    return replace(
        from_record(replace(network, notes=notes), document),
        recipe=recipe and read_recipe(recipe),
        own=document.get("own", example_name(network) is None) is True,
        remarks=remarks,
    )


def read_recipe(fields: dict[str, Any]) -> Recipe:
    if fields["density"] is not None:
        fields = fields | {"density": float(fields["density"])}
    recipe = Recipe(**fields)
    if not 0 <= recipe.seed <= LARGEST_SEED or type(recipe.fractions) is not bool:
        raise ValueError(recipe)
    return recipe
