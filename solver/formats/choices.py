"""Convert the user's choice of trees and vertex order to and from JSON, for files and links."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from typing import Any, get_args

from solver.model.choices import DEFAULT_CHOICES, LARGEST_SEED, Choices, Order, Search
from solver.model.errors import CannotStart, InputError
from solver.model.network import Network
from solver.model.phrases import listed, quoted
from solver.model.trees import search_trees


def choices_document(choices: Choices) -> dict[str, Any]:
    return asdict(choices) | {"first": [str(v) for v in choices.first]}


def with_choices(network: Network, document: object) -> Network:
    """Return the network with the tree and vertex order settings from JSON, or their defaults."""
    defaults = choices_document(DEFAULT_CHOICES)
    if not isinstance(document, Mapping) or not document.keys() <= defaults.keys():
        raise InputError(f"'choices' must be an object with the keys {listed(defaults, 6)}.")
    given = defaults | dict(document)
    for key, names in (("search", get_args(Search)), ("order", get_args(Order))):
        if given[key] not in names:
            known = ", ".join(names)
            raise InputError(f"'choices' has the {key} {quoted(given[key])}. Use one of: {known}.")
    for key in ("in_arcs", "out_arcs", "first"):
        if not isinstance(given[key], list | tuple):
            raise InputError(f"In 'choices', '{key}' must be a list, written [...].")
    last = len(network.arcs) - 1
    choices = Choices(
        search=given["search"],
        order=given["order"],
        seed=_parse_integer("seed", given["seed"], LARGEST_SEED),
        in_arcs=tuple(_parse_integer("in_arcs", index, last) for index in given["in_arcs"]),
        out_arcs=tuple(_parse_integer("out_arcs", index, last) for index in given["out_arcs"]),
        first=tuple(network.vertex(str(v), "vertex to go first") for v in given["first"]),
    )
    if choices.in_arcs or choices.out_arcs:
        try:
            search_trees(network, network.choose_root(), choices)
        except CannotStart as obstacle:
            raise InputError(f"{obstacle} Take them out of 'choices'.") from None
    return replace(network, choices=choices)


def _parse_integer(key: str, value: object, most: int) -> int:
    text = str(value)
    if not (text.isascii() and text.isdecimal() and len(text) < 12 and int(text) <= most):
        raise InputError(f"In 'choices', '{key}' has {quoted(value)}, which is not 0 to {most}.")
    return int(text)
