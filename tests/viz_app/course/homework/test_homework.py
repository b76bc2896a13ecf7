import csv
import io
import json
import re
from itertools import combinations

import pytest

from solver import InputError, read, solve, steps
from solver.families import Recipe, generate
from solver.formats import nodelink
from tests.networks import DATA, is_feasible
from tests.viz_app.exports.samples import pages, placed_words
from viz_app.cli import main
from viz_app.course.homework import pages as homework_pages
from viz_app.course.homework.folder import homework_files
from viz_app.course.homework.sheets import make_sheets
from viz_app.course.homework.solutions import Solution
from viz_app.documents.homework_folders import Sheet, sheets_in_folder

WRONG = [
    "goldberg-rao", "as-printed", "own-demand-cap", "no-cancelling", "root-first", "parent-cap",
    "unscaled-cap",
]  # fmt: skip


def test_thirty_sheets_go_from_homework_to_marks(tmp_path, capsys):
    folder = tmp_path / "week 3"
    assert main(["homework", "--count", "30", "--seed", "7", "-o", str(folder)]) == 0
    networks = {path.stem: read(path) for path in sorted(folder.glob("networks/*.json"))}
    assert len({(*n.imports.items(), *n.arcs) for n in networks.values()}) == 30
    for network in networks.values():
        assert sum(bool(getattr(event, "held", 0)) for event in steps(network)) == 2
        assert not any(is_feasible(network, solve(network, name).flow) for name in WRONG)
    assert [len(pages((folder / f).read_bytes())) for f in ("sheets.pdf", "key.pdf")] == [30, 31]

    methods = dict(zip(networks, ["haeupler-tarjan", "goldberg-rao", None] * 10, strict=True))
    header, *rows = csv.reader((folder / "answers.csv").read_text("utf-8").splitlines())
    assert header[:5] == ["sheet", "arc", "source", "target", "flow"]
    for row in rows:
        network, index = networks[row[0]], int(row[1])
        assert row[2:5] == [network.arcs[index].tail, network.arcs[index].head, ""]
        if methods[row[0]]:
            row[4] = str(solve(network, methods[row[0]]).flow[index])
    (folder / "answers.csv").write_text("\n".join(map(",".join, [header, *rows])), "utf-8")
    capsys.readouterr()
    command = ["grade", str(folder), str(folder / "answers.csv")]
    assert main([*command, "--json"]) == 0
    marks = json.loads(capsys.readouterr().out)
    assert [mark["sheet"] for mark in marks] == list(networks)
    assert [mark["verdict"] for mark in marks] == ["right", "two-trees", "blank"] * 10
    assert [mark["score"] == 1 for mark in marks] == [True, False, False] * 10
    assert main(command) == 0
    table = csv.DictReader(io.StringIO(capsys.readouterr().out.lstrip("\ufeff")))
    assert [row["feedback"] for row in table] == [mark["feedback"] for mark in marks]


def test_a_seed_fixes_the_files_and_more_sheets_extend_fewer():
    assert homework_files(1, 5) == homework_files(1, 5)
    assert make_sheets(3, 5)[:2] == make_sheets(2, 5)
    assert make_sheets(1, 5)[0].network.arcs != make_sheets(1, -5)[0].network.arcs


def test_homework_never_replaces_a_file(tmp_path, capsys):
    def homework(seed):
        return main(["homework", "--count", "1", "--seed", seed, "-o", str(tmp_path)])

    def contents():
        return {path: path.read_bytes() for path in tmp_path.rglob("*.*")}

    assert homework("-1") == homework("-1") == 0
    assert sheets_in_folder(tmp_path) == make_sheets(1, -1)
    assert homework("2") == 2
    form = tmp_path / "answers.csv"
    form.write_bytes(form.read_bytes().replace(b",\r\n", b",4\r\n", 1))
    before = contents()
    assert homework("-1") == 2
    assert "answers.csv' is there already" in capsys.readouterr().err
    assert contents() == before


@pytest.mark.parametrize(("count", "seed"), [(0, 1), (1001, 1), (1, 10**9)])
def test_a_count_or_seed_out_of_range_is_refused(count, seed):
    with pytest.raises(InputError, match="must be a whole number from"):
        make_sheets(count, seed)


def test_the_sheet_shows_no_answer_and_no_text_overlaps(monkeypatch):
    printed = []
    monkeypatch.setattr(
        homework_pages, "to_pdf", lambda pictures, *_: printed.append(list(pictures))
    )
    sheets = make_sheets(8, 2)
    homework_pages.print_sheets(sheets, None)
    for sheet, question, solution in zip(sheets, *printed, strict=False):
        numbers = [w for w, _ in placed_words(question) if re.fullmatch(r"[−+]?\d+", w)]
        imports = [f"{b:+}".replace("-", "−") if b else "0" for b in sheet.network.imports.values()]
        assert sorted(numbers) == sorted([*imports, *"12345", *map(str, range(len(sheet.flow)))])
        answer = Solution(sheet).overflow_question()[1]
        assert answer not in dict(placed_words(question)) and answer in dict(placed_words(solution))
    for picture in printed[0] + printed[1]:
        words = placed_words(picture)
        assert all(box.y < 1365 and box.x + box.width / 2 <= 941 for _, box in words)
        assert not any(p.overlap(q) for (_, p), (_, q) in combinations(words, 2))


def test_the_key_works_the_opening_example_as_the_lecture_does():
    network = read("opening")
    mistakes = {"goldberg-rao": solve(network, "goldberg-rao").flow}
    sheet = Sheet("opening", network, solve(network).flow, mistakes)
    solution = Solution(sheet)
    assert ("Town", "2 + 5 = 7") in solution.step1.rows
    assert ("Town", "8", "5", "5", "3") in solution.step2.rows
    assert ("Town", "−1", "4") in solution.step3.rows
    assert solution.overflow_question()[1] == "Mine → Town carries 16; City → Inn carries 13."
    assert solution.held_question()[1] == "S(Mine) = 4 + 3 = 7, held at Mine and Town; D(Mine) = 7."


def test_a_teachers_own_networks_are_set_and_an_unsuitable_one_is_named(tmp_path, capsys):
    large = tmp_path / "opening.json"
    large.write_bytes(nodelink.write(generate(Recipe("tight", 20, 1))).data)
    words = ["homework", "-o", str(tmp_path / "out"), "opening", str(large), "triangle"]
    assert main([*words, "capacity_too_small"]) == 2
    assert "capacity_too_small cannot be set" in capsys.readouterr().err
    assert main(words) == 0
    sheets = sheets_in_folder(tmp_path / "out")
    assert [sheet.id for sheet in sheets] == ["hw-opening", "hw-opening-2", "hw-triangle"]
    assert sheets[0].flow == solve(read("opening")).flow
    assert len(pages((tmp_path / "out" / "sheets.pdf").read_bytes())) == 4


@pytest.mark.parametrize("sheets", [["--count", "1", "--seed", "-3"], ["opening"], None])
def test_the_course_refuses_to_publish_a_sheets_solution(tmp_path, capsys, sheets):
    folder = tmp_path / "hw" if sheets else DATA / "homework_format_1"
    assert not sheets or main(["homework", *sheets, "-o", str(folder)]) == 0
    for given in (folder, folder / "networks"):
        assert main(["course", "-o", str(tmp_path / "site"), str(given)]) == 2
        assert "would show the solution" in capsys.readouterr().err
    assert not (tmp_path / "site").exists()
