"""What the paper leaves open: how T and U are found, and in which order they are processed."""

from dataclasses import dataclass, replace
from typing import Literal

from solver.model.arcs import Vertex

Search = Literal["breadth-first", "depth-first", "random"]
Order = Literal["reverse-search", "postorder", "random"]

LARGEST_SEED = 2**31 - 1


@dataclass(frozen=True, kw_only=True)
class Choices:
    """Options for finding and ordering T and U. The defaults give one fixed answer for a network.

    `in_arcs` and `out_arcs` are arcs picked by hand for T and U; the search fills in the rest.
    `first` are vertices to process as early as a leaf-to-root order allows.
    """

    search: Search = "breadth-first"
    order: Order = "reverse-search"
    seed: int = 0
    in_arcs: tuple[int, ...] = ()
    out_arcs: tuple[int, ...] = ()
    first: tuple[Vertex, ...] = ()


DEFAULT_CHOICES = Choices()


def without_picks(choices: Choices) -> Choices:
    """Return the tree options without hand-picked arcs and vertices, to suit any network."""
    return replace(choices, in_arcs=(), out_arcs=(), first=())


def describe_choices(choices: Choices) -> list[str]:
    """Describe each nondefault option for finding and ordering T and U, in a short phrase."""
    seed = f" (seed {choices.seed})"
    searches = {"depth-first": "depth-first trees", "random": f"random trees{seed}"}
    orders = {"postorder": "postorder", "random": f"a random order{seed}"}
    phrases = (
        searches.get(choices.search),
        "tree arcs picked by hand" if choices.in_arcs or choices.out_arcs else None,
        orders.get(choices.order),
        "vertices picked to go first" if choices.first else None,
    )
    return [phrase for phrase in phrases if phrase]
