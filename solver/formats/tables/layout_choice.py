"""Choose the layout of a file of bare numbers.

1. Every count in a layout must be true of the file, and the file must not look damaged.
2. A standard layout wins, unless another has a matching count that is unlikely to be chance.
3. Among the others, those with more matching counts win.
4. If the remaining layouts give one network, that is read. Otherwise the user is asked.
"""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from solver.formats.draft import Draft
from solver.formats.messages import Message, Settings
from solver.formats.model import NeedsOption
from solver.formats.tables.layouts import END, PLAIN, Layout, candidate_layouts, summarise_bodies
from solver.formats.tables.rows import SAMPLE, Rows
from solver.formats.unrecognised import Unrecognised
from solver.model.phrases import quoted


class Choice(NamedTuple):
    layout: Layout
    other_terminals: Sequence[Layout] = ()  # layouts that differ from it only in source and sink
    passed: Sequence[Layout] = ()  # layouts that also fit, but give another network


def choose(rows: Rows, draft: Draft, closing: tuple[str, ...]) -> Choice | None:
    """Decide which numbers in an unlabelled file are counts, source, sink and arcs.

    Return None for a plain arc list or matrix, or if no layout ends in the numbers `closing`.
    """
    options = draft.options
    possible = candidate_layouts(list(islice(rows(), SAMPLE)), closing)
    possible = [layout for layout in possible if options.format in (None, layout.format)]
    if options.layout is None and len(possible) < 2 and all(p.name in PLAIN for p in possible):
        return None
    tried = summarise_bodies(possible, rows)
    if tried and tried[0].body.has_vertex_table:
        return None
    fitting = [layout for layout in tried if layout.agrees()]
    if options.layout is not None:
        return Choice(_requested_layout(options.layout, fitting))
    if draft.has_keywords:
        fitting = list(filter(_suits_keywords, fitting))
    if fitting := [layout for layout in fitting if not _is_damaged(layout)]:
        return _choose_one([layout for layout in fitting if "k" not in layout.numbers] or fitting)
    cells = [cell for _, row in tried[0].leading for cell in row]
    if not closing and len(cells) > 1 + (tried[0].width == 3):  # algs4's reader can say more
        fact = " Those are not the counts of the rows below, as in a file that is cut off."
        raise Unrecognised(tried[0].leading[0][0], cells, fact)
    return None


def _suits_keywords(layout: Layout) -> bool:
    """Return whether a layout of rows is plausible in a file with lines like `supply A 3`.

    In such a file three numbers in a row are an arc, unless they are in a matrix with no self-
    loops.
    """
    if layout.is_matrix:
        return layout.width > 3 or not layout.body.diagonal
    return all(len(cells) != 3 for _, cells in layout.leading)


def _is_damaged(layout: Layout) -> bool:
    """Return whether a file seems to have this layout only because its end was cut off."""
    body = layout.body
    if not layout.is_matrix and layout.width > 3 and body.diagonal <= (body.rows == layout.width):
        return True
    if layout.letters != ("s", "t"):
        return False
    in_body = layout.is_matrix or set(layout.terminals) <= body.vertices
    return layout.numbers["s"] >= layout.vertices_named or not in_body


def _best_layouts(fitting: list[Layout]) -> list[Layout]:
    """Shortlist a file's possible layouts, preferring standard ones and those whose counts fit."""
    standard = [layout for layout in fitting if layout.is_standard]
    if standard and standard[0].width == 2 and any(s.name == "n:matrix" for s in standard):
        return [layout for layout in standard if layout.is_matrix]
    unusual = [layout for layout in fitting if not layout.is_standard]
    others = [a for a in unusual if all(_can_compete(a, b) for b in standard)]
    return standard + [a for a in others if not any(_has_more_counts(b, a) for b in others)]


def _choose_one(fitting: list[Layout]) -> Choice:
    """Pick the likeliest layout of a file, or ask the user if the best give different networks."""
    networks: dict[object, list[Layout]] = {}
    for layout in _best_layouts(fitting):
        networks.setdefault((len(layout.leading), layout.kind, layout.size), []).append(layout)
    group, *more = networks.values()
    if more:
        raise _ambiguity_error([alike[0] for alike in networks.values()])
    layout, *rest = [layout for layout in group if layout.is_connected] or group
    if layout.closing and _may_be_cut_off(layout):
        ends = f"The file ends in {quoted(' '.join(layout.closing))}. If that is an arc, complete"
        message = Message(f"{ends} it. Or use ", {"layout": layout.name}, f" for {layout.title}.")
        raise NeedsOption(message, "layout", (layout.name,), {layout.name: layout.title})
    other_terminals = [
        o for o in rest if layout.terminals and o.terminals not in ((), layout.terminals)
    ]
    return Choice(layout, other_terminals, [other for other in fitting if other not in group])


def _can_compete(layout: Layout, standard: Layout) -> bool:
    """Return whether an unusual file layout's counts fit well enough to rival a standard one."""
    numbers, whole, body = layout.numbers, standard.body.span, layout.body.span
    if layout.is_matrix:
        return layout.exact_counts > 0 and not layout.body.diagonal
    if layout.width > 3 or not numbers.keys() & {"n", "m"}:
        return layout.width > 3
    if whole and body and whole[1] > body[1] + 1 and len(layout.leading) > len(standard.leading):
        return True  # its first line, taken as an arc, would end far beyond the other vertices
    sizes_differ = standard.exact_counts and standard.numbers.get("n") != layout.size
    if (layout.width == 2 or sizes_differ) and layout.size != layout.vertices_named:
        return False
    if "m" in numbers:
        return numbers["m"] > 1 and ("n" in numbers or {*layout.terminals} <= layout.body.vertices)
    usual_ends = layout.is_connected or tuple(map(int, layout.terminals)) == body
    return layout.exact_counts > 0 and (layout.letters[0] != "s" or usual_ends)


def _has_more_counts(layout: Layout, other: Layout) -> bool:
    """Return whether more of this layout's declared counts agree with the file than the other's."""
    if len(layout.leading) == len(other.leading):
        return layout.kind == other.kind and layout.exact_counts > other.exact_counts
    return layout.exact_counts > other.exact_counts == 0


def _may_be_cut_off(layout: Layout) -> bool:
    """Return whether a file's last line, read as source and sink or 0, may be a truncated row."""
    if layout.is_matrix:
        return layout.closing == END
    above = [layout.numbers[letter] for letter in layout.letters if letter in layout.numbers]
    return "m" not in layout.numbers or layout.body.rows + 1 in above


def _requested_layout(name: str, fitting: list[Layout]) -> Layout:
    for layout in fitting:
        if layout.name == "".join(name.lower().split()):
            return layout
    names = tuple(layout.name for layout in fitting if not _is_damaged(layout))
    known = f" It agrees with: {' or '.join(names[:8])}." if names else ""
    message = f"The file does not agree with the layout {quoted(name)}.{known}"
    raise NeedsOption(message, "layout", names)


def _ambiguity_error(layouts: list[Layout]) -> NeedsOption:
    option = "format" if all(layout.name in PLAIN for layout in layouts) else "layout"
    titles = {one.format if option == "format" else one.name: one.title for one in layouts}
    parts: list[str | Settings] = [f"The numbers can be read in {len(titles)} ways. Use one of:"]
    for value, title in titles.items():
        parts += ["\n  ", {option: value}, f" for {title}"]
    if any(layout.width > 3 and not layout.is_matrix for layout in layouts):
        parts.append("\nA header such as 'source target capacity cost' also settles it.")
    return NeedsOption(Message(*parts), option, tuple(titles), titles)
