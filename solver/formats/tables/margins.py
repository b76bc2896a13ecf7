"""A capacity matrix with its imports: in a margin, or in a table beside or below it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice, takewhile

from solver.formats.draft import Draft
from solver.formats.numbers import looks_numeric
from solver.formats.tables import columns, matrix
from solver.formats.tables.rows import Row, without_padding
from solver.model import fields
from solver.model.errors import InputError
from solver.model.phrases import quoted


@dataclass(frozen=True)
class Margins:
    """Where the matrix is."""

    top: int  # how many rows are above its header
    left: int  # the column with its rows' names
    header: list[str]

    @cached_property
    def names(self) -> list[str]:
        return list(takewhile(_is_name, self.header[self.left + 1 :]))

    @property
    def right(self) -> int:
        return self.left + 1 + len(self.names)


def find(sample: Sequence[Row]) -> Margins | None:
    """A matrix with names, below any titles, if imports are named around it."""
    for top, (_, header) in enumerate(sample[:-1]):
        below = [cells for _, cells in sample[top + 1 :]]
        left = next((i for i, cell in enumerate(below[0]) if cell), 0)
        lacks_corner = header[:1] == below[0][:1] != [""] and len(below[0]) == len(header) + 1
        frame = Margins(top, left, [""] * lacks_corner + header)
        if _holds(frame, below):
            return frame
        if any(map(looks_numeric, header)):
            break
    return None


def _holds(frame: Margins, below: list[list[str]]) -> bool:
    names, left = frame.names, frame.left
    body, rest = below[: len(names)], below[len(names) :]
    tails = {name for cells in body for name in cells[left : left + 1]}
    if not (len(tails) == len(body) > 1 and tails <= set(names)):
        return False
    if frame.header[left] and len(frame.header) < 4 and matrix.all_numbers(names):
        return False  # the header is an arc
    is_numeric = all(matrix.all_numbers(cells[left + 1 : frame.right]) for cells in body)
    is_grid = is_numeric or not frame.header[left]  # a bad cell is then reported as a capacity
    return is_grid and any(map(_is_import, chain(frame.header[frame.right :], *rest)))


def _is_import(cell: str) -> bool:
    return (word := fields.plain(cell)) in fields.IMPORT and word != "b"


def _is_name(cell: str) -> bool:
    return bool(cell) and not (_is_import(cell) or fields.is_total(cell) or cell.lower() == "node")


def read_rows(rows: Callable[[], Iterator[Row]], frame: Margins, draft: Draft) -> None:
    rest = rows()
    for _, cells in islice(rest, frame.top):
        draft.note(f"Skipped the title {quoted(' '.join(filter(None, cells)))}.")
    (line, _), *body = islice(rest, 1 + len(frame.names))
    _read_imports(_beside(line, body, frame), draft)
    _read_imports(_below(list(rest), frame, draft), draft)
    cut = ((n, (cells + [""] * frame.right)[frame.left : frame.right]) for n, cells in body)
    matrix.read_named(cut, frame.names, line, draft)
    matrix.note_corner(frame.header[frame.left], draft)
    draft.note("The entries of the matrix were taken as capacities.")


def _beside(line: int, body: list[Row], frame: Margins) -> list[Row]:
    """The columns to the right of the matrix, as a vertex table. Its header is on `line`."""
    margin, rows = frame.header[frame.right :], [(n, cells[frame.right :]) for n, cells in body]
    if not any(chain(margin, *(cells for _, cells in rows))):
        return []
    if any(
        _has_names(title, [c for _, r in rows for c in r[i : i + 1]], frame)
        for i, title in enumerate(margin)
    ):
        return [(line, margin), *(row for row in rows if any(row[1]))]
    named = ((n, [*cells[frame.left :][:1], *cells[frame.right :]]) for n, cells in body)
    return [(line, ["node", *margin]), *named]


def _has_names(title: str, column: list[str], frame: Margins) -> bool:
    """Whether a column names the vertices again, perhaps in another order."""
    word = fields.plain(title)
    if word in fields.NAME or word in fields.OF_VERTICES or fields.is_total(title):
        return word in fields.NAME
    return not set(frame.names).isdisjoint(column)


def _below(rows: list[Row], frame: Margins, draft: Draft) -> list[Row]:
    """The rows below the matrix, as a vertex table."""
    kept: list[Row] = []
    for line, cells in rows:
        if kept or not fields.is_total(next(filter(None, cells))):
            kept.append((line, cells))
        else:
            draft.note("The matrix's totals are skipped.")
    starts_margin = (
        kept and _is_import(next(filter(None, kept[0][1]))) and any(map(looks_numeric, kept[0][1]))
    )
    if not starts_margin and columns.find_header(kept[:3]):
        return kept
    margins = [(line, without_padding(cells[frame.left :])) for line, cells in kept]
    for line, cells in margins:
        if not (cells and _is_import(cells[0])) or len(cells) > len(frame.names) + 1:
            raise InputError(
                f"{draft.arcs.place.format(line)}: {quoted(', '.join(filter(None, cells)))} is "
                "below the matrix, but is not a row Supply or Demand with a number for each "
                "column, or a header such as 'node,supply'."
            )
    return [
        (margins[0][0], [name, *("".join(cells[i : i + 1]) for _, cells in margins)])
        for i, name in enumerate(["node", *frame.names] if margins else [])
    ]


def _read_imports(rows: list[Row], draft: Draft) -> None:
    if not rows:
        return
    if draft.declared:
        raise InputError(
            f"{draft.arcs.place.format(rows[0][0])}: The matrix has vertex data both beside it and "
            "below it. Put the supplies and demands in one place."
        )
    numbered = list(enumerate((cells for _, cells in rows), 1))
    start = columns.find_header(numbered[:3], bare_vertices=True)
    if start is None or start[1].arcs:
        raise InputError(
            f"{draft.arcs.place.format(rows[0][0])}: What is next to the matrix needs a header "
            "such as 'Supply'."
        )
    columns.read_vertices(rows[start[0] :], start[1], draft)
