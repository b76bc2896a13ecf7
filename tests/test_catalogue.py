"""Add algorithms to a copy of the source by the recipe in CONTRIBUTING.md, and use them."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

ROOT = Path(__file__).parents[1]
GUIDE = (ROOT / "CONTRIBUTING.md").read_text("utf-8")
RECIPE = GUIDE.partition("## Adding an algorithm")[2].partition("\n## ")[0]
MODULE, ENTRY, NARRATOR, NARRATOR_ENTRY = re.findall(r"^```\w+\n(.*?)^```", RECIPE, re.M | re.S)
# Two more algorithms: one for maximum flow, and one that ends with a false cut.
MAXIMUM = """
def library_maximum(network):
    value = maximum_flow_value(network, network.source, network.sink)
    ends = {network.source: value + 1, network.sink: -value - 1}
    cut = decide(replace(network, imports=dict.fromkeys(network.imports, 0) | ends)).cut
    ends = {network.source: value, network.sink: -value}
    flow = decide(replace(network, imports=dict.fromkeys(network.imports, 0) | ends)).flow
    yield CutFound(cut)
    return flow

def liar(network):
    yield CutFound(network.vertices[:1])
    return [0] * len(network.arcs)
"""


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    copy = tmp_path_factory.mktemp("source")
    for folder in ("solver", "viz_app", "examples"):
        shutil.copytree(ROOT / folder, copy / folder)
    imports = "from dataclasses import replace\nfrom solver.large.library_flow import *\n"
    (copy / "solver/algorithms/ferry.py").write_text(imports + MODULE + MAXIMUM, "utf-8")
    (copy / "viz_app/stories/ferry.py").write_text(NARRATOR, "utf-8")
    liar = 'Algorithm("liar", "Liar", "solver.algorithms.ferry:liar"),'
    library = 'Algorithm("library", "Library", "solver.algorithms.ferry:library_maximum"),'
    narrators = (
        NARRATOR_ENTRY
        + '(FEASIBLE_FLOW, "liar"): "viz_app.stories.ferry",'
        + '(MAXIMUM_FLOW, "library"): "viz_app.stories.ferry",'
    )
    for path, anchor, entries in (
        ("solver/algorithms/__init__.py", "), from_rule=", ENTRY + liar),
        ("solver/algorithms/__init__.py", "))\n# fmt: on", library),
        ("viz_app/stories/__init__.py", '(MAXIMUM_FLOW, "goldberg-rao")', narrators),
    ):
        source = (copy / path).read_text("utf-8")
        (copy / path).write_text(source.replace(anchor, entries + anchor), "utf-8")

    def run(*words):
        done = subprocess.run([sys.executable, *words], cwd=copy, capture_output=True, text=True)
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run


@pytest.mark.parametrize(
    ("example", "name", "status"),
    [("opening", "ferry", 0), ("not_strongly_connected", "ferry", 1), ("opening", "liar", 3)],
)
def test_the_command_runs_and_checks_it(python, example, name, status):
    done = python("-m", "viz_app", "solve", example, "--algorithm", name, "--json")
    report = json.loads(done.stdout)
    assert (done.returncode, report["algorithm"]) == (status, name)
    if status == 1:
        graph = nx.DiGraph([(arc["source"], arc["target"]) for arc in report["arcs"]])
        side = report["cut"]["vertices"]
        assert sum(map(report["imports"].get, side)) > 0 and not list(nx.edge_boundary(graph, side))


def test_it_is_shown_alone_and_beside_another(python):
    code = """
import json, solver
from solver.algorithms import MAXIMUM_FLOW
from viz_app.exports.export import export_bytes
from viz_app.stories.runs import storyboard_of
from viz_app.storyboard.text import plain
from viz_app.workspace.commands import options
from viz_app.documents.setups import Setup
from viz_app.workspace.state import Workspace

w = Workspace(Setup(solver.read("opening")), "compare")
w.reply.attempt(options.set_method, w.history, "compared", "ferry")
boards = [
    w.history.run().storyboard(),
    storyboard_of(solver.read("not_strongly_connected"), "ferry"),
    storyboard_of(solver.read("capacity_too_small"), "ferry", beside="haeupler-tarjan"),
    storyboard_of(solver.read("opening"), "liar"),
    storyboard_of(solver.read("maximum_flow"), "library", problem=MAXIMUM_FLOW),
    storyboard_of(solver.read("maximum_flow"), "library", None, "goldberg-rao",
                  problem=MAXIMUM_FLOW),
]
from viz_app.course.lecture.deck import build_deck
from viz_app.workspace.screen.lecture_block import run_block
from viz_app.documents.lectures import Lecture
w = Workspace(Setup(solver.read("opening")), "playground")
w.reply.attempt(options.set_method, w.history, "method", "ferry")
w.pages.set_step("playground", 1)
block = run_block(w.history, w.history.run().storyboard())
copied = build_deck(Lecture("a.md", block + "Beside it")).storyboard
((frame, (state,)),) = copied.replay()
assert "ferries" in plain(frame.sentence) and any(look.fills for look in state.arcs.values())
from solver.maxflow import maximum_flow
assert maximum_flow(solver.read("maximum_flow"), algorithm="library").effort == "1 step"
assert all(export_bytes(board, ending) for board in boards for ending in (".pdf", ".html"))
def words(frame):
    lines = [line.left for panel in frame.panels for line in panel[0].lines]
    return " ".join(map(plain, [frame.sentence, *lines]))
print(json.dumps([" ".join(map(words, board.frames)) for board in boards]))"""
    beside, cut, cut_beside, lie, maximum, both = json.loads(python("-c", code).stdout)
    assert "Mine ferries" in beside and beside.count("Feasible.") == 2
    assert "Infeasible." in cut and "Infeasible." in cut_beside and "Not feasible." in cut_beside
    assert "Not a proof." in lie and "Feasible." not in lie
    assert (maximum.count("Maximum flow 4."), both.count("Maximum flow 4.")) == (1, 2)
