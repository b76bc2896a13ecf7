"""A network as a reader found it, with its names and fields still as text.

Readers know only syntax. `assemble` decides what the fields mean, for all formats alike. Fields
are stored by column, and unknown ones are dropped, so that millions of arcs fit in memory.
"""

import re
from array import array
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from solver.formats import limits
from solver.formats.model import ReadOptions
from solver.formats.numbers import looks_numeric
from solver.model import fields
from solver.model.errors import InputError
from solver.model.phrases import counted, listed, quoted

Fields = Iterable[tuple[str, str]]
Progress = Callable[[int], None]  # called with the number of arcs read so far

PROGRESS_STEP = 100_000
_WHOLES = re.compile(r"(?:(?:-?[0-9]{1,18}+)?+(?:,|\Z))*+")
_MAX_SPELLINGS = 1000  # how many different field names are remembered


@dataclass
class Column:
    """One field: its name in the file, and its text in each row. "" is a missing value."""

    name: str
    values: list[str] = field(default_factory=list)
    default: str = ""

    def __getitem__(self, row: int) -> str:
        return (self.values[row] if row < len(self.values) else "") or self.default

    def take(self, row: int) -> str:
        """Return this column's text for one row, and drop it from the column to free memory."""
        if row >= len(self.values):
            return self.default
        text, self.values[row] = self.values[row], ""
        return text or self.default

    def wholes(self, rows: int) -> list[int] | None:
        """Parse the column as integers of up to 18 digits, with 0 for blanks, or return None."""
        joined = ",".join(self.values)
        if self.default or joined.count(",") >= len(self.values) or not _WHOLES.fullmatch(joined):
            return None
        return [int(text or 0) for text in self.values] + [0] * (rows - len(self.values))


class Records:
    """The fields of all vertices, or of all arcs."""

    def __init__(self, wanted: Collection[str]) -> None:
        self.wanted = wanted
        self.place = "Line {}"  # how messages refer to a line
        self.lines = array("L")
        self.columns: dict[str, Column] = {}  # by normalised name (see `fields.plain`)
        self.unused: dict[str, bool] = {}  # the other fields, and whether each holds a number
        self._by_spelling: dict[str, Column | None] = {}

    def __len__(self) -> int:
        return len(self.lines)

    def add(self, values: Fields, line: int) -> None:
        row = len(self.lines)
        self.lines.append(line)
        known = self._by_spelling
        for name, value in values:
            column = known[name] if name in known else self.column(name)
            if column is None:
                self.ignore(name, value)
            elif len(column.values) == row:
                column.values.append(value)
            elif len(column.values) < row:
                column.values.extend([""] * (row - len(column.values)))
                column.values.append(value)
            elif value and column.values[row] not in ("", value):
                raise InputError(
                    f"{self.at(row)}{quoted(name)} is given twice, as "
                    f"{quoted(column.values[row])} and {quoted(value)}. Keep one."
                )
            elif value:
                column.values[row] = value

    def extend(self, values: Mapping[str, list[str]], lines: Iterable[int]) -> None:
        """Add many vertex or arc records at once, by column. Every field must be in `wanted`."""
        row = len(self.lines)
        self.lines.extend(lines)
        for name, texts in values.items():
            column = self.column(name)
            assert column is not None
            column.values.extend([""] * (row - len(column.values)))
            column.values.extend(texts)

    def column(self, name: str) -> Column | None:
        """Return the column that stores a field of the file, or None if the field is ignored."""
        if name in self._by_spelling:
            return self._by_spelling[name]
        key = fields.normalise(name)
        column = self.columns.setdefault(key, Column(name)) if key in self.wanted else None
        if len(self._by_spelling) < _MAX_SPELLINGS:
            self._by_spelling[name] = column
        return column

    def ignore(self, name: str, value: str) -> None:
        if value and not self.unused.get(name) and len(self.unused) < _MAX_SPELLINGS:
            self.unused[name] = looks_numeric(value)

    def filled_columns(self, names: Iterable[str]) -> list[Column]:
        """Return the non-empty columns of vertex or arc data that have these normalised names."""
        found = (self.columns.get(name) for name in names)
        return [column for column in found if column and (column.default or any(column.values))]

    def at(self, row: int) -> str:
        """Return the prefix for a message about a row, such as 'Line 3: '."""
        return f"{self.place.format(self.lines[row])}: " if self.lines[row] else ""


class Draft:
    """The vertices, arcs and notes that a reader found. Size limits are checked as they arrive."""

    def __init__(self, options: ReadOptions, progress: Progress | None = None) -> None:
        self.options = options
        self.vertices = Records(fields.OF_VERTICES)
        self.arcs = Records(fields.OF_ARCS | {fields.normalise(options.capacity or "capacity")})
        self.declared: dict[str, int] = {}  # a vertex's id -> its row
        self.mentioned: dict[str, int] = {}  # every id -> its number, in order of first use
        self.labels: dict[str, str] = {}  # a vertex's id -> the name to show
        self.tails, self.heads = array("i"), array("i")  # as the numbers in `mentioned`
        self.two_way: set[int] = set()  # the rows of undirected edges
        self.graph: dict[str, str] = {}  # title, lesson, root, source and sink
        self.saved: dict[str, object] = {}  # a native file's choices and workspace
        self.notes: list[str] = []
        self.offer: tuple[str, str] | None = None  # the format's conventional source and sink
        self.declares_vertices = True  # if true, arcs may use only declared vertices
        self.has_vertex_table = False  # such a table may leave vertices out
        # Reads a vertex table that has to wait until the ends of the arcs are known.
        self.deferred_table: Callable[[Collection[str]], None] | None = None
        self.has_keywords = False  # the file has lines such as `nodes 4` or `supply A 3`
        self.states_imports = False  # in this format, a missing import really means 0
        self.local_numbers = False  # numbers may have decimal commas and grouped digits
        self.labels_are_drawn = False  # the file is a drawing that shows its arc labels
        self.y_grows_upward = False
        self.name_fields: tuple[str, ...] = ()  # vertex fields that are shown in place of the id
        self.ids_are_names = False  # the file's author knows the vertices by their ids
        self.total_row: tuple[str, Fields, int] | None = None  # a last vertex row called Total
        self.total_arc: tuple[str, str, Fields, int] | None = None  # a last arc row called Total
        self.native = False
        self._noted: set[str] = set()
        self._progress = progress

    def vertex(self, name: str, values: Fields = (), line: int = 0) -> None:
        self.vertices.add(values, line)
        row = len(self.declared)
        self.mention(name)
        if self.declared.setdefault(name, row) != row:
            raise InputError(f"{self.vertices.at(row)}The vertex {quoted(name)} is declared twice.")

    def declare_all(self, names: Sequence[str], line: int = 0) -> None:
        """Declare the vertices of a matrix or a count. Raise if the vertex table has others."""
        self.read_deferred_table(names)
        for name in sorted(self.declared.keys() - names):
            row = self.declared[name]
            raise InputError(f"{self.vertices.at(row)}The network has no vertex {quoted(name)}.")
        self.declare_unlisted([name for name in names if name not in self.declared], line)

    def declare_unlisted(self, names: Sequence[str], line: int = 0) -> None:
        """Add vertices with no data, and tell the user if the file's vertex table omits them."""
        if names and self.has_vertex_table:
            which = listed([quoted(name) for name in names])
            self.note(f"The vertex table does not list {which}, so the import there is 0.")
        for name in names:
            self.vertex(name, line=line)

    def read_deferred_table(self, ends: Collection[str]) -> None:
        """Read any vertex table that had to wait until the names used by the arcs were known."""
        read, self.deferred_table = self.deferred_table, None
        if read:
            read(set(ends))

    def mention(self, name: str) -> int:
        """Return the index of the vertex with this id, assigning the next one if the id is new."""
        number = self.mentioned.get(name)
        if number is None:
            number = self.mentioned[name] = len(self.mentioned)
            limits.check_vertices(number + 1)
        return number

    def arc(
        self, tail: str, head: str, values: Fields = (), line: int = 0, two_way: bool = False
    ) -> None:
        if two_way and tail != head:
            self.two_way.add(len(self.tails))
        self.numbered_arc(self.mention(tail), self.mention(head), values, line)

    def numbered_arc(self, tail: int, head: int, values: Fields, line: int) -> None:
        self.tails.append(tail)
        self.heads.append(head)
        self.arcs.add(values, line)
        self._count(1)

    def numbered_arcs(
        self, tails: Sequence[int], heads: Sequence[int], values: Mapping[str, list[str]], line: int
    ) -> None:
        """Add many arcs at once, from lists of tails, heads and fields. `line` has the first."""
        self.tails.extend(tails)
        self.heads.extend(heads)
        self.arcs.extend(values, range(line, line + len(tails)))
        self._count(len(tails))

    def _count(self, added: int) -> None:
        count = len(self.tails)
        limits.check_arcs(count + len(self.two_way))
        if self._progress and count % PROGRESS_STEP < added:
            self._progress(count - count % PROGRESS_STEP)

    def renumber(self, numbers: Iterable[int]) -> None:
        """Renumber the tails and heads of all arcs, so that vertex i becomes `numbers[i]`."""
        new = array("i", numbers)
        if new != array("i", range(len(new))):
            self.tails = array("i", map(new.__getitem__, self.tails))
            self.heads = array("i", map(new.__getitem__, self.heads))

    def make_undirected(self) -> None:
        """Turn every arc that has been read so far into an undirected edge."""
        ends = enumerate(zip(self.tails, self.heads, strict=True))
        self.two_way = {row for row, (tail, head) in ends if tail != head}
        limits.check_arcs(len(self.tails) + len(self.two_way))

    def check_count(self, promised: int, where: str) -> None:
        if len(self.tails) != promised:
            raise InputError(
                f"{where} declares {counted(promised, 'arc')}, but the file has "
                f"{len(self.tails):,}. It may be cut off; if not, correct the count."
            )

    def set_graph_field(self, name: str, value: str) -> None:
        """Store the network's title, lesson, root, source or sink. Ignore any other field."""
        key = fields.normalise(name)
        key = "sink" if key == "target" else key
        if key in ("title", "lesson", "root", "source", "sink"):
            self.graph[key] = value

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def note_once(self, kind: str, text: str) -> None:
        """Add a note for the user about the file, unless there is already one of this `kind`."""
        if kind not in self._noted:
            self._noted.add(kind)
            self.note(text)

    def arc_name(self, row: int) -> str:
        return "arc " + " → ".join((self.labels.get(end) or end)[:40] for end in self.ends(row))

    def ends(self, row: int) -> tuple[str, str]:
        """Return the ids of an arc's tail and head. This takes linear time; use it for messages."""
        ids = list(self.mentioned)
        return ids[self.tails[row]], ids[self.heads[row]]
