"""Read capacities from the arc labels of a drawing: 4, or 3/4 for flow/capacity."""

import re
from contextlib import suppress

from solver.formats.draft import Column, Draft
from solver.formats.messages import Message
from solver.formats.model import NO_FIELD, NeedsOption
from solver.formats.numbers import NumberReader, looks_numeric
from solver.model.errors import InputError
from solver.model.phrases import quoted

FIRST = "label-first"  # the value of the `capacity` option that takes 4 from a label 4/3
_DIGIT = re.compile(r"\d")
_SLASHED = re.compile(r"\d++/\d++")
# The name of a field that holds two numbers: 'Flow/Capacity' or 'Capacity/Flow'.
TWO_NUMBERS = re.compile(r"flow */ *cap|(?P<first>cap)\w*+ */ *flow", re.I)


def capacities_in_labels(draft: Draft, labels: Column, others: list[str]) -> Column | None:
    """Read capacities from arc labels such as 4 or 3/4. Return None if no label has a number.

    If a label is unclear, the error suggests the fields `others` instead.
    """
    mark = None if draft.options.unlimited is None else str(draft.options.unlimited)
    rows = range(len(draft.arcs))
    parts = [[mark] if labels[row] == mark else _numbers(labels[row], draft) for row in rows]
    unclear = next((row for row in rows if not parts[row] and _DIGIT.search(labels[row])), None)
    if unclear is not None and (draft.labels_are_drawn or any(parts)):
        choices = (*others, NO_FIELD)
        message = Message(
            f"{_place(draft, labels, unclear)} is not a capacity such as 4 or 3/4. Give the "
            "arcs a 'capacity' field, or use ",
            {"capacity": ""},
            f" with one of: {', '.join(choices)}.",
        )
        raise NeedsOption(message, "capacity", choices)
    if not any(parts):
        return None
    first = _capacity_is_first(draft, labels, parts)
    reading = "4/3 is capacity/flow" if first else "3/4 is flow/capacity"
    draft.note(f"The arcs' labels were taken as their capacities; a label such as {reading}.")
    return Column(labels.name, [p[0 if first else -1] if p else "" for p in parts])


def check_fractions(draft: Draft, column: Column) -> None:
    """Warn or ask the user if every capacity looks like 3/4, which might mean flow/capacity."""
    texts = column.values
    if not (draft.local_numbers and texts and all(map(_SLASHED.fullmatch, texts))):
        return
    pairs = (text.split("/") for text in texts)
    odd = next((f"{a}/{b}" for a, b in pairs if a == b or "0" in (a, b)), None)
    as_labels = ({"capacity": "label"}, " if it is flow/capacity, ", {"capacity": FIRST})
    if odd is None:
        start = f"The capacity {quoted(texts[0])} was read as a fraction. Use "
        draft.note(Message(start, *as_labels, " if it is the reverse."))
        return
    message = Message(
        f"The capacity {quoted(odd)} does not look like a fraction. Use ",
        *as_labels,
        " if it is the reverse, or ",
        {"capacity": column.name},
        " if it is a fraction.",
    )
    raise NeedsOption(message, "capacity", ("label", FIRST, column.name))


def _numbers(label: str, draft: Draft) -> list[str]:
    parts = [part.strip() for part in label.split("/", 2)]
    clear = len(parts) <= 2 and all(map(looks_numeric, parts))
    return parts if clear and (draft.local_numbers or "," not in label) else []


def _capacity_is_first(draft: Draft, labels: Column, parts: list[list[str]]) -> bool:
    """Return whether an arc label a/b means capacity/flow. By default the larger is capacity."""
    if header := TWO_NUMBERS.match(labels.name):
        return bool(header["first"])
    if draft.options.capacity is not None:
        return draft.options.capacity == FIRST
    numbers = NumberReader(draft.local_numbers)
    larger: dict[bool, int] = {}  # whether it is the first -> a row where it is
    for row, pair in enumerate(parts):
        if len(pair) == 2:
            with suppress(InputError):  # reported when the capacity is read
                a, b = (numbers.bound(text) for text in pair)
                if a != b:
                    larger.setdefault(b is not None and (a is None or a > b), row)
    if len(larger) == 2:
        message = Message(
            f"{_place(draft, labels, larger[True])} has the larger number first, unlike "
            f"{quoted(labels[larger[False]])}. Use ",
            {"capacity": labels.name},
            " if the capacity is the second number, or ",
            {"capacity": FIRST},
            " if it is the first.",
        )
        raise NeedsOption(message, "capacity", (labels.name, FIRST))
    return True in larger


def _place(draft: Draft, labels: Column, row: int) -> str:
    return f"{draft.arcs.at(row)}The label {quoted(labels[row])} of {draft.arc_name(row)}"
