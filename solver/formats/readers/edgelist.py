"""Typed lines, one arc on each: `tail head [capacity]`, perhaps with an arrow."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from solver.formats import fields, limits
from solver.formats.draft import Draft
from solver.formats.numbers import looks_numeric, whole
from solver.formats.readers import literals, markdown, tables
from solver.formats.readers.rows import ARROW, Row, plain_rows, sample
from solver.formats.spreadsheet import unguard_cell
from solver.formats.text import File
from solver.model.errors import InputError
from solver.model.phrases import counted, quoted

_TWO_WAY = re.compile(r"<.*>|↔|--")
_HYPHENATED = re.compile(r"(\w++)[-–—](\w++):?")
_BACKWARD = re.compile(r"<-+|←")


def recognises(file: File) -> bool:
    return any(len(cells) > 1 for _, cells in sample(file))


def read(file: File, draft: Draft) -> None:
    """The arcs, and then any vertex table below them."""
    if markdown.recognises(file):
        raise InputError(
            "Give the Markdown table a header such as '| source | target | capacity |'."
        )
    rows, below = plain_rows(file), []

    def arc_rows() -> Iterator[Row]:
        for line, cells in rows:
            if cells[0].lower() in fields.NAME and (header := tables.parse_header(cells)):
                below.append((line, header))
                return
            yield line, cells

    read_rows(arc_rows(), draft)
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


def starts_with_arc(file: File) -> bool:
    """Whether the first line is an arc, with an arrow or with a capacity."""
    _, cells = next(plain_rows(file), (0, []))
    return len(cells) > 2 and (
        bool(ARROW.fullmatch(cells[1])) or (len(cells) == 3 and looks_numeric(cells[2]))
    )


def read_rows(all_rows: Iterator[Row], draft: Draft) -> None:
    """The arcs, perhaps below a count of the vertices."""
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
    for line, written in rows:
        cells = written if all(written) else [cell for cell in written if cell]
        arrow = cells.pop(1) if len(cells) > 1 and ARROW.fullmatch(cells[1]) else ""
        first = first or (line, len(cells))
        if len(cells) == 3 and cells[2][0] == "{":
            values = literals.fields(cells[2], draft.arcs.place.format(line))
        elif len(cells) == first[1] <= 2 + len(columns) and _is_arc(cells, line == first[0], draft):
            values = list(zip(columns, cells[2:], strict=False))
        else:
            raise _fault(draft.arcs.place.format(line), cells, first)
        tail, head = unguard_cell(cells[0]), unguard_cell(cells[1])
        if arrow and _BACKWARD.fullmatch(arrow):
            tail, head = head, tail
        draft.arc(tail, head, values, line, two_way=bool(arrow and _TWO_WAY.fullmatch(arrow)))
    if first is None:
        raise InputError("The file has no arcs. Write one on each line, such as 'A -> C 12'.")
    if first[1] == 2:
        _refuse_hyphens(draft)


def _refuse_hyphens(draft: Draft) -> None:
    """Lines 'A-B 4' and 'B-C 2' are not arcs to the vertices 4 and 2."""
    names = [name for name in draft.mentioned if not looks_numeric(name)]
    pairs = [_HYPHENATED.fullmatch(name) for name in names]
    ends = [pair.groups() for pair in pairs if pair]
    is_chain = len(ends) == len(names) and {v for v, _ in ends} & {w for _, w in ends}
    if is_chain and all(map(looks_numeric, _heads(draft))):
        v, w = ends[0]
        raise InputError(
            f"{quoted(names[0])} looks like an arc, but a hyphen gives no direction. Write "
            f"{quoted(f'{v} -> {w}')} for one way, or {quoted(f'{v} <-> {w}')} for both."
        )


def _heads(draft: Draft) -> Iterator[str]:
    return map(list(draft.mentioned).__getitem__, draft.heads)


def _is_arc(cells: list[str], is_first: bool, draft: Draft) -> bool:
    if len(cells) == 3 and is_first and not re.search(r"\d", cells[2]):  # an unknown header?
        return looks_numeric(cells[2]) or cells[2] == draft.options.unlimited
    if len(cells) == 2 and is_first and cells[1].lower() in ("capacity", "weight"):
        return False
    return len(cells) > 1 and cells[1] not in ("=", ":") and not ARROW.fullmatch(cells[1])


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
            "above them, such as 'source,target,capacity'. A title needs a # in front, and a "
            "source and a sink are written 'source: A' and 'sink: C'."
        )
    return InputError(
        f"{found} is not an arc such as 'A -> C 12'. If it is a header, write it as "
        "'source,target,capacity'; if it is a title, put # in front."
    )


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
