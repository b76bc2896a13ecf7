"""The form that is handed in: a row for each arc, with the working and questions beside them."""

from collections.abc import Iterable, Iterator
from itertools import zip_longest

from solver import Network
from solver.formats.spreadsheet import safe_csv
from viz_app.workspace.work import Work

_HEADER = (
    *("sheet", "arc", "source", "target", "flow"),
    *("v (Step 1)", "D (Step 1)", "v (Step 2)", "sent (Step 2)", "v (Step 3)", "d (Step 3)"),
    *("question", "answer", "name", "id"),
)


def form(sheets: Iterable[tuple[Network, Work]]) -> bytes:
    """The form is blank where no work has been done."""
    return safe_csv([_HEADER, *(row for sheet in sheets for row in _rows(*sheet))])


def _rows(network: Network, work: Work) -> Iterator[list[object]]:
    trees = work.trees(network)
    assert trees
    (T, U), entries = trees, work.entries(network)
    asked = {1: U.parent, 2: T.parent, 3: U.parent}
    arcs = ((i, arc.tail, arc.head, work.flow.get(i)) for i, arc in enumerate(network.arcs))
    steps = ([(v, entries.get((step, v))) for v in order] for step, order in asked.items())
    replies = ((box, work.replies.get(box)) for _, boxes in work.questions for box in boxes)
    for arc, *pairs in zip_longest(arcs, *steps, replies):
        cells = [arc or [None] * 4, *(pair or [None] * 2 for pair in pairs)]
        yield [work.sheet, *(cell for part in cells for cell in part), work.name, None]
