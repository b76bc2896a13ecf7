"""The examples in the README and the manual run, and their links lead somewhere."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

import solver
from viz_app import stories
from viz_app.cli import main
from viz_app.stories.staging import alone
from viz_app.text import plain

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_examples_and_links(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for command in re.findall(r"^\$ (.*)", "".join(blocks(page, "console")), re.M):
        program, *words = shlex.split(command)
        assert (program, main(words)) == ("feasible-flow", 0), command
    for code in blocks(page, "python"):
        exec(code, {})
    session = doctest.DocTestParser().get_doctest(
        "".join(blocks(page, "pycon")), {}, page.name, "", 0
    )
    assert doctest.DocTestRunner().run(session).failed == 0
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_sample_narrator_needs_only_a_line_in_the_catalogue(monkeypatch):
    sample = {}
    exec(blocks(ROOT / "docs/architecture.md", "python")[0], sample)
    monkeypatch.setitem(stories.NARRATORS, "haeupler-tarjan", sample["narrate"])
    sentences = [
        plain(frame.sentence) for frame in alone(stories.tell(solver.read("opening"))).frames
    ]
    assert "Town sends 5." in sentences and sentences[-1].startswith("Feasible")
