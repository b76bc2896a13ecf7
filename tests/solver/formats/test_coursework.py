"""Files as students and their tools write them, each checked against its expected result."""

import json

import pytest

from tests.networks import DATA
from viz_app.cli import main

FOLDER = DATA / "coursework"
EXPECTED = json.loads((FOLDER / "expected.json").read_text("utf-8"))
# The files that can be read in two ways, and the answer that their authors would give.
ANSWERS = {
    "arc_count_first.txt": "--layout m:arcs",
    "capacity_suffix.csv": "--capacity capacity_lps",
    "four_by_four.txt": "--layout capacity,cost",
    "header_m_s_t.txt": "--layout m,s,t:arcs",
    "header_s_t_m.txt": "--layout n,s,t,m:arcs",
    "pandas_header.csv": "--layout header:arcs",
}
CLASSWORK = json.loads((DATA / "classwork/expected.json").read_text("utf-8"))
REFUSED = {"matrix_market.mtx", "mermaid.mmd", "pajek.net", "uncomputed_formula.xlsx"}


@pytest.mark.parametrize("name", EXPECTED)
def test_a_file_gives_its_right_result_or_names_the_option_it_needs(name, capsys):
    expected = EXPECTED[name]
    words = [expected["command"], str(FOLDER / name), *expected["args"], "--json"]
    status, output = main(words), capsys.readouterr()
    if name in REFUSED:
        assert status == 2 and expected["message_contains"] in output.err
        return
    if name in ANSWERS:
        assert expected["may_ask"] and ANSWERS[name] in output.err
        assert status == (0 if "note_is_enough" in expected else 2)
        status, output = main(words + ANSWERS[name].split()), capsys.readouterr()
    result = json.loads(output.out)
    assert f"{expected['vertices']} vertices" in output.err
    assert len(result["arcs"]) == expected["arcs"]
    assert result.get("value") == expected.get("value")
    assert status == (0 if expected.get("feasible", True) else 1)


@pytest.mark.parametrize("name", [n for n, case in CLASSWORK.items() if "vertices" in case])
def test_a_network_from_class_is_read_or_honestly_refused(name, capsys):
    case = CLASSWORK[name]
    status = main([case["command"], str(DATA / "classwork" / name), *case["args"], "--json"])
    output = capsys.readouterr()
    if case.get("message_contains") == "not recognised":
        assert status == 2 and "not recognised. Line " in output.err and "A -> C 12" in output.err
        return
    result = json.loads(output.out)
    assert (status, result.get("value"), len(result["arcs"])) == (
        0,
        case.get("value"),
        case["arcs"],
    )
    assert f"{case['vertices']} vertices" in output.err
