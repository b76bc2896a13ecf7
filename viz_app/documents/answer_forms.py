"""The CSV form that a student hands in: a row for each arc, with the working beside the arcs."""

from collections.abc import Iterable, Iterator
from hashlib import sha256
from itertools import zip_longest

from solver import Network, TreesChosen, steps
from solver.formats.spreadsheet import safe_csv
from viz_app.documents.hand_work import Work

_HEADER = (
    *("sheet", "arc", "source", "target", "flow"),
    *("v (Step 1)", "D (Step 1)", "v (Step 2)", "sent (Step 2)", "v (Step 3)", "d (Step 3)"),
    *("question", "answer", "sheet code", "name", "id"),
)
CODE_LETTERS, CODE_LENGTH = "bcdfghjkmnpqrstv", 6  # A spreadsheet leaves such a word as it is.


def sheet_code(network: Network) -> str:
    """Return a short hash of a homework sheet's network and trees, to tell same-named ones apart.

    Students' answer forms hold it, so it must stay the same in later releases.
    """
    trees = next(steps(network))
    assert isinstance(trees, TreesChosen)
    facts = [
        *(f"{v} {b}" for v, b in network.imports.items()),
        *(f"{arc.tail} {arc.head}" for arc in network.arcs),
        *(str(sorted(tree.arcs)) for tree in (trees.in_tree, trees.out_tree)),
    ]
    digest = sha256("\n".join(facts).encode(errors="replace")).digest()
    return "".join(CODE_LETTERS[byte % len(CODE_LETTERS)] for byte in digest[:CODE_LENGTH])


def write_form(sheets: Iterable[tuple[Network, Work]]) -> bytes:
    """Return the CSV answer form for homework sheets, filled in with the student's work so far."""
    return safe_csv([_HEADER, *(row for sheet in sheets for row in _rows(*sheet))])


def _rows(network: Network, work: Work) -> Iterator[list[object]]:
    trees = work.trees(network)
    assert trees
    (T, U), entries, code = trees, work.entries(network), sheet_code(network)
    asked = {1: U.parent, 2: T.parent, 3: U.parent}
    arcs = ((i, arc.tail, arc.head, work.flow.get(i)) for i, arc in enumerate(network.arcs))
    steps = ([(v, entries.get((step, v))) for v in order] for step, order in asked.items())
    replies = ((box, work.replies.get(box)) for _, boxes in work.questions for box in boxes)
    for arc, *pairs in zip_longest(arcs, *steps, replies):
        cells = [arc or [None] * 4, *(pair or [None] * 2 for pair in pairs)]
        yield [work.sheet, *(cell for part in cells for cell in part), code, work.name, None]
