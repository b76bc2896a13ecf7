"""The form that is handed in: a row for each arc, with the working and questions beside them."""

from collections.abc import Iterable, Iterator
from itertools import zip_longest

from solver import Network
from solver.formats.spreadsheet import safe_csv
from viz_app.workspace.work import Work

NOT_ASKED = "n/a"  # for a vertex that a Step does not process
STEP_COLUMNS = {1: "D (Step 1)", 2: "sent (Step 2)", 3: "d (Step 3)"}
_HEADER = (
    *("sheet", "arc", "source", "target", "flow"),
    *("vertex", *STEP_COLUMNS.values()),
    *("question", "answer", "name", "id"),
)


def form(sheets: Iterable[tuple[Network, Work]]) -> bytes:
    """It is blank where no work has been done."""
    return safe_csv([_HEADER, *(row for sheet in sheets for row in _rows(*sheet))])


def _rows(network: Network, work: Work) -> Iterator[list[object]]:
    trees = work.trees(network)
    assert trees
    (T, U), entries = trees, work.entries(network)
    asked = {1: U.parent, 2: T.parent, 3: U.parent}
    arcs = ((i, arc.tail, arc.head, work.flow.get(i)) for i, arc in enumerate(network.arcs))
    vertices = (
        (v, *(entries.get((step, v)) if v in asked[step] else NOT_ASKED for step in asked))
        for v in {**U.parent, **T.parent}
    )
    replies = ((box, work.replies.get(box)) for _, boxes in work.questions for box in boxes)
    for parts in zip_longest(arcs, vertices, replies):
        cells = (part or [None] * width for part, width in zip(parts, (4, 4, 2), strict=True))
        yield [work.sheet, *(cell for part in cells for cell in part), work.name, None]
