"""Read the format of Sedgewick and Wayne's Algorithms: V and E, then E rows of three numbers."""

from collections.abc import Iterator, Sequence

from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.numbers import whole
from solver.formats.tables.rows import Row, without_padding
from solver.formats.unrecognised import Unrecognised
from solver.formats.vertex_numbers import Numbering
from solver.model.errors import InputError


def fits(sample: Sequence[Row]) -> bool:
    match [without_padding(cells) for _, cells in sample[:2]]:
        case [[vertices], [arcs]]:
            return vertices.isdigit() and arcs.isdigit()
        case [[vertices, arcs], [tail, _, _]]:
            return vertices.isdigit() and arcs.isdigit() and tail.isdigit()
    return False


def read_rows(all_rows: Iterator[Row], draft: Draft) -> None:
    rows = ((line, without_padding(cells)) for line, cells in all_rows)
    counts: list[int] = []
    for line, cells in rows:
        counts += (whole(cell, f"Line {line}: The count") for cell in cells)
        if len(counts) >= 2:
            break
    if len(counts) != 2:
        raise InputError("An algs4 file starts with two numbers: its vertices and its arcs.")
    numbering = Numbering(draft, counts[0])
    limits.check_arcs(counts[1])
    for line, cells in rows:
        if len(cells) != 3:
            raise Unrecognised(line, cells)
        tail, head = numbering.number(cells[0], line), numbering.number(cells[1], line)
        draft.numbered_arc(tail, head, [("capacity", cells[2])], line)
    draft.check_count(counts[1], "The start of the file")
    numbers = numbering.declare(first=0)
    if len(numbers) > 1:
        draft.offer = str(numbers[0]), str(numbers[-1])
