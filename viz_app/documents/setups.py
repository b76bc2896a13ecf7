"""A setup is a network with all the choices of how it is run. Undo and links restore one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any

from solver import Network
from solver.algorithms import AUGMENTING_PATHS, GOLDBERG_RAO, METHODS, PAPER, TWO_TREES
from solver.families import Recipe, generate
from solver.formats import parse, with_imports
from solver.formats.examples import OPENING, example_paths
from solver.model.amounts import Amount
from solver.model.network import Vertex, with_arc_tuple
from viz_app.documents.hand_work import Work

Send = tuple[tuple[Vertex, Amount], ...]  # The amounts that the user has chosen in Step 2′.

EDITED = " (edited)"
FIRST_MAXIMUM = "15_backward_arc"
FIRST_RECIPE = Recipe("overflow", 9, 1)


@cache
def examples() -> dict[str, Network]:
    """Return the built-in example networks by name, read as text to avoid loading a decoder."""
    texts = {name: path.read_text("utf-8") for name, path in example_paths().items()}
    return {name: with_arc_tuple(with_imports(parse(text)).network) for name, text in texts.items()}


def example_name(network: Network) -> str | None:
    """Return the name of the built-in example with this network's title, imports and arcs."""
    mine = network.title, network.imports, network.arcs
    return next(
        (name for name, n in examples().items() if (n.title, n.imports, n.arcs) == mine), None
    )


def example_method(network: Network) -> str | None:
    """Return the algorithm that a built-in example illustrates, or None for any other network."""
    name = example_name(network)
    return name and (subject if (subject := name.partition("_")[2]) in METHODS else PAPER)


def example_maximum(network: Network) -> str | None:
    """Return the maximum flow algorithm that a built-in example illustrates, or else None."""
    if network.source is None or not (name := example_name(network)):
        return None
    return AUGMENTING_PATHS if name == FIRST_MAXIMUM else GOLDBERG_RAO


@dataclass(frozen=True)
class Methods:
    """The method that each page runs. The names of these fields are keys in stored files."""

    method: str = PAPER  # In the Playground.
    compared: str = TWO_TREES  # On the left of Compare.
    beside: str | None = PAPER  # On the right of Compare.
    router: str = PAPER  # Inside Goldberg–Rao maximum flow.
    stepped: str = PAPER  # On Step through.
    maximum: str = AUGMENTING_PATHS  # On Maximum flow.


@dataclass(frozen=True)
class Original:
    """A network's capacities and description from before the dial gave all arcs one capacity."""

    capacities: tuple[Amount | None, ...]
    title: str
    lesson: str


@dataclass(frozen=True)
class Ids:
    """A number for each vertex and arc that stays the same when others are renamed or deleted.

    An edit names its target by this id, because earlier edits may still have been on their way.
    """

    vertices: Sequence[int]
    arcs: Sequence[int]


@dataclass(frozen=True)
class Setup:
    network: Network  # It includes the root, the choice of trees, and the source and sink.
    methods: Methods = Methods()
    pinned: bool = False  # The positions are pixels of the drawing, and are not scaled to fit it.
    original: Original | None = None
    recipe: Recipe | None = None  # The settings that generated the network.
    own: bool = False  # The user opened or edited it, so no example or seed can give it back.
    remarks: tuple[str, ...] = ()  # Sentences about the last change to the network.
    work: Work = field(default_factory=Work)
    rule: str = ""  # The student's rule on which the Playground shows its verdict.
    challenge: str = ""
    conceded: bool = False  # The student has said why the challenge cannot be done.
    send: Send = ()
    number: int = field(default=0, compare=False)  # All versions of one network share this.
    edited_ids: Ids | None = field(default=None, compare=False)

    @cached_property
    def tokens(self) -> list[str | None]:
        """A list in which `links.to_token` caches this setup's encoding for a link."""
        return []

    @property
    def ids(self) -> Ids:
        network = self.network
        return self.edited_ids or Ids(range(len(network.imports)), range(len(network.arcs)))

    @property
    def size(self) -> int:
        return len(self.network.imports) + len(self.network.arcs)

    @property
    def has_task(self) -> bool:
        """Whether the Playground is testing a student's formula or running a challenge."""
        return bool(self.rule or self.challenge)

    @property
    def is_challenge_start(self) -> bool:
        return bool(self.challenge) and self == challenge_start(self.challenge)

    @property
    def is_as_generated(self) -> bool:
        return self.recipe is not None and not self.own and self.original is None

    def with_network(self, **changes: Any) -> Setup:
        """Return a copy with fields of the network changed. Changing imports or arcs discards the
        network's notes and the student's work by hand.
        """
        old, new = self.network, replace(self.network, **changes)
        if (old.imports, old.arcs) == (new.imports, new.arcs):
            return replace(self, network=new)
        new = replace(
            new, title=_edited_title(old.title), lesson="", notes=changes.get("notes", ())
        )
        kept = self.original and replace(self.original, title=new.title, lesson="")
        return replace(self, network=new, original=kept, own=True, remarks=(), work=Work(), rule="")

    def with_choices(self, **changes: Any) -> Setup:
        return self.with_network(choices=replace(self.network.choices, **changes))

    def with_methods(self, **changes: Any) -> Setup:
        return replace(self, methods=replace(self.methods, **changes))

    def with_capacity(self, capacity: Amount | None) -> Setup:
        """Return a copy in which every arc has this capacity or, given None, its original one."""
        network = self.network
        old = self.original or Original(
            tuple(arc.capacity for arc in network.arcs), network.title, network.lesson
        )
        capacities = old.capacities if capacity is None else (capacity,) * len(network.arcs)
        arcs = [replace(arc, capacity=c) for arc, c in zip(network.arcs, capacities, strict=True)]
        if capacities == old.capacities:
            network = replace(network, arcs=arcs, title=old.title, lesson=old.lesson)
            return replace(self, network=network, original=None)
        network = replace(network, arcs=arcs, title=_edited_title(old.title), lesson="")
        return replace(self, network=network, original=old)


def challenge_start(name: str) -> Setup:
    from solver.studies.challenges import find_challenge

    return Setup(find_challenge(name).start, challenge=name)


def opening_setup() -> Setup:
    return Setup(examples()[OPENING])


@cache
def page_defaults() -> dict[str, Setup]:
    """Return the starting network and settings of each page that has its own default."""
    return {
        "playground": Setup(generate(FIRST_RECIPE), recipe=FIRST_RECIPE, number=-1),
        "maximum-flow": Setup(examples()[FIRST_MAXIMUM], number=-2),
    }


def _edited_title(title: str) -> str:
    return title and f"{title.removesuffix(EDITED)}{EDITED}"
