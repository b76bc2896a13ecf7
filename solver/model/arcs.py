"""Arcs, as single objects and as a table of columns."""

from __future__ import annotations

from array import array
from collections.abc import Container, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, overload

from solver.model.amounts import Amount, exact, exact_capacity, spell
from solver.model.errors import InputError
from solver.model.phrases import quoted

Vertex = Hashable


@dataclass(frozen=True, slots=True)
class Arc:
    """An arc from `tail` to `head`. A capacity of None is unlimited."""

    tail: Vertex
    head: Vertex
    capacity: Amount | None = None
    lower: Amount = 0

    def __str__(self) -> str:
        return f"{self.tail} → {self.head}"


def validate_arc(index: int, arc: Arc, vertices: Container[Vertex]) -> Arc:
    """Check an arc's ends and bounds, or raise `InputError`. Return it with exact numbers."""
    if arc.tail not in vertices or arc.head not in vertices:
        unknown = arc.head if arc.tail in vertices else arc.tail
        raise InputError(f"Arc {index} ({arc}) uses {quoted(unknown)}, which is not a vertex.")
    capacity, lower = arc.capacity, arc.lower
    if type(lower) is int and not lower:
        if capacity is None or (type(capacity) is int and capacity >= 0):
            return arc
    else:
        lower = exact(lower, f"The lower bound of arc {index} ({arc})")
    capacity = exact_capacity(capacity, f"The capacity of arc {index} ({arc})")
    if lower < 0 or (capacity is not None and lower > capacity):
        fault = "negative" if lower < 0 else f"above its capacity {spell(capacity)}"
        raise InputError(f"The lower bound {spell(lower)} of arc {index} ({arc}) is {fault}.")
    if capacity is arc.capacity and lower is arc.lower:
        return arc
    return Arc(arc.tail, arc.head, capacity, lower)


class ResidualArc(NamedTuple):
    """An arc of the network, taken forward to add flow or backward to undo it."""

    arc: int
    backward: bool


@dataclass(frozen=True, eq=False, repr=False)
class ArcTable(Sequence[Arc]):
    """Arcs stored by column, with ends as indices into `vertices`. The caller checks the bounds.

    Work on millions of arcs should use the columns: look-ups by name get slower as a network
    outgrows the processor's cache. Iterating makes an `Arc` for each row, once.
    """

    vertices: tuple[Vertex, ...]
    tails: array[int]
    heads: array[int]
    capacities: Sequence[Amount | None]
    lowers: Sequence[Amount]

    @classmethod
    def of(cls, vertices: tuple[Vertex, ...], arcs: Sequence[Arc]) -> ArcTable:
        index_of = {v: i for i, v in enumerate(vertices)}
        return cls(
            vertices,
            array("i", [index_of[arc.tail] for arc in arcs]),
            array("i", [index_of[arc.head] for arc in arcs]),
            [arc.capacity for arc in arcs],
            [arc.lower for arc in arcs],
        )

    @cached_property
    def rows(self) -> tuple[Arc, ...]:
        tails, heads = (map(self.vertices.__getitem__, ends) for ends in (self.tails, self.heads))
        return tuple(map(Arc, tails, heads, self.capacities, self.lowers))

    def ends(self) -> Iterator[tuple[int, int]]:
        return zip(self.tails, self.heads, strict=True)

    def least_capacity(self) -> Amount | None:
        """Return the smallest capacity, or None if every arc is unlimited."""
        return min((c for c in self.capacities if c is not None), default=None)

    def __len__(self) -> int:
        return len(self.tails)

    def __iter__(self) -> Iterator[Arc]:
        return iter(self.rows)

    @overload
    def __getitem__(self, index: int) -> Arc: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Arc, ...]: ...
    def __getitem__(self, index: int | slice) -> Arc | tuple[Arc, ...]:
        if isinstance(index, slice) or "rows" in self.__dict__:
            return self.rows[index]
        tail, head = self.vertices[self.tails[index]], self.vertices[self.heads[index]]
        return Arc(tail, head, self.capacities[index], self.lowers[index])

    def __eq__(self, other: object) -> bool:
        return self.rows == (other.rows if isinstance(other, ArcTable) else other)

    def __hash__(self) -> int:
        return hash(self.rows)

    def __repr__(self) -> str:
        return repr(self.rows)
