"""Reading and printing many arcs at a time must change nothing but the speed."""

import json
import random

import pytest

from solver import Arc, InputError, feasible_flow
from solver.formats import parse, text
from solver.formats.draft import Column
from solver.formats.readers import dimacs
from solver.model.arcs import ArcTable
from viz_app.cli import main
from viz_app.exports import results

ODD = [
    "0",
    "00",
    "-1",
    "9",
    "10",
    "1.5",
    "1,2",
    "inf",
    "x",
    "a",
    "٣",
    "1 1",
    "",
    "\n",
    "\nc",
    "1" * 30,
]


def dimacs_file(seed):
    """Return a file of nine vertices and forty arcs, with up to two words corrupted."""
    rng = random.Random(seed)
    is_max, first = seed % 3 == 0, seed % 2
    rows = [["p", "max" if is_max else "min", 9, 40]]
    rows += [["n", 2, "s" if is_max else 3], ["n", 5, "t" if is_max else -3]]
    for _ in range(40):
        ends, capacity = (rng.randrange(first, first + 9) for _ in "th"), rng.randint(2, 99)
        rest = [capacity] if is_max else [rng.choice([0] * 30 + [1]), capacity, rng.random() < 0.02]
        rows.append(["a", *ends, *map(int, rest)])
    for row in rng.sample(rows[1:], rng.randint(0, 2)):
        row[rng.randrange(len(row))] = rng.choice(ODD)
    return "\n".join(rng.choice([" ", "\t", "  "]).join(map(str, row)) for row in rows).encode()


def outcome(data):
    try:
        reading = parse(data)
    except InputError as error:
        return str(error)
    return reading, reading.notes


def test_runs_of_arc_lines_are_read_as_single_lines_are(monkeypatch):
    files = [dimacs_file(seed) for seed in range(600)]
    monkeypatch.setattr(text, "_CHUNK", 40)
    in_runs = list(map(outcome, files))
    monkeypatch.setattr(text, "_CHUNK", 10**6)
    monkeypatch.setattr(dimacs._Body, "plain_arcs", lambda *_: False)
    monkeypatch.setattr(Column, "wholes", lambda *_: None)
    assert in_runs == list(map(outcome, files))
    assert 100 < sum(isinstance(found, str) for found in in_runs) < 400


@pytest.fixture
def ring_file(tmp_path):
    """Write a ring of 1,000 vertices in which 3 units go from vertex 1 to vertex 700."""
    arcs = [f"a {v} {v % 1000 + 1} 0 {v + 2} 0" for v in range(1, 1001)]
    path = tmp_path / "ring.min"
    path.write_text("\n".join(["p min 1000 1000", "n 1 3", "n 700 -3", *arcs]), "utf-8")
    return str(path)


@pytest.mark.parametrize("batch", [1, 333, 1000])
def test_a_large_file_is_solved_and_printed_by_column(batch, ring_file, capsys, monkeypatch):
    monkeypatch.setattr(feasible_flow, "LARGE", 1000)
    monkeypatch.setattr(results, "BATCH", batch)
    monkeypatch.setattr(ArcTable, "rows", None)  # so no `Arc` can be made for each row
    rows = [(v, v % 1000 + 1, v + 2, 3 * (v < 700)) for v in range(1, 1001)]
    assert main(["solve", ring_file, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["arcs"] == [
        {"source": str(v), "target": str(w), "capacity": c, "flow": f} for v, w, c, f in rows
    ]
    assert main(["solve", ring_file]) == 0
    assert capsys.readouterr().out.splitlines()[5:] == [
        f"{v - 1:>7}  {Arc(v, w)!s:11}  {f:>4} / {c}" for v, w, c, f in rows
    ]


def test_plain_arc_lines_are_not_taken_one_by_one(ring_file, monkeypatch):
    monkeypatch.setattr(text, "_CHUNK", 400)
    lines, statement = [], dimacs._Body.statement

    def watched(body, words, line):
        lines.append(line)
        statement(body, words, line)

    monkeypatch.setattr(dimacs._Body, "statement", watched)
    assert main(["solve", ring_file]) == 0
    assert 2 in lines and len(lines) < 100
