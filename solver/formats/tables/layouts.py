"""The layouts in which courses and contests write a network as bare numbers, and tests for them.

A layout's name lists the leading numbers, then the body. `n,m,s,t:arcs` has the counts of vertices
and arcs, the source and the sink, above one arc on each line. `n,m:arcs:s,t` has the source and
the sink below the arcs.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice, permutations

from solver.formats import limits
from solver.formats.numbers import looks_numeric
from solver.formats.tables.matrix import all_numbers, is_arc
from solver.formats.tables.rows import Row, Rows
from solver.model import fields
from solver.model.phrases import counted, listed

MAX_LEADING = 4  # the most lines that may precede the body
HEADER = ("header",)  # a first line 0 1 2, as pandas names its columns
END = ("0",)  # a last line of zeros, which ends a contest's input
PLAIN = ("matrix", "n:matrix", "arcs", "n:arcs")
MATRICES = {"matrix": 0, "matrix-from-1": 1}  # the number of the first vertex in each
_ARC_BODIES = {  # by row width; a wide body is named by its columns after the tail and head
    2: ("arcs",),
    3: ("arcs",),
    4: ("capacity,cost", "cost,capacity", "lower,capacity"),
    5: ("lower,capacity,cost", "cost,lower,capacity"),
}
_ORDERS = [
    *(tuple("".join(p)) for size in range(4) for p in permutations(("n", "m", "st"), size)),
    ("n", "n"),  # a matrix's rows and columns
    ("n", "m", "x"),  # x is not used
    ("n", "m", "s", "t", "x"),
    # k is a contest's number of cases, which must be 1
    *(("k", *"".join(p)) for parts in (("n", "m"), ("n", "m", "st")) for p in permutations(parts)),
]
_PHRASES: dict[str, Callable[[int], str]] = {
    "n": lambda n: counted(n, "vertex", "vertices"),
    "m": lambda m: counted(m, "arc"),
    "s": "source {}".format,
    "t": "sink {}".format,
    "k": "{} case".format,
    "x": "a {} that is not used".format,
}


@dataclass
class Body:
    """A summary of the rows that follow the leading numbers."""

    rows: int = 0
    arcs: int = 0
    tails: set[str] = field(default_factory=set)
    heads: set[str] = field(default_factory=set)
    diagonal: int = 0  # how many diagonal cells are nonzero, if the rows are read as a matrix

    @cached_property
    def vertices(self) -> set[str]:
        return self.tails | self.heads

    @property
    def has_vertex_table(self) -> bool:
        """Whether the rows include a vertex table: the only non-numeric tail is like 'node'."""
        words = [tail.lower() for tail in self.tails if not is_whole(tail)]
        return len(words) == 1 < len(self.tails) and words[0] in fields.NAME

    @cached_property
    def span(self) -> tuple[int, int] | None:
        """The lowest and the highest vertex number, or None unless all vertices are numbers."""
        if not self.vertices or not all(map(is_whole, self.vertices)):
            return None
        return min(map(int, self.vertices)), max(map(int, self.vertices))


@dataclass(frozen=True)
class Layout:
    """One interpretation of a file's lines: leading numbers, a body, and perhaps a last line."""

    letters: tuple[str, ...]  # what each leading number is
    leading: Sequence[Row]
    kind: str  # the name of the body, such as "arcs" or "matrix"
    width: int
    body: Body
    closing: tuple[str, ...] = ()  # the numbers below the body: a source and a sink, or END

    @property
    def name(self) -> str:
        below = "end" if self.closing == END else "s,t" if self.closing else ""
        return f"{','.join(self.letters)}:{self.kind}:{below}".strip(":")

    @cached_property
    def numbers(self) -> dict[str, int]:
        cells = (int(cell) for _, cells in self.leading for cell in cells)
        above = {} if self.letters == HEADER else dict(zip(self.letters, cells, strict=True))
        below = () if self.closing == END else map(int, self.closing)
        return above | dict(zip("st", below, strict=False))

    @property
    def is_matrix(self) -> bool:
        return self.kind in MATRICES

    @property
    def terminals(self) -> tuple[str, ...]:
        return tuple(str(self.numbers[letter]) for letter in "st" if letter in self.numbers)

    @property
    def vertices_named(self) -> int:
        if self.is_matrix:
            return self.width
        return len(self.body.vertices) + len(set(self.terminals) - self.body.vertices)

    @property
    def exact_counts(self) -> int:
        """How many of the declared counts, of vertices and of arcs, match the file exactly."""
        is_full = self.numbers.get("n") == self.vertices_named
        return is_full + ("m" in self.numbers) + (self.letters == HEADER)

    @property
    def is_in_range(self) -> bool:
        """Whether the file's vertex numbers all lie in 0 to n − 1, or all in 1 to n."""
        ends = [*(self.body.span or ()), *map(int, self.terminals)]
        return self.body.span is not None and max(ends) < self.numbers["n"] + (min(ends) > 0)

    @property
    def size(self) -> int:
        return self.numbers.get("n", self.vertices_named)

    @property
    def is_standard(self) -> bool:
        """Whether the file is a plain arc list, a matrix or algs4, apart from any last line."""
        name = replace(self, kind="matrix" if self.is_matrix else self.kind, closing=()).name
        return name in PLAIN or (name == "n,m:arcs" and self.width == 3 and self.is_in_range)

    @property
    def is_connected(self) -> bool:
        """Whether the file, read this way, has a source with an arc out and a sink with one in."""
        ends = self.body.tails, self.body.heads
        return bool(self.terminals) and all(map(set.__contains__, ends, self.terminals))

    @property
    def format(self) -> str:
        list_format = "algs4" if self.numbers.keys() - {"n"} else "edgelist"
        return "matrix" if self.is_matrix else list_format

    @property
    def columns(self) -> list[str]:
        return self.kind.split(",") if self.width > 3 else ["capacity"][: self.width - 2]

    @property
    def title(self) -> str:
        body = f"rows of '{' '.join(['tail', 'head', *self.columns])}'"
        body = f"a matrix with vertices from {MATRICES[self.kind]}" if self.is_matrix else body
        if self.closing:
            ends = "a closing 0" if self.closing == END else "source {} and sink {}"
            body += f", then {ends.format(*self.terminals)}"
        return f"{self.leading_title}, then {body}" if self.leading else body

    @property
    def leading_title(self) -> str:
        above = ((letter, n) for letter, n in self.numbers.items() if letter in self.letters)
        return listed([_PHRASES[letter](n) for letter, n in above]) or "a header"

    def agrees(self) -> bool:
        """Return whether the declared counts, source and sink fit the arcs in the file."""
        numbers, body = self.numbers, self.body
        if numbers.get("m", body.arcs) != body.arcs:
            return False
        if self.is_matrix:
            first = MATRICES[self.kind]
            inside = all(0 <= int(v) - first < self.width for v in self.terminals)
            return inside and body.rows == self.width == numbers.get("n", self.width)
        if "n" in numbers and self.is_in_range:
            return True
        highest = body.span[1] if body.span and "n" not in numbers else -2
        known = all(v in body.vertices or int(v) <= highest + 1 for v in self.terminals)
        has_room = numbers.get("n", 0) >= self.vertices_named and body.span is None
        return known and (has_room or numbers.get("n") in (None, self.vertices_named))


def is_whole(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 19


def closing_rows(last: Sequence[Row]) -> tuple[int, tuple[str, ...]]:
    """Find a source and sink, or a 0, at the end of a file. Return (rows used, their numbers)."""
    rows = [list(filter(None, cells)) for _, cells in last]
    for count in (1, 2):
        body, cells = rows[-count - 2 : -count], [c for row in rows[-count:] for c in row]
        if len(body) < 2 or len(body[0]) != len(body[1]) or len(body[0]) < 3:
            continue
        if len(cells) <= 2 and set(cells) == set(END):
            return count, END
        if len(cells) == 2 and all(map(is_whole, cells)) and int(cells[0]) != int(cells[1]):
            return count, tuple(cells)
    return 0, ()


def candidate_layouts(sample: Sequence[Row], closing: tuple[str, ...] = ()) -> list[Layout]:
    """List the ways to read a file's first rows as counts and arcs. The rest is not yet read."""
    width = len(sample[: MAX_LEADING + 1][-1][1])
    below = ("s", "t") if len(closing) == 2 else ()
    found = []
    for skipped in range(min(MAX_LEADING + 1, len(sample))):
        leading, rows = sample[:skipped], [cells for _, cells in sample[skipped:]]
        if any(len(cells) != width for cells in rows[: MAX_LEADING + 1 - skipped]):
            continue
        for letters in _leading_letters(leading, width):
            if not (below and "s" in letters):
                for kind in _body_kinds(rows, letters, width, "s" in letters + below):
                    found.append(Layout(letters, leading, kind, width, Body(), closing))
    return [f for f in found if not _counts_rows_as_arcs(f)]


def _counts_rows_as_arcs(layout: Layout) -> bool:
    """Return whether a file layout mistakes the size written above a matrix for an arc count."""
    is_counted_matrix = layout.letters == ("m",) and layout.kind == "matrix"
    return is_counted_matrix and layout.numbers["m"] == layout.width


def _leading_letters(leading: Sequence[Row], width: int) -> Iterator[tuple[str, ...]]:
    """Yield the possible meanings of the numbers at the top of a file, such as ("n", "m")."""
    if width > 2 and [cells for _, cells in leading] == [list(map(str, range(width)))]:
        yield HEADER
    cells = [(cell, line, len(row)) for line, row in leading for cell in row]
    if not all(is_whole(cell) for cell, _, _ in cells):
        return
    for letters in (order for order in _ORDERS if len(order) == len(cells)):
        given = dict(zip(letters, cells, strict=True))
        most = (limits.MAX_ARCS if letter == "m" else limits.MAX_VERTICES for letter in given)
        if any(int(cell) > limit for (cell, _, _), limit in zip(given.values(), most, strict=True)):
            continue
        if "k" in given and leading[0][1] != ["1"]:
            continue
        if "s" in given:  # a source and its sink differ, and share a line or have one each
            (s, s_line, s_width), (t, t_line, t_width) = given["s"], given["t"]
            if int(s) == int(t) or not (s_line == t_line or s_width == t_width == 1):
                continue
        is_square = letters != ("n", "n") or cells[0][0] == cells[1][0]
        if is_square and ("x" not in given or len(leading) == 1):
            yield letters


def _body_kinds(
    rows: list[list[str]], letters: tuple[str, ...], width: int, has_source: bool
) -> Iterator[str]:
    is_grid = all(len(cells) == width and all_numbers(cells) for cells in rows)
    if is_grid and len(rows) <= width > 1 and "x" not in letters:
        yield from MATRICES if has_source else ["matrix"]
    has_ends = width < 4 or all(is_whole(end) for cells in rows for end in cells[:2])
    if has_ends and letters != ("n", "n") and all(map(looks_numeric, rows[0][2:])):
        yield from _ARC_BODIES.get(width, ())


def summarise_bodies(layouts: Sequence[Layout], rows: Rows) -> list[Layout]:
    """Count the arcs and collect the vertices that each possible layout of a file would give.

    The layouts that are lists of arcs share one pass over the file.
    """
    first = list(islice(rows(), MAX_LEADING + 1))
    has_lists = not all(layout.is_matrix for layout in layouts)
    rest = _list_body(islice(rows(), len(first), None) if has_lists else (), Body())
    bodies: dict[tuple[int, int | None], Body] = {}
    found = []
    for layout in layouts:
        key = skipped, start = len(layout.leading), MATRICES.get(layout.kind)
        if key not in bodies:
            if start is None:
                bodies[key] = _list_body(first[skipped:], rest)
            else:
                bodies[key] = _matrix_body(islice(rows(), skipped, None), start)
            top = enumerate(islice(rows(), skipped, skipped + layout.width))
            bodies[key].diagonal = sum(any(map(is_arc, row[i : i + 1])) for i, (_, row) in top)
        found.append(replace(layout, body=bodies[key]))
    return found


def _list_body(rows: Iterable[Row], rest: Body) -> Body:
    """Return the arc count, tails and heads of a list of arcs, combined with those in `rest`."""
    count, tails, heads = rest.rows, set(rest.tails), set(rest.heads)
    for _, cells in rows:
        count += 1
        tails.add(cells[0])
        heads.update(cells[1:2])
        if not count % 4096:
            limits.check_arcs(count - MAX_LEADING)
            limits.check_vertices(max(len(tails), len(heads)) - MAX_LEADING)
    return Body(count, count, tails, heads)


def _matrix_body(rows: Iterable[Row], start: int) -> Body:
    body = Body()
    for tail, (_, cells) in enumerate(rows, start):
        heads = [str(head) for head, cell in enumerate(cells, start) if is_arc(cell)]
        body.rows, body.arcs = body.rows + 1, body.arcs + len(heads)
        body.tails.update([str(tail)] if heads else [])
        body.heads.update(heads)
        limits.check_arcs(body.arcs)
    return body
