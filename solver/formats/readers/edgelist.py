"""Typed lines, one arc on each: `tail head [capacity]`, perhaps with an arrow."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.numbers import looks_numeric, whole
from solver.formats.readers import literals, tables
from solver.formats.readers.rows import ARROW, Row
from solver.formats.readers.unrecognised import Unrecognised
from solver.formats.spreadsheet import unguard_cell
from solver.model import fields
from solver.model.errors import InputError
from solver.model.phrases import counted, quoted

_TWO_WAY = re.compile(r"<.*>|↔|--")
_AMOUNT = re.compile(r"[='+\-−–]?[\d.,][\w.,/'’+\-\s]*|=.*")  # a number, or one that is mistyped
_BACKWARD = re.compile(r"<-+|←")
_ASSIGNMENTS = ("=", ":")  # after the first word, these make a line of a program


def read_rows(rows: Iterator[Row], draft: Draft) -> None:
    """The arcs, perhaps below a count of the vertices, and then any vertex table."""
    below = []

    def arc_rows() -> Iterator[Row]:
        for line, cells in rows:
            if cells[0].lower() in fields.NAME and (header := tables.parse_header(cells)):
                below.append((line, header))
                return
            yield line, cells

    _read_counted(arc_rows(), draft)
    for line, header in below:
        if draft.declared or header.arcs:
            raise InputError(
                f"Line {line}: A table starts here. Give the arcs above it a header too, such as "
                "'source target capacity', and no count."
            )
        ends = list(draft.mentioned)
        tables.read_tables(chain([(line, list(header.names))], rows), (line, header), draft)
        draft.vertices_of_arcs(ends)
        draft.declares_vertices = True


def _read_counted(all_rows: Iterator[Row], draft: Draft) -> None:
    first = list(islice(all_rows, 1))
    cells = [cell for _, cells in first for cell in cells if cell]
    if len(cells) != 1 or not cells[0].isdigit():
        read_arcs(chain(first, all_rows), draft)
        return
    size = whole(cells[0], f"Line {first[0][0]}: The number of vertices")
    limits.check_vertices(size)
    read_arcs(all_rows, draft)
    declare(draft, size)


def read_arcs(rows: Iterable[Row], draft: Draft, columns: Sequence[str] = ("capacity",)) -> None:
    """`columns` names what follows the two ends."""
    draft.declares_vertices, draft.local_numbers = False, True
    first: tuple[int, int] | None = None  # the line and width of the first arc
    examples: dict[bool, tuple[int, str]] = {}  # the first line with an arrow, and without one
    for line, written in rows:
        cells = written if all(written) else [cell for cell in written if cell]
        arrow = cells.pop(1) if len(cells) > 1 and ARROW.fullmatch(cells[1]) else ""
        first = first or (line, len(cells))
        if len(cells) == 3 and cells[2][0] == "{" and cells[1] not in _ASSIGNMENTS:
            values = literals.fields(cells[2], draft.arcs.place.format(line))
        elif len(cells) == first[1] <= 2 + len(columns) and _is_arc(cells, line == first[0], draft):
            values = list(zip(columns, cells[2:], strict=False))
        else:
            differs = f" It has {counted(len(cells), 'value')}, and line {first[0]} has {first[1]}."
            raise Unrecognised(line, written, differs * (len(cells) != first[1]), draft.arcs.place)
        tail, head = unguard_cell(cells[0]), unguard_cell(cells[1])
        if arrow and _BACKWARD.fullmatch(arrow):
            tail, head = head, tail
        examples.setdefault(bool(arrow), (line, tail))
        draft.arc(tail, head, values, line, two_way=bool(arrow and _TWO_WAY.fullmatch(arrow)))
    if first is None:
        raise InputError("The file has no arcs. Write one on each line, such as 'A -> C 12'.")
    if len(examples) == 2:
        line, tail = examples[False]
        draft.note(
            f"{draft.arcs.place.format(line)} has no arrow, but was read as an arc from "
            f"{quoted(tail)}. Start a title with #, and put supplies under a line 'node supply'."
        )


def _is_arc(cells: list[str], is_first: bool, draft: Draft) -> bool:
    if len(cells) == 3 and is_first and not _AMOUNT.fullmatch(cells[2]):  # a header, or code?
        return looks_numeric(cells[2]) or cells[2] == draft.options.unlimited
    if len(cells) == 2 and is_first and cells[1].lower() in ("capacity", "weight"):
        return False
    return len(cells) > 1 and cells[1] not in _ASSIGNMENTS and not ARROW.fullmatch(cells[1])


def declare(draft: Draft, size: int) -> None:
    """Give a file that counts its vertices those that no arc touches, where numbers name them."""
    used = set(draft.mentioned)
    if len(used) > size:
        raise InputError(f"The first line counts {size:,} vertices; the arcs use {len(used):,}.")
    for start in (1, 0):
        names = [str(number) for number in range(start, start + size)]
        if used <= set(names):
            draft.note(f"The file counts the vertices: {start} to {start + size - 1}.")
            draft.declares_vertices = True
            draft.vertices_of_arcs(names)
            return
    if len(used) < size:
        draft.note(f"The first line counts {size:,} vertices, but only {len(used):,} are named.")
