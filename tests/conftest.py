"""Settings for the whole test run, and the fixtures that need no browser."""

import gc
import os
import zipfile
from pathlib import Path

import pytest
from filelock import FileLock

from viz_app.cli import main

ROOT = Path(__file__).parents[1]
PYODIDE = ROOT / ".ci" / "node_modules" / "pyodide"


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """Use one worker more than there are cores, because browser tests often wait."""
    return (getattr(os, "process_cpu_count", os.cpu_count)() or 1) + 1


def pytest_collection_finish():
    """Stop the garbage collector from scanning the imported modules again and again."""
    gc.freeze()
    gc.set_threshold(50_000)


def require(found, reason):
    """Skip without a tool on a user's machine; in CI its absence is a failure."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def runtime():
    require(PYODIDE.exists(), "Pyodide is not installed: run `npm install` in .ci.")
    return PYODIDE


@pytest.fixture(scope="session")
def site_folder(runtime, tmp_path_factory, worker_id):
    """Return a course site's folder. The first worker that needs it writes it for all."""
    own = tmp_path_factory.getbasetemp()
    folder = (own if worker_id == "master" else own.parent) / "host" / "my course"
    words = ["course", "-o", str(folder), "--playground", "--runtime", str(runtime)]
    with FileLock(folder.with_suffix(".lock")):
        assert folder.exists() or main(words) == 0
    return folder


@pytest.fixture(scope="session")
def unpacked_wheel(tmp_path_factory):
    from hatchling.builders.wheel import WheelBuilder

    folder = tmp_path_factory.mktemp("wheel")
    with zipfile.ZipFile(next(WheelBuilder(str(ROOT)).build(directory=str(folder)))) as wheel:
        wheel.extractall(folder)
    return folder
