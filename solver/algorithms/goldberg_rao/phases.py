"""Goldberg and Rao's binary blocking flow method. A reconstruction.

F bounds the flow still missing, which is sent in portions of Δ = F / Λ. Arcs much wider than a
portion have length 0, and their strong components shrink to points. A portion travels along
shortest paths, and a router that needs capacity k·B carries it through the components.

The blocking flow is a plain path search, O(nm) an iteration. The method's well-known time bound
needs dynamic trees, and does not hold for this version.
"""

from collections.abc import Generator, Iterator

from solver.algorithms.entries import Algorithm, Task
from solver.algorithms.goldberg_rao.events import (
    ArcsClassified,
    ComponentsContracted,
    CutsMeasured,
    DistancesFound,
    IterationEnded,
    MinimumCutFound,
    PathAugmented,
    PathRetreated,
    PhaseStarted,
    RouterStepped,
    RoutingEnded,
    RoutingStarted,
)
from solver.algorithms.goldberg_rao.residual import Residual
from solver.model.amounts import reduced
from solver.model.events import Event, Run
from solver.model.network import Network

CUT_OFF = -1  # the distance of a vertex with no way to the sink


def goldberg_rao(network: Network, router: Algorithm) -> Run:
    """Find a maximum flow by Goldberg and Rao's method, yielding an event for each step."""
    k = router.capacity_factor or 1
    G = Residual(network, k)
    Lambda = portions(G.n, len(G.arcs) // 2)
    F, value = G.first_bound, 0
    while True:
        Delta = max(1, -(-F // Lambda))
        Z = (k + 1) * Delta
        yield PhaseStarted(G.amount(F), Lambda, G.amount(Delta), G.amount(k * Delta), G.amount(Z))
        while True:
            dist = distances(G, Z)
            yield (found := _distances_found(G, dist, Z))
            if dist[G.s] == CUT_OFF:
                yield MinimumCutFound(found.cut_off, G.amount(value))
                return G.flow()
            if cuts := canonical_cuts(G, dist):
                halved = 2 * min(cuts) <= F
                yield CutsMeasured(tuple(map(G.amount, cuts)), G.amount(F), halved)
                if halved:
                    F = min(cuts)
                    break
            sent = yield from send_portion(G, dist, Delta, router, k)
            value += sent
            yield IterationEnded(G.amount(sent), sent < Delta, G.amount(value), tuple(G.flow()))


def portions(n: int, m: int) -> int:
    """Return Goldberg and Rao's Λ = min(n^(2/3), m^(1/2)), rounded up using only integers."""
    Lambda = 1
    while Lambda**3 < n * n and Lambda**2 < m:
        Lambda += 1
    return Lambda


def distances(G: Residual, Z: int) -> list[int]:
    """Return each vertex's distance to the sink. Arcs with residual ≥ Z have length 0, others 1."""
    dist, r, tail = [CUT_OFF] * G.n, G.r, G.tail
    further, distance = [G.t], 0
    while further:
        layer, further = further, []
        for w in layer:  # The layer grows as arcs of length 0 are followed.
            if dist[w] == CUT_OFF:
                dist[w] = distance
                for a in G.into[w]:
                    if r[a] and dist[tail[a]] == CUT_OFF:
                        (layer if r[a] >= Z else further).append(tail[a])
        distance += 1
    return dist


def _distances_found(G: Residual, dist: list[int], Z: int) -> DistancesFound:
    layers: list[list[int]] = [[] for _ in range(max(dist) + 1)]
    cut_off: list[int] = []
    for v, distance in enumerate(dist):
        (cut_off if distance == CUT_OFF else layers[distance]).append(v)
    return DistancesFound(
        tuple(map(G.vertices, layers)),
        G.vertices(cut_off),
        None if dist[G.s] == CUT_OFF else dist[G.s],
        G.named([a for a in G.arcs if G.r[a] >= Z]),
    )


def canonical_cuts(G: Residual, dist: list[int]) -> list[int]:
    """Return the residual capacity of each cut between distance layers, from sink to source."""
    cuts = [0] * dist[G.s]
    for w, j in enumerate(dist):
        if 0 <= j < len(cuts):
            cuts[j] += sum(G.r[a] for a in G.into[w] if dist[G.tail[a]] == j + 1)
    return cuts


def send_portion(
    G: Residual, dist: list[int], Delta: int, router: Algorithm, k: int
) -> Generator[Event, None, int]:
    """Send Δ units or a blocking flow to the sink, whichever is less, and return the amount."""
    admissible, flat, special = classify(G, dist, Delta, k)
    yield ArcsClassified(G.named(admissible), G.named(flat), G.named(special))
    components = strong_components(G, flat)
    yield ComponentsContracted(tuple(map(G.vertices, components)))
    leader = list(range(G.n))  # a component goes by its first vertex
    for members in components:
        for v in members:
            leader[v] = members[0]

    b = [0] * G.n  # what the paths leave at each vertex for the router
    sent = yield from blocking_flow(G, admissible, leader, Delta, b)

    inside: dict[int, list[int]] = {}
    for a in flat:
        if leader[G.tail[a]] == leader[G.head[a]]:
            inside.setdefault(leader[G.tail[a]], []).append(a)
    for members in components:
        if any(b[v] for v in members):
            yield from route(G, members, inside[members[0]], b, router)
    return sent


def classify(G: Residual, dist: list[int], Delta: int, k: int) -> tuple[list[int], ...]:
    """Return three lists of residual arcs: the admissible ones, those of them that stay within a
    distance layer (flat), and the flat ones that are admitted only by `is_special`.
    """
    admissible, flat, special = [], [], []
    r, tail, head, wide = G.r, G.tail, G.head, (k + 1) * Delta
    for a in [a for a in G.arcs if r[a]]:
        here, there = dist[tail[a]], dist[head[a]]
        if there == CUT_OFF:
            continue
        if here == there + 1:
            admissible.append(a)
        elif here == there:
            if r[a] < wide:
                if not is_special(r[a], r[a ^ 1], Delta, k):
                    continue
                special.append(a)
            flat.append(a)
            admissible.append(a)
    return admissible, flat, special


def is_special(room: int, room_back: int, Delta: int, k: int) -> bool:
    """Return whether an arc is special: flow on its opposite arc could bring its length to 0.

    Within a distance layer, such an arc is treated as having length 0 already. Otherwise a blocking
    flow might not raise the source's distance to the sink.
    """
    return k * Delta <= room < (k + 1) * Delta <= room_back


def strong_components(G: Residual, arcs: list[int]) -> list[list[int]]:
    """Return the strong components with several vertices, in input order, by Kosaraju's method.

    NetworkX is not used because it takes a quarter of the whole run, mostly to build its graph.
    """
    after: list[list[int]] = [[] for _ in range(G.n)]
    before: list[list[int]] = [[] for _ in range(G.n)]
    for a in arcs:
        after[G.tail[a]].append(G.head[a])
        before[G.head[a]].append(G.tail[a])
    finished, seen = [], bytearray(G.n)
    stack = [v for v in range(G.n) if after[v]]
    while stack:
        if (v := stack.pop()) < 0:
            finished.append(~v)
        elif not seen[v]:
            seen[v] = True
            stack.append(~v)
            stack += after[v]
    components = []
    for first in (v for v in reversed(finished) if seen[v]):
        members, seen[first] = [first], False
        for w in members:
            for v in before[w]:
                if seen[v]:
                    seen[v] = False
                    members.append(v)
        components.append(sorted(members))
    return sorted(members for members in components if len(members) > 1)


def blocking_flow(
    G: Residual, admissible: list[int], leader: list[int], Delta: int, b: list[int]
) -> Generator[Event, None, int]:
    """Augment along admissible paths between strong components, up to Δ. Return the amount sent."""
    untried: list[list[int]] = [[] for _ in range(G.n)]  # arcs out of a component, the next last
    for a in reversed(admissible):
        if leader[G.tail[a]] != leader[G.head[a]]:
            untried[leader[G.tail[a]]].append(a)
    sent = 0
    path: list[int] = []
    while sent < Delta:
        C = leader[G.head[path[-1]] if path else G.s]
        if leader[G.t] == C:
            y = min([Delta - sent, *(G.r[a] for a in path)])
            sent += y
            b[G.s] += y
            b[G.t] -= y
            for a in path:
                G.push(a, y)
                b[G.tail[a]] -= y
                b[G.head[a]] += y
            yield PathAugmented(G.named(path), G.amount(y), G.amount(sent))
            path = []
        elif untried[C] and G.r[untried[C][-1]] == 0:
            untried[C].pop()
        elif untried[C]:
            path.append(untried[C][-1])
        elif path:
            a = path.pop()
            untried[leader[G.tail[a]]].pop()
            yield PathRetreated(*G.named([a]))
        else:
            break
    return sent


def route(
    G: Residual, members: list[int], arcs: list[int], b: list[int], router: Algorithm
) -> Iterator[Event]:
    """Balance the imports b inside one strong component, using a feasible flow algorithm.

    The component's supply is at most Δ, and each of its arcs has residual capacity at least kΔ.
    """
    component, named = G.part(members, arcs, b), G.named(arcs)
    yield RoutingStarted(component, named, router.name)
    run = router.start(Task(component, component.root))
    try:
        while True:
            yield RouterStepped(next(run))
    except StopIteration as stop:
        g = stop.value
    for a, amount in zip(arcs, g, strict=True):
        if amount:
            G.push(a, G.whole(amount))
    yield RoutingEnded(named, tuple(g if G.scale == 1 else map(reduced, g)))
