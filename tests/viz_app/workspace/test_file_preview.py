"""What the Open dialog says and offers, without a browser."""

import re

import pytest

from tests.networks import DATA
from tests.viz_app.workspace.users import attempt, fresh, paste
from viz_app.workspace.commands import networks
from viz_app.workspace.screen.file_preview import Upload, inspect

FILES = [p for name in ("cases", "coursework") for p in sorted((DATA / name).iterdir())]
FLAG = re.compile(r"--[a-z]")


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_no_file_is_answered_with_a_flag(path):
    for nodes in (None, b"no table"):
        assert not FLAG.search(inspect(Upload(path.read_bytes(), path.name, nodes), {}).words)


def test_a_name_that_looks_like_a_flag_is_left_as_it_is():
    words = inspect(Upload(b"from,to,--sign\na,b,3"), {}).words
    assert "With “Capacity field” you can pick another field: '--sign'." in words


def test_a_refusal_outside_the_dialog_names_its_control():
    w = fresh()
    paste(w, b"s -> t")
    assert not attempt(w, networks.set_amount, "s", "t", "")
    assert w.reply.message.words == "The maximum flow from s to t is unlimited. Use “Amount”."


def test_each_answer_that_gives_a_network_has_a_preview():
    look = inspect(Upload(b"1 2 9 2\n1 3 4 3\n2 4 6 4\n3 4 8 5"), {})
    first_arcs = {p.value: p.reading.network.arcs[0].capacity for p in look.previews}
    assert first_arcs == {"matrix": 1, "capacity,cost": 9, "cost,capacity": 2}


def test_the_only_vertex_with_no_arc_out_is_the_default_sink():
    w = fresh()
    paste(w, b"Weir Tap 4\nSpring Weir 5\nSpring Main 2\nMain Weir 1")
    assert w.network.imports == {"Weir": 0, "Tap": -4, "Spring": 4, "Main": 0}
