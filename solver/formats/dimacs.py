"""DIMACS minimum-cost flow (`p min`) and maximum flow (`p max`) files."""

import json
import re
from collections.abc import Iterator

from solver.amounts import Amount, decimal_places, spell
from solver.errors import InputError
from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.model import Written
from solver.formats.numbering import Numbering
from solver.formats.numbers import whole
from solver.formats.text import File
from solver.formats.writing import graph_fields, left_out, vertex_names
from solver.network import Network
from solver.phrases import quoted

_PROBLEM = re.compile(r"p\s+(?:(?:min|max)\b|[a-z]+\s+\d+\s+\d+)", re.I)
_SHAPES = {
    ("min", "n"): "n ID FLOW",
    ("min", "a"): "a TAIL HEAD LOW CAP COST",
    ("max", "n"): "n ID s|t",
    ("max", "a"): "a TAIL HEAD CAP",
}


def _statements(file: File) -> Iterator[tuple[int, list[str]]]:
    for line, text in file.lines():
        words = text.split(None, 7)
        if words and words[0][0] not in "cC":
            yield line, words


def recognises(file: File) -> bool:
    _, words = next(_statements(file), (0, []))
    return _PROBLEM.match(" ".join(words[:4])) is not None


def read(file: File, draft: Draft) -> None:
    statements = _statements(file)
    kind, size, promised = _problem(*next(statements, (1, [])))
    numbering = Numbering(draft, size)
    vertex, arc_width = numbering.name, len(_SHAPES[kind, "a"].split())
    supplies: dict[str, tuple[str, int]] = {}
    has_costs = False
    for line, words in statements:
        letter = words[0].lower()
        if letter == "a" and len(words) == arc_width:
            values: tuple[tuple[str, str], ...] = (("CAP", words[3]),)
            if kind == "min":
                values = (("CAP", words[4]),)
                if words[3] != "0":
                    values += (("LOW", words[3]),)
                has_costs = has_costs or words[5] != "0"
            draft.arc(vertex(words[1], line), vertex(words[2], line), values, line)
        elif letter == "n" and len(words) == 3:
            v = vertex(words[1], line)
            if v in supplies:
                raise InputError(
                    f"Line {line}: Vertex {v} already has an n line (line {supplies[v][1]})."
                    + (" The source and the sink must differ." if kind == "max" else "")
                )
            supplies[v] = words[2], line
        else:
            shape = _SHAPES.get((kind, letter))
            wanted = f"have the form '{shape}'" if shape else "start with a, n or c"
            raise InputError(f"Line {line}: {quoted(' '.join(words))} must {wanted}.")
    draft.check_count(promised, "The p line")
    for v in numbering.all(first=1):
        if kind == "min" and v in supplies:
            draft.vertex(v, [("supply", supplies[v][0])], supplies[v][1])
        else:
            draft.vertex(v)
    if kind == "max":
        _terminals(draft, supplies)
    draft.states_imports = kind == "min"
    if has_costs:
        draft.note("Costs are ignored.")


def _problem(line: int, words: list[str]) -> tuple[str, int, int]:
    if len(words) != 4 or words[0].lower() != "p" or words[1].lower() not in ("min", "max"):
        raise InputError(
            f"Line {line}: {quoted(' '.join(words))} is not a DIMACS flow problem. "
            "It must be 'p min N M' or 'p max N M'."
        )
    size = whole(words[2], f"Line {line}: The number of vertices")
    promised = whole(words[3], f"Line {line}: The number of arcs")
    limits.check_vertices(size)
    limits.check_arcs(promised)
    return words[1].lower(), size, promised


def _terminals(draft: Draft, marks: dict[str, tuple[str, int]]) -> None:
    for v, (mark, line) in marks.items():
        role = {"s": "source", "t": "sink"}.get(mark.lower())
        if role is None:
            raise InputError(f"Line {line}: {quoted(mark)} must be s (source) or t (sink).")
        if role in draft.graph:
            raise InputError(f"Line {line}: Vertex {v} is a second {role}. Keep one.")
        draft.describe(role, v)


def write(network: Network) -> Written:
    """`p max` for a network with terminals and nothing else to send, otherwise `p min`."""
    names = vertex_names(network, "DIMACS")
    number = {v: i for i, v in enumerate(names, 1)}
    terminals = network.source is not None and network.sink not in (None, network.source)
    is_max = terminals and not any(network.imports.values()) and not network.has_lower_bounds
    renamed = any(name != str(number[v]) for v, name in names.items())

    lines = [f"c {json.dumps(network.title)}"] if network.title else []
    if renamed:
        lines += (f"c vertex {number[v]} is {json.dumps(name)}" for v, name in names.items())
    lines.append(f"p {'max' if is_max else 'min'} {len(names)} {len(network.arcs)}")
    if is_max:
        lines += (f"n {number[network.source]} s", f"n {number[network.sink]} t")
        ample: Amount = 1 + sum(arc.capacity or 0 for arc in network.arcs)
    else:
        lines += (f"n {number[v]} {spell(b)}" for v, b in network.imports.items() if b)
        ample = network.shifted().total_supply + max((a.lower for a in network.arcs), default=0)
    for arc in network.arcs:
        capacity = spell(ample if arc.capacity is None else arc.capacity)
        amounts = capacity if is_max else f"{spell(arc.lower)} {capacity} 0"
        lines.append(f"a {number[arc.tail]} {number[arc.head]} {amounts}")

    lost = [name for name in graph_fields(network) if not (is_max and name in ("source", "sink"))]
    notes = left_out("DIMACS", lost + ["positions"] * bool(network.positions))
    if renamed:
        notes.append("DIMACS numbers the vertices from 1. Their names are only in comments.")
    if any(arc.capacity is None for arc in network.arcs):
        notes.append(f"DIMACS has no unlimited capacity, so such arcs were given {spell(ample)}.")
    if network.denominator > 1:
        kind = "fractions" if decimal_places(network.denominator) is None else "decimals"
        notes.append(f"The file has {kind}; most DIMACS programs read whole numbers only.")
    return Written("".join(line + "\n" for line in lines).encode(), tuple(notes))
