"""Read a capacity matrix with imports in a last row or column, or in a table beside or below it."""

from collections.abc import Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice, takewhile

from solver.formats.draft import Draft
from solver.formats.numbers import looks_numeric
from solver.formats.spreadsheet import unguard_cell
from solver.formats.tables import columns, matrix
from solver.formats.tables.rows import Row, Rows, without_padding
from solver.model import fields
from solver.model.errors import InputError
from solver.model.phrases import quoted


@dataclass(frozen=True)
class MatrixPosition:
    """The position of a matrix among the rows and columns of a file."""

    top: int  # how many rows are above its header
    left: int  # the column with its rows' names
    header: list[str]

    @cached_property
    def names(self) -> list[str]:
        return list(takewhile(_is_name, self.header[self.left + 1 :]))

    @property
    def right(self) -> int:
        return self.left + 1 + len(self.names)


def find(sample: Sequence[Row]) -> MatrixPosition | None:
    """Locate a capacity matrix with vertex names and with imports beside or below it, if any."""
    for top, (_, header) in enumerate(sample[:-1]):
        below = [cells for _, cells in sample[top + 1 :]]
        left = next((i for i, cell in enumerate(below[0]) if cell), 0)
        lacks_corner = header[:1] == below[0][:1] != [""] and len(below[0]) == len(header) + 1
        position = MatrixPosition(top, left, [""] * lacks_corner + header)
        if _is_matrix_with_imports(position, below):
            return position
        if any(map(looks_numeric, header)):
            break
    return None


def _is_matrix_with_imports(position: MatrixPosition, below: list[list[str]]) -> bool:
    names, left = position.names, position.left
    body, rest = below[: len(names)], below[len(names) :]
    tails = {name for cells in body for name in cells[left : left + 1]}
    if not (len(tails) == len(body) > 1 and tails <= set(names)):
        return False
    if position.header[left] and len(position.header) < 4 and matrix.all_numbers(names):
        return False  # the header is an arc
    is_numeric = all(matrix.all_numbers(cells[left + 1 : position.right]) for cells in body)
    is_grid = is_numeric or not position.header[left]  # a bad cell is then reported as a capacity
    return is_grid and any(map(_is_import, chain(position.header[position.right :], *rest)))


def _is_import(cell: str) -> bool:
    return (word := fields.normalise(cell)) in fields.IMPORT and word != "b"


def _is_name(cell: str) -> bool:
    return bool(cell) and not (_is_import(cell) or fields.is_total(cell) or cell.lower() == "node")


def read_rows(rows: Rows, position: MatrixPosition, draft: Draft) -> Set[str]:
    rest = rows()
    for _, cells in islice(rest, position.top):
        draft.note(f"Skipped the title {quoted(' '.join(filter(None, cells)))}.")
    (line, _), *body = islice(rest, 1 + len(position.names))
    _read_imports(_table_beside(line, body, position), draft)
    _read_imports(_table_below(list(rest), position, draft), draft)
    left, right = position.left, position.right
    names = list(map(unguard_cell, position.names))
    draft.declare_all(names, line)
    cut = ((n, (cells + [""] * right)[left:right]) for n, cells in body)
    matrix.read_body(cut, names, draft, named=True)
    matrix.note_corner(position.header[left], draft)
    draft.note("The entries of the matrix were taken as capacities.")
    return columns.BOTH


def _table_beside(line: int, body: list[Row], position: MatrixPosition) -> list[Row]:
    """Read the columns right of a capacity matrix as a vertex table. `line` numbers its header."""
    margin = position.header[position.right :]
    rows = [(n, cells[position.right :]) for n, cells in body]
    if not any(chain(margin, *(cells for _, cells in rows))):
        return []
    by_column = ([cell for _, row in rows for cell in row[i : i + 1]] for i in range(len(margin)))
    if any(_has_names(*column, position) for column in zip(margin, by_column, strict=True)):
        return [(line, margin), *(row for row in rows if any(row[1]))]
    named = ((n, [*cells[position.left :][:1], *cells[position.right :]]) for n, cells in body)
    return [(line, ["node", *margin]), *named]


def _has_names(title: str, column: list[str], position: MatrixPosition) -> bool:
    """Return whether a column beside a capacity matrix lists its vertices again, in any order."""
    word = fields.normalise(title)
    if word in fields.NAME or word in fields.OF_VERTICES or fields.is_total(title):
        return word in fields.NAME
    return not set(position.names).isdisjoint(column)


def _table_below(rows: list[Row], position: MatrixPosition, draft: Draft) -> list[Row]:
    """Return the imports below a capacity matrix as a vertex table, transposing them if needed."""
    kept: list[Row] = []
    for line, cells in rows:
        if kept or not fields.is_total(next(filter(None, cells))):
            kept.append((line, cells))
        else:
            draft.note("The matrix's totals are skipped.")
    top = list(filter(None, kept[0][1])) if kept else []
    starts_margin = top and _is_import(top[0]) and any(map(looks_numeric, top))
    if not starts_margin and columns.find_header(kept[:3]):
        return kept
    margins = [(line, without_padding(cells[position.left :])) for line, cells in kept]
    for line, cells in margins:
        if not (cells and _is_import(cells[0])) or len(cells) > len(position.names) + 1:
            raise InputError(
                f"{draft.arcs.place.format(line)}: {quoted(', '.join(filter(None, cells)))} is "
                "below the matrix, but is not a row Supply or Demand with a number for each "
                "column, or a header such as 'node,supply'."
            )
    return [
        (margins[0][0], [name, *("".join(cells[i : i + 1]) for _, cells in margins)])
        for i, name in enumerate(["node", *position.names] if margins else [])
    ]


def _read_imports(rows: list[Row], draft: Draft) -> None:
    if not rows:
        return
    place = draft.arcs.place.format(rows[0][0])
    if draft.declared:
        raise InputError(
            f"{place}: The matrix has vertex data both beside it and below it. Put the supplies "
            "and demands in one place."
        )
    numbered = list(enumerate((cells for _, cells in rows[:3]), 1))
    start = columns.find_header(numbered, bare_vertices=True)
    if start is None or start[1].arcs:
        raise InputError(f"{place}: What is next to the matrix needs a header such as 'Supply'.")
    columns.read_vertices(rows[start[0] :], start[1], draft)
