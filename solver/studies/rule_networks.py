"""The small networks that test a student's rule: a fixed list, and some built for given turns."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, pairwise, product

from solver.algorithms.entries import Task
from solver.families.names import name_vertices
from solver.families.seeded_random import SeededRandom
from solver.model.amounts import Amount
from solver.model.network import Amounts, Network
from solver.model.window import Situation
from solver.studies.outcomes import at_capacity_b

MAX_VERTICES = 6
SIMPLEST = 90  # how many of the fixed networks are tried before any others
_SCALED = 40  # how many of them are repeated with imports multiplied by each of the units
_UNITS: tuple[Amount, ...] = (1000, 10**9, Fraction(1, 10))
_RINGS = ((3, 4), (4, 3), (5, 2))  # (vertices, largest B), tried with all integer imports
_RANDOM_PLANS = 414  # how many random networks with shortcuts are added

Plan = tuple[tuple[Amount, ...], tuple[tuple[int, int], ...]]  # imports, and arcs' ends
# Here the window allows more than the paper's amount, so the run shows something about any rule.
_WIDE_WINDOW: Plan = (-1, 2, -1), ((0, 1), (1, 2), (2, 0), (1, 0))


def standard_tasks() -> Iterator[Task]:
    """Yield the fixed test networks on which every student's formula is run, simplest first."""
    yield from map(_task, _plans()[:SIMPLEST])
    for unit, (imports, ends) in product(_UNITS, _plans()[:_SCALED]):
        yield _task((tuple(unit * b for b in imports), ends))
    yield from map(_task, _plans()[SIMPLEST:])


def networks_with(turn: Situation) -> Iterator[Network]:
    """Yield small networks in which Step 2′ is likely to meet these values of s, B and D at v.

    A network is written as walks. Its root is r, and v sends to w. The demand below v that is
    not below w is at x, and w's may be at z. A vertex c may feed v, and y has the other supply.
    """
    s, B = turn.s, turn.B
    for (route, demands), (supplies, feeds) in product(
        _routes_through_v(turn),
        (
            ({"v": s, "y": B - s}, "ryr"),
            ({"c": s, "y": B - s}, "rcv ryr"),
            ({"c": s, "y": B - s}, "rcv ryw"),  # y's supply joins v's at w.
            ({"y": B}, "vyxyv"),  # y is below v in U, and may hold supply there.
            ({"c": B}, ""),  # c is above v in U, and may hold supply there.
        ),
    ):
        demands = {"r": B - turn.demand - sum(demands.values()), "v": turn.demand} | demands
        route = route if feeds else route.replace("v", "cv")
        walks = [route, *feeds.split(), *["vxv"] * (demands["x"] > 0)]
        walks = [walk for walk in walks if "y" not in walk or supplies["y"]]
        imports = {u: supplies.get(u, 0) - demands.get(u, 0) for u in "".join(walks)}
        fits = min(demands.values()) >= 0 and not any(map(demands.get, supplies))
        if fits and len(imports) <= MAX_VERTICES:
            yield at_capacity_b(imports, (arc for walk in walks for arc in pairwise(walk)))


def _routes_through_v(turn: Situation) -> list[tuple[str, Amounts]]:
    """Return closed walks from the root via (v, w), with demands that give this D(v) and D(w)."""
    at_w, below = turn.parents_D, turn.D - turn.demand
    if turn.shared:
        return [
            ("rvwr", {"w": at_w, "x": below - at_w}),
            ("rvwzr", {"w": at_w, "x": below - at_w}),  # w sends to a vertex outside U.
            ("rvwzwr", {"z": at_w, "x": below - at_w}),
        ]
    return [
        ("rvwrw", {"w": at_w, "x": below}),  # w is beside v in U.
        ("rwvwr", {"w": at_w - turn.D, "x": below}),  # w is above v in U.
    ]


@cache
def _task(plan: Plan) -> Task:
    imports: Amounts = dict(enumerate(plan[0]))
    name = name_vertices(imports, 0)
    ends = ((name[v], name[w]) for v, w in plan[1])
    network = at_capacity_b({name[v]: b for v, b in imports.items()}, ends)
    return Task(network, network.root)


@cache
def _plans() -> list[Plan]:
    plans: dict[Plan, None] = {_WIDE_WINDOW: None}
    for n, most in _RINGS:
        for total in range(1, most + 1):
            places = list(combinations_with_replacement(range(n), total))
            for supplies, demands in product(places, places):
                if not set(supplies) & set(demands):
                    imports = tuple(supplies.count(v) - demands.count(v) for v in range(n))
                    plans[imports, tuple(pairwise((*range(n), 0)))] = None
    rng, wanted = SeededRandom(0, 0), len(plans) + _RANDOM_PLANS
    while len(plans) < wanted:
        if any((plan := _random_plan(rng))[0]):
            plans[plan] = None
    return sorted(plans, key=_complexity)


def _complexity(plan: Plan) -> tuple[object, ...]:
    imports, ends = plan
    return len(imports), len(ends), imports[0] != 0, sum(b * b for b in imports), imports


def _random_plan(rng: SeededRandom) -> Plan:
    """Return the imports and arcs of a small random test network: one or two cycles and chords."""
    n = 4 + rng.below(MAX_VERTICES - 3)
    cut = 2 + rng.below(n - 1)
    ends = [*pairwise((*range(cut), 0)), *pairwise((0, *range(cut, n), 0))]
    ends += [(rng.below(n), rng.below(n)) for _ in range(1 + rng.below(4))]
    imports = [0] * n
    for _ in range(1 + rng.below(4)):
        amount = 1 + rng.below(4)
        imports[rng.below(n)] += amount
        imports[rng.below(n)] -= amount
    return tuple(imports), tuple((v, w) for v, w in dict.fromkeys(ends) if v != w)
