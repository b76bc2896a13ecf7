"""Read typed lines with one arc on each: `tail head [capacity]`, perhaps with an arrow."""

import re
from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from solver.formats import limits, literals
from solver.formats.draft import Draft
from solver.formats.numbers import looks_numeric, whole
from solver.formats.spreadsheet import unguard_cell
from solver.formats.tables import columns
from solver.formats.tables.rows import ARROW, SAMPLE, Row
from solver.formats.unrecognised import Unrecognised
from solver.model import fields
from solver.model.errors import InputError
from solver.model.phrases import counted, quoted

_TWO_WAY = re.compile(r"<.*>|↔|--")
_AMOUNT = re.compile(r"[='+\-−–]?[\d.,][\w.,/'’+\-\s]*|=.*")  # a number, or one that is mistyped
_BACKWARD = re.compile(r"<-+|←")
_ASSIGNMENTS = ("=", ":")  # as a second word, these mark a line of a program


def read_rows(rows: Iterator[Row], draft: Draft) -> None:
    """Read a list of arcs, with an optional vertex count above it or vertex table below it."""
    below = []

    def arc_rows() -> Iterator[Row]:
        for line, cells in rows:
            if cells[0].lower() in fields.NAME and (header := columns.parse_header(cells)):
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
        columns.read_tables(chain([(line, list(header.names))], rows), (line, header), draft)
        draft.declare_all(ends)
        draft.declares_vertices = True


def _read_counted(all_rows: Iterator[Row], draft: Draft) -> None:
    first = list(islice(all_rows, 1))
    cells = [cell for _, cells in first for cell in cells if cell]
    if len(cells) == 1 and cells[0].isdigit():
        size = whole(cells[0], f"Line {first[0][0]}: The number of vertices")
        limits.check_vertices(size)
        read_arcs(all_rows, draft)
        declare(draft, size)
    else:
        read_arcs(chain(first, all_rows), draft)


def read_arcs(rows: Iterator[Row], draft: Draft, columns: Sequence[str] = ("capacity",)) -> None:
    """Read one arc from each row. `columns` names the values that follow the tail and head."""
    draft.declares_vertices, draft.local_numbers = False, True
    sample = list(islice(rows, SAMPLE))
    if not sample:
        raise InputError("The file has no arcs. Write one on each line, such as 'A -> C 12'.")
    widths = [sum(1 for cell in cells if cell and not ARROW.fullmatch(cell)) for _, cells in sample]
    # Where some lines have a capacity and some do not, the fault is with the rarer kind.
    rivals = widths if all(1 < width <= 2 + len(columns) for width in widths) else widths[:1]
    usual = max(rivals, key=widths.count)
    first = sample[widths.index(usual)][0], usual  # the line and width of the first arc
    arrowless = array("i")  # the rows of the arcs that are written with no arrow
    for line, written in chain(sample, rows):
        cells = written if all(written) else [cell for cell in written if cell]
        arrow = cells.pop(1) if len(cells) > 1 and ARROW.fullmatch(cells[1]) else ""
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
        if not arrow:
            arrowless.append(len(draft.tails))
        draft.arc(tail, head, values, line, two_way=bool(arrow and _TWO_WAY.fullmatch(arrow)))
    if 0 < len(arrowless) < len(draft.tails):
        _check_arrowless(arrowless, draft)


def _check_arrowless(rows: Sequence[int], draft: Draft) -> None:
    """In a list of arcs like 'A -> B', refuse a line with no arrow whose names no other uses."""
    uses = Counter(chain(draft.tails, draft.heads))
    for row in rows:
        if uses[draft.tails[row]] == uses[draft.heads[row]] == 1:
            raise InputError(
                f"{draft.arcs.at(row)}{quoted(' '.join(draft.ends(row)))} has no arrow, and no "
                "other line uses these names. Add an arrow if it is an arc, or start the line "
                "with # if it is a title."
            )
    draft.note(
        f"{draft.arcs.place.format(draft.arcs.lines[rows[0]])} has no arrow, but was read as an "
        f"arc from {quoted(draft.ends(rows[0])[0])}."
    )


def _is_arc(cells: list[str], is_first: bool, draft: Draft) -> bool:
    if len(cells) == 3 and is_first and not _AMOUNT.fullmatch(cells[2]):  # a header, or code?
        return looks_numeric(cells[2]) or cells[2] == draft.options.unlimited
    if len(cells) == 2 and is_first and cells[1].lower() in ("capacity", "weight"):
        return False
    return len(cells) > 1 and cells[1] not in _ASSIGNMENTS and not ARROW.fullmatch(cells[1])


def declare(draft: Draft, size: int, where: str = "The first line") -> None:
    """Add all `size` numbered vertices, even isolated ones, if the arcs' ends are such numbers."""
    used = set(draft.mentioned)
    if len(used) > size:
        raise InputError(f"{where} counts {size:,} vertices; the arcs use {len(used):,}.")
    for start in (1, 0):
        names = [str(number) for number in range(start, start + size)]
        if used <= set(names):
            draft.note(f"The file counts the vertices: {start} to {start + size - 1}.")
            draft.declares_vertices = True
            draft.declare_all(names)
            return
    if len(used) < size:
        draft.note(f"{where} counts {size:,} vertices, but only {len(used):,} are named.")
