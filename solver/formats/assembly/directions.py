"""Apply the arc fields, such as `dir` or `directed`, that give an arc its own direction."""

from solver.formats.draft import Draft
from solver.formats.limits import check_arcs
from solver.model import fields
from solver.model.phrases import counted, quoted

_YES, _NO = ("true", "yes", "y", "1", "1.0"), ("false", "no", "n", "0", "0.0")
_WORDS = {
    **dict.fromkeys(("directed", "forward", "oneway", "->", "→"), "forward"),
    **dict.fromkeys(("undirected", "mutual", "bidirectional", "twoway", "<->", "↔"), "both"),
}
_ARROWHEADS = {
    **dict.fromkeys(("both", "bothways", "none"), "both"),
    **dict.fromkeys(("back", "backward", "reverse", "<-", "←"), "back"),
}
_ONE_WAY = dict.fromkeys(_YES, "forward") | dict.fromkeys(_NO, "both")
_TWO_WAY = dict.fromkeys(_YES, "both") | dict.fromkeys(_NO, "forward")
_WAYS = {  # a later field overrides an earlier one
    "type": _WORDS,
    **dict.fromkeys(fields.IS_DIRECTED, _WORDS | _ONE_WAY),
    **dict.fromkeys(fields.IS_UNDIRECTED, _WORDS | _TWO_WAY),
    **dict.fromkeys(fields.ARROWHEADS, _WORDS | _ARROWHEADS),
}


def direct_arcs(draft: Draft) -> None:
    """Reverse an arc or make it undirected if a field such as `dir` overrides the graph's kind."""
    reversed_rows: set[int] = set()
    for key, ways in _WAYS.items():
        for column in draft.arcs.filled_columns([key]):
            texts = dict.fromkeys([column.default, *column.values])
            way_of = {text: ways.get(text) or ways.get(fields.normalise(text)) for text in texts}
            unknown = next((text for text, way in way_of.items() if text and not way), None)
            if unknown and key != "type":
                draft.note(f"{quoted(unknown)} in {quoted(column.name)} is not a known direction.")
            for row in range(len(draft.arcs)):
                way = way_of.get(column[row])
                if way == "both" and draft.tails[row] != draft.heads[row]:
                    draft.two_way.add(row)
                elif way:
                    draft.two_way.discard(row)
                if way == "back":
                    reversed_rows.add(row)
    check_arcs(len(draft.tails) + len(draft.two_way))
    for row in reversed_rows:
        draft.tails[row], draft.heads[row] = draft.heads[row], draft.tails[row]
    if reversed_rows:
        draft.note(f"Reversed {counted(len(reversed_rows), 'arc')} that the file points backward.")
    for column in draft.arcs.filled_columns(["arrowhead"]):
        rows = range(len(draft.arcs))
        if bare := sum(column[row] == "none" and row not in draft.two_way for row in rows):
            draft.note(
                f"{counted(bare, 'arc has', 'arcs have')} arrowhead=none, which changes no "
                "direction. Write dir=none for an undirected edge."
            )
    for column in draft.arcs.filled_columns(["oneway"]):  # a street map already has an arc each way
        draft.note(f"The field {quoted(column.name)} is ignored: it adds no opposite arcs.")
