"""Read arc and vertex tables that have a header, from the rows of a CSV file or a sheet.

One file may hold both tables, side by side with an empty column between, or one below the other.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice

from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.messages import Message
from solver.formats.numbers import looks_numeric
from solver.formats.spreadsheet import unguard_cell
from solver.formats.tables import matrix
from solver.formats.tables.rows import Row, without_padding
from solver.model import fields
from solver.model.errors import InputError
from solver.model.phrases import counted, listed, quoted

Values = list[tuple[str, str]]  # a row's fields: each name with its text

BOTH = frozenset({"arcs", "vertices"})
SEARCHED = 30  # the header must be among this many non-empty rows
# Any one of these fields marks a vertex table.
_VERTEX_FIELDS = fields.OF_VERTICES - {"b", "x", "y", *fields.SECOND_NAME}
_HEADER_WORDS = {*fields.NAME, *(tail for tail, _ in fields.ENDS)}
_IMPORT_WORDS = set(fields.IMPORT) - {"b"}
_NODE_WORDS = ("node", "nodes", "vertex", "vertices")
_NAME_HINT = re.compile(  # in a heading, these words suggest that the column names the vertices
    r"node|vert|name|label|city|town|site|station|junction|place|location|plant|depot|warehouse"
    r"|factory|(?<![a-z])id|id$",
    re.I,
)
_SENTENCE = re.compile(r": |(?: \S+){4}")
# What a row of units may have in the columns that name vertices.
_NO_NAME = re.compile(r"|[-–—=:]+|\(.*\)|\[.*\]|units?:?|name|id|text|node", re.I)


@dataclass(frozen=True)
class Columns:
    """The columns of one table. `keys` has the ends of an arc, or the name of a vertex."""

    keys: tuple[int, ...]
    others: tuple[tuple[int, str], ...]
    index: int | None = None  # a column with no heading, which may name the vertices instead


@dataclass(frozen=True)
class Header:
    arcs: Columns | None
    vertices: Columns | None
    names: Sequence[str]

    @property
    def kinds(self) -> set[str]:
        return {kind for kind in ("arcs", "vertices") if getattr(self, kind)}

    @cached_property
    def width(self) -> int:
        """The number of columns, up to the last one that has a name."""
        return len(without_padding(list(self.names)))


def parse_header(cells: Sequence[str], bare_vertices: bool = False) -> Header | None:
    """Parse a row as the header of an arc table, a vertex table or both, or return None.

    With `bare_vertices`, a vertex table needs only a column of names.
    """
    words = ["" if fields.is_index(cell) else fields.normalise(cell) for cell in cells]
    ends = next((pair for pair in fields.ENDS if set(pair) <= set(words)), None)
    whole = range(len(words))
    if ends is None:
        vertices = _vertex_table(cells, words, whole, bare_vertices)
        return Header(None, vertices, cells) if vertices else None
    if len(cells) > 2 and (looks_numeric(cells[2]) or cells[2][:1] == "{"):
        return None  # an arc from u to v
    keys = (words.index(ends[0]), words.index(ends[1]))
    for beside, span in _column_splits(words, keys):
        others = {words[i] for i in beside}
        # Beside 'source' and 'sink', a supply is one amount and not a column of a vertex table.
        named = others & {*fields.NAME} or (others & _IMPORT_WORDS and "source" not in others)
        arc_field = others & {*fields.CAPACITY}
        if named and not arc_field and (vertices := _vertex_table(cells, words, beside, True)):
            return Header(_arc_table(cells, keys, span), vertices, cells)
    return Header(_arc_table(cells, keys, whole), None, cells)


def _column_splits(words: list[str], keys: tuple[int, int]) -> Iterator[tuple[range, range]]:
    """Yield ways to split a header's columns into a vertex table and an arc table beside it.

    Either table may have empty columns of its own, as around the <= of an Excel Solver sheet.
    """
    whole, right = range(len(words)), range(max(keys) + 1, len(words))
    imports = next((i for i in right if words[i] in _IMPORT_WORDS), None)
    name = next((i for i in reversed(right) if words[i] in _NODE_WORDS), None)
    name = name or next((i for i in reversed(right) if words[i] in fields.NAME), None)
    if first := min(filter(None, (name, imports)), default=0):
        gap = next((i for i in range(first - 1, max(keys), -1) if not words[i]), None)
        has_own_start = imports and name and name < imports and words[name] in _NODE_WORDS
        if cut := name if has_own_start else gap:
            yield whole[cut:], whole[:cut]
    left = next((i for i in range(min(keys), 0, -1) if not words[i]), 0)
    yield whole[:left], whole[left:]


def _arc_table(cells: Sequence[str], keys: tuple[int, ...], span: range) -> Columns:
    """Return an arc table's columns, naming any inner one that has no heading by its number."""
    inside = range(max(keys), min(span.stop, len(without_padding(list(cells)))))
    return _table([c or f"column {i + 1}" * (i in inside) for i, c in enumerate(cells)], keys, span)


def _vertex_table(
    cells: Sequence[str], words: list[str], span: range, bare: bool
) -> Columns | None:
    inside = [words[i] for i in span]
    has_fields = bool(_VERTEX_FIELDS.intersection(inside)) or {"x", "y"} <= set(inside)
    key = next((span[inside.index(name)] for name in fields.NAME if name in inside), None)
    if key is None and (has_fields or (bare and "b" in inside)):  # a pandas index, or "City"
        first = next(i for i in span if words[i])
        is_field = words[first] in (*_VERTEX_FIELDS, "b", "x", "y")
        key = (first - 1 if first else None) if is_field else first
    if key is None or not (has_fields or bare) or any(looks_numeric(cells[i]) for i in span):
        return None
    before = next((i for i in span if words[i]), 0) - 1
    has_index = before in span and before != key
    return replace(_table(cells, (key,), span), index=before if has_index else None)


def _table(cells: Sequence[str], keys: tuple[int, ...], span: range) -> Columns:
    return Columns(keys, tuple((i, cells[i]) for i in span if cells[i] and i not in keys))


def find_header(sample: Sequence[Row], bare_vertices: bool = False) -> tuple[int, Header] | None:
    """Find the first table header in a file's first rows. Return its line and columns, or None."""
    for index, (line, cells) in enumerate(sample):
        header = parse_header(cells, bare_vertices)
        if header is None or matrix.names_match(sample[index:]):
            continue
        above = sample[index - 1][1] if index else []
        if len(cells) == len(above) == 2 and all(above) and header.arcs:
            continue  # an arc from u to v, in a list of arcs with no capacities
        if header.arcs and len(cells) == 2 and _are_vertices(cells, sample[index + 1 :]):
            continue
        if header.vertices and not any(fields.normalise(cell) in fields.NAME for cell in cells):
            below = sample[index + 1][1] if index + 1 < len(sample) else []
            if not any(map(looks_numeric, below)) or parse_header(below):
                continue  # a title that mentions supply or demand
        return line, header
    return None


def _are_vertices(ends: list[str], below: Sequence[Row]) -> bool:
    """Return whether a possible header such as 'u v' is an arc, as later rows use its names."""
    used = {cell for _, cells in below for cell in cells}
    are_letters = all(len(end) == 1 for end in ends)
    return are_letters and not used.isdisjoint(ends) and all(cells != ends for _, cells in below)


def read_tables(rows: Iterable[Row], start: tuple[int, Header], draft: Draft) -> set[str]:
    """Read a file's arc and vertex tables. Return which it has, of "arcs" and "vertices"."""
    draft.local_numbers = draft.ids_are_names = True
    first, header = start
    found: set[str] = set()
    skipped, is_top = 0, True
    for line, cells, new in _with_headers(rows, first, header):
        if line < first:
            skipped += 1
        elif line > first and is_top and _holds_units(cells, header):
            draft.note_once("units", f"{_place(line, header, draft)} is skipped: it has no data.")
        elif new is not None:
            if new.arcs and "arcs" in found:
                place = _place(line, new, draft)
                draft.note_once("again", f"{place} starts more arcs. They join the same network.")
            header, is_top = new, True
            found |= header.kinds
            draft.has_vertex_table |= "vertices" in found
        elif not (cells[0].startswith("#") and not any(cells[1:]) and len(header.names) > 1):
            _read_row(line, cells, header, draft)
            is_top = False
    names = start[1].names
    if header.arcs and len(names) == 2 and not draft.mentioned.keys().isdisjoint(names):
        words = f"Line {first} was taken for a header. If it is an arc, use "
        draft.note(Message(words, {"format": "edgelist"}, "."))
    if skipped:
        draft.note(
            f"The header is row {first}. Skipped {counted(skipped, 'row')} of text above it."
        )
    return found


def read_vertices(rows: Iterable[Row], header: Header, draft: Draft) -> None:
    """Read the vertices and their fields from the rows below a vertex table's header."""
    draft.local_numbers = draft.ids_are_names = draft.has_vertex_table = True
    for line, cells in rows:
        _read_row(line, cells, header, draft)


def _place(line: int, header: Header, draft: Draft) -> str:
    return (draft.arcs if header.arcs else draft.vertices).place.format(line)


def _holds_units(cells: list[str], header: Header) -> bool:
    """Return whether a row below a header has only units or dashes, and no data."""
    keys = [i for table in (header.arcs, header.vertices) if table for i in table.keys]
    others = [cell for i, cell in enumerate(cells) if cell and i not in keys]
    known = fields.OF_ARCS | _VERTEX_FIELDS
    if not others and "-" not in cells:
        return False
    if any(looks_numeric(cell) or fields.normalise(cell) in known for cell in others):
        return False
    return all(
        _NO_NAME.fullmatch(cells[i]) or cells[i] == header.names[i] for i in keys if i < len(cells)
    )


def _with_headers(
    rows: Iterable[Row], first: int, header: Header
) -> Iterator[tuple[int, list[str], Header | None]]:
    """Yield each row of a table, parsed too if it is a header. Skip titles of later headers."""
    caption: Row | None = None
    last, above = 0, ""
    for line, cells in rows:
        after_gap, last = line > last + 1, line
        start = cells[0].lower()
        may_start = start in _HEADER_WORDS or (above and start in ("", "unnamed: 0"))
        above = start
        new = header if line == first else None
        if line > first and (after_gap or caption or may_start):
            new = _later_header(cells, header)
        if caption and new is None:
            yield *caption, None
        caption = None
        if line > first and after_gap and new is None and sum(map(bool, cells)) == 1:
            caption = line, cells
        else:
            yield line, cells, new
    if caption:
        yield *caption, None


def _later_header(cells: list[str], first: Header) -> Header | None:
    """Parse a row as the header of a further table. Return None if it could be the arc u, v."""
    if (first.arcs and first.vertices) or any(map(looks_numeric, cells)):
        return None
    header = parse_header(cells)
    if header and header.arcs and not header.arcs.others and first.arcs:
        return header if cells == first.names and len(cells[0]) > 1 else None
    return header


def _read_row(line: int, cells: list[str], header: Header, draft: Draft) -> None:
    if any(cells[header.width :]):
        names = listed([name for name in header.names if name], 8)
        raise InputError(
            f"{_place(line, header, draft)}: {quoted(', '.join(cells))} has more values than the "
            f"header has names ({names}). Name the column; put a name with a space in quotes; "
            "and if a number has a decimal comma, write a point."
        )
    size = len(cells)  # a row may stop short of the header
    for table, take in ((header.arcs, _add_arc_row), (header.vertices, _add_vertex_row)):
        if table is None or (table.index is not None and _defer_row(line, cells, header, draft)):
            continue
        keys = [cells[i] if i < size else "" for i in table.keys]
        values = [
            (name, unguard_cell(cells[i])) for i, name in islice(table.others, size) if i < size
        ]
        if not take(keys, values, line, draft):
            column = header.names[table.keys[-1 if keys[0] else 0]] or "name"
            raise InputError(
                f"{_place(line, header, draft)}: {quoted(', '.join(filter(None, cells)))} has "
                f"nothing under {quoted(column)}. Fill it in or remove the row."
            )


@dataclass
class _IndexedTable:
    """A vertex table whose names are either in its index or under a heading beside the index.

    pandas and R write an index whether it holds names or row numbers. Only the arcs can tell which.
    """

    names: Sequence[str]
    columns: Columns
    index: int
    draft: Draft
    rows: list[Row] = field(default_factory=list)

    def __call__(self, ends: Collection[str]) -> None:
        """Read a vertex table, taking names from the column that best matches the arcs' ends."""
        (key,), others = self.columns.keys, self.columns.others
        heading = self.names[key]
        by_index, by_key = (
            len({unguard_cell(cells[i]) for _, cells in self.rows if cells[i:]}.intersection(ends))
            for i in (self.index, key)
        )
        is_sure = by_key > 0 and fields.normalise(heading) in fields.NAME
        wins_tie = by_key == by_index and _NAME_HINT.search(heading)
        if not (is_sure or by_key > by_index or wins_tie):
            self.draft.note(
                f"The vertices are named by the column with no heading before {quoted(heading)}. "
                "To use another column, call it 'node'."
            )
            key, others = self.index, tuple(sorted([(key, heading), *others]))
        header = Header(None, Columns((key,), tuple(o for o in others if o[0] != key)), self.names)
        read_vertices(self.rows, header, self.draft)


def _defer_row(line: int, cells: list[str], header: Header, draft: Draft) -> bool:
    """Set a vertex row aside if its table has an index column, and return whether it was.

    The arcs' ends will show whether the index or another column holds the vertex names.
    """
    table = header.vertices
    assert table is not None and table.index is not None
    if not draft.declared and not draft.deferred_table and any(cells[table.index :][:1]):
        draft.deferred_table = _IndexedTable(header.names, table, table.index, draft)
    deferred = draft.deferred_table
    if not isinstance(deferred, _IndexedTable) or deferred.columns != table:
        return False
    deferred.rows.append((line, cells))
    limits.check_vertices(len(deferred.rows) - 1)  # the last row may be a total
    return True


def _add_arc_row(ends: list[str], values: Values, line: int, draft: Draft) -> bool:
    """Read one row of an arc table, skipping totals. Return False if the row is invalid."""
    tail, head = ends
    amounts = [text for name, text in values if text and draft.arcs.column(name)]
    if tail and head and not _is_caption(tail, head, amounts):
        if draft.total_arc:  # a row called Total is a total only if it is the last
            draft.arc(*draft.total_arc)
            draft.total_arc = None
        arc = unguard_cell(tail), unguard_cell(head), values, line
        are_new = tail not in draft.mentioned and head not in draft.mentioned
        if are_new and len(draft.arcs) > 0 and fields.is_total(f"{tail} {head}"):
            draft.total_arc = arc  # it may be a caption split over two cells, as in Maximum, flow
        else:
            draft.arc(*arc)
        return True
    place = draft.arcs.place.format(line)
    if any(map(fields.is_total, [*ends, *(text for _, text in values)])):
        draft.note_once("total", f"{place} holds a total. Such a row is not an arc.")
    elif tail and set(amounts) <= {"0", "-"} and not _SENTENCE.search(tail):
        draft.mention(unguard_cell(tail))
        draft.note_once("vertex", f"{place} has no head. Such a row only names a vertex.")
    else:
        return not (tail or head or amounts)  # the row holds at most a remark
    return True


def _is_caption(tail: str, head: str, amounts: list[str]) -> bool:
    """Return whether a row of an arc table is no arc: its head is a dash, or it holds a total."""
    if fields.is_total(tail) and head in ("-", tail):
        return True
    is_sum = fields.is_total(tail) and (looks_numeric(head) or head[0] == "=")
    return not amounts and (head == "-" or is_sum)


def _add_vertex_row(keys: list[str], values: Values, line: int, draft: Draft) -> bool:
    """Read one row of a vertex table, skipping totals. Return False if the row is invalid."""
    if not keys[0]:
        is_total = any(fields.is_total(text) for _, text in values)
        return is_total or not any(text and draft.vertices.column(name) for name, text in values)
    if draft.total_row:  # a row called Total is a total only if it is the last
        draft.vertex(*draft.total_row)
        draft.total_row = None
    if fields.is_total(keys[0]):
        draft.total_row = keys[0], values, line
    else:
        draft.vertex(unguard_cell(keys[0]), values, line)
    return True


def require_arcs(found: Set[str], draft: Draft) -> None:
    """Raise if a file has a vertex table but no arcs. It may be a faulty transportation tableau."""
    if "arcs" in found:
        return
    deferred = draft.deferred_table
    if isinstance(deferred, _IndexedTable):
        last = next(filter(None, deferred.rows[-1][1]))
    else:
        last = draft.total_row[0] if draft.total_row else next(reversed(draft.declared), "")
    message = Message(
        "The file has no arcs. If it is a vertex table, give the arc table (with a header such as "
        "'source,target,capacity') as the file, and this one with ",
        {"nodes": ""},
        ". A transportation tableau needs a last column Supply and a last row Demand, or the "
        "reverse.",
        f" The last row here is {quoted(last)}." if last else "",
    )
    raise InputError(message)
