"""What the controls round the player do. A host passes these to `Workspace.send`."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from solver import Choices, InputError, Network
from solver.algorithms import AUGMENTING_PATHS, FEASIBLE_FLOW, PAPER
from solver.algorithms.entries import RULE_PREFIX
from solver.families import Recipe, generate
from solver.formats import Reading, with_terminals
from solver.model.amounts import Amount
from solver.model.choices import DEFAULT_CHOICES, LARGEST_SEED, without_picks
from solver.model.network import Vertex
from solver.studies.repairs import Repair
from viz_app.documents.lectures import Lecture
from viz_app.documents.network_files import opened_file
from viz_app.documents.runs import END, PAGES, RUN_PAGES, Page, terminals
from viz_app.documents.setups import (
    Given,
    Methods,
    Setup,
    edited,
    example_maximum,
    example_method,
    examples,
)
from viz_app.stories import can_draw
from viz_app.workspace.commands.edits import pinned, rebuilt
from viz_app.workspace.state import Message, Workspace


def visit(w: Workspace, page: Page) -> None:
    w.visit(page)


def go_to_end(w: Workspace) -> None:
    w.set_step(w.page, END)
    w.reveals += 1


def play_freely(w: Workspace) -> None:
    """Leave a rule or a challenge, for the network that was open before."""
    earlier = [moment.setup for moment in reversed(w.past)] + w.shelf
    free = (setup for setup in earlier if not setup.has_question and not setup.work.sheet)
    w.change(next(free, w.start()))
    go_to_end(w)


def take_lesson(w: Workspace) -> None:
    w.set_lecture("background" if w.page == "maximum-flow" else "lesson")
    w.visit("lesson")


def undo(w: Workspace) -> None:
    w.travel(back=True)


def redo(w: Workspace) -> None:
    w.travel(back=False)


def open_example(w: Workspace, name: str) -> None:
    """With its own root, trees and method, so that it shows the manual's numbers."""
    w.open(Setup(examples()[name], _methods_for(w, examples()[name])))


def _methods_for(w: Workspace, network: Network) -> Methods:
    """The playground keeps a method that the user picked, but not one that an example brought."""
    methods, own = w.setup.methods, example_method(network)
    if own is None:
        return methods
    picked = own == PAPER and methods.method != example_method(w.network)
    methods = replace(methods, maximum=example_maximum(network) or methods.maximum)
    return replace(methods, stepped=own, method=methods.method if picked else own)


def open_lecture(w: Workspace, lecture: Lecture) -> None:
    """A lecture replaces its namesake, and opens at the step where that was left."""
    w.library.add(lecture)
    w.set_lecture(lecture.name)
    w.visit("lesson")
    w.reveals += 1


def open_shelved(w: Workspace, number: int) -> None:
    for setup in [setup for setup in w.shelf if setup.number == number]:
        w.change(replace(setup, methods=w.setup.methods))
        w.reveals += 1


def open_file(w: Workspace, reading: Reading, name: str = "") -> None:
    """A file that the app saved opens on its own run and step, on its own page if need be."""
    setup, place = opened_file(reading, name, _methods_for(w, reading.network))
    w.open(with_default_amount(setup))
    if w.page not in RUN_PAGES:
        w.page = "step-through"
    if place and not w.setup.work.sheet:
        page, step, view = place
        for other in PAGES:
            if w.run_key(other) == w.run_key(page):
                w.set_step(other, step)
                w.set_view(other, view)
        if w.run_key(w.page) != w.run_key(page):
            w.page = page


def with_default_amount(setup: Setup) -> Setup:
    """A network with terminals but no imports sends its maximum flow, if it has one."""
    network = setup.network
    if any(network.imports.values()) or network.source is None or network.sink is None:
        return setup
    try:
        imports, remarks = _sending(network, network.source, network.sink, None)
    except InputError:  # the page will ask for an amount
        return setup
    return replace(setup, network=replace(network, imports=imports), remarks=remarks)


def set_amount(w: Workspace, source: Vertex, sink: Vertex, amount: str) -> None:
    """An empty amount stands for the maximum flow."""
    network = w.network
    imports, remarks = _sending(network, source, sink, amount.strip() or None)
    setup = w.setup.with_network(imports=imports, source=source, sink=sink, notes=network.notes)
    w.change(replace(setup, remarks=remarks))


def _sending(
    network: Network, source: Vertex, sink: Vertex, amount: str | None
) -> tuple[dict[Vertex, Amount], tuple[str, ...]]:
    bare = Network(dict.fromkeys(network.imports, 0), network.arcs)
    sent = with_terminals(bare, source, sink, amount)
    return dict(sent.imports), sent.notes


def flip_signs(w: Workspace) -> None:
    network = w.network
    imports = {v: -b for v, b in network.imports.items()}
    flipped = w.setup.with_network(imports=imports, source=network.sink, sink=network.source)
    _explain(w, flipped, "Every import’s sign was flipped.")


def repair(w: Workspace, offer: Repair) -> None:
    """A repair keeps the arcs' indexes, and adds any new ones at the end."""
    new, count = offer.network, len(w.network.arcs)
    if can_draw(new):
        arcs = [(i if i < count else None, arc) for i, arc in enumerate(new.arcs)]
        setup = rebuilt(pinned(w), new.imports, arcs)
    else:
        changed = w.setup.with_network(imports=new.imports, arcs=new.arcs)
        setup = replace(changed, given=None, edited_ids=None)  # it is too large to have a dial
    _explain(w, setup, offer.explanation)


def _explain(w: Workspace, setup: Setup, explanation: str) -> None:
    w.message = Message(explanation)
    w.change(replace(setup, remarks=(explanation,)))
    w.reveals += 1


def set_root(w: Workspace, root: Vertex) -> None:
    w.change(w.setup.with_network(root=root))


def set_terminal(w: Workspace, role: str, vertex: Vertex) -> None:
    """`role` is "source" or "sink". Choosing the other terminal swaps the two."""
    now = dict(zip(("source", "sink"), terminals(w.network), strict=True))
    swapped = {other: now[role] for other, v in now.items() if v == vertex}
    w.change(w.setup.with_network(**{**now, **swapped, role: vertex}))


def choose(w: Workspace, field: str, value: Any) -> None:
    """Set a field of `Choices`."""
    w.change(w.setup.with_choices(**{field: value}))


def forget_picks(w: Workspace) -> None:
    w.change(w.setup.with_network(choices=without_picks(w.network.choices)))


def reset_choices(w: Workspace) -> None:
    w.change(w.setup.with_network(choices=DEFAULT_CHOICES))


def set_method(w: Workspace, role: str, name: str | None) -> None:
    """`role` is a field of `Methods`."""
    if name and name.startswith(RULE_PREFIX):
        FEASIBLE_FLOW.find(name)  # it may come from the browser's storage
    changes: dict[str, Any] = {role: name}
    w.change(replace(w.setup, methods=replace(w.setup.methods, **changes)))


def race(w: Workspace) -> None:
    w.change(
        replace(w.setup, methods=replace(w.setup.methods, compared=AUGMENTING_PATHS, beside=PAPER))
    )


def turn_dial(w: Workspace, capacity: Amount | None) -> None:
    w.change(dialled(w.setup, capacity))


def dialled(setup: Setup, capacity: Amount | None) -> Setup:
    """Give every arc this capacity; with None, the one that it had before the dial was turned."""
    network = setup.network
    given = setup.given or Given(
        tuple(arc.capacity for arc in network.arcs), network.title, network.lesson
    )
    capacities = given.capacities if capacity is None else (capacity,) * len(network.arcs)
    arcs = [replace(arc, capacity=c) for arc, c in zip(network.arcs, capacities, strict=True)]
    if capacities == given.capacities:
        network = replace(network, arcs=arcs, title=given.title, lesson=given.lesson)
        return replace(setup, network=network, given=None)
    network = replace(network, arcs=arcs, title=edited(given.title), lesson="")
    return replace(setup, network=network, given=given)


def set_recipe(w: Workspace, field: str, value: Any) -> None:
    recipe = replace(w.recipe, **{field: value})
    if not w.setup.is_as_generated or w.setup.recipe != recipe:
        open_recipe(w, recipe)


def next_random(w: Workspace) -> Callable[[], Setup]:
    """What New network would open now."""
    recipe = replace(w.recipe, seed=(w.recipe.seed + 1) % LARGEST_SEED)
    return partial(_generated, recipe, without_picks(w.network.choices), w.setup.methods)


def _generated(recipe: Recipe, choices: Choices, methods: Methods) -> Setup:
    return Setup(replace(generate(recipe), choices=choices), methods, recipe=recipe)


def new_network(w: Workspace) -> None:
    _open_random(w, next_random(w)())


def open_recipe(w: Workspace, recipe: Recipe, choices: Choices | None = None) -> None:
    _open_random(
        w, _generated(recipe, choices or without_picks(w.network.choices), w.setup.methods)
    )


def _open_random(w: Workspace, setup: Setup) -> None:
    w.open(setup)
    w.recipe = setup.recipe or w.recipe
