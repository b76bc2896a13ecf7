"""The challenges for students. Each has a gauge, which measures how near a run is to its goal."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from solver.algorithms import FEASIBLE_FLOW, PAPER, TWO_TREES
from solver.algorithms.entries import Task
from solver.checks.theorem import check_theorem
from solver.model.amounts import Amount
from solver.model.errors import InputError
from solver.model.network import Network
from solver.model.phrases import quoted, spoken
from solver.studies.outcomes import Outcome, at_capacity_b, outcome_of
from solver.studies.thresholds import with_capacity

LEAST_PEAK = 4  # in `best-trees`, the flow on the fullest arc with the best root and trees


class Gauge(NamedTuple):
    what: str
    value: Amount
    mark: Amount  # the target that `value` is compared with
    goal: str  # the words shown before `mark`, such as "more than"
    met: bool


class Reason(NamedTuple):
    words: str
    objection: str = ""  # why this reason is wrong; empty for the true reason


@dataclass(frozen=True)
class Challenge:
    name: str
    title: str
    method: str
    goal: str
    gauge: Callable[[Outcome], Gauge]
    start: Network
    par: int | None  # the fewest vertices, or the least peak if `fixed`; None if it cannot be done
    hints: tuple[str, ...]
    lesson: str
    reasons: tuple[Reason, ...] = ()  # the explanations to choose from, if it cannot be done
    fixed: bool = False  # whether only the root and the trees may change
    about_lemma: bool = False


class ChallengeResult(NamedTuple):
    """A network's result in a challenge: why it does not qualify, or else its run and gauge."""

    unmet: str = ""
    outcome: Outcome | None = None
    gauge: Gauge | None = None

    @property
    def solved(self) -> bool:
        return self.gauge is not None and self.gauge.met


def _start(imports: dict[str, int], *walks: str) -> Network:
    """Build a challenge's first network, with arcs along the given walks, or else in a ring."""
    paths = [walk.split() for walk in walks] or [[*imports, next(iter(imports))]]
    return at_capacity_b(imports, (ends for path in paths for ends in pairwise(path)))


def _peak_gauge(run: Outcome, mark: Amount, goal: str, met: bool) -> Gauge:
    peak = max(run.flow)
    arc = run.network.arcs[run.flow.index(peak)]
    return Gauge(f"The flow on the fullest arc, {arc}", peak, mark, goal, met)


def _twice(run: Outcome) -> Gauge:
    twice = 2 * run.network.total_supply
    return _peak_gauge(run, twice, "2B =", max(run.flow) == twice)


def _infeasible(run: Outcome) -> Gauge:
    return _peak_gauge(run, run.network.total_supply, "more than B =", bool(run.faults))


def _least_peak(run: Outcome) -> Gauge:
    return _peak_gauge(run, LEAST_PEAK, "down to", max(run.flow) <= LEAST_PEAK)


def _count_gauge(what: str, count: int, wanted: int) -> Gauge:
    return Gauge(what, count, wanted, "", count >= wanted)


def _two_holds(run: Outcome) -> Gauge:
    return _count_gauge("Vertices that hold supply back", sum(t.held > 0 for t, _ in run.turns), 2)


def _all_tight(run: Outcome) -> Gauge:
    missing = max(0, 2 - sum(run.network.imports[x] < 0 for x in run.sums))
    what = "Tight subtrees" + " (you also need two demands below the root)" * bool(missing)
    return _count_gauge(what, len(run.tight), len(run.sums) + missing)


def _broken_lemma(run: Outcome) -> Gauge:
    if not run.sums:
        return Gauge("Only the root has demand, so U has no other vertex", 0, 0, "more than", False)
    x, (S, D) = max(run.sums.items(), key=lambda item: item[1][0] - item[1][1])
    return Gauge(
        f"Supply held back in {spoken(x)}’s subtree", S, D, "more than its demand of", S > D
    )


def _two_branches(run: Outcome) -> Gauge:
    U, tight, above = run.trees[1], set(run.tight), set()
    for x, parent, _ in U.leaf_to_root:
        if x in tight or x in above:
            above.add(parent)
    return _count_gauge("Tight subtrees that share no vertex", len(tight - above), 2)


def _other_flow(run: Outcome) -> Gauge:
    choices = replace(run.network.choices, order="reverse-search", first=())
    usual = outcome_of(replace(run.network, choices=choices), FEASIBLE_FLOW.find(PAPER))
    changed = sum(a != b for a, b in zip(run.flow, usual.flow, strict=True))
    return _count_gauge("Arcs whose flow the order has changed", changed, 1)


# fmt: off
_ALL = (
    Challenge(
        "twice", "Twice the supply", TWO_TREES,
        "With no limit on sending, make one arc carry twice the total supply.", _twice,
        _start({"Hub": 0, "Mine": 4, "Town": -3, "Well": 2, "Port": -3}), par=3,
        hints=("An arc in both trees carries the supply before it, and then the demand after it.",
               "Follow the ring from the root, and put every supply before every demand."),
        lesson="All the supply crosses one arc on its way to the root, and again on its way out.",
    ),
    Challenge(
        "two-holds", "Two holds", PAPER,
        "Make two vertices hold supply back.", _two_holds,
        _start({"Hub": 0, "Mine": 2, "Town": -2, "Well": 1, "Port": -1}), par=4,
        hints=("A vertex holds back whatever is over its limit: B minus its subtree’s demand.",
               "Put two supplies in a row, with all the demand after them.",
               "Raise Town until it is a supply. That lowers Mine, so raise Mine again."),
        lesson="Several vertices can hold supply, so the proof adds up all that a subtree holds.",
    ),
    Challenge(
        "burst", "Burst a pipe", PAPER,
        "Build a network on which the paper’s rule puts an arc over its capacity.", _infeasible,
        _start({"Hub": -2, "Mine": 5, "Town": -2, "Well": 1, "Port": -2},
               "Hub Mine Town Hub", "Town Port Well Hub"), par=None,
        hints=("Only an arc that is in both trees can be used twice.",
               "For such an arc v → w, add the most that v sends to the most that w pulls."),
        lesson="The paper proves that with the limit, capacity B is always enough.",
        reasons=(
            Reason("No arc is ever in both trees.",
                   "An arc can be in both. That is why it may overflow without the limit."),
            Reason("The limit leaves room for all that Step 3′ can pull."),
            Reason("The method stops when an arc is full.",
                   "The method never looks at a capacity, or at the flow so far."),
        ),
    ),
    Challenge(
        "own-demand", "Only its own demand", "sent = min(s, B - demand)",
        "This rule leaves room only for a vertex’s own demand. Make an arc overflow.", _infeasible,
        _start({"Hub": 0, "Town": -2, "Port": -1, "Mine": 2, "Well": 1}), par=4,
        hints=("Step 3′ also pulls for the demands further down U, and the rule forgets those.",
               "Put a supply first in the ring, and two demands after it."),
        lesson="The limit must count the whole subtree, because Step 3′ pulls for all of it.",
    ),
    Challenge(
        "order", "Another order", PAPER,
        "Get a different flow just by changing the order of the vertices’ turns.", _other_flow,
        _start({"Hub": 0, "Mine": 3, "Well": 2, "Town": -2, "Port": -3},
               "Hub Mine Town Port Hub", "Hub Well Town"), par=None,
        hints=("You may use any order in which children go before their parent.",
               "What does a vertex have when its turn comes, and who decided that?"),
        lesson="The trees decide the flow, so the paper can leave the order open.",
        reasons=(
            Reason("A network has only one feasible flow.",
                   "It can have many: another root often gives another."),
            Reason("Only one order puts children before parents.",
                   "Two children of the same parent can go in either order."),
            Reason("A vertex waits for all its children, so it always has the same amount."),
        ),
    ),
    Challenge(
        "break-lemma", "Break Lemma 1", "sent = min(s, B - D(w))",
        "Lemma 1 says that no subtree of U holds back more than it needs. Make this rule break it.",
        _broken_lemma,
        _start({"Hub": 0, "Mine": 3, "Town": -1, "Port": -2}), par=3,
        hints=("This rule subtracts the parent’s D. The root’s D is B, so nothing is sent to it.",
               "Give the root some of the demand. Then see what the ring’s last vertex holds."),
        lesson="A subtree holds too much, so Step 3′ must send the rest against an arrow.",
        about_lemma=True,
    ),
    Challenge(
        "best-trees", "The best trees", PAPER,
        "Choose the root and the trees so that the fullest arc carries as little as possible.",
        _least_peak,
        _start({"Hub": 0, "Mine": 4, "Well": 3, "Town": -4, "Port": -3},
               "Hub Mine", "Hub Port", "Well Port", "Well Hub", "Port Town", "Mine Town Well"),
        par=LEAST_PEAK,
        hints=("Supply that is not held back goes on to the root. Try each vertex as the root.",
               "Make Town the root. Can Well’s supply be held back on its way there?",
               "With Town as the root, add Well → Hub to T, so that Well’s supply passes Hub."),
        lesson="Capacity B is enough for any root and trees, but a good choice can need less.",
        fixed=True,
    ),
    Challenge(
        "two-branches", "Two tight branches", PAPER,
        "Make two separate subtrees of U each hold back exactly what they need.", _two_branches,
        _start({"Hub": 0, "Mine": 4, "Town": -3, "Well": 1, "Port": -2},
               "Hub Mine Town Hub", "Hub Well Port Hub"), par=None,
        hints=("Make one subtree tight first. Then watch it while you fill the other.",
               "Before v holds any back, it sends B − D(v). How much of B is left to hold?"),
        lesson="A vertex holds back only after it has sent so much that the rest cannot fill both.",
        reasons=(
            Reason("When v holds some back, the whole network holds at most D(v)."),
            Reason("Only one vertex can hold supply back.",
                   "Two supplies in a row may both hold some back."),
            Reason("Only one branch of U can have demand.",
                   "U reaches every demand, on as many branches as it takes."),
        ),
        about_lemma=True,
    ),
    Challenge(
        "all-tight", "Every subtree tight", PAPER,
        "Build a network with two demands in which every subtree below the root holds back "
        "exactly what it needs.", _all_tight,
        _start({"Hub": 0, "Town": -2, "Mine": 2, "Port": -1, "Well": 1},
               "Hub Town Well Hub", "Hub Mine Town Port Town"), par=4,
        hints=("Each vertex with a demand must hold back exactly that amount.",
               "The supply must reach the demands from the bottom of U up: Port, and then Town.",
               "Draw Mine → Port, and delete Mine → Town. Then move Well’s supply to Mine."),
        lesson="Every subtree already holds all that it needs, so Step 3′ has nothing to pull.",
        about_lemma=True,
    ),
)
# fmt: on

CHALLENGES = {
    one.name: replace(one, start=replace(one.start, title=f"Challenge: {one.title}"))
    for one in _ALL
}


def find_challenge(name: str) -> Challenge:
    if name not in CHALLENGES:
        raise InputError(
            f"There is no challenge called {quoted(name)}. Choose from {', '.join(CHALLENGES)}."
        )
    return CHALLENGES[name]


def evaluate_challenge(challenge: Challenge, network: Network) -> ChallengeResult:
    """Test whether a student's network meets a challenge's goal. Capacities above B count as B."""
    if network.has_lower_bounds:
        return ChallengeResult("A challenge allows no lower bounds, and an arc here has one.")
    if not network.total_supply and not network.total_demand:
        return ChallengeResult("No vertex has a supply or a demand yet.")
    if challenge.fixed and not same_problem(network, challenge.start):
        return ChallengeResult(
            "In this challenge you may change only the root and the trees, not the network."
        )
    task = Task(network, network.choose_root(), network.choices)
    if unmet := check_theorem(network, task.unreachable).unmet:
        return ChallengeResult(unmet[0].message)
    network = with_capacity(network, network.total_supply)
    outcome = outcome_of(network, FEASIBLE_FLOW.find(challenge.method))
    return ChallengeResult("", outcome, challenge.gauge(outcome))


def same_problem(one: Network, other: Network) -> bool:
    ends = [[(arc.tail, arc.head) for arc in network.arcs] for network in (one, other)]
    return one.imports == other.imports and ends[0] == ends[1]
