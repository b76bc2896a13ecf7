"""Helpers that replay a story, so that tests can read what is on the screen at each step."""

from dataclasses import dataclass, replace
from fractions import Fraction

from solver import Arc, Network
from solver.algorithms import MAXIMUM_FLOW, PAPER
from tests.networks import random_network, ring
from viz_app.stories import tell
from viz_app.storyboard.frames import Frame, SceneState
from viz_app.storyboard.text import plain


def tell_maxflow(network, source=None, sink=None, router=PAPER):
    if source is not None:
        network = replace(network, source=source, sink=sink)
    return tell(network, problem=MAXIMUM_FLOW, router=router)


def amount(words):
    return Fraction(words.replace("−", "-").split()[-1])


@dataclass
class Screen:
    frame: Frame
    key: object
    cards: dict
    arcs: list
    bubbles: list  # pairs of a set of vertex names and a Group

    @property
    def sentence(self):
        return plain(self.frame.sentence)

    @property
    def bars(self):
        return [line.bar for line in self.frame.panels[1][0].lines if line.bar]

    @property
    def rule(self):
        (line,) = (line for line in self.frame.panels[0][0].lines if line.tone == "current")
        return plain(line.left)

    def chips(self, index):
        return {chip.role: chip.words for chip in self.arcs[index].chips}


def screens(story):
    state, names = SceneState(), story.network.vertices
    for step in story.steps:
        for change in step.frame.changes:
            if change.scene == 0:
                state.apply(change)
        yield Screen(
            step.frame,
            step.key,
            {names[i]: look for i, look in state.vertices.items()},
            [state.arcs[i] for i in range(len(state.arcs))],
            [({names[i] for i in group.vertices}, group) for group in state.groups.values()],
        )


def steps_of(story, line):
    """Return the screens on which wheels or lowpoint runs this line of its pseudocode."""
    return [s for s in screens(story) if isinstance(s.key, tuple) and s.key[1] == line]


def shown_flow(screen):
    """Return the flows shown on the closing screen. All arcs must have the same capacity."""
    return [amount(screen.chips(i).get("total", "0")) for i in range(len(screen.arcs))]


def tight(network):
    """Return the worked network R with imports that fill an arc to its capacity."""
    imports = dict.fromkeys(network.imports, 0) | {"a": -2, "b": 2, "e": -1, "g": 1}
    return replace(network, imports=imports, arcs=[replace(a, capacity=3) for a in network.arcs])


def awkward_networks():
    yield Network({"a": 0})
    yield Network({"a": 0}, [Arc("a", "a", 1)])
    yield ring(a=0, b=0, c=0)
    yield Network({"a": 1, "b": -1}, [Arc("a", "b", 1)])
    yield Network({"a": 1, "b": -1}, [Arc("a", "b"), Arc("b", "a")])
    for seed in range(6):
        network = random_network(seed, 7)
        arcs = [replace(a, capacity=seed + i % 4, lower=i % 2) for i, a in enumerate(network.arcs)]
        yield replace(network, arcs=arcs)


def check_questions(story):
    for step in story.steps:
        for question in step.frame.questions:
            assert not set(question.answers) & {wrong for wrong, _ in question.mistakes}
            assert not question.options or set(question.answers) <= set(question.options)
