"""No output is lost, and a failure to write is never mistaken for a verdict."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from viz_app.cli import main

ROOT = Path(__file__).parents[3]
TABLE = "from,to,capacity,owner\na,b,3,Kim\n"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and ulimit")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.csv").write_text(TABLE, "utf-8")


def shell(line, unbuffered=""):
    script = f'ff() {{ "$PYTHON" -B -m viz_app "$@"; }}; {line}'
    given = {"PYTHON": sys.executable, "PYTHONPATH": str(ROOT), "PYTHONUNBUFFERED": unbuffered}
    return subprocess.run(
        ["bash", "-c", script], env=os.environ | given, capture_output=True, text=True
    )


@on_linux
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("ff solve opening > /dev/full", "No space left"),
        ("ff --help > /dev/full", "No space left"),
        ("ulimit -f 1; ff random --vertices 50 > cut.json", "File too large"),
        ("ulimit -f 1; ff export opening -o cut.svg", "File too large"),
        ("ff trace opening >&-", "Cannot write the output"),
        ("ff solve - <&-", "standard input"),
        (
            "ff convert - -o mine.csv < mine.csv 2>&1 | tail -1 >&2; exit $PIPESTATUS",
            "is the input",
        ),
    ],
)
def test_a_stream_that_fails_is_one_line_and_exit_2(line, cause, unbuffered):
    done = shell(line, unbuffered)
    assert done.returncode == 2
    assert cause in done.stderr and done.stderr.count("\n") == 1


@on_linux
def test_a_closed_stream_that_is_not_needed_does_no_harm():
    assert shell("ff convert opening -o out.json >&- <&-").returncode == 0
    done = shell("ff solve mine.csv --source a --sink b --json 2>&-")
    assert (done.returncode, done.stdout[0]) == (0, "{")


@pytest.mark.parametrize("number", [errno.EPIPE, errno.EINVAL])
def test_a_closed_pipe_ends_the_command_quietly(number, capsys, monkeypatch):
    def closed(_):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr("viz_app.cli.options.print_lines", closed)
    assert (main(["solve", "opening"]), capsys.readouterr().err) == (141, "")


def test_an_input_is_not_replaced_by_less_than_it_holds(capsys):
    Path("nodes.csv").write_text("node,supply,town\na,1,Ely\nb,-1,Rye\n")
    Path("figure.svg").write_text(TABLE, "utf-8")
    os.link("mine.csv", "same.csv")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    for line in (
        "convert mine.csv -o ./mine.csv",
        "convert mine.csv -o same.csv",
        "convert mine.csv --nodes nodes.csv -o nodes.csv",
        "export figure.svg --nodes nodes.csv -o figure.svg",
    ):
        assert main(line.split()) == 2
        assert "is the input" in capsys.readouterr().err
    assert before == {path: path.read_bytes() for path in Path().iterdir()}


@pytest.mark.parametrize(("more", "status"), [("", 0), (', "owner": "Kim"', 2)])
def test_a_native_file_may_be_replaced_by_one_that_holds_it_all(more, status):
    Path("n.json").write_text(f'{{"nodes": [{{"id": "a"{more}}}], "edges": []}}', "utf-8")
    assert main(["convert", "n.json", "-o", "n.json"]) == status
    assert ('"format"' in Path("n.json").read_text("utf-8")) == (status == 0)


def test_a_write_protected_file_is_left_alone(capsys):
    Path("mine.csv").chmod(0o444)
    assert main(["convert", "opening", "-o", "mine.csv"]) == 2
    assert "write-protected" in capsys.readouterr().err
    assert Path("mine.csv").read_text("utf-8") == TABLE
