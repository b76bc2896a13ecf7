"""What a host shows of the workspace, as plain data."""

import re
from dataclasses import asdict, dataclass
from fractions import Fraction
from pathlib import PurePath
from typing import Any

from solver import InputError
from solver.model.amounts import Amount, reduced
from solver.model.choices import departures
from solver.model.phrases import counted, listed
from solver.studies.repairs import EVERY_CONDITION
from solver.studies.thresholds import Thresholds
from viz_app.documents.lectures import SHIPPED
from viz_app.documents.links import from_token, to_token
from viz_app.documents.runs import RUN_PAGES, run_on
from viz_app.documents.setups import Setup, example_name, examples
from viz_app.stories import MAX_ARCS, MAX_VERTICES, can_draw
from viz_app.storyboard.text import Numbers
from viz_app.workspace.commands import networks
from viz_app.workspace.state import Workspace

_NOTCHES = 48  # on the dial, from 0 to 2B

# An example's name, "#" and the token of a sheet from another tab, a shelved network's number, or
# the current network.
ListEntry = str | int | None


def network_list(w: Workspace) -> tuple[dict[ListEntry, str], ListEntry]:
    """Every network on offer with a title of its own, and the entry that is open."""
    current = None if w.setup.own else example_name(w.network)
    shipped: dict[ListEntry, str] = {name: network.title for name, network in examples().items()}
    own: dict[ListEntry, Setup] = {} if current else {None: w.setup}
    own |= {setup.number: setup for setup in w.shelf}
    elsewhere = (copy for copy in w.sheets if copy.work.is_begun and copy not in own.values())
    own |= {f"#{to_token(copy)}": copy for copy in list(elsewhere)}
    titles: dict[ListEntry, str] = {}
    for entry, setup in own.items():
        title = (setup.network.title or "Your network") + " (worked by hand)" * setup.work.is_begun
        title = f"{title} (yours)" if title in shipped.values() else title
        numbered = (f"{title} {k}" if k > 1 else title for k in range(1, len(own) + 2))
        titles[entry] = next(words for words in numbered if words not in titles.values())
    return titles | shipped, current


def lecture_list(w: Workspace) -> dict[str, str]:
    return SHIPPED | {name: f"Yours: {name}" for name in w.library.own}


def open_entry(w: Workspace, entry: ListEntry) -> None:
    """The command for a choice from `network_list`."""
    if isinstance(entry, str) and entry.startswith("#"):
        w.open(from_token(entry[1:]))
    elif isinstance(entry, str):
        networks.open_example(w, entry)
    elif entry is not None:
        networks.open_shelved(w, entry)


def asks(w: Workspace) -> bool:
    """Whether the page shows a rule's verdict or a challenge."""
    return w.page == "playground" and w.setup.has_question


def choices_note(w: Workspace) -> str:
    """For a page with no control that shows them: the choices that change its numbers."""
    phrases = departures(w.network.choices) if w.run().uses_trees else []
    return f"This run uses {listed(phrases)}, not the usual choices." if phrases else ""


def offers_other_trees(w: Workspace) -> bool:
    """Whether to offer a search for trees that overflow, because these share no arc."""
    if (
        not can_draw(w.network)
        or w.run().work
        or not w.run().uses_trees
        or w.results.trees_searched
    ):
        return False
    if w.setup.pinned or not w.results.trees_share_no_arc:  # no hint while it is drawn
        return False
    network = w.network.shifted()  # With no shared arc, two trees put at most B on any arc.
    return all(arc.capacity is None or arc.capacity >= network.total_supply for arc in network.arcs)


def linked_page(w: Workspace) -> str | None:
    """The page for a link to name, if the first page of either host would show another run."""
    firsts = (run_on(page, w.setup).key for page in ("step-through", "playground"))
    other = asks(w) or (w.page in RUN_PAGES and set(firsts) != {w.run().key})
    return w.page if other else None


def file_name(w: Workspace, ending: str) -> str:
    """For a download: the network's title, in letters that are safe anywhere, and `ending`."""
    title = w.network.title
    if w.page == "lesson":
        title = PurePath(w.lecture).stem
    return (slug(title) or "network") + ending


def slug(title: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", title.lower()))[:60].strip("-")


def sheet_obstacle(w: Workspace) -> str:
    if not w.setup.work.sheet or w.page not in RUN_PAGES or w.page == "by-hand":
        return ""
    return "This is a homework sheet, so only By hand shows it. Another network will show here."


def needs_imports(w: Workspace) -> bool:
    """Whether to ask for imports: the network came with none, and is not being drawn."""
    network = w.network
    bare = not any(network.imports.values()) and not network.has_lower_bounds
    return bool(bare and network.arcs and (network.notes or not w.setup.pinned))


def about(w: Workspace) -> list[str]:
    """How the network was read or changed, and how it stands to the theorem."""
    network, found = w.network, w.results.solved()
    theorem = list(map(str, found.theorem.unmet)) or ["The network meets the theorem."]
    remarks = () if w.setup.given else w.setup.remarks  # they speak of the capacities as given
    notes = [network.lesson, *network.notes, *remarks, *theorem, *found.notes]
    if w.results.is_feasible_reversed:
        notes.append("With the sign of every import flipped, the network would be feasible.")
    return list(filter(None, dict.fromkeys(notes)))


def undrawn_verdict(w: Workspace, method: str | None) -> str:
    network, found = w.network, w.results.solved(method)
    return (
        f"{found.status.capitalize()}, decided by {found.algorithm}. "
        f"The total supply is {network.spell(network.total_supply)}.\n"
        f"With {counted(len(network.imports), 'vertex', 'vertices')} and "
        f"{counted(len(network.arcs), 'arc')}, the network is solved but not drawn: "
        f"the limit for drawing is {MAX_VERTICES} vertices and {MAX_ARCS:,} arcs."
    )


def maximum_flow_obstacle(w: Workspace) -> str:
    run = w.run("maximum-flow")
    if run.network.source is None:
        return "Maximum flow needs at least two vertices."
    try:
        run.problem.require(run.network)
    except InputError as error:
        return str(error)
    return ""


@dataclass(frozen=True)
class Dial:
    hint: str
    stops: dict[str, Amount | None]  # each with its argument for `turn_dial`
    at: str


def dial(w: Workspace, exact: bool = True) -> Dial | None:
    """One capacity for every arc, with the exact points at which each method gives out.

    Finding those takes several maximum flows, so a dial that is out of sight is not `exact`.
    """
    network, given = w.network, w.setup.given
    if not network.arcs or not network.total_supply:
        return None
    n, B = Numbers(network), network.total_supply
    least = w.results.thresholds if exact else Thresholds(B, B, B, ())
    limits = {"two trees": least.two_trees, "the paper": least.paper, "any flow": least.any_flow}
    current = _shared({arc.capacity for arc in network.arcs})
    before = _shared(set(given.capacities)) if given else current
    units, floor = int(2 * B * network.denominator), max(arc.lower for arc in network.arcs)
    notches = (Fraction(units * k // _NOTCHES, network.denominator) for k in range(_NOTCHES + 1))
    marks = {reduced(c) for c in (*notches, *limits.values(), current, before) if c is not None}
    stops: dict[str, Amount | None] = {}
    for c in sorted(marks):
        words = n(c) + {B: " = B", 2 * B: " = 2B"}.get(c, "")
        if c >= floor and (words not in stops or c == current):  # long numbers are rounded
            stops[words] = c
    if given and current is None:  # an arc has been added or changed since the dial was turned
        stops["mixed"] = None
    if before is None:
        stops["as given"] = None
    needs = ", ".join(f"{who} {'none' if c is None else n(c)}" for who, c in limits.items())
    at = next(words for words, c in stops.items() if c == current)
    if not exact:
        return Dial("Least capacity that works: …", stops, at)
    if least.any_flow is None:
        return Dial("No capacity works for this network.", stops, at)
    return Dial(f"Least capacity that works: {needs}.", stops, at)


def _shared(capacities: set[Amount | None]) -> Amount | None:
    return next(iter(capacities)) if len(capacities) == 1 else None


def player(w: Workspace, editable: bool) -> dict[str, Any]:
    """All that the player needs besides its storyboard. `Mounting` in types.d.ts describes it."""
    run = w.run_key(w.page)
    return {
        "page": w.page,
        "run": run,
        "network": w.setup.number,
        "step": w.steps[w.page],
        "inner": w.inner_step(w.steps[w.page]),
        **asdict(w.modes[w.page]),
        "marks": w.marks.get(run, {}),
        "reveals": w.reveals,
        "editor": _editor(w) if editable else None,
        "repair": _repair(w) if editable and not w.gesture.held and not asks(w) else None,
    }


def _repair(w: Workspace) -> tuple[str, str] | None:
    """The repair that meets every condition, for the player to offer beside its verdict."""
    offers = w.results.repairs
    best = offers and (offers[-1] if offers[-1].label == EVERY_CONDITION else offers[0])
    return (best.label, best.explanation) if best else None


def _editor(w: Workspace) -> dict[str, Any]:
    network, ids, message = w.network, w.setup.ids, w.message
    index = {v: i for i, v in enumerate(network.vertices)}
    return {
        "vertex_ids": list(ids.vertices),
        "arc_ids": list(ids.arcs),
        "imports": [network.spell(b) for b in network.imports.values()],
        "capacities": [network.spell(arc.capacity) for arc in network.arcs],
        "root": network.vertices.index(network.choose_root()) if network.imports else None,
        "in_arcs": network.choices.in_arcs,
        "out_arcs": network.choices.out_arcs,
        "simple": asks(w),
        "can_undo": bool(w.past),
        "can_redo": bool(w.future),
        "balancing": w.balancing.on,
        "balancers": [index.get(v) for v in w.balancing.vertices_for(network)],
        "message": message.words if message and message.in_player else "",
        "refused": bool(message and message.error),
    }
