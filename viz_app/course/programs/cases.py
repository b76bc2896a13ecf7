"""The networks that a program is tested on. Each is strongly connected, with its root first."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import count, islice, pairwise

from solver import Arc, Network, solve
from solver.algorithms import TWO_TREES
from solver.families import FAMILIES, Recipe, generate
from solver.families.seeded_random import SeededRandom
from solver.model.amounts import Amount
from solver.model.network import Vertex

LONG_PATH = 1500  # vertices; Python's recursion stops at 1,000
NAMES = "PQRVWX"  # Vertex names that are not symbols in the paper.
PER_CASE = 12  # networks for each mistake or special case


def _network(imports: Mapping[Vertex, Amount], ends: Iterable[tuple[Vertex, Vertex]]) -> Network:
    total = sum(b for b in imports.values() if b > 0)
    return Network(imports, [Arc(v, w, total) for v, w in ends])


EXAMPLE = _network({"P": -1, "Q": 3, "R": -2}, pairwise("PQRP"))


def _small_network(seed: int) -> Network:
    """Return a random test network: a cycle of three to six vertices, plus a few extra arcs."""
    dice = SeededRandom(seed, 0)
    names = NAMES[: 3 + dice.below(4)]
    ring = dice.shuffled(list(names))
    across = [(dice.pick(ring), dice.pick(ring)) for _ in range(dice.below(4))]
    ends = dict.fromkeys((v, w) for v, w in [*pairwise([*ring, ring[0]]), *across] if v != w)
    amounts = [dice.below(13) - 6 for _ in names[1:]]
    imports = dict(zip(names, dice.shuffled([*amounts, -sum(amounts)]), strict=True))
    return _network(dict(imports.items()), dice.shuffled(list(ends)))


def _failing_for(*rules: str) -> Iterator[Network]:
    """Yield a few small networks on which each named faulty algorithm gives an infeasible flow."""
    for k, rule in enumerate(rules):
        networks = map(_small_network, count(1000 * k))
        yield from islice((n for n in networks if solve(n, rule).status == "failed"), PER_CASE)


def _ends(network: Network) -> list[tuple[Vertex, Vertex]]:
    return [(arc.tail, arc.head) for arc in network.arcs]


def _with_parallel_arcs() -> Iterator[Network]:
    for network in map(_small_network, range(PER_CASE)):
        yield _network(network.imports, 2 * _ends(network))


def _with_loops() -> Iterator[Network]:
    yield _network({"P": 0}, [("P", "P")])
    for network in map(_small_network, range(PER_CASE)):
        yield _network(network.imports, [*((v, v) for v in network.vertices), *_ends(network)])


def _with_fractions() -> Iterator[Network]:
    for network in _failing_for(TWO_TREES):
        for unit in (Fraction(1, 3), Fraction(1, 70)):  # B above 1, and below it
            yield _network({v: b * unit for v, b in network.imports.items()}, _ends(network))


def diagnostic_networks() -> Iterator[Network]:
    """Yield networks for identifying a student's mistake. Each has only one choice of T and U."""
    for imports in ((2, 9, -4, 6, -8, -5), (-3, 7, 1, -9, 8, -4), (-5, -1, 6, -11, 4, 7)):
        for walk in ("PQRVPWXP", "PQRVWXRP"):
            yield _network(dict(zip(NAMES, imports, strict=True)), pairwise(walk))


def random_network(family: str, vertices: int, seed: int) -> Network:
    network = generate(Recipe(family, vertices, seed))
    return _network({network.root: 0, **network.imports}, _ends(network))


def _long_path() -> Iterator[Network]:
    """Yield a test network that is one long cycle, so that T and U are deep for any root."""
    names = [f"v{i}" for i in range(LONG_PATH)]
    ends = {names[1]: 5, names[2]: -2, names[-2]: 1, names[-1]: -4}
    imports: dict[Vertex, Amount] = {v: ends.get(v, 0) for v in names}
    yield _network(imports, pairwise([*names, names[0]]))


TESTS: dict[str, Callable[[], Iterable[Network]]] = {
    "The example": lambda: [EXAMPLE],
    "One vertex, or nothing to send": lambda: [
        _network({"P": 0}, []),
        _network({"P": 0, "Q": 0}, pairwise("PQP")),
    ],
    "Trees that share an arc": lambda: _failing_for(TWO_TREES),
    "How much to hold back": lambda: _failing_for("own-demand-cap", "parent-cap", "unscaled-cap"),
    "Held supply meets demand": lambda: _failing_for("no-cancelling", "root-first"),
    "Parallel arcs": _with_parallel_arcs,
    "Loops": _with_loops,
    "Fractions": _with_fractions,
    "Larger networks": lambda: (random_network(f, n, n) for n in (9, 14, 30) for f in FAMILIES),
    "A long path": _long_path,
}
