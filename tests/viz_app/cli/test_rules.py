"""A student's rule, and a challenge's solution, on the command line."""

import json

import pytest

from solver.formats import write
from tests.networks import ring
from viz_app.cli import main

MANY_CASES = "+".join(f"({k}*s>D+{k})+(D(w)*{k}>B)+({k}*demand>s)" for k in range(2, 7))


def run(capsys, *words):
    status = main(list(map(str, words)))
    return status, *capsys.readouterr()


def test_a_counterexample_is_a_native_file_on_which_the_rule_fails(capsys, tmp_path):
    status, out, _ = run(capsys, "check", "--rule", "min(s, B - demand)", "--json")
    report, file = json.loads(out), tmp_path / "counter.json"
    assert (status, report["in_window"]) == (1, False) and report["tried"] > 0
    file.write_text(json.dumps(report["counterexample"]), "utf-8")
    status, out, _ = run(capsys, "solve", file, "--rule", "min(s, B - demand)", "--json")
    assert (status, json.loads(out)["theorem"]["holds"]) == (3, True)
    assert run(capsys, "trace", file, "--rule", "min(s, B - demand)")[0] == 3
    assert run(capsys, "solve", file, "--rule", "min(s, B - D)")[0] == 0


def test_the_papers_rule_is_recognised(capsys):
    status, out, _ = run(capsys, "check", "--rule", "sent = min{s(v), B − D(v)}", "--json")
    report = json.loads(out)
    assert (status, report["counterexample"], report["in_window"]) == (0, None, True)
    assert report["proved"] and report["is_papers"] and "is proved" in report["verdict"]


@pytest.mark.parametrize(
    ("rule", "in_window", "reason"),
    [
        ("min(s, B - D) + s * s - s * s", True, "multiplies or divides"),
        ("s if shared and D(w) < D else min(s, B - D)", False, "proof does not cover"),
        (f"min(s, B - D) + 0 * ({MANY_CASES})", True, "too many cases"),
    ],
)  # fmt: skip
def test_a_rule_that_cannot_be_decided_is_unproved(capsys, rule, in_window, reason):
    status, out, _ = run(capsys, "check", "--rule", rule, "--json")
    report = json.loads(out)
    assert (status, report["counterexample"], report["in_window"]) == (0, None, in_window)
    assert not report["proved"] and not report["is_papers"]
    assert report["verdict"].startswith("Unproved.") and reason in report["verdict"]


def test_a_rules_fractions_are_exact_in_the_trace_and_its_text_stays_text(capsys, tmp_path):
    _, out, _ = run(capsys, "trace", "triangle", "--rule", "s / 3")
    sent = [
        line["increment"] for line in map(json.loads, out.splitlines()) if line.get("step") == 2
    ]
    assert sent == ["1/3", "1/9"]
    figure, rule = tmp_path / "run.svg", "s if s<B else s / 3"
    assert run(capsys, "export", "triangle", "--rule", rule, "--step", 5, "-o", figure)[0] == 0
    assert "s&lt;B" in figure.read_text("utf-8")


@pytest.mark.parametrize(
    ("name", "status", "par"), [("twice", 0, 3), ("two-holds", 1, 4), ("burst", 1, None)]
)
def test_a_challenge_is_checked(capsys, tmp_path, name, status, par):
    (file := tmp_path / "mine.json").write_bytes(write(ring(r=0, a=1, b=-1), "json").data)
    found, out, _ = run(capsys, "check", "--challenge", name, file, "--json")
    report = json.loads(out)
    assert (found, report["solved"], report["size"], report["par"]) == (status, not status, 3, par)


@pytest.mark.parametrize(
    ("words", "fault"),
    [
        (["check", "--rule", "s +"], "character 3"),
        (["check", "--rule", ""], "empty"),
        (["check", "--rule", "s", "/"], "in quotes"),
        (["check"], "Name a Python file"),
        (["check", "--challenge", "twice"], "Name the network"),
        (["check", "--challenge", "thrice", "opening"], "Choose from twice"),
        (["solve", "opening", "--rule", "s / demand"], "divides by zero at character 3"),
        (["solve", "opening", "--rule", "s", "--algorithm", "wheels"], "cannot go with wheels"),
    ],
)
def test_bad_usage_is_one_line(capsys, words, fault):
    status, out, err = run(capsys, *words)
    assert (status, out, err.count("\n")) == (2, "", 1) and fault in err


def test_send_changes_one_vertexs_amount_in_solve_trace_and_export(capsys, tmp_path):
    status, out, _ = run(capsys, "trace", "opening", "--send", "Mine=9")
    held = {
        line["vertex"]: line["held"] for line in map(json.loads, out.splitlines()) if "held" in line
    }
    assert (status, held["Mine"], held["Town"]) == (0, 0, 7)
    both = "--send", "Mine=9", "--send", "Town = 12"
    status, out, _ = run(capsys, "solve", "opening", *both, "--json")
    assert (status, json.loads(out)["algorithm"]) == (3, "haeupler-tarjan")
    assert "Mine sends 9 and Town sends 12, as you chose" in json.loads(out)["notes"][0]
    assert "once for each" in run(capsys, "solve", "opening", "--send", "Mine=9,Town=12")[2]
    assert run(capsys, "trace", "opening", *both)[0] == 3
    figure = tmp_path / "turn.svg"
    assert (
        run(capsys, "export", "opening", "--send", "Mine=9/2", "--step", 11, "-o", figure)[0] == 0
    )
    assert "where the paper’s rule sends 5" in figure.read_text("utf-8")


@pytest.mark.parametrize("command", ["solve", "trace", "export"])
@pytest.mark.parametrize("given", ["Mine=10", "Mine=-1", "Hub=0", "Mine", "Mine=", "Pit=1"])
def test_an_impossible_amount_is_bad_input(capsys, tmp_path, command, given):
    output = ["-o", tmp_path / "run.html"] * (command == "export")
    status, out, error = run(capsys, command, "opening", "--send", given, *output)
    assert (status, out) == (2, "") and given.partition("=")[0] in error
