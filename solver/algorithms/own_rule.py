"""Steps 1′–3′ with a student's formula for `sent`. Its name as an algorithm is "sent = FORMULA"."""

from functools import lru_cache

from solver.algorithms.entries import RULE_PREFIX, Algorithm
from solver.algorithms.haeupler_tarjan import Step, move_demands, sum_demands
from solver.model.events import Run, SuppliesSet, SupplyMoved, TreesChosen
from solver.model.formulas import Formula, parse_formula
from solver.model.network import Amounts, Flow, Network
from solver.model.trees import Tree
from solver.model.window import situation


def move_by_rule(rule: Formula, net: Network, T: Tree, U: Tree, D: Amounts, f: Flow) -> Step:
    """Run Step 2′ with the student's formula, which the app shows on the line `# yours`."""
    b = net.imports
    s = {v: max(0, b[v]) for v in b}
    yield SuppliesSet(tuple(s.items()))
    for v, w, arc in T.leaf_to_root:
        sent = rule.sent(situation(net, U, D, (v, w, arc), s[v]), v)  # yours
        f[arc] += sent
        s[w] += sent
        s[v] -= sent
        yield SupplyMoved(v, w, arc, D[v], s[v] + sent, sent, s[v])
    return s


def rule_name(typed: str) -> str:
    """Turn a student's formula into an algorithm name, or raise `InputError` if it is invalid."""
    return RULE_PREFIX + parse_formula(typed).text


@lru_cache(maxsize=64)
def rule_algorithm(name: str) -> Algorithm:
    rule = parse_formula(name)

    def rule_flow(network: Network, T: Tree, U: Tree) -> Run:
        b = network.imports
        f: Flow = [0] * len(network.arcs)
        yield TreesChosen(T, U)
        D = yield from sum_demands(U, b)
        s = yield from move_by_rule(rule, network, T, U, D, f)
        yield from move_demands(U, b, s, f)
        return f

    name = RULE_PREFIX + rule.text
    return Algorithm(
        name, "Your rule", rule_flow, "trees", None, rule=name, variant=True, formula=rule
    )
