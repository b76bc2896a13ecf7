"""Read keyword lines among typed arcs, such as `supply A 3`, `demand C 3` and `nodes 4`.

They are taken out before the arcs are read, and applied to the draft afterwards.
"""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.numbers import looks_numeric
from solver.formats.tables import delimited, edgelist
from solver.formats.tables.rows import ARROW, name_and_amount, trimmed
from solver.formats.text import File
from solver.model import fields
from solver.model.errors import InputError
from solver.model.phrases import listed, quoted

Lines = Iterable[tuple[int, str]]

_MINUS = "-−–"
_SEARCHED = 100_000  # characters at each end of a file, where one of the lines must be
_PLURALS = {"supplies": "supply", "demands": "demand", "imports": "import"}
_WORDS = (*_PLURALS.values(), *_PLURALS)
_WORD = re.compile(rf"\b(?:{'|'.join(_WORDS)})\b", re.I)
_START = re.compile(rf"""^[ \t,;|]*+"?({"|".join(_WORDS)})\b"?""", re.I | re.M)
_IMPORT = re.compile(rf"{_START.pattern}[\s,;:=|]++(.+)", re.I)
_VERTEX_HEADER = re.compile(rf"\W*+(?:{'|'.join(fields.NAME)})\b[^\d>]*+", re.I)
_COUNT = re.compile(
    r"(?:number of |num_?)?(nodes|vertices|n|arcs|edges|m)\b"
    r"""[\s,;:="]++(\d{1,18})\b[\s,;"]*+""",
    re.I,
)
_COUNTS = re.compile(rf"""[\s,;"]*+(?:{_COUNT.pattern}){{1,2}}""", re.I)


class _Import(NamedTuple):
    word: str
    vertex: str
    amount: str
    line: int


class Keywords:
    """The imports and counts that a file states on lines of their own."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._imports: list[_Import] = []
        self._counts: dict[str, tuple[int, int]] = {}  # "vertices" or "arcs" -> number and line

    def remove(self, file: File) -> None:
        """Record lines such as `supply A 3` and `nodes 4`, and blank them in the file's text."""
        start, end = file.text[:_SEARCHED], file.text[-_SEARCHED:]
        if _START.search(f"{start}\n{end}") or _leading_counts(enumerate(start.split("\n"))):
            table = delimited.find(file)
            file.blank_lines(self.take(file.lines, table.kind if table else None))

    def take(self, lines: Callable[[], Lines], kind: str | None) -> set[int]:
        """Record lines such as `supply A 3` and `nodes 4`, and return their line numbers.

        `kind` is the kind of table under the file's header, if any. A tableau or a matrix has rows
        Supply and Demand of its own, and the lines above any header are a title.
        """
        if kind in ("tableau", "matrix"):
            return set()
        self._counts = {} if kind else _leading_counts(lines())
        self._imports = _import_lines(lines(), self._draft, has_header=kind == "arcs")
        used = {line for _, line in self._counts.values()} | {i.line for i in self._imports}
        self._draft.has_keywords = bool(used)
        return used

    def apply(self) -> None:
        """Check the file's lines such as `arcs 5`, and set imports from those like `supply A 3`."""
        draft = self._draft
        if "arcs" in self._counts:
            count, line = self._counts["arcs"]
            draft.check_count(count, draft.arcs.place.format(line))
        if "vertices" in self._counts:
            count, line = self._counts["vertices"]
            limits.check_vertices(count)
            edgelist.declare(draft, count, draft.arcs.place.format(line))
        if self._imports:
            self._give_imports()
        for name in (spell(word) for word in _WORDS for spell in (str, str.title, str.upper)):
            if name in draft.mentioned and not draft.declared:
                draft.note(
                    f"{quoted(name)} was read as a vertex. To state imports, use the word only "
                    "at the start of lines such as 'supply A 3' and 'demand C 3'."
                )

    def _give_imports(self) -> None:
        draft = self._draft
        draft.declare_unlisted([v for v in draft.mentioned if v not in draft.declared])
        draft.declares_vertices = draft.local_numbers = True
        has_supplies = any(i.word.startswith("suppl") for i in self._imports)
        for word, vertex, amount, line in self._imports:
            place = draft.arcs.place.format(line)
            if has_supplies and word.startswith("demand") and amount[0] in _MINUS:
                raise InputError(
                    f"{place}: The demand of {quoted(vertex)} is negative, which would make it a "
                    "supply. Remove the minus sign, or write it as a supply."
                )
            if vertex not in draft.declared:
                raise InputError(f"{place}: No arc uses {quoted(vertex)}, whose {word} is given.")
            row, column = draft.declared[vertex], draft.vertices.column(_PLURALS.get(word, word))
            assert column is not None
            if column[row]:
                raise InputError(f"{place}: The {word} of {quoted(vertex)} is given twice.")
            column.values += [""] * (row + 1 - len(column.values))
            column.values[row], draft.vertices.lines[row] = amount, line
        words = listed([quoted(word) for word in dict.fromkeys(i.word for i in self._imports)])
        draft.note(f"The lines that start with {words} were read as imports, not as arcs.")


def _leading_counts(lines: Lines) -> dict[str, tuple[int, int]]:
    """Return the counts stated above the first arc, as in `nodes 4`, each with its line number."""
    found: list[tuple[str, int, int]] = []
    for line, written in lines:
        text = written.partition("#")[0]
        if len(found) < 3 and _COUNTS.fullmatch(text):
            found += ((word.lower(), int(count), line) for word, count in _COUNT.findall(text))
        elif text.strip(" \t,;"):
            break
    if sum(len(word) == 1 for word, _, _ in found) == 1:
        return {}  # n or m alone could be a vertex, or a variable of a program
    counts = {
        "arcs" if word in ("arcs", "edges", "m") else "vertices": (count, line)
        for word, count, line in found
    }
    return counts if len(counts) == len(found) else {}


def _import_lines(lines: Lines, draft: Draft, has_header: bool) -> list[_Import]:
    """Find the lines such as `supply A 3`. Return none if 'supply' or 'demand' is a vertex.

    Such a line is also a valid arc. Where the rest of the file does not settle which it is, a
    header above the arcs makes it an arc, and without one the file is refused.
    """
    found: list[_Import] = []
    named = (draft.options.source, draft.options.sink, *draft.graph.values())
    vertices = {str(name).lower() for name in named}.intersection(_WORDS)
    is_marked = False  # whether arrows or colons set the keyword lines apart from the arcs
    for line, written in lines:
        text = written.partition(" #")[0].rstrip(" \t,;|")
        if text.lstrip().startswith("#"):
            continue
        has_arrow = ARROW.search(text) is not None
        is_marked |= has_arrow
        start = None if has_arrow else _IMPORT.fullmatch(text)
        cells = trimmed(name_and_amount(re.sub("[=|]", ":", start[2]), line)) if start else []
        if start and len(cells) == 2 and looks_numeric(cells[1]):
            found.append(_Import(start[1].lower(), cells[0], cells[1], line))
            is_marked |= ":" in text or "=" in text
        elif words := _WORD.findall(text):
            if _VERTEX_HEADER.fullmatch(text):  # the imports are in a table
                return []
            if has_arrow or _may_be_arc(text):
                vertices.update(map(str.lower, words))
    demands = [i for i in found if i.word.startswith("demand") or i.amount[0] in _MINUS]
    if not found or (not vertices and (demands or is_marked)):
        return found
    if has_header or (vertices and not is_marked and all(i.word in vertices for i in demands)):
        return []
    word, vertex, amount, line = (demands or found)[0]
    advice = "add a demand, such as 'demand C 3'"
    if vertices:
        advice = f"rename the vertex {quoted(min(vertices))}, which the file also uses"
    raise InputError(
        f"{draft.arcs.place.format(line)} could be the {word} of {quoted(vertex)} or an arc from "
        f"a vertex called {quoted(word)}. If it is an import, {advice}. If it is an arc, write "
        f"{quoted(f'{word} -> {vertex} {amount}')}."
    )


def _may_be_arc(text: str) -> bool:
    """Return whether a line could be an arc, not a title: it has two words or ends in a number."""
    words = re.findall(r"[^\s,;|\"]+", text)
    return len(words) == 2 or looks_numeric(words[-1])
