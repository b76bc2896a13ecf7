"""The sentence for each step, which says what happens and why. The arithmetic is in the panel."""

from typing import TYPE_CHECKING

from solver import DemandMoved, DemandSummed, Network, SupplyMoved
from solver.checks.invariants import Observer
from solver.model.amounts import Amount
from solver.model.network import Vertex
from solver.model.window import Situation
from viz_app.stories.haeupler_tarjan.rules import PAPER_WORDING, Wording
from viz_app.storyboard.text import (
    Numbers,
    Text,
    held_back,
    inward,
    muted,
    named,
    outward,
    strong,
    text,
    vertex_name,
)

if TYPE_CHECKING:
    from solver.model.formulas import Formula
    from solver.studies.what_if import Turn

LONGEST_RULE = 32  # characters; a longer rule is not written out with its numbers


def heading(step: int, wording: Wording) -> tuple[str, Text]:
    """Return the name of Step 1, 2 or 3 for the playback timeline, and the Step's subtitle."""
    name, capped = f"Step {step}{wording.prime}", bool(wording.reserve)
    short = "look ahead" if capped else "trees", "send supplies", "pull demands"
    style, aim, more = {
        1: (strong, "Build two trees", ", and add up the demand"),
        2: (inward, "Send supply toward the root", ", up to a limit"),
        3: (outward, "Move demand toward the root", ", to meet supply"),
    }[step]
    more = ", by your rule" if step == 2 and wording.formula else more * capped
    return f"{name}  {short[step - 1]}", text(style(name), muted(f"  {aim}{more}"))


def describe_sum(n: Numbers, event: DemandSummed, below: Amount) -> Text:
    """Describe Step 1′ at a vertex whose descendants in U need the amount `below` in all."""
    v, D = event.vertex, event.subtree_demand
    needs = f" needs {n(D - below)}, and the rest of its subtree needs {n(below)}."
    if not below:
        needs = f" needs {n(D)}, and its subtree has no other demand."
    elif below == D:
        needs = f" needs nothing itself, but the rest of its subtree needs {n(below)}."
    return text(named(v), needs, " So ", outward(f"D({v}) is {n(D)}"), ".")


def describe_send(n: Numbers, wording: Wording, event: SupplyMoved, B: Amount) -> Text:
    v, sent, held = named(event.vertex), inward(n(event.increment)), event.held
    to, holds = f" to {vertex_name(event.parent)}", strong(f"holds {n(held)} back")
    if not event.supply and wording.bound != PAPER_WORDING.bound:
        return text("By this rule, ", v, " has s = 0, so it sends nothing.")
    if not event.supply and not event.increment:
        return text(v, " has no supply, so it sends nothing.")
    if not wording.reserve:
        return text(v, " sends all that it has, ", sent, f",{to}.")
    if wording != PAPER_WORDING:
        rule = "By your rule, " if wording.formula else "By this rule, "
        ending = text(" and ", holds) if held > 0 else ""
        return text(rule, v, " sends ", sent if event.increment else "nothing", to, ending, ".")
    if held and not event.increment:
        return text("All the demand is in ", v, "’s subtree, so it sends nothing and ", holds, ".")
    if held:
        return text(
            v, " sends ", sent, ", its limit, and ", holds, " for the demand in its subtree."
        )
    exactly = "exactly" if event.increment == B - event.subtree_demand else "within"
    return text(v, " sends all that it has, ", sent, f",{to}. That is {exactly} its limit.")


def describe_choice(n: Numbers, turn: "Turn") -> Text:
    """Describe a turn of Step 2′ at which the user has chosen the amount."""
    (move, here), v = turn[:2], named(turn.move.vertex)
    sent = move.increment
    amount = inward(f"all {n(sent)}" if sent == here.s else n(sent)) if sent else "nothing"
    if sent > here.most:
        room = text(" That leaves room for ", inward(n(here.B - sent)), " on the arc, and Step 3′")
        return text(v, " sends ", amount, ".", room, " may need ", outward(n(here.parents_D)), ".")
    ending = text(", and ", strong(f"holds {n(move.held)} back")) if move.held else ""
    return text(v, " sends ", amount, f" to {vertex_name(move.parent)}", ending, ".")


def choice_subtitle(n: Numbers, turn: "Turn", wording: Wording) -> Text:
    move, whose = turn.move, "your" if wording.formula else "the paper’s"
    instead = f"sends {n(move.increment)}, where {whose} rule sends {n(turn.usual)}"
    return text(strong("What if"), muted(f"  {vertex_name(move.vertex)} {instead}"))


def rule_working(n: Numbers, rule: "Formula", event: SupplyMoved, here: Situation) -> str:
    """Return a student's rule with this turn's numbers put in, and its result."""
    readable = len(rule.text) <= LONGEST_RULE and "else" not in rule.text  # no "=" after an "else"
    forms = [rule.substitute(here, n).replace("-", "−")] if readable else []
    return " = ".join(dict.fromkeys(["sent", *forms, n(event.increment)]))


def describe_net_demands(
    n: Numbers, wording: Wording, observer: Observer, holder: Vertex | None
) -> Text:
    if not wording.reserve:
        return text("All the supply is at the root. Next, the demands go there to meet it.")
    if not wording.cancel:
        return text("This rule ignores the supply that was held back, so all the demand is pulled.")
    if wording.bound != PAPER_WORDING.bound:
        return text("By this rule, each supply becomes a negative d, as if it had been held back.")
    stranded = next((v for v in observer.processed if observer.supply[v]), None)
    if holder is None and stranded is not None:
        s = observer.supply[stranded]
        has = text(" holds ", held_back(n(s))) if s > 0 else f" has sent {n(-s)} too much"
        return text(
            named(stranded), has, ", but it is not in U, so Step 3′ cannot make up for that."
        )
    if holder is None:
        return text("Nothing was held back, so every demand must go to the root to be met.")
    v, s, d = named(holder), observer.supply[holder], observer.net_demand[holder]
    if s < 0 or d + s < 0:
        return text("By this rule, ", v, " starts with ", outward(f"d = {n(d)}"), ".")
    if not d + s:
        spare = text(" has no demand of its own, so the ", held_back(n(s)), " that it holds")
        return text(v, spare, " can go to the rest of its subtree.")
    rest = f", and has {n(-d)} to spare." if d < 0 else f", and still needs {n(d)}." if d else "."
    return text(v, " meets its own demand first from the ", held_back(n(s)), " that it holds", rest)


def describe_pull(n: Numbers, observer: Observer, event: DemandMoved) -> Text:
    w, d, parent = event.vertex, event.increment, vertex_name(event.parent)
    D, S, flow = observer.subtree_demand[w], observer.subtree_held[w], observer.flow[event.arc]
    pulls = text(" pulls ", outward(n(d)) if d else "nothing", f" from {parent}.")
    total = text(" The arc now carries ", strong(n(flow)), ".") if d and flow != d else ()
    if d != D - S:
        return text("By this rule, ", named(w), pulls, total)
    if d < 0:
        spare = f"’s subtree cannot use {n(-d)} of its supply. That must go backward, to {parent}."
        return text(named(w), spare)
    if not d:
        return text(named(w), "’s subtree has all that it needs, so it pulls nothing.")
    needs = f"{'still ' * bool(S)}needs {n(d)}"
    if not observer.out_tree.children(w):
        return text(named(w), f" {needs}, so it", pulls, total)
    return text(named(w), f"’s subtree {needs}, so {vertex_name(w)}", pulls, total)


def shared_sentence(network: Network, event: SupplyMoved | DemandMoved, shared: bool) -> Text:
    """Name a turn without its amount, so that one sentence fits two runs shown side by side."""
    verb = "send supply" if isinstance(event, SupplyMoved) else "pull demand"
    ending = ", an arc in both trees." if shared else "."
    arc = strong(network.arcs[event.arc])
    return text("It is ", named(event.vertex), f"’s turn to {verb} over ", arc, ending)
