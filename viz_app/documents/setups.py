"""What Undo restores: a network, and how it is run. Commands make new setups."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any

from solver import Network
from solver.algorithms import AUGMENTING_PATHS, GOLDBERG_RAO, METHODS, PAPER, TWO_TREES
from solver.families import Recipe, generate
from solver.formats import completed, parse
from solver.formats.examples import OPENING, example_paths
from solver.model.amounts import Amount
from solver.model.network import with_arc_tuple
from viz_app.documents.hand_work import Work

EDITED = " (edited)"
FIRST_MAXIMUM = "15_backward_arc"
FIRST_RECIPE = Recipe("overflow", 9, 1)


@cache
def examples() -> dict[str, Network]:
    """They are read as text, so that a first screen loads no library for encodings."""
    texts = {name: path.read_text("utf-8") for name, path in example_paths().items()}
    return {name: with_arc_tuple(completed(parse(text)).network) for name, text in texts.items()}


def example_name(network: Network) -> str | None:
    """The example that this is, whatever its root and trees."""
    mine = network.title, network.imports, network.arcs
    return next(
        (name for name, n in examples().items() if (n.title, n.imports, n.arcs) == mine), None
    )


def example_method(network: Network) -> str | None:
    """The method that an example was made for, which its name tells; None for another network."""
    name = example_name(network)
    return name and (subject if (subject := name.partition("_")[2]) in METHODS else PAPER)


def example_maximum(network: Network) -> str | None:
    """Likewise, for an example of maximum flow."""
    if network.source is None or not (name := example_name(network)):
        return None
    return AUGMENTING_PATHS if name == FIRST_MAXIMUM else GOLDBERG_RAO


@dataclass(frozen=True)
class Methods:
    method: str = PAPER  # in the playground
    compared: str = TWO_TREES
    beside: str | None = PAPER
    router: str = PAPER  # inside maximum flow
    stepped: str = PAPER  # on Step through
    maximum: str = AUGMENTING_PATHS  # on Maximum flow


@dataclass(frozen=True)
class Given:
    """What the dial has replaced."""

    capacities: tuple[Amount | None, ...]
    title: str
    lesson: str


@dataclass(frozen=True)
class Ids:
    """A number for each vertex and arc, which outlasts renaming and the deletion of others.

    An edit names its target so, because it may arrive after other edits that its user had not seen.
    """

    vertices: Sequence[int]
    arcs: Sequence[int]


@dataclass(frozen=True)
class Setup:
    network: Network  # with its root, choices and terminals
    methods: Methods = Methods()
    pinned: bool = False  # the positions are places on the drawing, not to be refitted
    given: Given | None = None
    recipe: Recipe | None = None  # that the network came from
    own: bool = False  # the user brought or edited it, so no list or seed can give it back
    remarks: tuple[str, ...] = ()  # about the last change to the problem
    work: Work = field(default_factory=Work)
    rule: str = ""  # the name of the rule that the Playground gives its verdict on
    challenge: str = ""  # the one that this network is for
    conceded: bool = False  # the student has said why it cannot be done
    number: int = field(default=0, compare=False)  # the same for all versions of one network
    edited_ids: Ids | None = field(default=None, compare=False)

    @cached_property
    def tokens(self) -> list[str | None]:
        """Where `links.to_token` keeps its answer."""
        return []

    @property
    def ids(self) -> Ids:
        network = self.network
        return self.edited_ids or Ids(range(len(network.imports)), range(len(network.arcs)))

    @property
    def size(self) -> int:
        return len(self.network.imports) + len(self.network.arcs)

    @property
    def has_question(self) -> bool:
        """Whether the Playground shows it with a rule or a challenge, and not as free play."""
        return bool(self.rule or self.challenge)

    @property
    def is_as_generated(self) -> bool:
        return self.recipe is not None and not self.own and self.given is None

    def with_network(self, **changes: Any) -> Setup:
        """If the problem changes, its title says so, and what was said of the old one goes."""
        old, new = self.network, replace(self.network, **changes)
        if (old.imports, old.arcs) == (new.imports, new.arcs):
            return replace(self, network=new)
        new = replace(new, title=edited(old.title), lesson="", notes=changes.get("notes", ()))
        given = self.given and replace(self.given, title=new.title, lesson="")
        return replace(self, network=new, given=given, own=True, remarks=(), work=Work(), rule="")

    def with_choices(self, **changes: Any) -> Setup:
        return self.with_network(choices=replace(self.network.choices, **changes))


def opening() -> Setup:
    return Setup(examples()[OPENING])


@cache
def starts() -> dict[str, Setup]:
    """The pages that have a network of their own to start on. Its number is no other's."""
    return {
        "playground": Setup(generate(FIRST_RECIPE), recipe=FIRST_RECIPE, number=-1),
        "maximum-flow": Setup(examples()[FIRST_MAXIMUM], number=-2),
    }


def edited(title: str) -> str:
    return title and f"{title.removesuffix(EDITED)}{EDITED}"
