"""Rules for the headlines and questions of the methods other than the paper's."""

import re
from dataclasses import replace

import pytest

from solver import Arc, Network, read
from solver.algorithms import FEASIBLE_FLOW, MAXIMUM_FLOW
from solver.formats.examples import example_paths
from viz_app.exports.paint.header import runs_of, width_of
from viz_app.stories import tell
from viz_app.storyboard.text import plain

LINE = 1236  # the width of a headline on a slide of 1280 pixels
METHODS = [(FEASIBLE_FLOW, name) for name in ("wheels", "lowpoint", "augmenting-paths")]
METHODS += [(MAXIMUM_FLOW, name) for name in MAXIMUM_FLOW.algorithms]
pytestmark = pytest.mark.parametrize(("problem", "method"), METHODS)


def headlines(network, problem, method):
    """Yield the sentences and questions of a run, without a feasible flow's problem and verdict."""
    steps = tell(network, method, problem=problem).steps
    for step in steps[1:-1] if problem is FEASIBLE_FLOW else steps:
        yield step.frame.sentence
        yield from (question.prompt for question in step.frame.questions)


def test_the_examples_headlines_fit_one_line_in_type_of_24_pixels(problem, method):
    for network in map(read, example_paths().values()):
        if problem is FEASIBLE_FLOW or network.source is not None:
            for words in headlines(network, problem, method):
                assert width_of(runs_of(words, "ink"), 24) <= LINE, plain(words)


def test_a_numeric_name_is_called_a_vertex_unless_it_is_in_a_path_a_set_or_a_formula(
    problem, method
):
    example = read("wheels" if problem is FEASIBLE_FLOW else "maximum_flow")
    name = {v: 900 + i for i, v in enumerate(example.vertices)}
    arcs = [Arc(name[arc.tail], name[arc.head], arc.capacity) for arc in example.arcs]
    network = Network({name[v]: b for v, b in example.imports.items()}, arcs)
    network = replace(network, source=name.get(example.source), sink=name.get(example.sink))
    clear = r"[Vv]ertex \d+|vertices (\d+(, | and )?)+|\w+( [→←⋯] \w+)+|\{.*\}|low\(\d+\)"
    for words in map(plain, headlines(network, problem, method)):
        assert not re.search(r"90\d", re.sub(clear, "", words.replace("more ⋯ ", ""))), words
