import pytest

from solver import read
from solver.families import Recipe, generate
from viz_app.cli import main


@pytest.mark.parametrize(
    ("flags", "recipe"),
    [
        ("", Recipe("overflow", 9, 1)),
        ("--family tight --vertices 40 --seed -3", Recipe("tight", 40, -3)),
        (
            "--density 0.8 --supplies 1 --demands 5 --fractions --miss capacity",
            Recipe("overflow", 9, 1, 0.8, 1, 5, True, "capacity"),
        ),
    ],
)
def test_the_file_printed_is_the_recipes_network(flags, recipe, capsys, tmp_path):
    assert main(["random", *flags.split()]) == 0
    path = tmp_path / "random.json"
    path.write_text(capsys.readouterr().out, "utf-8")
    assert read(path) == generate(recipe)


def test_a_size_out_of_range_is_one_message(capsys):
    assert main(["random", "--vertices", "5"]) == 2
    printed = capsys.readouterr()
    assert not printed.out
    assert "from 6 to 100,000, not '5'" in printed.err
