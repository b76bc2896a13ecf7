"""Find the capacities and lower bounds among the arc fields of a draft."""

import re
from collections.abc import Sequence
from contextlib import suppress
from operator import gt

from solver.formats.assembly import labels
from solver.formats.draft import Column, Draft
from solver.formats.messages import Message
from solver.formats.model import NO_FIELD, NeedsOption
from solver.formats.numbers import NumberReader, looks_numeric
from solver.model import fields
from solver.model.amounts import Amount, exact, spell
from solver.model.errors import InputError
from solver.model.phrases import counted, listed, quoted

_DIGIT = re.compile(r"\d")
_NOT_AMOUNTS = ("id", "key", "arc", "index", "", *fields.IS_DIRECTED, *fields.IS_UNDIRECTED)
# The capacities, the lower bounds, and how many arcs have no capacity.
_Columns = tuple[Sequence[Amount | None], Sequence[Amount], int]


class Bounds:
    """Chooses the capacity and lower bound fields. Call `read` once to get their values."""

    def __init__(self, draft: Draft, numbers: NumberReader, has_imports: bool) -> None:
        self._draft, self._numbers = draft, numbers
        self._mark = None if draft.options.unlimited is None else str(draft.options.unlimited)
        self._marked_amount: Amount | None = None
        with suppress(InputError):
            self._marked_amount = exact(self._mark, "")
        self._mark_count = 0
        self._numeric = self._numeric_fields()
        self.capacity = self._choose_capacity(has_imports)
        taken = self.capacity.name if self.capacity else None
        self.other_fields = tuple(name for name in self._numeric if name != taken)
        self.lower = self._merge_columns(draft.arcs.filled_columns(fields.LOWER), "lower bound")
        for column in draft.arcs.filled_columns(fields.DEMAND):
            if column is not self.capacity:
                row = next((row for row in range(len(draft.arcs)) if column[row]), 0)
                raise InputError(
                    f"{draft.arcs.at(row)}The field {quoted(column.name)} is on an arc, where its "
                    "meaning is unclear. Call it 'lower' if it is the arc's least flow, or put it "
                    "on a vertex."
                )

    def _numeric_fields(self) -> tuple[str, ...]:
        """Return the names of the arc fields that hold numbers and could be capacities."""
        arcs = self._draft.arcs
        kept = arcs.filled_columns(key for key in arcs.columns if key not in fields.LOWER)
        names = [c.name for c in kept if any(map(looks_numeric, (c.default, *c.values[:1000])))]
        names += [name for name, numeric in arcs.unused.items() if numeric]
        return tuple(name for name in names if fields.normalise(name) not in _NOT_AMOUNTS)

    def _choose_capacity(self, has_imports: bool) -> Column | None:
        draft, picked = self._draft, self._draft.options.capacity
        if picked is not None:
            return self._requested_column(picked)
        if named := draft.arcs.filled_columns(fields.CAPACITY):
            labels.check_fractions(draft, named[0])
            return self._merge_columns(named, "capacity")
        if likely := next(filter(fields.suggests_capacity, draft.arcs.unused), None):
            raise self._ambiguity_error(likely, "may be one")
        for label_field in draft.arcs.filled_columns(["label"]):
            if column := self._parse_labels(label_field):
                return column
        weights = draft.arcs.filled_columns(fields.WEIGHT)
        if weights and (has_imports or len(weights) > 1):
            raise self._ambiguity_error(weights[0].name, "could be a capacity or a cost")
        if weights:
            draft.note(f"With no capacity field, {quoted(weights[0].name)} was taken as one.")
        return weights[0] if weights else None

    def _ambiguity_error(self, name: str, doubt: str) -> NeedsOption:
        message = Message(
            f"The arcs have no capacity field, and {quoted(name)} {doubt}. Use ",
            {"capacity": name},
            " to take it, or ",
            {"capacity": NO_FIELD},
            " to leave the arcs unlimited.",
        )
        return NeedsOption(message, "capacity", (*dict.fromkeys([name, *self._numeric]), NO_FIELD))

    def _requested_column(self, name: str) -> Column | None:
        key = "label" if name == labels.FIRST else fields.normalise(name)
        stand_ins = fields.CAPACITY if key == "label" else ()  # these may hold flow/capacity too
        for column in self._draft.arcs.filled_columns([key, *stand_ins]):
            self._draft.note(f"The capacities are the field {quoted(column.name)}, as asked.")
            is_label = key == "label" or labels.TWO_NUMBERS.match(column.name)
            return (self._parse_labels(column) if is_label else None) or column
        if key == NO_FIELD:
            return None
        choices = (*self._numeric, NO_FIELD)
        message = Message(
            f"No arc has the field {quoted(name)}. ",
            {"capacity": ""},
            f" takes one of: {', '.join(choices)}.",
        )
        raise NeedsOption(message, "capacity", choices)

    def _parse_labels(self, column: Column) -> Column | None:
        others = [name for name in self._numeric if name != column.name]
        return labels.capacities_in_labels(self._draft, column, others)

    def _merge_columns(self, columns: list[Column], meaning: str) -> Column | None:
        """Merge the file's capacity columns, or its lower bound columns. Raise on a conflict."""
        if len(columns) < 2:
            return columns[0] if columns else None
        draft, names, values = self._draft, tuple(column.name for column in columns), []
        for row in range(len(draft.arcs)):
            given = {column[row] for column in columns} - {""}
            if len(given) > 1:
                fault = (
                    f"{draft.arcs.at(row)}The fields {listed(names)} give {draft.arc_name(row)} "
                    f"more than one {meaning}. Remove one"
                )
                if meaning == "capacity":
                    message = Message(f"{fault}, or choose with ", {"capacity": ""}, ".")
                    raise NeedsOption(message, "capacity", names)
                raise InputError(f"{fault}.")
            values.append(given.pop() if given else "")
        return Column(listed(names), values)

    def read(self) -> tuple[Sequence[Amount | None], Sequence[Amount]]:
        """Return the arcs' capacities and lower bounds, and note for the user what was assumed."""
        capacities, lowers, missing = self._all_at_once() or self._row_by_row()
        draft = self._draft
        others = listed([quoted(name) for name in self.other_fields])
        if self._mark is not None:
            draft.note(
                f"{quoted(self._mark)} was read as no bound, {counted(self._mark_count, 'time')}."
            )
        if missing and (others or not draft.native):
            pick = Message(" With ", {"capacity": ""}, f" you can pick another field: {others}.")
            count = counted(missing, "arc has no capacity and is", "arcs have no capacity and are")
            draft.note(Message(f"{count} unlimited.", pick if others else ""))
        if others:
            draft.note(f"Costs and other numbers on arcs are ignored: {others}.")
        return capacities, lowers

    def _all_at_once(self) -> _Columns | None:
        """Parse all arcs' bounds in bulk if they are valid integers, as usual, or return None."""
        rows, column = len(self._draft.arcs), self.capacity
        if self._mark is not None or (self.lower and self._draft.two_way):
            return None
        if column is None or len(column.values) < rows or not all(column.values):
            return None
        capacities = column.wholes(rows)
        lowers = self.lower.wholes(rows) if self.lower else [0] * rows
        if not capacities or not lowers or min(lowers) < 0 or any(map(gt, lowers, capacities)):
            return None
        column.values.clear()  # frees memory for the network
        return capacities, lowers, 0

    def _row_by_row(self) -> _Columns:
        draft, missing = self._draft, 0
        capacities: list[Amount | None] = []
        lowers: list[Amount] = []
        for row in range(len(draft.arcs)):
            capacity: Amount | None = None
            lower: Amount = 0
            least = self.lower[row] if self.lower else ""
            if self.capacity and (text := self.capacity.take(row)):
                capacity = self._value(text, row, "capacity")
            else:
                missing += 1 + (row in draft.two_way)
            if least not in ("", "0"):
                lower = self._value(least, row, "lower bound") or 0
                self._check_lower(lower, capacity, row)
            capacities.append(capacity)
            lowers.append(lower)
        return capacities, lowers, missing

    def _value(self, text: str, row: int, meaning: str) -> Amount | None:
        """Parse one arc's capacity or lower bound. Return None if the text means no bound."""
        if text == self._mark:
            self._mark_count += 1
            return None
        numbers = self._numbers
        try:
            value = numbers.bound(text) if meaning == "capacity" else numbers.amount(text)
        except InputError as error:
            fault, may_be_mark = str(error), not _DIGIT.search(text) and len(text) < 10
        else:
            if value is not None and value == self._marked_amount:
                self._mark_count += 1
                return None
            if value is None or value >= 0:
                return value
            fault, may_be_mark = f"is negative ({spell(value)}). It must be 0 or more.", value == -1
        message = f"{self._draft.arcs.at(row)}The {meaning} of {self._draft.arc_name(row)} {fault}"
        if may_be_mark:
            advice = f" If {text} is this file's mark for no bound, use "
            raise NeedsOption(Message(message, advice, {"unlimited": text}), "unlimited", (text,))
        raise InputError(message)

    def _check_lower(self, lower: Amount, capacity: Amount | None, row: int) -> None:
        draft = self._draft
        if capacity is not None and lower > capacity:
            fault = f"is above its capacity {spell(capacity)}."
        elif lower and row in draft.two_way:
            fault = "has no direction, as the edge is undirected. Write it as a directed arc."
        else:
            return
        raise InputError(
            f"{draft.arcs.at(row)}The lower bound {spell(lower)} of {draft.arc_name(row)} {fault}"
        )
