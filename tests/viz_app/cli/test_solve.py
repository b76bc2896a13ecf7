import json
import socket
import sys

import pytest

from tests.networks import WORKED
from viz_app.cli import COMMANDS, main


def run(capsys, *words):
    status = main(words)
    return status, *capsys.readouterr()


def test_the_result_as_json(capsys):
    status, out, _ = run(capsys, "solve", "fractions", "--json")
    result = json.loads(out)
    assert (status, result["status"], result["algorithm"]) == (0, "feasible", "haeupler-tarjan")
    assert (result["root"], result["total_supply"], result["imports"]["Mine"]) == ("Hub", 1, "2/3")
    assert result["theorem"] == {"holds": True, "unmet": []}
    assert [str(arc["flow"]) for arc in result["arcs"]] == WORKED["06_fractions"]["flow"]


@pytest.mark.parametrize(
    ("words", "status", "said"),
    [
        ("solve 08_capacity_too_small", 1, "The cut: Mine, Well and Ford"),
        ("solve opening --algorithm goldberg-rao", 3, "(Mine → Town) carries 16"),
        ("solve opening --root Nowhere", 2, "'Nowhere' is not a vertex"),
        ("trace opening --algorithm as-printed", 3, "below 0"),
        ("trace 09_not_strongly_connected", 3, "Mine cannot reach the root"),
        ("app --port 70000", 2, "--port"),
    ],
)
def test_exit_status_and_reason(capsys, words, status, said):
    found, out, err = run(capsys, *words.split())
    assert found == status and said in out + err


@pytest.mark.parametrize(
    ("algorithm", "status", "verdict"),
    [("augmenting-paths", 1, "infeasible"), ("haeupler-tarjan", 3, "failed")],
)
@pytest.mark.parametrize("demand", [1, 5])
def test_imports_that_do_not_sum_to_zero(capsys, tmp_path, demand, algorithm, status, verdict):
    (file := tmp_path / "net.min").write_text(f"p min 2 1\nn 1 3\nn 2 -{demand}\na 1 2 0 9 0\n")
    found, out, _ = run(capsys, "solve", str(file), "--algorithm", algorithm, "--json")
    result = json.loads(out)
    assert (found, result["status"], result["algorithm"]) == (status, verdict, algorithm)
    assert status == 3 or (result["cut"]["vertices"], result["violations"]) == (["1", "2"], [])


@pytest.mark.parametrize(
    "words", ["solve", "solve --root x", "trace --algorithm as-printed", "maxflow --sink b"]
)
def test_an_escape_code_in_a_name_reaches_the_terminal_as_text(capsys, tmp_path, words):
    name, (command, *options) = "a\x1b[2J\x9b\r", words.split()
    nodes = [{"id": "b", "import": -1}, {"id": name, "import": 1}]
    edges = [{"source": v, "target": w, "capacity": 1} for v, w in ((name, "b"), ("b", name))]
    (file := tmp_path / "net.json").write_text(json.dumps({"nodes": nodes, "edges": edges}))
    _, out, err = run(capsys, command, str(file), *options, *["--source", name] * ("b" in options))
    assert r"a\x1b[2J\x9b" in out + err and not {"\x1b", "\x9b", "\r"} & set(out + err)


def test_the_trace_has_one_line_for_each_processed_vertex(capsys):
    status, out, _ = run(capsys, "trace", "opening")
    lines = [line for line in map(json.loads, out.splitlines()) if "vertex" in line]
    assert status == 0 and [line["step"] for line in lines] == [1] * 6 + [2] * 6 + [3] * 6
    town = {"vertex": "Town", "parent": "City", "arc": 3, "D": 7, "s": 8, "increment": 5, "held": 3}
    assert town.items() <= lines[9].items()
    assert {"vertex": "Town", "d": 4, "increment": 4}.items() <= lines[15].items()


@pytest.mark.parametrize("command", [(), *zip(COMMANDS)], ids=str)
def test_help_and_version(capsys, command):
    for flag in ("--help", "--version"):
        with pytest.raises(SystemExit, match="0"):
            main([*command, flag])
        assert "feasible-flow" in capsys.readouterr().out


def test_a_busy_port_is_explained(capsys):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        status, _, err = run(capsys, "app", "--port", str(busy.getsockname()[1]))
    assert status == 2 and "Try another --port" in err


def test_the_app_stays_on_this_machine(monkeypatch):
    from streamlit import config, net_util
    from streamlit.web import cli

    flags = []
    monkeypatch.setattr("sys.argv", [])
    monkeypatch.setattr("viz_app.app.launcher._announce", lambda *_: None)
    monkeypatch.setattr(cli, "main", lambda **_: flags.extend(sys.argv[1:]))
    for lookup in ("get_external_ip", "get_internal_ip"):  # fails if Streamlit renames them
        monkeypatch.setattr(net_util, lookup, lambda: "looked up")
    assert main(["--no-browser"]) == 0
    assert net_util.get_external_ip() is net_util.get_internal_ip() is None
    settings = dict(flag[2:].split("=", 1) for flag in flags[2:])
    assert settings.keys() <= config.get_config_options().keys()
    assert (settings["server.address"], settings["server.headless"]) == ("127.0.0.1", "true")
    assert settings["browser.gatherUsageStats"] == "false"
