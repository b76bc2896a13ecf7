"""Print the sheets and their key as A4 PDFs. A key page is its sheet with the answers filled in."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate

from solver.model.phrases import listed
from viz_app.course.homework.questions import final_questions, questions_of
from viz_app.course.homework.sheets import VERTICES
from viz_app.course.homework.solutions import Solution, StepTable
from viz_app.documents.homework_folders import Sheet
from viz_app.drawing.arrange import arrange
from viz_app.drawing.geometry import Box
from viz_app.drawing.metrics import Size, ems
from viz_app.exports.export import Progress
from viz_app.exports.paint.legend import legend
from viz_app.exports.paint.panels import height_of, lay_out_lines, stack_lines
from viz_app.exports.paint.scene import ScenePainter
from viz_app.exports.paint.typeset import runs_of, text_at
from viz_app.exports.pdf import to_pdf
from viz_app.exports.shapes import Layer, Pen, Picture, Rounded, Shape, corner_box, rule
from viz_app.stories import tell
from viz_app.stories.haeupler_tarjan.rules import PAPER_WORDING, steps_pane
from viz_app.stories.script import Story
from viz_app.storyboard.frames import Change, Line, SceneState, VertexLook
from viz_app.storyboard.text import Text, inward, muted, outward, plain, strong, text

A4_WIDTH = 595.276  # points
_WIDTH, _HEIGHT, _LEFT, _TEXT_WIDTH = 1000, 1414.3, 60, 880
_SIZE, _ROW, _BETWEEN_QUESTIONS = 17, 29, 2
_TOP, _FOOT, _GAP, _DRAWING, _ARCS_IN_A_ROW = 106, 30, 10, 380, 13
_COLUMN_WIDTHS = ((70, 150), (70, 60, 90, 55, 60), (70, 105, 100))  # for each Step's table

Section = tuple[float, Callable[[float], Iterator[Shape]]]  # a height, and how to draw it at a y


def print_sheets(sheets: Sequence[Sheet], progress: Progress | None) -> tuple[bytes, bytes]:
    """Return PDFs of the homework sheets and of their answer key, with common questions last."""
    stories = [tell(sheet.network) for sheet in sheets]

    def pages(solved: bool) -> Iterator[Picture]:
        for done, (sheet, story) in enumerate(zip(sheets, stories, strict=True), 1):
            title = f"{'Key to sheet' if solved else 'Sheet'} {sheet.id}"
            yield from _pages(title, _sections(sheet, story, solved), "" if solved else "Name")
            if progress:
                progress(solved * len(sheets) + done, 2 * len(sheets))
        if solved:
            title = "Key to the closing questions of every sheet"
            yield from _pages(title, _final_answers(sheets[0]))

    questions = to_pdf(pages(solved=False), "Homework: feasible flows", A4_WIDTH)
    return questions, to_pdf(pages(solved=True), "Key: feasible flows", A4_WIDTH)


def _pages(title: str, sections: Iterable[Section], blank: str = "") -> Iterator[Picture]:
    """Yield printed pages that hold the sections under a title, adding pages as they fill up."""
    shapes: list[Shape] = [*_heading(title, blank)]
    top: float = _TOP
    for height, draw in sections:
        if top + height > _HEIGHT - _FOOT:
            yield Picture(_WIDTH, _HEIGHT, shapes, title, title)
            shapes, top = [*_heading(f"{title}, continued")], _TOP
        shapes += draw(top)
        top += height + _GAP
    yield Picture(_WIDTH, _HEIGHT, shapes, title, title)


def _sections(sheet: Sheet, story: Story, solved: bool) -> Iterator[Section]:
    solution, network = Solution(sheet), sheet.network
    B, capacities = network.total_supply, {arc.capacity for arc in network.arcs}
    task = text(
        "Find a feasible flow by Haeupler and Tarjan’s method, with these trees and orders. A "
        "positive import b is a supply, a negative one a demand. The total supply is ",
        strong(f"B = {network.spell(B)}"),
        ", and every capacity is B" * (capacities == {B}),
        ". The limit of a vertex v is B − D(v). Outside U, D is 0.",
    )
    pseudocode = [
        replace(line, tone="", right=()) for line in steps_pane(PAPER_WORDING, "cap").lines
    ]
    tables = solution.step1, solution.step2, solution.step3
    size = _TEXT_WIDTH, _DRAWING if len(network.imports) <= VERTICES else 1.5 * _DRAWING
    yield _columns(([Line(task)], _TEXT_WIDTH))
    yield size[1] + 28, partial(_drawing, story, solved, size)
    yield _columns((pseudocode, 400), (_trees(solution), _TEXT_WIDTH - 400))
    rows = 1 + max(len(table.rows) for table in tables)
    yield 26 + rows * _ROW, partial(_step_tables, tables, solved)
    for first in range(0, len(network.arcs), _ARCS_IN_A_ROW):
        yield 103, partial(_flow_table, sheet, first, solved)
    yield from _questions(solution, solved)


def _columns(*columns: tuple[Sequence[Line], float]) -> Section:
    """Lay out columns of text side by side as a page section. Each column is (lines, width)."""
    lefts = accumulate((width for _, width in columns), initial=float(_LEFT))
    placed = [(lay_out_lines(lines, width, _SIZE), next(lefts)) for lines, width in columns]

    def shapes(top: float) -> Iterator[Shape]:
        return (shape for blocks, left in placed for shape in stack_lines(blocks, left, top))

    return max(height_of(blocks) for blocks, _ in placed), shapes


def _heading(title: str, blank: str = "") -> Iterator[Shape]:
    yield text_at(_LEFT, 76, runs_of(title, bold=True), 30)
    if blank:
        yield text_at(_LEFT + 520, 80, runs_of(blank), _SIZE, 1)
        yield rule(_LEFT + 530, _LEFT + _TEXT_WIDTH, 88, "ink")


def _drawing(story: Story, solved: bool, size: Size, top: float) -> Iterator[Shape]:
    """Draw a homework sheet's network with the trees T and U and, if `solved`, with its flow."""
    step = story.step_of("check" if solved else "U")
    assert step is not None
    frames = [one.frame for one in story.steps[: step + 1]]
    changes = (_on_paper(change) for frame in frames for change in frame.changes)
    latest = {(change.kind, change.element): change for change in changes}
    state = SceneState()
    for change in latest.values():
        state.apply(change)
    scene = arrange(story.network, latest.values(), size, {})
    yield Layer("drawing", ScenePainter(scene).paint(state), _LEFT, top)
    keys = tuple(key for key in frames[-1].legend if not key.unit)
    yield legend(keys, _LEFT, top + scene.height + 18, _TEXT_WIDTH)


def _on_paper(change: Change) -> Change:
    """Give a vertex its import as a number, even 0, in place of its discs and rings."""
    if not isinstance(look := change.look, VertexLook):
        return change
    return change._replace(look=replace(look, piles=None, corner=look.corner or text(muted("0"))))


def _trees(solution: Solution) -> list[Line]:
    T, U = solution.observer.in_tree, solution.observer.out_tree
    arcs = solution.sheet.network.arcs
    lines = [Line(text("The root is ", strong(T.root), "."))]
    for name, tree, steps in ((inward("T"), T, "Step 2′"), (outward("U"), U, "Steps 1′ and 3′")):
        listing = ", ".join(f"{arcs[i].tail}→{arcs[i].head}" for _, _, i in tree.leaf_to_root)
        order = ", ".join(map(str, tree.parent))
        lines += [
            Line(text(name, f": {listing}")),
            Line(text(strong(f"Order for {steps}"), f": {order}")),
        ]
    return lines


def _cell(box: Box, words: Text, shaded: bool) -> Iterator[Shape]:
    yield Rounded(box, 0, "neutral-tint" if shaded else "card", Pen("edge", 1))
    if words:
        size = min(_SIZE, (box.width - 4) / (ems(plain(words)) or 1))  # Shrink a long name to fit.
        yield text_at(box.x, box.y, runs_of(words), size, 0.5)


def _step_tables(tables: Sequence[StepTable], solved: bool, top: float) -> Iterator[Shape]:
    left = _LEFT
    for table, widths in zip(tables, _COLUMN_WIDTHS, strict=True):
        yield text_at(left, top + 12, runs_of(table.title, bold=True), _SIZE)
        for r, row in enumerate([table.columns, *table.rows]):
            for c, words in enumerate(row):
                box = corner_box(left + sum(widths[:c]), top + 26 + r * _ROW, widths[c], _ROW)
                given = not (r and c)
                shown = text(words) if given else text(strong(words)) if solved else ()
                yield from _cell(box, shown, given)
        left += sum(widths) + 25


def _flow_table(sheet: Sheet, first: int, solved: bool, top: float) -> Iterator[Shape]:
    columns = [[text(strong(name)) for name in ("arc", "from", "to", "flow")]]
    for i, arc in enumerate(sheet.network.arcs[first : first + _ARCS_IN_A_ROW], first):
        flow = text(strong(sheet.network.spell(sheet.flow[i]))) if solved else ()
        columns.append([text(str(i)), text(str(arc.tail)), text(str(arc.head)), flow])
    width = _TEXT_WIDTH / (min(len(sheet.flow), _ARCS_IN_A_ROW) + 1)
    for c, column in enumerate(columns):
        for r, words in enumerate(column):
            box = corner_box(_LEFT + c * width, top + 23 * r, width, 34 if r == 3 else 23)
            yield from _cell(box, words, r < 3 or not c)


def _questions(solution: Solution, solved: bool) -> Iterator[Section]:
    copy = (
        "Fill in the tables. The marks are for this working. "
        "Copy D, sent, the final d and every flow, even 0, into the form."
    )
    lines = [Line(text(copy), gutter="1")]
    questions = questions_of(solution)
    for question in questions[: 2 if solved else None]:
        lines.append(Line(text(question.words), gutter=str(question.number)))
        lines += [Line(text(strong(question.answer)), gutter=" ")] * solved
    marked, written = ([q.number for q in questions if bool(q.boxes) == on] for on in (True, False))
    where = f"Answer {listed(marked, len(marked))} in the form"
    where += f", and {listed(written, len(written))} on the back." if written else "."
    last = "The closing questions are answered at the end." if solved else where
    for line in (*lines, Line(text(last), gutter=" ", tone="faint")):
        height, shapes = _columns(([line], _TEXT_WIDTH))
        yield height + _BETWEEN_QUESTIONS - _GAP, shapes


def _final_answers(sheet: Sheet) -> Iterator[Section]:
    for number, words, answer, _ in final_questions(sheet):
        lines = [Line(text(strong(words)), gutter=str(number)), Line(text(answer), gutter=" ")]
        yield _columns((lines, _TEXT_WIDTH))
