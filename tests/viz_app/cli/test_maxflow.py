import csv
import json
from fractions import Fraction
from pathlib import Path

import pytest

from solver.algorithms import METHODS
from viz_app.cli import main

FILES = Path(__file__).parents[4] / "shared" / "files"


def write(folder, *edges):
    path = folder / "network.json"
    arcs = [{"source": ends[0], "target": ends[1], **more} for ends, more in edges]
    path.write_text(json.dumps({"nodes": [{"id": v} for v in "sat"], "edges": arcs}), "utf-8")
    return ["maxflow", str(path), "--source", "s", "--sink", "t"]


@pytest.mark.parametrize("router", METHODS)
def test_the_value_flow_and_cut(router, tmp_path, capsys):
    command = write(tmp_path, ("sa", {}), ("at", {"capacity": "7/3"}), ("st", {"capacity": 1}))
    assert main([*command, "--router", router, "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["value"], answer["cut"]) == ("10/3", {"vertices": ["s", "a"], "arcs": [1, 2]})
    assert answer["arcs"][0] == {"source": "s", "target": "a", "capacity": None, "flow": "7/3"}
    assert answer["router"] == router and answer["iterations"] > 0
    assert main(command) == 0
    assert capsys.readouterr().out.startswith("maximum flow 10/3 from s to t\n")
    assert main([*command, "--amount", "1"]) == 0
    said = capsys.readouterr()
    assert said.out.startswith("maximum flow 10/3 from s to t\n")
    assert "--amount is ignored" in said.err


@pytest.mark.parametrize(
    ("last", "words"),
    [({}, "s → a → t is unlimited"), ({"capacity": 2, "lower": 1}, "(a → t) has the lower bound")],
)
def test_a_network_with_no_maximum_flow_problem_exits_2(last, words, tmp_path, capsys):
    assert main(write(tmp_path, ("sa", {}), ("at", last))) == 2
    assert words in capsys.readouterr().err


@pytest.mark.skipif(not FILES.is_dir(), reason="the public network files are not here")
@pytest.mark.parametrize("router", METHODS)
def test_public_files_with_a_known_value(router, capsys):
    with (FILES / "sources.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    known = [row for row in rows if row["max flow"] and "Companion" not in row["note"]]
    assert known
    for row in known:
        terminals = ["--source", row["source"], "--sink", row["sink"]]
        status = main(
            ["maxflow", str(FILES / row["file"]), *terminals, "--router", router, "--json"]
        )
        output = capsys.readouterr()
        assert status == 0, output.err
        assert Fraction(json.loads(output.out)["value"]) == Fraction(row["max flow"]), row["file"]


@pytest.mark.parametrize("method", ["goldberg-rao", "augmenting-paths"])
def test_a_maximum_flow_run_is_traced_and_exported_by_its_problem(method, tmp_path, capsys):
    words, figure = ["maximum_flow", "--algorithm", method], tmp_path / "last.svg"
    assert main(["trace", *words, "--problem", "maximum-flow"]) == 0
    lines = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert lines[-1]["event"].endswith("cut-found") and len(lines) > 3
    assert main(["export", *words, "--problem", "maximum-flow", "-o", str(figure)]) == 0
    assert "Maximum flow 4." in figure.read_text("utf-8")
    assert "--problem" not in capsys.readouterr().err
    assert main(["export", *words, "-o", str(figure)]) == 0
    assert "give --problem maximum-flow" in capsys.readouterr().err
    assert (
        main(["trace", "maximum_flow", "--problem", "maximum-flow", "--algorithm", "wheels"]) == 2
    )
