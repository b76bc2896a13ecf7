"""Programs as students write them. They share no code with the solver."""

METHOD = """
from collections import deque

def tree(root, arcs, backward):
    near = {}
    for i, (u, v) in enumerate(arcs):
        near.setdefault(v if backward else u, []).append((u if backward else v, i))
    seen, links, queue = {root}, [], deque([root])
    while queue:
        u = queue.popleft()
        for v, i in near.get(u, []):
            if v not in seen:
                seen.add(v)
                links.append((v, u, i))
                queue.append(v)
    return links[::-1]

def feasible_flow(imports, arcs):
    root = next(iter(imports))
    T, U = tree(root, arcs, True), tree(root, arcs, False)
    B = sum(b for b in imports.values() if b > 0)
    s = {v: max(0, b) for v, b in imports.items()}
    demand = {v: max(0, -b) for v, b in imports.items()}
    D = dict(demand)
    for v, u, i in U:
        D[u] += D[v]
    f = [0] * len(arcs)
    for v, w, i in T:
        x = min(s[v], B - D[v])
        f[i] += x
        s[w] += x
        s[v] -= x
    d = {v: demand[v] - s[v] for v in imports}
    for w, v, i in U:
        f[i] += d[w]
        d[v] += d[w]
    return f
"""


def changed(*pairs, source=METHOD):
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in source
        source = source.replace(old, new)
    return source


def starting_with(line):
    return changed("    root = next", f"    {line}\n    root = next")


BROKEN = {
    "goldberg-rao": changed("min(s[v], B - D[v])", "s[v]"),
    "own-demand-cap": changed("B - D[v]", "B - demand[v]"),
    "no-cancelling": changed("demand[v] - s[v]", "demand[v]"),
    "root-first": changed("in T:", "in T[::-1]:", "w, v, i in U:", "w, v, i in U[::-1]:"),
    "parent-cap": changed("B - D[v]", "B - D[w]"),
    "unscaled-cap": changed("B - D[v]", "1 - D[v]"),
    "as-printed": changed(
        "max(0, b)", "min(0, b)", "demand[v] - s[v]", "min(0, -imports[v]) - s[v]"
    ),
}
CARELESS = {
    "Parallel arcs": changed("return f", "return [f[arcs.index(arc)] for arc in arcs]"),
    "Loops": starting_with("arcs = [(u, v) for u, v in arcs if u != v]"),
    "One vertex, or nothing to send": changed("next(iter(imports))", "arcs[0][0]"),
    "Fractions": changed("return f", "return [float(x) for x in f]"),
    "A long path": starting_with("down = lambda k: k and down(k - 1); down(len(imports))"),
}
RIGHT = {
    "a stack, and the largest supply as root": changed(
        "popleft()", "pop()", "next(iter(imports))", "max(imports, key=imports.get)"
    ),
    "a library": """
import math
import networkx as nx
from fractions import Fraction

def feasible_flow(imports, arcs):
    unit = math.lcm(*(Fraction(b).denominator for b in imports.values()))
    B = int(unit * sum(b for b in imports.values() if b > 0))
    G = nx.DiGraph()
    G.add_edges_from(((u, v) for u, v in arcs if u != v), capacity=B)
    for v, b in imports.items():
        G.add_edge(0, v, capacity=int(max(b, 0) * unit))
        G.add_edge(v, 1, capacity=int(max(-b, 0) * unit))
    flow = nx.maximum_flow(G, 0, 1, flow_func=nx.flow.edmonds_karp)[1] if len(arcs) < 5000 else {}
    return tuple(Fraction(flow[u].pop(v, 0), unit) for u, v in arcs)
""",
    "a path for each pair": """
def feasible_flow(imports, arcs):
    left, f, out = dict(imports), [0] * len(arcs), {v: [] for v in imports}
    for i, (u, v) in enumerate(arcs):
        out[u].append((v, i))
    for start in imports:
        while left[start] > 0:
            came, queue = {start: None}, [start]
            for u in queue:
                if left[u] < 0:
                    break
                queue += [v for v, i in out[u] if v not in came and came.setdefault(v, (u, i))]
            x = min(left[start], -left[u])
            left[start] -= x
            left[u] += x
            while came[u]:
                u, i = came[u]
                f[i] += x
    print("done", f)
    return f
""",
}
DEEP = (  # right, but too deep for a browser
    "import functools, sys; sys.setrecursionlimit(10**6); "
    "down = functools.cache(lambda k: k and down(k - 1)); down(min(1500, len(imports)))"
)
