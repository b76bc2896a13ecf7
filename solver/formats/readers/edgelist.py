"""Typed lines, one arc on each: `tail head [capacity]`, perhaps with an arrow."""

import re
from collections.abc import Iterable

from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.numbers import looks_numeric, whole
from solver.formats.readers.rows import ARROW, Row, plain_rows, sample
from solver.formats.spreadsheet import unguard_cell
from solver.formats.text import File
from solver.model.errors import InputError
from solver.model.phrases import counted, quoted

_TWO_WAY = re.compile(r"<.*>|↔|--")
_BACKWARD = re.compile(r"<-+|←")


def recognises(file: File) -> bool:
    return any(len(cells) > 1 for _, cells in sample(file))


def read(file: File, draft: Draft) -> None:
    read_rows(plain_rows(file), draft)


def read_rows(rows: Iterable[Row], draft: Draft) -> None:
    draft.declares_vertices, draft.local_numbers = False, True
    size: int | None = None
    first: tuple[int, int] | None = None  # the line and width of the first arc
    for line, written in rows:
        cells = written if all(written) else [cell for cell in written if cell]
        if first is None and size is None and len(cells) == 1 and cells[0].isdigit():
            size = whole(cells[0], f"Line {line}: The number of vertices")
            limits.check_vertices(size)
            continue
        arrow = cells.pop(1) if len(cells) > 1 and ARROW.fullmatch(cells[1]) else ""
        first = first or (line, len(cells))
        if len(cells) != first[1] or not _is_arc(cells, is_first=line == first[0], draft=draft):
            raise _fault(draft.arcs.place.format(line), cells, first)
        tail, head = unguard_cell(cells[0]), unguard_cell(cells[1])
        if arrow and _BACKWARD.fullmatch(arrow):
            tail, head = head, tail
        values = [("capacity", cell) for cell in cells[2:]]
        draft.arc(tail, head, values, line, two_way=bool(arrow and _TWO_WAY.fullmatch(arrow)))
    if first is None:
        raise InputError("The file has no arcs. Write one on each line, such as 'A -> C 12'.")
    if size is not None:
        _declare(draft, size)
    elif first[1] == 2 and _could_be_counts(*draft.ends(0), len(draft.tails) - 1):
        draft.note(f"Line {first[0]} was read as an arc. If it holds counts, put # in front of it.")


def _could_be_counts(vertices: str, arcs: str, arcs_below: int) -> bool:
    return vertices.isdigit() and arcs == str(arcs_below)


def _is_arc(cells: list[str], is_first: bool, draft: Draft) -> bool:
    if len(cells) == 3 and is_first and not re.search(r"\d", cells[2]):  # an unknown header?
        return looks_numeric(cells[2]) or cells[2] == draft.options.unlimited
    return len(cells) in (2, 3) and not ARROW.fullmatch(cells[1])


def _fault(place: str, cells: list[str], first: tuple[int, int]) -> InputError:
    found = f"{place}: {quoted(' '.join(cells))}"
    if len(cells) > 3 and len(cells) == first[1]:
        return InputError(
            f"{found} has {len(cells)} columns with no names, and the fourth could be a cost or a "
            "lower bound. Put a header above them, such as 'source target capacity cost'."
        )
    if len(cells) != first[1]:
        return InputError(
            f"{found} has {counted(len(cells), 'value')}, but line {first[0]} has {first[1]}. "
            "Write every arc as 'tail head capacity', with inf for no limit, or put a header "
            "above them, such as 'source,target,capacity'. A title needs a # in front."
        )
    return InputError(
        f"{found} is not an arc such as 'A -> C 12'. If it is a header, write it as "
        "'source,target,capacity'; if it is a title, put # in front."
    )


def _declare(draft: Draft, size: int) -> None:
    """Give a file that counts its vertices those that no arc touches, where numbers name them."""
    used = set(draft.mentioned)
    if len(used) > size:
        raise InputError(f"The first line counts {size:,} vertices; the arcs use {len(used):,}.")
    for start in (1, 0):
        names = [str(number) for number in range(start, start + size)]
        if used <= set(names):
            draft.note(f"The first line counts the vertices: {start} to {start + size - 1}.")
            draft.declares_vertices = True
            for name in names:
                draft.vertex(name)
            return
    if len(used) < size:
        draft.note(f"The first line counts {size:,} vertices, but only {len(used):,} are named.")
