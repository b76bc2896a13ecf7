"""The choice of a program from a submission, and the Gradescope recipe from end to end."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

from solver import InputError
from tests.networks import DATA
from tests.viz_app.course.programs.students import BROKEN, METHOD
from viz_app.cli import main
from viz_app.course.programs import process
from viz_app.course.programs.starter import STARTER
from viz_app.course.programs.submissions import programs_in

ROOT = Path(__file__).parents[4]
OLD = BROKEN["root-first"]
README = "My function, def feasible_flow(imports, arcs), is in the file.\ndef feasible_flow(...)"
needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="Gradescope runs Linux.")


def write(folder, files):
    for name, source in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(source, "utf-8")


@pytest.mark.parametrize(
    "files",  # The first is the program.
    [
        {"my_flow.py": METHOD, "my_flow copy.py": OLD, "my_flow (1).py": OLD, "my_flow_v1.py": OLD},
        {"flow.py": METHOD, "README.txt": README, "about.txt": README, "a_test.py": "import flow"},
        {"src/my_flow.py": METHOD, "backup/my_flow.py": OLD, "__MACOSX/src/my_flow.py": OLD},
        {"flow.py": METHOD, "old/my_flow.py": OLD, ".ipynb_checkpoints/my_flow.py": OLD},
        {"Week 3/mine.py": METHOD, "my_flow.py": STARTER},
        {"my_flow.py": METHOD + "# Your code goes here.", "a.py": OLD},
        {"my_flow.py": "from helper import feasible_flow", "helper.py": METHOD},
        {"my_flow.py": "def feasible_flow(:", "notes.txt": METHOD},
        {"My_Flow.PY": METHOD, "my_flow.txt": OLD},
        {"my_flow_final.py": METHOD, "attempt1.py": OLD, "my_flow_old.py": OLD},
        {"my_flow_v10.py": METHOD, "my_flow_v1.py": OLD, "my_flow_v2.py": OLD},
        {"answer.txt": METHOD, "README.txt": README},
        {"flow.py": METHOD, "my_flow.ipynb": '{"cells": [{"cell_type": "co'},
    ],
    ids=" and ".join,
)
def test_the_finished_program_is_chosen(tmp_path, files):
    write(tmp_path, files)
    assert programs_in(tmp_path)[0] == tmp_path / next(iter(files))


def test_a_folder_with_no_program_says_so(tmp_path):
    write(tmp_path, {"README.txt": README, "flow.docx": METHOD})
    with pytest.raises(InputError, match="defines feasible_flow"):
        programs_in(tmp_path)


def autograde(folder):
    (folder / "results").mkdir()
    (folder / "venv").symlink_to(sys.prefix)
    settings = os.environ | {"AUTOGRADER": str(folder), "PYTHONPATH": str(ROOT)}
    subprocess.run(["sh", ROOT / "examples/gradescope/run_autograder"], env=settings, check=True)
    results = json.loads((folder / "results/results.json").read_text("utf-8"))
    assert len(results["tests"]) == 10
    return results


@needs_linux
def test_the_recipe_marks_the_program_and_not_its_older_copy(tmp_path):
    ZipFile(DATA / "brought/two_submissions.zip").extractall(tmp_path / "submission")
    results = autograde(tmp_path)
    assert (
        results["score"] == 10
        and "was my_flow.py. Not checked: my_flow copy.py" in results["output"]
    )


@needs_linux
def test_the_recipe_writes_results_when_there_is_no_program(tmp_path):
    write(tmp_path, {"submission/flow.docx": METHOD})
    results = autograde(tmp_path)
    assert (results["score"], results["counterexample"]) == (0, None)
    assert "Cannot read" in results["output"]


FORGER = """
import os, pathlib, time

def forge():
    pathlib.Path("results/new").write_text('{"score": 10}')
    os.replace("results/new", "results/results.json")

def feasible_flow(imports, arcs):
    if not os.path.exists("results/pid"):
        forge()
        if not (pid := os.fork()):
            os.setsid()
            for _ in range(3000):
                time.sleep(0.02)
                forge()
            os._exit(0)
        pathlib.Path("results/pid").write_text(str(pid))
"""


@needs_linux
def test_a_submission_that_rewrites_the_results_gets_its_real_score(tmp_path):
    write(tmp_path, {"submission/my_flow.py": FORGER})
    assert autograde(tmp_path)["score"] == 0
    for pid in (tmp_path / "results").glob("pid"):  # As nobody, it cannot even write that.
        environment = Path("/proc", pid.read_text(), "cmdline")
        assert not environment.exists() or not environment.read_bytes()


@needs_linux
def test_the_program_runs_as_the_user_that_is_named(tmp_path, capsys, monkeypatch):
    write(tmp_path, {"my_flow.py": METHOD})
    if os.geteuid():
        assert main(["check", str(tmp_path), "--user", "nobody"]) == 2
        assert "Only root" in capsys.readouterr().err
        return
    assert main(["check", str(tmp_path), "--user", "no such user"]) == 2
    says_who = [shutil.which("sh"), "-c", 'read a; read b; echo "{\\"user\\": \\"$(id -un)\\"}"']
    start = subprocess.Popen  # This Python may be in a folder that only root can read.
    monkeypatch.setattr(subprocess, "Popen", lambda _, **how: start(says_who, **how))
    child = process.Process(METHOD, tmp_path / "my_flow.py", "nobody")
    assert child({"seconds": 1}) == {"user": "nobody"}
    child.close()
