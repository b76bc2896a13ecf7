"""The guided lesson: ten stops through real runs. Every name and number in it comes from them."""

from collections.abc import Hashable
from dataclasses import replace
from typing import TypeVar

from solver import DemandMoved, DemandSummed, Event, Network, SupplyMoved, read, solve, steps
from solver.algorithms import PAPER, TWO_TREES
from solver.checks.certify import measure_cut
from solver.formats.examples import OPENING, example_paths
from solver.model.phrases import listed
from viz_app.stories import tell
from viz_app.stories.script import Story
from viz_app.stories.staging import Excerpt, in_sequence
from viz_app.stories.telling import heading
from viz_app.storyboard import Line, Pane, Storyboard
from viz_app.text import Numbers, muted, strong, text

Kind = TypeVar("Kind", bound=Event)


class _Route:
    """Collects the stops. Each shows frames of a story with prose in place of the pseudocode."""

    def __init__(self) -> None:
        self.excerpts: list[Excerpt] = []
        self._titles: list[str] = []
        self._at: tuple[Story | None, int] = (None, 0)

    def stop(self, title: str) -> None:
        self._titles.append(title)

    def show(self, story: Story, key: Hashable, *paragraphs: str, proof: bool = False) -> None:
        step = story.step_of(key)
        assert step is not None
        frame, title = story.beats[step].frame, self._titles[-1]
        lines = (heading(title), *(Line(text(p)) for p in paragraphs))
        below = frame.panels[0][-1:] if proof else frame.panels[1]
        follows_on = self._at[0] is story and self._at[1] == step - 1
        frame = replace(
            frame,
            chapter=f"{len(self._titles)}  {title}",
            tick="",
            kicker=text(strong(f"Lesson, part {len(self._titles)}"), muted(f"  {story.title}")),
            panels=((Pane("Lesson", lines, style="prose"),), below),
            questions=tuple(q for q in frame.questions if not q.options)[:1] if follows_on else (),
        )
        self.excerpts.append(Excerpt(story, [(step, frame)]))
        self._at = story, step


def _example(name: str) -> Network:
    return read(example_paths()[name])


def _events(network: Network, algorithm: str, kind: type[Kind]) -> list[Kind]:
    return [event for event in steps(network, algorithm) if isinstance(event, kind)]


def _bursts(network: Network, algorithm: str) -> list[DemandMoved]:
    """The pulls that take an arc over its capacity."""
    over = {i for fault in solve(network, algorithm).violations for i in fault.arcs}
    return [event for event in _events(network, algorithm, DemandMoved) if event.arc in over]


def guided_lesson() -> Storyboard:
    route, network = _Route(), _example(OPENING)
    _the_failure(route, network)
    _the_fix(route, network)
    _the_limit(route, _example("08_capacity_too_small"))
    return in_sequence("Why Steps 1′–3′ work", route.excerpts)


def _the_failure(route: _Route, network: Network) -> None:
    story, n = tell(network, TWO_TREES), Numbers(network)
    B, root = n(network.total_supply), network.choose_root()
    suppliers = listed([v for v, b in network.imports.items() if b > 0])
    route.stop("The problem")
    route.show(
        story,
        "network",
        f"{suppliers} have {B} units between them, and the vertices marked − want exactly that "
        "much. Flow may only follow the arrows.",
        f"Every arc can carry B = {B}, the whole supply. That sounds generous. Is it enough, and "
        "can a flow be found in linear time?",
        "Press → to go on, and ← to go back.",
    )
    route.stop("Two trees")
    route.show(
        story,
        "T",
        f"Pick any vertex as the root, here {root}. Since every vertex can reach it, one search "
        "backwards along the arcs finds a way in for each supply.",
        "These ways form the in-tree T, drawn with solid walls.",
    )
    route.show(
        story,
        "U",
        "A second search, forwards, finds a way out from the root to each demand: the out-tree U, "
        "with dashed walls.",
        "Look at the arcs with one wall of each kind. Both trees want to use them.",
    )
    route.stop("The failure")
    route.show(
        story,
        ("send", _events(network, TWO_TREES, SupplyMoved)[-1].vertex),
        "Goldberg and Rao’s method is the obvious one. First carry every supply along T to the "
        f"root. All {B} units have just arrived, and every arc still fits.",
        "Next each demand will be fetched from the root along U. Which arc is in danger?",
    )
    flow = solve(network, TWO_TREES).flow or []
    first, *_, last = _bursts(network, TWO_TREES)
    route.show(
        story,
        ("pull", first.vertex),
        f"{network.arcs[first.arc]} already carried {n(flow[first.arc] - first.increment)} on the "
        f"way in. Now it must carry {n(first.increment)} more on the way out, and it bursts.",
        "The same supply passes through this arc twice.",
    )
    route.show(
        story,
        ("pull", last.vertex),
        f"{network.arcs[last.arc]} fares worse, with {n(flow[last.arc])}.",
        "Supply that was already next to its demand went all the way to the root and back. It "
        "would have done better to wait.",
    )
    triangle = _example("01_triangle")
    (burst,) = _bursts(triangle, TWO_TREES)
    route.stop("It can take 2B")
    route.show(
        tell(triangle, TWO_TREES),
        ("pull", burst.vertex),
        f"Three vertices show the worst case. The whole supply crosses {triangle.arcs[burst.arc]} "
        "to reach the root, goes round, and crosses it again.",
        "So two trees alone need capacity 2B. Before you go on: how would you repair them?",
    )


def _the_fix(route: _Route, network: Network) -> None:
    story, n = tell(network, PAPER), Numbers(network)
    B = n(network.total_supply)
    first, *_, last = (e for e in _events(network, PAPER, SupplyMoved) if e.held)
    route.stop("Keep room")
    route.show(
        story,
        ("sum", _events(network, PAPER, DemandSummed)[-1].vertex),
        "The way out is known before anything moves. The arc of U into v can be asked for at most "
        "D(v), the demand at v and below it.",
        "One pass from the leaves adds these up. The hatching is the room that each arc of U keeps "
        "free for later.",
    )
    route.stop("Hold supply back")
    route.show(
        story,
        ("send", first.vertex),
        "Now move the supplies, with one new rule: v sends at most B − D(v).",
        f"{first.vertex} has {n(first.supply)}, but {n(first.subtree_demand)} of the {B} are "
        f"reserved. It sends {n(first.increment)} and keeps {n(first.held)}.",
    )
    route.show(
        story,
        ("send", last.vertex),
        f"{last.vertex} keeps {n(last.held)}. The rule applies on every arc of T, even one that U "
        "does not use.",
        "No arc can burst now, but there is a new worry. Held supply never reaches the root. What "
        "if more is held in some part of U than that part can use?",
    )
    route.stop("Lemma 1")
    route.show(
        story,
        ("send", last.vertex),
        "That never happens. For a vertex x, let P be the processed vertices in its subtree of U, "
        "and S(x) the supply that they hold. Then S(x) ≤ D(x).",
        "A vertex holds back only after sending B − D(v). There are just B units in all, so what "
        "it keeps and what was held before come to at most D(v). Follow the numbers below.",
        proof=True,
    )
    route.stop("Cancel")
    route.show(
        story,
        "demands",
        "Each vertex now sets what it holds against its own demand. The result d may be negative: "
        "that is supply waiting for demand to come up from below.",
    )
    pull = next(e for e in _events(network, PAPER, DemandMoved) if e.vertex == last.vertex)
    route.show(
        story,
        ("pull", pull.vertex),
        f"By {pull.vertex}’s turn its whole subtree has pulled, so d = D − S = "
        f"{n(pull.net_demand)}.",
        "Lemma 1 says that this is never negative, so no arc is asked to run backwards. That is "
        "Corollary 1.",
        proof=True,
    )
    route.stop("Everything fits")
    route.show(
        story,
        "check",
        "An arc (v, w) gets at most B − D(v) on the way in, and at most D(w) on the way out. If it "
        "is in U, then D(w) ≤ D(v), so the sum is at most B.",
        f"Here the largest flow is {n(max(solve(network).flow or []))}. Two searches and three "
        "passes did it all: linear time.",
    )


def _the_limit(route: _Route, network: Network) -> None:
    story, n = tell(network), Numbers(network)
    burst = _bursts(network, PAPER)[0]
    totals = measure_cut(network, solve(network).cut or [])
    route.stop("B cannot be lowered")
    route.show(
        story,
        ("pull", burst.vertex),
        f"Could a cleverer method do with less than B? Here B = {n(network.total_supply)}, every "
        f"capacity is {n(network.arcs[burst.arc].capacity)}, and {network.arcs[burst.arc]} bursts.",
        "Is the method to blame, or the network?",
    )
    route.show(
        story,
        "verdict",
        f"The network. All {n(totals.must_leave)} units start in the marked set, and only "
        f"{n(totals.can_leave)} can leave it. No method can succeed, so the bound B is the best.",
        "That is the whole paper. Now step through a network of your own, with Predict turned on.",
    )
