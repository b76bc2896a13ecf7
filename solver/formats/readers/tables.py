"""Arc and vertex tables under a header, from the rows of a CSV file or a sheet.

The two tables may be in one file, side by side with an empty column between them or one below
the other.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from solver.formats import fields
from solver.formats.draft import Draft
from solver.formats.numbers import looks_numeric
from solver.formats.readers import matrix
from solver.formats.readers.rows import Row, without_padding
from solver.formats.spreadsheet import unguard_cell
from solver.model.errors import InputError
from solver.model.phrases import counted, listed, quoted

SEARCHED = 30  # filled rows in which a header must be found
_VERTEX_FIELDS = fields.OF_VERTICES - {"b", "x", "y"}  # without those that could be names
_HEADER_WORDS = {*fields.NAME, *(tail for tail, _ in fields.ENDS)}


@dataclass(frozen=True)
class Table:
    """The columns of one table. `keys` has the ends of an arc, or the name of a vertex."""

    keys: tuple[int, ...]
    others: tuple[tuple[int, str], ...]


@dataclass(frozen=True)
class Header:
    arcs: Table | None
    vertices: Table | None
    names: Sequence[str]

    @cached_property
    def width(self) -> int:
        """The columns up to the last that has a name."""
        return len(without_padding(list(self.names)))


def parse_header(cells: Sequence[str], bare_vertices: bool = False) -> Header | None:
    """The tables that a row names. With `bare_vertices`, a name column alone makes one."""
    words = [fields.plain(cell) for cell in cells]
    ends = next((pair for pair in fields.ENDS if set(pair) <= set(words)), None)
    whole = range(len(words))
    if ends is None:
        vertices = _vertex_table(cells, words, whole, bare_vertices)
        return Header(None, vertices, cells) if vertices else None
    if len(cells) > 2 and looks_numeric(cells[2]):
        return None  # an arc from u to v
    keys = (words.index(ends[0]), words.index(ends[1]))
    left = next((i for i in range(min(keys), 0, -1) if not cells[i]), 0)
    right = next((i for i in range(max(keys), len(words)) if not cells[i]), len(words))
    for beside, span in ((whole[right + 1 :], whole[:right]), (whole[:left], whole[left:])):
        named = any(words[i] in fields.NAME for i in beside)
        arc_field = any(words[i] in fields.CAPACITY for i in beside)
        if named and not arc_field and (vertices := _vertex_table(cells, words, beside, True)):
            return Header(_table(cells, keys, span), vertices, cells)
    return Header(_table(cells, keys, whole), None, cells)


def _vertex_table(cells: Sequence[str], words: list[str], span: range, bare: bool) -> Table | None:
    inside = [words[i] for i in span]
    has_fields = bool(_VERTEX_FIELDS.intersection(inside)) or {"x", "y"} <= set(inside)
    key = next((span[inside.index(name)] for name in fields.NAME if name in inside), None)
    if key is None and (has_fields or (bare and "b" in inside)):  # a pandas index, or "City"
        first = next(i for i in span if words[i])
        key = first if words[first] not in fields.OF_VERTICES else first - 1 if first else None
    if key is None or not (has_fields or bare) or any(looks_numeric(cells[i]) for i in span):
        return None
    return _table(cells, (key,), span)


def _table(cells: Sequence[str], keys: tuple[int, ...], span: range) -> Table:
    return Table(keys, tuple((i, cells[i]) for i in span if cells[i] and i not in keys))


def find_header(sample: Sequence[Row], bare_vertices: bool = False) -> tuple[int, Header] | None:
    """The first header among a file's first rows, with its line."""
    for index, (line, cells) in enumerate(sample):
        header = parse_header(cells, bare_vertices)
        if header is None or matrix.names_match(sample[index:]):
            continue
        above = sample[index - 1][1] if index else []
        if len(cells) == len(above) == 2 and all(above) and header.arcs:
            continue  # an arc from u to v, in a list of arcs with no capacities
        if header.vertices and not any(fields.plain(cell) in fields.NAME for cell in cells):
            below = sample[index + 1][1] if index + 1 < len(sample) else []
            if not any(map(looks_numeric, below)) or parse_header(below):
                continue  # a title that mentions supply or demand
        return line, header
    return None


def read_tables(rows: Iterable[Row], start: tuple[int, Header], draft: Draft) -> set[str]:
    """Read from the header at `start` on. Returns which of "arcs" and "vertices" were found."""
    draft.local_numbers = True
    first, header = start
    found: set[str] = set()
    skipped = 0
    for line, cells, new in _with_headers(rows, first, header):
        if line < first:
            skipped += 1
        elif new is not None:
            header = new
            found.update(["arcs"] * bool(header.arcs), ["vertices"] * bool(header.vertices))
        elif not (cells[0].startswith("#") and not any(cells[1:]) and len(header.names) > 1):
            _read_row(line, cells, header, draft)
    if skipped:
        draft.note(
            f"The header is row {first}. Skipped {counted(skipped, 'row')} of text above it."
        )
    return found


def _with_headers(
    rows: Iterable[Row], first: int, header: Header
) -> Iterator[tuple[int, list[str], Header | None]]:
    """Each row, with its header if it is one. A lone caption above a later header is dropped."""
    caption: Row | None = None
    last = 0
    for line, cells in rows:
        after_gap, last = line > last + 1, line
        new = header if line == first else None
        if line > first and (after_gap or caption or cells[0].lower() in _HEADER_WORDS):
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
    """The header that a row below the first is, unless it could be an arc from u to v."""
    if (first.arcs and first.vertices) or any(map(looks_numeric, cells)):
        return None
    header = parse_header(cells)
    if header and header.arcs and not header.arcs.others and first.arcs:
        return header if cells == first.names and len(cells[0]) > 1 else None
    return header


def _read_row(line: int, cells: list[str], header: Header, draft: Draft) -> None:
    names = header.names
    place = (draft.arcs if header.arcs else draft.vertices).place.format
    size = len(cells)  # a row may stop short of the header
    if any(cells[header.width :]):
        raise InputError(
            f"{place(line)}: {quoted(', '.join(cells))} has more values than the header has names "
            f"({listed([name for name in names if name], 8)}). Name the column; if a number has a "
            "decimal comma, write a point."
        )
    for table in (header.arcs, header.vertices):
        if table is None:
            continue
        keys = [unguard_cell(cells[i]) if i < size else "" for i in table.keys]
        values = [
            (name, unguard_cell(cells[i])) for i, name in islice(table.others, size) if i < size
        ]
        if not all(keys):
            records = draft.vertices if table is header.vertices else draft.arcs
            if not any(keys) and not any(text and records.column(name) for name, text in values):
                continue  # at most a remark
            column = names[table.keys[keys.index("")]] or "name"
            raise InputError(
                f"{place(line)}: {quoted(', '.join(filter(None, cells)))} has nothing under "
                f"{quoted(column)}. Fill it in or remove the row."
            )
        if table is header.vertices:
            draft.vertex(keys[0], values, line)
        else:
            draft.arc(keys[0], keys[1], values, line, two_way=_is_undirected(values))


def _is_undirected(values: list[tuple[str, str]]) -> bool:
    """Gephi has a column Type; other programs have a column `directed`."""
    for name, value in values:
        if value[:1].isalpha() or value == "0":
            pair = (name.lower(), value.lower())
            if pair == ("type", "undirected") or (
                pair[0] == "directed" and pair[1] in ("false", "no", "0")
            ):
                return True
    return False


def require_arcs(found: set[str], draft: Draft) -> None:
    if "arcs" not in found:
        raise InputError(
            "This is a vertex table, with no arcs. Give the arc table (with a header such as "
            "'source,target,capacity') as the file, and this one with --nodes."
        )
    draft.declares_vertices = "vertices" in found
