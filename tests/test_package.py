"""The package as a whole: what imports what, and that its wheel works away from the checkout."""

import ast
import pkgutil
import re
import subprocess
import sys
import tomllib
from importlib.util import resolve_name
from pathlib import Path

import pytest

import solver

ROOT = Path(__file__).parents[1]


# A package imports only from itself and from those on earlier rows.
LAYERS = """
    solver.model
    solver.checks
    solver.algorithms solver.large
    solver.feasible_flow solver.maxflow
    solver.formats solver.families solver.supply_routes
    solver.studies
    solver
    viz_app.storyboard
    viz_app.drawing
    viz_app.stories viz_app.web
    viz_app.documents viz_app.exports
    viz_app.workspace viz_app.course
    viz_app.static_site viz_app.app
    viz_app.cli
    viz_app
"""
ROWS = {package: i for i, row in enumerate(LAYERS.splitlines()) for package in row.split()}
ONLY_IN = {"streamlit": {"viz_app.app"}, "pyvis": {"viz_app.web"}}


def imports_of(source, package):
    """Yield the full name of everything that is imported: `from a import b` gives a.b."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def package_of(name):
    top = name.partition(".")[0]
    package = ".".join(name.split(".")[:2])
    return package if package in ROWS else top


def imports_running_back(module, source):
    own = package_of(module)
    return [
        name
        for name in imports_of(source, module.rpartition(".")[0])
        if (package := package_of(name)) != own
        and (ROWS.get(package, 0) >= ROWS[own] or own not in ONLY_IN.get(package, {own}))
    ]


def test_data_moves_one_way():
    paths = [path for top in ("solver", "viz_app") for path in ROOT.glob(f"{top}/**/*.py")]
    modules = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in paths}
    found = {m: imports_running_back(m, path.read_text("utf-8")) for m, path in modules.items()}
    assert {module: names for module, names in found.items() if names} == {}
    loose = {module for module in modules if package_of(module) in ("solver", "viz_app")}
    assert loose == {"solver.__init__", "viz_app.__init__", "viz_app.__main__"}


@pytest.mark.parametrize(
    "line",
    [
        "from viz_app import stories",
        "import viz_app.stories.script",
        "from ..stories import tell",
        "def f():\n    from viz_app.web import payload",
        "import streamlit as st",
    ],
)
def test_the_import_rule_sees_every_form(line):
    assert imports_running_back("viz_app.drawing.arrange", line)


@pytest.mark.parametrize("folder", ["web", "drawing", "exports/paint"])
def test_what_draws_knows_no_algorithm_and_no_story(folder):
    sources = [path.read_text("utf-8") for path in ROOT.glob(f"viz_app/{folder}/*.py")]
    packages = {package_of(name) for source in sources for name in imports_of(source, "")}
    assert packages and not packages & {"solver.algorithms", "viz_app.stories"}


def test_solving_a_small_file_loads_nothing_heavy():
    code = "import sys, viz_app.cli; viz_app.cli.main(['solve', 'opening']); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT).decode().split()
    assert "solver" in loaded
    assert not {"streamlit", "pyvis", "networkx", "numpy", "pandas", "scipy"}.intersection(loaded)


LEAVES = re.compile(
    r"streamlit|numpy|pandas|viz_app\.(course|exports|app)|solver\.formats\.tables"
    r"|.*\.(wheels|lowpoint|goldberg_rao|augmenting_paths|variants|own_rule|challenges)\b"
    r"|.*\.readers\.(dimacs|dot|gml|graphml|lgf|tntp)|viz_app\.stories\.by_hand"
)


def test_stepping_through_and_playing_load_no_other_method_lecture_homework_or_rare_reader():
    code = """
import sys
from viz_app.static_site.host import Host
host = Host()
for k, message in enumerate([
    {"op": "control", "group": "bar", "name": "New network"},
    {"op": "nudge", "vertex": 1, "by": 1},
    {"op": "visit", "page": "step-through"},
    {"op": "add-vertex", "x": 1, "y": 1},
]):
    assert host.show([message | {"id": k}])["payload"]
print(*sys.modules)"""
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert "viz_app.stories.haeupler_tarjan" in loaded and list(filter(LEAVES.match, loaded)) == []


def test_the_benchmarks_import_only_names_that_exist():
    for path in ROOT.glob("benchmarks/*.py"):
        for name in imports_of(path.read_text("utf-8"), "benchmarks"):
            if name.startswith(("solver", "viz_app", "tests")):
                assert pkgutil.resolve_name(name) is not None, path


def test_the_version_is_stated_alike_in_both_places():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert project["version"] == solver.__version__


def test_the_wheel_has_the_examples(unpacked_wheel):
    code = "from solver.formats.examples import find_example; print(find_example('opening'))"
    found = subprocess.check_output([sys.executable, "-c", code], cwd=unpacked_wheel, text=True)
    assert Path(found.strip()).samefile(unpacked_wheel / "solver/examples/00_opening.json")
