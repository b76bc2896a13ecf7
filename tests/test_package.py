"""The package as a whole: what imports what, and that its wheel works away from the checkout."""

import ast
import os
import subprocess
import sys
import tomllib
import zipfile
from importlib.util import resolve_name
from pathlib import Path

import pytest

import solver
from tests.browser.driving import serving

ROOT = Path(__file__).parents[1]


# A room imports only from itself and from those on earlier rows.
ROOMS = """
    solver.model
    solver.checks
    solver.algorithms solver.large
    solver.solving solver.maxflow
    solver.formats solver.families
    solver.studies
    solver
    viz_app.text viz_app.theme viz_app.files viz_app.reports
    viz_app.diagram
    viz_app.storyboard
    viz_app.drawing
    viz_app.stories
    viz_app.workspace viz_app.player
    viz_app.exports viz_app.delivery
    viz_app.course viz_app.launch
    viz_app.playground
    viz_app.app viz_app.cli
    viz_app
"""
ROWS = {room: i for i, row in enumerate(ROOMS.splitlines()) for room in row.split()}
ONLY_IN = {"streamlit": {"viz_app.app", "viz_app.launch"}, "pyvis": {"viz_app.player"}}


def imports_of(source, package):
    """Every module or name that is imported, in full: `from a import b` gives a.b."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def room_of(name):
    top = name.partition(".")[0]
    room = ".".join(name.split(".")[:2])
    return room if room in ROWS else top


def imports_running_back(module, source):
    own = room_of(module)
    return [
        name
        for name in imports_of(source, module.rpartition(".")[0])
        if (room := room_of(name)) != own
        and (ROWS.get(room, 0) >= ROWS[own] or own not in ONLY_IN.get(room, {own}))
    ]


def test_data_moves_one_way():
    paths = [path for top in ("solver", "viz_app") for path in ROOT.glob(f"{top}/**/*.py")]
    modules = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in paths}
    found = {m: imports_running_back(m, path.read_text("utf-8")) for m, path in modules.items()}
    assert {module: names for module, names in found.items() if names} == {}
    loose = {module for module in modules if room_of(module) in ("solver", "viz_app")}
    assert loose == {"solver.__init__", "viz_app.__init__", "viz_app.__main__"}


@pytest.mark.parametrize(
    "line",
    [
        "from viz_app import stories",
        "import viz_app.stories.script",
        "from ..stories import tell",
        "def f():\n    from viz_app.player import payload",
        "import streamlit as st",
    ],
)
def test_the_import_rule_sees_every_form(line):
    assert imports_running_back("viz_app.drawing.arrange", line)


@pytest.mark.parametrize("folder", ["player", "drawing", "exports/painting"])
def test_what_draws_knows_no_algorithm_and_no_story(folder):
    sources = [path.read_text("utf-8") for path in ROOT.glob(f"viz_app/{folder}/*.py")]
    rooms = {room_of(name) for source in sources for name in imports_of(source, "")}
    assert rooms and not rooms & {"solver.algorithms", "viz_app.stories"}


def test_solving_a_small_file_loads_nothing_heavy():
    code = "import sys, viz_app.cli; viz_app.cli.main(['solve', 'opening']); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT).decode().split()
    assert "solver" in loaded
    assert not {"streamlit", "pyvis", "networkx", "numpy", "pandas", "scipy"}.intersection(loaded)


@pytest.fixture(scope="module")
def unpacked_wheel(tmp_path_factory):
    from hatchling.builders.wheel import WheelBuilder

    folder = tmp_path_factory.mktemp("wheel")
    with zipfile.ZipFile(next(WheelBuilder(str(ROOT)).build(directory=str(folder)))) as wheel:
        wheel.extractall(folder)
    return folder


def test_the_version_is_stated_alike_in_both_places():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert project["version"] == solver.__version__


def test_the_wheel_has_the_examples(unpacked_wheel):
    code = "from solver.formats.examples import find_example; print(find_example('opening'))"
    found = subprocess.check_output([sys.executable, "-c", code], cwd=unpacked_wheel, text=True)
    assert Path(found.strip()).samefile(unpacked_wheel / "solver/examples/00_opening.json")


def test_the_wheel_serves_the_app_and_prints_its_base_path(unpacked_wheel, new_tab):
    base = os.environ | {"STREAMLIT_SERVER_BASE_URL_PATH": "/flows/"}
    with serving(cwd=unpacked_wheel, env=base) as server:
        tab = new_tab(f"{server.url}/flows")
        tab.press("End")
        tab.says("Feasible")
    assert f"is at {server.url}/flows " in server.output
