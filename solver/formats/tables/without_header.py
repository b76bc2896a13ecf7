"""Read text or a sheet with no header: counts above arcs, a matrix, or typed arcs."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice, takewhile

from solver.formats.draft import Draft
from solver.formats.messages import Message
from solver.formats.model import NO_LAYOUT_NOTE
from solver.formats.tables import algs4, edgelist, markdown, matrix
from solver.formats.tables.layout_choice import Choice, choose
from solver.formats.tables.layouts import HEADER, MATRICES, Layout, closing_rows
from solver.formats.tables.rows import SAMPLE, Row, Rows, last_rows, plain_rows, without_padding
from solver.formats.text import File
from solver.formats.unrecognised import Unrecognised

FORMATS = ("algs4", "matrix", "edgelist")


def read_file(file: File, draft: Draft) -> str:
    rows = partial(plain_rows, file)
    if markdown.recognises(file):
        line, cells = next(rows(), (0, []))
        if len(cells) == 2 and cells[0].isalpha():  # an unknown header, not an arc
            raise Unrecognised(line, cells)
    return read(rows, draft, partial(last_rows, file), partial(rows, keep_empty=True))


def read(
    rows: Rows, draft: Draft, ending: Callable[[], list[Row]] = list, spaced: Rows | None = None
) -> str:
    """Read a matrix or a list of arcs that has no header, and return the name of its format.

    `ending` gives the last rows of a long file. `spaced` gives all rows, including empty ones.
    """
    sample, format = list(islice(rows(), SAMPLE)), draft.options.format
    if _is_bare(sample) and (chosen := _read_bare(rows, draft, sample, ending)):
        return chosen
    if draft.options.layout is not None:
        draft.note(NO_LAYOUT_NOTE)
    format = format if format in FORMATS else "algs4" if algs4.fits(sample) else None
    grid = spaced if spaced and matrix.counts_empty_rows(sample) else rows
    if format == "algs4":
        algs4.read_rows(rows(), draft)
    elif format == "matrix" or (not format and matrix.fits(list(islice(grid(), SAMPLE)))):
        matrix.read_rows(grid(), draft)
        return "matrix"
    else:
        edgelist.read_rows(rows(), draft)
    return format or "edgelist"


def _is_bare(sample: list[Row]) -> bool:
    if not sample or not matrix.all_numbers(sample[0][1]) or matrix.is_named(sample):
        return False
    return not (any("" in without_padding(cells) for _, cells in sample) and matrix.fits(sample))


def _read_bare(
    all_rows: Rows, draft: Draft, sample: list[Row], ending: Callable[[], list[Row]]
) -> str | None:
    """Read a network from unlabelled numbers. Return its format, or None if no layout is chosen."""
    (line, header), *body = sample
    numbers = list(map(str, range(max(len(header), len(body)))))
    has_index = len(body) > 1 and [cells[0] for _, cells in body] == numbers[: len(body)]
    if has_index and header == ["", *numbers[: len(header) - 1]]:  # pandas' default labels
        raise Unrecognised(line, header)
    last = sample if len(sample) < SAMPLE else ending()
    count, closing = closing_rows(last)
    for before, below in [(last[-count][0], closing)] * bool(closing) + [(None, ())]:
        rows = partial(_without_empty_cells, all_rows, before)
        if choice := choose(rows, draft, below):
            _read_layout(choice.layout, rows(), draft)
            _record_choice(choice, draft)
            return choice.layout.format
    return None


def _without_empty_cells(all_rows: Rows, before: int | None) -> Iterator[Row]:
    """Return the rows without their empty cells, stopping at line `before` if it is given."""
    kept = takewhile(lambda row: row[0] < before, all_rows()) if before else all_rows()
    return ((line, c if all(c) else list(filter(None, c))) for line, c in kept)


def _read_layout(layout: Layout, rows: Iterator[Row], draft: Draft) -> None:
    if layout.name == "n,m:arcs" and layout.is_standard and not draft.has_vertex_table:
        algs4.read_rows(rows, draft)
        return
    rows = islice(rows, len(layout.leading), None)
    if layout.is_matrix:
        matrix.read_rows(rows, draft, start=MATRICES[layout.kind])
        return
    edgelist.read_arcs(rows, draft, layout.columns or ["capacity"])
    for v in layout.terminals:
        draft.mention(v)
    if "n" in layout.numbers:
        edgelist.declare(draft, layout.numbers["n"])


def _record_choice(choice: Choice, draft: Draft) -> None:
    """Store the source and sink of a file of numbers, and tell the user how else it could read."""
    layout = choice.layout
    if layout.closing or (layout.leading and not layout.is_standard):
        draft.note(f"The file was read as {layout.title}.")
    if choice.other_terminals:
        draft.offer = layout.terminals[0], layout.terminals[1]
        start = choice.other_terminals[0].leading_title
        draft.note(f"It could also start with {start}, so its source and sink are open.")
    else:
        draft.graph |= dict(zip(("source", "sink"), layout.terminals, strict=False))
    passed = [other for other in choice.passed if other.exact_counts and not other.is_matrix]
    for other in [o for o in passed if "m" in o.numbers or o.letters == HEADER][:1]:
        if len(other.leading) > len(layout.leading) and not layout.is_matrix:
            what = "is a header" if other.letters == HEADER else "holds counts"
            start = f"Line {other.leading[-1][0]} was read as an arc. If it {what}, use "
            draft.note(Message(start, {"layout": other.name}, "."))
