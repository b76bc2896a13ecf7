"""The reading options that all commands share, and the `convert` command."""

import io
import json
import os
import subprocess
import sys

import pytest

import solver
from solver.formats import WRITERS
from tests.solver.formats.samples import TEXTS
from viz_app.cli import build_parser, main
from viz_app.cli.options import load_network
from viz_app.exports.atomic_files import write_atomically


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in TEXTS.items():
        (tmp_path / name).write_text(text, "utf-8")


@pytest.mark.parametrize("writer", WRITERS.values(), ids=list(WRITERS))
def test_a_converted_example_has_the_same_flow(writer):
    target = f"out{writer.endings[0].upper()}"
    assert main(["convert", "opening", "-o", target]) == 0
    assert solver.solve(solver.read(target)).flow == solver.solve(solver.read("opening")).flow


def test_a_file_with_no_imports_converts_but_does_not_solve(capsys):
    assert main(["convert", "csv", "-o", "out.graphml"]) == 0
    assert main(["solve", "out.graphml"]) == 2
    assert "--source V --sink V" in capsys.readouterr().err
    assert main(["convert", "csv", "--source", "1", "--sink", "4", "-o", "out.json"]) == 0
    assert solver.read("out.json").imports == {"1": 3, "2": 0, "3": 0, "4": -3}


def test_terminals_alone_need_no_maximum_flow(tmp_path):
    (tmp_path / "open").write_text("s -> t")
    args = build_parser().parse_args(["solve", "open", "--source", "s", "--sink", "t"])
    network = load_network(args, need_imports=False)
    assert (network.source, network.sink, network.total_supply) == ("s", "t", 0)


def test_notes_go_to_standard_error_and_a_native_file_has_none(capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"u,v,cap\na,b,-1")))
    options = ["--source", "a", "--sink", "b", "--amount", "1/3", "--unlimited", "-1", "--json"]
    assert main(["solve", "-", *options]) == 0
    output = capsys.readouterr()
    assert json.loads(output.out)["total_supply"] == "1/3"
    assert "Read as CSV or TSV: 2 vertices, 1 arc; capacities from cap." in output.err
    assert main(["solve", "opening"]) == 0
    assert capsys.readouterr().err == ""


def test_a_long_read_shows_progress(capsys, monkeypatch):
    monkeypatch.setattr("solver.formats.draft.PROGRESS_STEP", 2)
    monkeypatch.setattr("viz_app.cli.options.PROGRESS_STEP", 2)
    assert main(["solve", "dimacs"]) == 0
    lines = capsys.readouterr().err.splitlines()
    assert (lines[0], lines[-1]) == ("reading: 2 arcs", "solving and checking")


def test_a_path_wins_over_an_example(tmp_path):
    (tmp_path / "opening").write_text(TEXTS["dimacs"], "utf-8")
    assert solver.read("opening").total_supply == 2
    with pytest.raises(solver.InputError, match="no file or example called 'nothing'"):
        solver.read("nothing")
    with pytest.raises(solver.InputError, match="Cannot read"):
        solver.read(tmp_path)


def test_a_failed_conversion_leaves_the_old_file(tmp_path, monkeypatch):
    (tmp_path / "out.json").write_text("old")
    before = set(tmp_path.iterdir())
    assert main(["convert", "nothing", "-o", "out.json"]) == 2
    assert main(["convert", "opening", "-o", "out.docx"]) == 2

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(solver.InputError, match="No space left"):
        write_atomically("out.json", b"new")
    assert (tmp_path / "out.json").read_text("utf-8") == "old"
    assert set(tmp_path.iterdir()) == before


def test_reading_text_loads_no_heavy_library():
    script = (
        f"import sys, solver\nfor name in {list(TEXTS)}:\n"
        "    solver.read(name, source='1', sink='2', amount=1)\n"
        "print({'networkx', 'numpy', 'openpyxl'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "set()\n", done.stderr


def test_a_maximum_flow_with_no_ends_suggests_some(capsys, tmp_path):
    (tmp_path / "pipes").write_text("a b 3\nb c 2\n")
    assert main(["maxflow", "pipes"]) == 2
    assert "suggests --source a --sink c" in capsys.readouterr().err
