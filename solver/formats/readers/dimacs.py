"""Read DIMACS minimum-cost flow (`p min`) and maximum flow (`p max`) files."""

import re
from collections.abc import Iterable, Iterator

from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.numbers import whole
from solver.formats.text import File
from solver.formats.vertex_numbers import Numbering
from solver.model.errors import InputError
from solver.model.phrases import quoted

_SHAPES = {
    ("min", "n"): "n ID FLOW",
    ("min", "a"): "a TAIL HEAD LOW CAP COST",
    ("max", "n"): "n ID s|t",
    ("max", "a"): "a TAIL HEAD CAP",
}
_PLAIN_ARCS = {
    kind: re.compile(
        rf"(?:a(?:[ \t]++[0-9]{{1,9}}+){{2}}(?:[ \t]++\S++){{{rest}}}[ \t]*+(?:\n|\Z))++"
    )
    for kind, rest in (("min", 3), ("max", 1))
}


def _statements(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, list[str]]]:
    for line, text in lines:
        words = text.split(None, 7)
        if words and words[0][0] not in "cC":
            yield line, words


def read(file: File, draft: Draft) -> None:
    problem_line, words = next(_statements(file.lines()), (1, []))
    body = _Body(draft, words, problem_line)
    for first, chunk in file.chunks():
        if not body.plain_arcs(chunk, first):
            for line, words in _statements(enumerate(chunk.split("\n"), first)):
                if line != problem_line:
                    body.statement(words, line)
    draft.check_count(body.arc_count, "The p line")
    draft.states_imports = body.kind == "min"
    body.numbering.declare(first=1, supplies=body.marks if body.kind == "min" else None)
    if body.kind == "max":
        _terminals(draft, body.marks)
    if body.has_costs:
        draft.note("Costs are ignored.")


class _Body:
    """Takes the words of the `p` line, and reads the `n` and `a` lines that follow it."""

    def __init__(self, draft: Draft, words: list[str], line: int) -> None:
        if len(words) != 4 or words[0].lower() != "p" or words[1].lower() not in ("min", "max"):
            raise InputError(
                f"Line {line}: {quoted(' '.join(words))} is not a DIMACS flow problem. "
                "It must be 'p min N M' or 'p max N M'."
            )
        size = whole(words[2], f"Line {line}: The number of vertices")
        self.arc_count = whole(words[3], f"Line {line}: The number of arcs")
        self.draft, self.kind, self.numbering = draft, words[1].lower(), Numbering(draft, size)
        limits.check_arcs(self.arc_count)
        self.arc_width = len(_SHAPES[self.kind, "a"].split())
        self.marks: dict[int, tuple[str, int]] = {}  # a vertex -> its n line's value and number
        self.has_costs = False

    def statement(self, words: list[str], line: int) -> None:
        letter, vertex = words[0].lower(), self.numbering.number
        if letter == "a" and len(words) == self.arc_width:
            values = [("CAP", words[4 if self.kind == "min" else 3])]
            if self.kind == "min":
                if words[3] != "0":
                    values.append(("LOW", words[3]))
                self.has_costs = self.has_costs or words[5] != "0"
            self.draft.numbered_arc(vertex(words[1], line), vertex(words[2], line), values, line)
        elif letter == "n" and len(words) == 3:
            v = vertex(words[1], line)
            if v in self.marks:
                raise InputError(
                    f"Line {line}: Vertex {v} already has an n line (line {self.marks[v][1]})."
                    + (" The source and the sink must differ." if self.kind == "max" else "")
                )
            self.marks[v] = words[2], line
        else:
            shape = _SHAPES.get((self.kind, letter))
            wanted = f"have the form '{shape}'" if shape else "start with a, n or c"
            raise InputError(f"Line {line}: {quoted(' '.join(words))} must {wanted}.")

    def plain_arcs(self, chunk: str, line: int) -> bool:
        """Read a block of DIMACS lines in bulk if all are plain arcs. Return whether they were."""
        if not _PLAIN_ARCS[self.kind].fullmatch(chunk):
            return False
        words = chunk.split()
        _, first, second, *rest = (words[i :: self.arc_width] for i in range(self.arc_width))
        tails, heads = list(map(int, first)), list(map(int, second))
        if not (self.numbering.all_known(tails) and self.numbering.all_known(heads)):
            return False
        values = {"CAP": rest[0]}
        if self.kind == "min":
            lowers, values["CAP"], costs = rest
            if lowers.count("0") < len(lowers):
                values["LOW"] = ["" if text == "0" else text for text in lowers]
            self.has_costs = self.has_costs or costs.count("0") < len(costs)
        self.draft.numbered_arcs(tails, heads, values, line)
        return True


def _terminals(draft: Draft, marks: dict[int, tuple[str, int]]) -> None:
    for v, (mark, line) in marks.items():
        role = {"s": "source", "t": "sink"}.get(mark.lower())
        if role is None:
            raise InputError(f"Line {line}: {quoted(mark)} must be s (source) or t (sink).")
        if role in draft.graph:
            raise InputError(f"Line {line}: Vertex {v} is a second {role}. Keep one.")
        draft.set_graph_field(role, str(v))
