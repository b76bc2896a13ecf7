"""The controls that choose a network and how it is run. Most stand under Options."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import astuple
from functools import partial
from typing import Any

from solver.algorithms import ALGORITHMS, GOLDBERG_RAO, MAXIMUM_FLOW, METHODS
from solver.algorithms.entries import RULE_PREFIX
from solver.families import FAMILIES, MIN_VERTICES, MISSES
from solver.model.choices import LARGEST_SEED
from solver.model.network import Vertex
from solver.model.phrases import counted
from viz_app.documents.option_labels import FAMILY_WORDS
from viz_app.documents.runs import terminals
from viz_app.documents.setups import FIRST_MAXIMUM
from viz_app.stories import can_draw
from viz_app.workspace.commands import experiments, networks
from viz_app.workspace.screen import views
from viz_app.workspace.screen.controls import Control, Kind, heading, setting, words
from viz_app.workspace.screen.hosts import Host
from viz_app.workspace.state import Workspace

_FREE = "any"
_SEARCHES = {"breadth-first": "Breadth-first", "depth-first": "Depth-first", "random": "Random"}
_ORDERS = {"reverse-search": "Search, reversed", "postorder": "Postorder", "random": "Random"}
COUNTEREXAMPLE = Control(
    "button",
    "Find a counterexample",
    partial(experiments.find_counterexample, progress=experiments.unwatched),
)


def options(w: Workspace, host: Host) -> Iterator[Control]:
    if views.asks(w):
        return
    if w.page == "playground":
        yield from _generator(w, host)
        yield heading("This network")
    if w.page in ("playground", "compare", "maximum-flow"):
        yield network_list(w)
    if not w.setup.work.sheet:
        yield from _run(w)
    if w.page == "playground":
        yield from _finer_recipe(w, host)


def _run(w: Workspace) -> Iterator[Control]:
    if w.page == "maximum-flow":
        yield from _maximum(w)
    elif w.page == "compare":
        yield method(w, "Beside", "beside", {**compared_titles(w), None: "Nothing: show it alone"})
        yield COUNTEREXAMPLE
        yield Control("button", "Race against augmenting paths", networks.race)
        yield from _choices(w)
    elif w.page in ("playground", "step-through"):
        yield from _dial(w) if w.page == "playground" else ()
        yield method(w, "Method", "method" if w.page == "playground" else "stepped")
        yield from _choices(w)
        if w.page == "step-through" and can_draw(w.network):
            yield Control("button", "Edit the network", action="edit")


def network_list(w: Workspace) -> Control:
    titles, current = views.network_list(w)
    return Control("select", "Network", views.open_entry, current, titles)


def method(w: Workspace, label: str, role: str, titles: Mapping[Any, str] = {}) -> Control:
    """`role` is a field of `Methods`."""
    if not titles:
        titles = {name: algorithm.title for name, algorithm in METHODS.items()}
        titles |= _own_rules(w) if role != "router" else {}
    now = getattr(w.setup.methods, role)
    return Control("select", label, setting(networks.set_method, role), now, titles)


def compared_titles(w: Workspace) -> dict[Any, str]:
    titles = {name: "Break it? " * a.variant + a.title for name, a in ALGORITHMS.items()}
    return titles | _own_rules(w)


def _own_rules(w: Workspace) -> dict[Any, str]:
    """The rules that the student has tried, and any that a link has brought."""
    names = (*w.progress.rules(), w.setup.rule, *astuple(w.setup.methods))
    return {name: f"Yours: {name}" for name in names if name and name.startswith(RULE_PREFIX)}


def maximum_method(w: Workspace) -> Control:
    titles = {name: algorithm.title for name, algorithm in MAXIMUM_FLOW.algorithms.items()}
    return method(w, "Method", "maximum", dict(reversed(titles.items())))


def _vertex(w: Workspace, label: str, command: Callable[..., None], now: Vertex) -> Control:
    """A list, or a field for the name where there are too many vertices to list."""
    if can_draw(w.network):
        return Control("select", label, command, now, {v: str(v) for v in w.network.vertices})
    return Control("field", label, lambda w, name: command(w, w.network.vertex(name, label)), now)


def ends(w: Workspace, labels: tuple[str, str]) -> Iterator[Control]:
    for label, role, now in zip(labels, ("source", "sink"), terminals(w.network), strict=True):
        if now is not None:
            yield _vertex(w, label, setting(networks.set_terminal, role), now)


def _recipe(w: Workspace, kind: Kind, label: str, name: str, **more: Any) -> Control:
    return Control(kind, label, setting(networks.set_recipe, name), getattr(w.recipe, name), **more)


def _generator(w: Workspace, host: Host) -> Iterator[Control]:
    yield heading("Random networks")
    yield _recipe(w, "select", "Family", "family", options=FAMILY_WORDS)
    yield words(FAMILIES[w.recipe.family].description)
    sizes = MIN_VERTICES, host.most_vertices, 1
    yield _recipe(w, "number", "Vertices", "vertices", limits=sizes)
    yield _recipe(w, "number", "Seed", "seed", limits=(0, LARGEST_SEED, 1))


def _finer_recipe(w: Workspace, host: Host) -> Iterator[Control]:
    yield heading("Random networks, in detail")
    yield _recipe(w, "number", "Density, 0 to 1", "density", limits=(0.0, 1.0, 0.1), hint=_FREE)
    for name in ("supplies", "demands"):
        limits = 1, host.most_vertices, 1
        yield _recipe(w, "number", f"Number of {name}", name, limits=limits, hint=_FREE)
    yield _recipe(w, "switch", "Fractional imports", "fractions")
    misses = {None: "Every condition is met."} | {k: m.description for k, m in MISSES.items()}
    yield _recipe(w, "select", "The theorem", "miss", options=misses)


def _choices(w: Workspace) -> Iterator[Control]:
    """What the paper leaves open."""
    made = w.network.choices
    if w.network.imports:
        yield _vertex(w, "Root", networks.set_root, w.network.choose_root())
    if not w.run().uses_trees:
        yield words("This method builds no T or U, so only the root changes its flow.")
        return
    choose = partial(setting, networks.choose)
    yield Control("select", "Trees", choose("search"), made.search, _SEARCHES)
    yield Control("select", "Order", choose("order"), made.order, _ORDERS)
    if "random" in (made.search, made.order):
        label = "Number for the random choices"
        yield Control("number", label, choose("seed"), made.seed, limits=(0, LARGEST_SEED, 1))
    if w.page == "playground":
        yield words("To pick arcs for the trees yourself, press Edit under the drawing.")
    if picks := len(made.in_arcs + made.out_arcs + made.first):
        yield Control("button", f"Forget {counted(picks, 'pick')}", networks.forget_picks)


def _dial(w: Workspace) -> Iterator[Control]:
    if can_draw(w.network) and (found := views.dial(w, w.forms.options_open)):
        stops = found.stops

        def turn(w: Workspace, stop: str) -> None:
            networks.turn_dial(w, stops[stop])

        named = {stop: stop for stop in stops}
        yield Control("slider", "Capacity of every arc", turn, found.at, named, hint=found.hint)


def _maximum(w: Workspace) -> Iterator[Control]:
    yield from ends(w, ("Source", "Sink"))
    routed = w.setup.methods.maximum == GOLDBERG_RAO
    if routed:
        yield method(w, "Router inside a component", "router")
    example = partial(networks.open_example, name="13_maximum_flow" if routed else FIRST_MAXIMUM)
    yield Control("button", "Open the worked example", example)
