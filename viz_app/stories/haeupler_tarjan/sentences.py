"""The sentence for each step, with its formula and the run's own numbers."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from solver import DemandMoved, DemandSummed, Network, SupplyMoved
from solver.checks.invariants import Observer
from solver.model.amounts import Amount
from solver.model.network import Vertex
from solver.model.window import Situation
from viz_app.stories.haeupler_tarjan.rules import Wording
from viz_app.storyboard.text import Numbers, Text, inward, muted, outward, strong, text, vertex_name

if TYPE_CHECKING:
    from solver.model.formulas import Formula

MAX_TERMS = 4
LONGEST_RULE = 32  # characters; a longer rule is not written out in the sentence


def heading(step: int, wording: Wording) -> tuple[str, Text]:
    """Return the name of Step 1, 2 or 3 for the playback timeline, and the Step's subtitle."""
    name, capped = f"Step {step}{wording.prime}", bool(wording.reserve)
    short = "trees and D" if capped else "trees", "send supplies", "pull demands"
    style, aim, more = {
        1: (strong, "Build the trees", ", and keep room for the demands"),
        2: (inward, "Move the supplies toward the root", ", as far as is safe"),
        3: (outward, "Move the demands toward the root", ", cancelling held supply"),
    }[step]
    more = ", by your rule" if step == 2 and wording.formula else more * capped
    return f"{name}  {short[step - 1]}", text(style(name), muted(f"  {aim}{more}"))


def describe_sum(n: Numbers, event: DemandSummed, children: Sequence[Amount]) -> Text:
    D, below = event.subtree_demand, sum(children)
    terms = [D - below, *(children if len(children) <= MAX_TERMS else [below])]
    working = f"own + below = {' + '.join(map(n, terms))} = " if children else "its own demand = "
    return text(
        strong(vertex_name(event.vertex, opening=True)),
        " has ",
        outward(f"D = {working}{n(D)}"),
        f": reserve {n(D)} on the arc from {vertex_name(event.parent)}.",
    )


def describe_send(n: Numbers, wording: Wording, event: SupplyMoved, total: Amount) -> Text:
    s, x = n(event.supply), n(event.increment)
    formula = f"s = {x}"
    if wording.reserve:
        whole = n(total) if wording.whole == "B" else wording.whole
        cap = f"{wording.whole} − {wording.short_reserve}"
        formula = f"min{{s, {cap}}} = min{{{s}, {whole} − {n(event.subtree_demand)}}} = {x}"
    return _send_sentence(n, event, formula)


def describe_rule(n: Numbers, rule: "Formula", event: SupplyMoved, here: Situation) -> Text:
    readable = len(rule.text) <= LONGEST_RULE and "else" not in rule.text  # no "=" after an "else"
    forms = [rule.text, rule.substitute(here, n)] if readable else []
    forms = [form.replace("-", "−") for form in forms]
    return _send_sentence(n, event, " = ".join(dict.fromkeys([*forms, n(event.increment)])))


def _send_sentence(n: Numbers, event: SupplyMoved, formula: str) -> Text:
    held = text(" and ", strong(f"holds {n(event.held)} back")) if event.held else ()
    return text(
        strong(vertex_name(event.vertex, opening=True)),
        f" has {n(event.supply)}, sends ",
        inward(formula),
        f" to {vertex_name(event.parent)}",
        held,
        ".",
    )


def describe_net_demands(
    n: Numbers, wording: Wording, observer: Observer, holder: Vertex | None
) -> Text:
    if not wording.reserve:
        return text(
            "All supply is at the root. Each other ", outward("d"), " starts as its own demand."
        )
    if not wording.cancel:
        return text(
            "Each ", outward("d"), " starts as the vertex’s own demand; held supply is ignored."
        )
    if holder is None:
        return text(
            "Each ", outward("d = demand − s"), ". Below the root of U, no supply is held back."
        )
    s, d = observer.supply[holder], observer.net_demand[holder]
    return text(
        "Held supply cancels demand: ",
        strong(vertex_name(holder)),
        " starts at ",
        outward(f"d = demand − s = {n(d + s)} − {n.term(s)} = {n(d)}"),
        ".",
    )


def describe_pull(n: Numbers, capped: bool, observer: Observer, event: DemandMoved) -> Text:
    w, d = event.vertex, event.net_demand
    D, S = observer.subtree_demand[w], observer.subtree_held[w]
    working = f"D − S = {n(D)} − {n.term(S)} = " if capped and d == D - S else ""
    flow = observer.flow[event.arc]
    total = f"{n(flow - d)} + {n.term(d)} = {n(flow)}" if flow != d else n(flow)
    return text(
        strong(vertex_name(w, opening=True)),
        " pulls ",
        outward(f"d = {working}{n(d)}"),
        f" from {vertex_name(event.parent)}; the arc now carries ",
        strong(total),
        ".",
    )


def shared_sentence(network: Network, event: SupplyMoved | DemandMoved, shared: bool) -> Text:
    """Describe a move without its amount, so that one sentence fits two runs shown side by side."""
    verb = "sends supply" if isinstance(event, SupplyMoved) else "pulls demand"
    vertex, arc = vertex_name(event.vertex, opening=True), network.arcs[event.arc]
    ending = ", an arc in both trees." if shared else "."
    return text(strong(vertex), f" {verb} over ", strong(arc), ending)
