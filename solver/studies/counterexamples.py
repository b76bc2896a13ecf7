"""Search for a small network on which an algorithm gives an infeasible flow."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise, permutations

from solver.algorithms import FEASIBLE_FLOW
from solver.families import Recipe, check_count, generate
from solver.families.names import name_vertices
from solver.feasible_flow import solve
from solver.model.choices import DEFAULT_CHOICES, Choices, without_picks
from solver.model.network import Amounts, Arc, Network, Vertex

MAX_TRIES = 100_000
_FAMILIES = ("overflow", "tight", "sparse", "ring", "grid")
_SIZES = (6, 7, 8, 9, 10, 11, 12)


@dataclass(frozen=True, slots=True)
class Search:
    tried: int  # how many networks were generated, including the failing one
    found: Network | None  # meets the theorem, and gets an infeasible flow with its own choices


def search(
    algorithm: str, seed: int = 0, tries: int = 1000, choices: Choices = DEFAULT_CHOICES
) -> Search:
    """Search random networks for one on which an algorithm fails, and shrink that example.

    Only networks that meet the theorem are tried, so failing means giving an infeasible flow.
    """
    title = FEASIBLE_FLOW.find(algorithm).title
    check_count("The number of tries", tries, 1, MAX_TRIES)
    for tried in range(1, tries + 1):
        i = seed + tried - 1
        recipe = Recipe(_FAMILIES[i % len(_FAMILIES)], _SIZES[i % len(_SIZES)], seed=i)
        network = replace(generate(recipe), choices=without_picks(choices))
        if _fails(network, algorithm):
            small = replace(
                rename_vertices(shrink(network, partial(_fails, algorithm=algorithm))),
                title=f"Counterexample: {title}",
                lesson="This network meets the theorem, yet the method's flow is not feasible.",
            )
            return Search(tried, small)
    return Search(tries, None)


def shrink(
    network: Network, fails: Callable[[Network], bool], most_tries: int = MAX_TRIES
) -> Network:
    """Shrink a counterexample until no simpler network still fails, or the tries run out."""
    candidates = _simplifications(network)
    for _ in range(most_tries):
        if (candidate := next(candidates, None)) is None:
            break
        if fails(candidate):
            network, candidates = candidate, _simplifications(candidate)
    return network


def _fails(network: Network, algorithm: str) -> bool:
    result = solve(network, algorithm)
    return result.theorem.holds and result.flow is not None and result.status == "failed"


def _simplifications(network: Network) -> Iterator[Network]:
    """Yield simpler versions of a network: fewer vertices, arcs or imports, or less supply."""
    root, imports = network.choose_root(), dict(network.imports)
    ends = [(arc.tail, arc.head) for arc in network.arcs]
    for gone, kept in permutations(imports, 2):
        if gone != root:  # Merging two vertices keeps strong connectivity and the imports' sum.
            merged = imports | {kept: imports[kept] + imports[gone]}
            del merged[gone]
            moved = [(kept if v == gone else v, kept if w == gone else w) for v, w in ends]
            plain = [(v, w) for v, w in dict.fromkeys(moved) if v != w]
            yield _build(merged, plain, network)
            if len(set(ends)) < len(ends) or any(v == w for v, w in ends):  # they may be the cause
                yield _build(merged, moved, network)
    for i in range(len(ends)):
        yield _build(imports, ends[:i] + ends[i + 1 :], network)
    if len(ends) > len(imports) and len(imports) <= 5:  # a ring is the easiest to read
        for others in permutations(v for v in imports if v != root):
            yield _build(imports, list(pairwise((root, *others, root))), network)
    for v, w in permutations(imports, 2):
        if imports[v] > 0 > imports[w]:
            for amount in range(int(min(imports[v], -imports[w])), 0, -1):
                smaller = imports | {v: imports[v] - amount, w: imports[w] + amount}
                yield _build(smaller, ends, network)
        elif imports[v] * imports[w] > 0:
            yield _build(imports | {v: 0, w: imports[v] + imports[w]}, ends, network)


def _build(imports: Amounts, ends: list[tuple[Vertex, Vertex]], like: Network) -> Network:
    total = sum(b for b in imports.values() if b > 0)
    arcs = [Arc(v, w, total) for v, w in ends]
    return Network(imports, arcs, root=like.root, choices=like.choices)


def rename_vertices(network: Network) -> Network:
    name = name_vertices(network.imports, network.root)
    return replace(
        network,
        imports={name[v]: b for v, b in network.imports.items()},
        arcs=[replace(arc, tail=name[arc.tail], head=name[arc.head]) for arc in network.arcs],
        root=name[network.root],
    )
