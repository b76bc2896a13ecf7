"""Files of bare numbers: take the layout that the whole file agrees with; ask if several do."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, takewhile

from solver.formats.draft import Draft
from solver.formats.messages import Message, Settings
from solver.formats.model import NeedsOption, ReadOptions
from solver.formats.readers import algs4, edgelist, matrix
from solver.formats.readers.layouts import (
    END,
    HEADER,
    MATRICES,
    Body,
    Layout,
    Rows,
    closing_rows,
    shapes,
    surveyed,
)
from solver.formats.readers.rows import SAMPLE, Row, without_padding
from solver.model.errors import InputError
from solver.model.phrases import counted, listed, quoted

FORMATS = ("algs4", "matrix", "edgelist")
_PLAIN = ("matrix", "n:matrix", "arcs", "n:arcs")


@dataclass(frozen=True)
class Choice:
    """The layout to read, any that differ from it only in source and sink, and those passed by."""

    layout: Layout
    twins: Sequence[Layout]
    passed: Sequence[Layout]


def read(all_rows: Rows, draft: Draft, ending: Callable[[], list[Row]] = list) -> str | None:
    """Read the rows, and return the name of their format; or None, if no layout applies.

    `ending` gives the last rows of a long file.
    """
    sample = list(islice(all_rows(), SAMPLE))
    if not _is_bare(sample):
        return None
    _refuse_index(sample)
    last = sample if len(sample) < SAMPLE else ending()
    count, closing = closing_rows(last)
    rows = _filled(all_rows, before=last[-count][0] if count else None)
    if closing and (choice := _choose(rows, draft.options, closing)):
        return _read(choice, rows, draft)
    rows = _filled(all_rows)
    choice = _choose(rows, draft.options)
    return _read(choice, rows, draft) if choice else None


def _filled(all_rows: Rows, before: int | None = None) -> Rows:
    """The rows with no empty cells, perhaps only those `before` a line."""

    def rows() -> Iterator[Row]:
        kept = takewhile(lambda row: row[0] < before, all_rows()) if before else all_rows()
        return ((line, c if all(c) else list(filter(None, c))) for line, c in kept)

    return rows


def _read(choice: Choice, rows: Rows, draft: Draft) -> str:
    _read_body(choice.layout, rows(), draft)
    for role, v in zip(("source", "sink"), choice.layout.terminals, strict=False):
        if not choice.twins:
            draft.describe(role, v)
    for note in _notes(choice):
        draft.note(note)
    if choice.twins:
        draft.offer = choice.layout.terminals[0], choice.layout.terminals[1]
    return _format(choice.layout)


def _is_bare(sample: list[Row]) -> bool:
    if not sample or not matrix.all_numbers(sample[0][1]) or matrix.is_named(sample):
        return False
    return not (any("" in without_padding(cells) for _, cells in sample) and matrix.fits(sample))


def _refuse_index(sample: list[Row]) -> None:
    (line, header), *rows = sample
    numbers = list(map(str, range(max(len(header), len(rows)))))
    has_index = len(rows) > 1 and [cells[0] for _, cells in rows] == numbers[: len(rows)]
    if has_index and header == ["", *numbers[: len(header) - 1]]:
        raise InputError(
            f"Line {line} is pandas' default header, which does not say what the columns hold. "
            "Write it as ',source,target,capacity'."
        )


def _format(layout: Layout) -> str:
    if layout.is_matrix:
        return "matrix"
    return "algs4" if layout.numbers.keys() - {"n"} else "edgelist"


def _is_standard(layout: Layout) -> bool:
    """Whether it is a plain list, a plain matrix or algs4's own layout, whatever is below it."""
    name = replace(layout, kind="matrix" if layout.is_matrix else layout.kind, closing=()).name
    return name in _PLAIN or (name == "n,m:arcs" and layout.width == 3 and layout.is_in_range)


def _choose(rows: Rows, options: ReadOptions, closing: tuple[str, ...] = ()) -> Choice | None:
    possible = shapes(list(islice(rows(), SAMPLE)), closing)
    possible = [layout for layout in possible if options.format in (None, _format(layout))]
    if options.layout is None and [layout.name for layout in possible] in (
        [],
        *([p] for p in _PLAIN),
    ):
        return None  # there is nothing to choose between
    tried = surveyed(possible, rows)
    if tried and tried[0].body.has_vertex_table:
        return None
    fitting = [layout for layout in tried if layout.agrees()]
    if options.layout is not None:
        return Choice(_asked_for(options.layout, fitting), (), ())
    fitting = [layout for layout in fitting if _is_likely(layout)]
    fitting = [layout for layout in fitting if "k" not in layout.numbers] or fitting
    if not fitting:
        if not closing:
            _refuse_leading_lines(tried[0])
        return None
    groups: dict[object, list[Layout]] = {}  # the layouts that give one network
    for layout in _contenders(fitting):
        size = layout.numbers.get("n", layout.vertices_named)
        groups.setdefault((len(layout.leading), layout.kind, size), []).append(layout)
    if len(groups) > 1:
        raise _question([group[0] for group in groups.values()])
    (group,) = groups.values()
    layout, *others = [layout for layout in group if _is_connected(layout)] or group
    if closing and _may_be_cut_off(layout):
        raise _closing_question(layout)
    twins = [o for o in others if layout.terminals and o.terminals not in ((), layout.terminals)]
    return Choice(layout, twins, [other for other in fitting if other not in group])


def _asked_for(name: str, fitting: list[Layout]) -> Layout:
    for layout in fitting:
        if layout.name == "".join(name.lower().split()):
            return layout
    names = tuple(layout.name for layout in fitting if _is_likely(layout))
    known = f" It agrees with: {' or '.join(names[:8])}." if names else ""
    message = f"The file does not agree with the layout {quoted(name)}.{known}"
    raise NeedsOption(message, "layout", names)


def _is_likely(layout: Layout) -> bool:
    """False for a layout that only fits because a file of another layout is damaged."""
    body, is_list = layout.body, not layout.is_matrix
    if is_list and layout.width > 3 and body.diagonal <= (body.rows == layout.width):
        return False  # a matrix, or the top of one
    if layout.letters == ("s", "t"):  # unless they are the counts of a file that is cut off
        could_count = layout.numbers["s"] >= layout.vertices_named
        return not (could_count or (is_list and not set(layout.terminals) <= body.vertices))
    return True


def _contenders(fitting: list[Layout]) -> list[Layout]:
    """The standard layouts, and the best of the others if it is a real rival to them."""
    standard = [layout for layout in fitting if _is_standard(layout)]
    if standard and standard[0].width == 2 and any(s.name == "n:matrix" for s in standard):
        return [layout for layout in standard if layout.is_matrix]
    others = [
        layout
        for layout in fitting
        if not _is_standard(layout) and all(_rivals(layout, usual) for usual in standard)
    ]
    return standard + [a for a in others if not any(_outdoes(b, a) for b in others)]


def _outdoes(layout: Layout, other: Layout) -> bool:
    """Whether it has more true counts of the same arcs, or has some where the other has none."""
    if len(layout.leading) == len(other.leading):
        return layout.kind == other.kind and layout.exact_counts > other.exact_counts
    return layout.exact_counts > other.exact_counts == 0


def _rivals(layout: Layout, standard: Layout) -> bool:
    """Whether there is as much to say for a layout as for a standard one that also fits."""
    if layout.is_matrix:
        return layout.exact_counts > 0 and not layout.body.diagonal
    if layout.width > 3:
        return True
    if layout.letters == HEADER or not layout.numbers.keys() & {"n", "m"}:
        return False
    if len(layout.leading) > len(standard.leading) and _strays(standard.body, layout):
        return True
    size = layout.numbers.get("n", layout.vertices_named)
    could_be_chance = layout.width == 2 or (
        standard.exact_counts and standard.numbers.get("n") != size
    )
    if could_be_chance and size != layout.vertices_named:
        return False
    if "m" in layout.numbers:
        has_ends = "n" in layout.numbers or set(layout.terminals) <= layout.body.vertices
        return has_ends and layout.numbers["m"] > 1
    is_usual_pair = tuple(map(int, layout.terminals)) == layout.body.span
    looks_like_arc = layout.letters[0] == "s" and not (is_usual_pair or _is_connected(layout))
    return layout.exact_counts > 0 and not looks_like_arc


def _strays(with_line: Body, layout: Layout) -> bool:
    """Whether a leading line, taken as an arc, has an end far beyond the other vertices."""
    wide, narrow = with_line.span, layout.body.span
    return wide is not None and narrow is not None and wide[1] > narrow[1] + 1


def _is_connected(layout: Layout) -> bool:
    """Whether it has a source that an arc leaves, and a sink that an arc enters."""
    ends = layout.body.tails, layout.body.heads
    return bool(layout.terminals) and all(map(set.__contains__, ends, layout.terminals))


def _refuse_leading_lines(layout: Layout) -> None:
    """The counts of the standard layouts are left to their own readers, which can say more."""
    cells = [cell for _, row in layout.leading for cell in row]
    if len(cells) < 2 or (len(cells) == 2 and layout.width == 3):
        return
    raise InputError(
        f"Line {layout.leading[0][0]}: {quoted(' '.join(cells))} cannot be the counts, source "
        f"and sink of the {counted(layout.body.rows, 'row')} of {layout.width} numbers below. "
        "The file may be cut off; if not, correct them, or put # in front of them."
    )


def _question(layouts: list[Layout]) -> NeedsOption:
    formats = [_format(layout) for layout in layouts]
    by_format = all(layout.name in _PLAIN for layout in layouts)
    option = "format" if by_format else "layout"
    values = formats if by_format else [layout.name for layout in layouts]
    titles = dict(zip(values, map(_title, layouts), strict=True))
    parts: list[str | Settings] = [f"The numbers can be read in {len(titles)} ways. Use one of:"]
    for value, title in titles.items():
        parts += ["\n  ", {option: value}, f" for {title}"]
    if any(layout.width > 3 and not layout.is_matrix for layout in layouts):
        parts.append("\nA header such as 'source target capacity cost' also settles it.")
    return NeedsOption(Message(*parts), option, tuple(titles), titles)


def _may_be_cut_off(layout: Layout) -> bool:
    """Whether the short last line could be the start of one more row."""
    if layout.is_matrix:
        return layout.closing == END
    above = [layout.numbers[letter] for letter in layout.letters if letter in layout.numbers]
    return "m" not in layout.numbers or layout.body.rows + 1 in above


def _closing_question(layout: Layout) -> NeedsOption:
    message = Message(
        f"The file ends in {quoted(' '.join(layout.closing))}. If that is an arc, complete it. "
        "Otherwise use ",
        {"layout": layout.name},
        f" for {_title(layout)}.",
    )
    return NeedsOption(message, "layout", (layout.name,), {layout.name: _title(layout)})


def _title(layout: Layout) -> str:
    if layout.is_matrix:
        body = f"a matrix with vertices from {MATRICES[layout.kind]}"
    else:
        body = f"rows of '{' '.join(['tail', 'head', *_columns(layout)])}'"
    if layout.closing == END:
        body += ", then a closing 0"
    elif layout.closing:
        body += ", then source {} and sink {}".format(*layout.terminals)
    return f"{_leading_title(layout)}, then {body}" if layout.leading else body


def _leading_title(layout: Layout) -> str:
    phrases = [
        {
            "n": counted(number, "vertex", "vertices"),
            "m": counted(number, "arc"),
            "s": f"source {number}",
            "t": f"sink {number}",
            "k": "1 case",
            "x": f"a {number} that is not used",
        }[letter]
        for letter, number in layout.numbers.items()
        if letter in layout.letters
    ]
    return listed(phrases) or "a header"


def _columns(layout: Layout) -> list[str]:
    return layout.kind.split(",") if layout.width > 3 else ["capacity"][: layout.width - 2]


def _read_body(layout: Layout, rows: Iterator[Row], draft: Draft) -> None:
    if layout.name == "n,m:arcs" and _is_standard(layout) and not draft.declared:
        algs4.read_rows(rows, draft)
        return
    rows = islice(rows, len(layout.leading), None)
    if layout.is_matrix:
        matrix.read_rows(rows, draft, start=MATRICES[layout.kind])
        return
    edgelist.read_arcs(rows, draft, _columns(layout) or ["capacity"])
    for v in layout.terminals:
        draft.mention(v)
    if "n" in layout.numbers:
        edgelist.declare(draft, layout.numbers["n"])


def _notes(choice: Choice) -> Iterator[str]:
    layout = choice.layout
    if layout.closing or (layout.leading and not _is_standard(layout)):
        yield f"The file was read as {_title(layout)}."
    for twin in choice.twins[:1]:
        yield f"It could also start with {_leading_title(twin)}, so its source and sink are open."
    passed = [other for other in choice.passed if other.exact_counts and not other.is_matrix]
    for other in [o for o in passed if "m" in o.numbers or o.letters == HEADER][:1]:
        if len(other.leading) > len(layout.leading) and not layout.is_matrix:
            what = "is a header" if other.letters == HEADER else "holds counts"
            start = f"Line {other.leading[-1][0]} was read as an arc. If it {what}, use "
            yield Message(start, {"layout": other.name}, ".")
