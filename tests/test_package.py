"""The package as a whole: what imports what, and that its wheel works away from the checkout."""

import ast
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tests.browser.driving import serving

ROOT = Path(__file__).parents[1]


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module


@pytest.mark.parametrize(
    ("files", "forbidden"),
    [
        ("solver/**/*.py", ("viz_app", "streamlit", "pyvis")),
        ("solver/certify.py", ("solver.algorithms", "solver.trees", "solver.events")),
        ("viz_app/player/*.py", ("streamlit", "solver", "viz_app.stories")),
        ("viz_app/drawing/*.py", ("streamlit", "solver.algorithms", "viz_app.stories")),
        ("viz_app/exports/painting/*.py", ("streamlit", "solver.algorithms", "viz_app.stories")),
        ("viz_app/stories/**/*.py", ("streamlit", "viz_app.player")),
        ("viz_app/workspace/*.py", ("streamlit",)),
    ],
)
def test_data_moves_one_way(files, forbidden):
    found = [(path.name, name) for path in ROOT.glob(files) for name in imports_of(path)]
    assert found and not [pair for pair in found if pair[1].startswith(forbidden)]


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


def test_the_wheel_has_the_examples(unpacked_wheel):
    code = "from solver.shipped import find_example; print(find_example('opening'))"
    found = subprocess.check_output([sys.executable, "-c", code], cwd=unpacked_wheel, text=True)
    assert Path(found.strip()).samefile(unpacked_wheel / "solver/examples/00_opening.json")


def test_the_wheel_serves_the_app(unpacked_wheel, new_tab):
    with serving(cwd=unpacked_wheel) as server:
        tab = new_tab(server.url)
        tab.press("End")
        tab.says("Feasible")
