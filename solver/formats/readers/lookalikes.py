"""Typed text that reads as arcs but means something else, as the names that it gives betray."""

import re

from solver.formats.draft import Draft
from solver.formats.messages import Message
from solver.model.errors import InputError
from solver.model.phrases import quoted

FORMATS = ("csv", "edgelist", "xlsx")
_DITTO = ('"', "〃", "''", '-"-', "„", "”", "ditto")
_WITH_AMOUNT = re.compile(r"\w+(:[\d.]+|\([\d.]+\))|\d+ \d+")
_MOST_ARCS = 100_000  # nobody types more


def refuse(draft: Draft, chosen: str) -> None:
    if len(draft.tails) > _MOST_ARCS:
        return
    names = list(draft.mentioned)
    tails, heads = ({names[v]: None for v in ends} for ends in (draft.tails, draft.heads))
    anyway = " If that is a vertex's name, use ", {"format": chosen}, "."
    for mark in _DITTO:
        if mark in tails and mark not in heads:
            words = f"An arc starts at {quoted(mark)}, which looks like a ditto mark."
            raise InputError(Message(f"{words} Write the name on every row.", *anyway))
    if chosen == "edgelist" and (name := _of_a_list(tails, heads)):
        words = (
            f"{quoted(name)} looks like part of an adjacency list, not like a vertex. "
            "Write one arc on each line, such as 'A -> C 12'."
        )
        raise InputError(Message(words, *anyway))


def _of_a_list(tails: dict[str, None], heads: dict[str, None]) -> str | None:
    """As in 'A: B 3', 'A B:3', '0 1,3' or 'A -> B, C'."""
    if tails.keys().isdisjoint(heads):
        if all(name.endswith(":") for name in tails):
            return next(iter(tails), None)
        for ends in (heads, tails):
            if all(map(_WITH_AMOUNT.fullmatch, ends)):
                return next(iter(ends), None)
    several = (name for name in heads if name not in tails and " " in name)
    return next(
        (
            name
            for name in several
            if any(word in tails for word in name.split())
            and all(len(word) == 1 or word in tails or word in heads for word in name.split())
        ),
        None,
    )
