"""Commands that open a network or a lecture, or that change a network as a whole."""

from dataclasses import replace

from solver import InputError, Network
from solver.algorithms import PAPER
from solver.formats import Reading, with_terminals
from solver.model.amounts import Amount
from solver.model.network import Vertex
from solver.studies.repairs import Repair
from viz_app.documents.lectures import Lecture
from viz_app.documents.network_files import setup_from_file
from viz_app.documents.runs import PAGES, RUN_PAGES
from viz_app.documents.setups import Methods, Setup, example_maximum, example_method, examples
from viz_app.stories import can_draw
from viz_app.workspace.commands.edits import pin_positions, rebuild
from viz_app.workspace.features import Editor
from viz_app.workspace.history import History
from viz_app.workspace.lectures import Lectures
from viz_app.workspace.reply import Message


def play_freely(history: History) -> None:
    """Leave a challenge or the test of a student's rule, and reopen the network from before it."""
    earlier = [snapshot.setup for snapshot in reversed(history.past)] + history.saved.own
    free = (setup for setup in earlier if not setup.has_task and not setup.work.sheet)
    history.change(next(free, history.default()))
    history.pages.go_to()


def open_lesson(history: History, lectures: Lectures) -> None:
    """Open the built-in lecture that introduces the current page's subject."""
    pages = history.pages
    lectures.select(pages, "background" if pages.current == "maximum-flow" else "lesson")
    history.visit("lesson")


def open_lecture(history: History, lectures: Lectures, lecture: Lecture) -> None:
    """Add a user's lecture and show it. If it replaces one of the same name, stay at that step."""
    lectures.add(lecture)
    lectures.select(history.pages, lecture.name)
    history.visit("lesson")
    history.pages.reveal()


def open_example(history: History, name: str) -> None:
    """Open an example with its own root, trees and method, so that it matches the manual."""
    history.open(Setup(examples()[name], _methods_for(history.setup, examples()[name])))


def _methods_for(current: Setup, network: Network) -> Methods:
    """Choose the algorithms to run on a newly opened network. An example names its own.

    The Playground keeps a method that the user picked, but not one that an earlier example brought.
    """
    methods, own = current.methods, example_method(network)
    if own is None:
        return methods
    picked = own == PAPER and methods.method != example_method(current.network)
    methods = replace(methods, maximum=example_maximum(network) or methods.maximum)
    return replace(methods, stepped=own, method=methods.method if picked else own)


def open_saved(history: History, saved: Setup) -> None:
    history.reopen(saved, replace(saved, methods=history.setup.methods))
    history.pages.reveal()


def open_file(history: History, reading: Reading, name: str = "") -> None:
    """Show the network from a parsed file. If the app saved the file, restore its run and step."""
    pages = history.pages
    setup, place = setup_from_file(reading, name, _methods_for(history.setup, reading.network))
    history.open(with_default_amount(setup))
    if pages.current not in RUN_PAGES:
        pages.current = "step-through"
    if place and not history.setup.work.sheet:
        page, step, view = place
        key = history.run(page).key
        for other in PAGES:
            if other != "lesson" and history.run(other).key == key:
                pages.set_step(other, step)
                pages.set_view(other, view)
        if history.run().key != key:
            pages.current = page


def with_default_amount(setup: Setup) -> Setup:
    """If a network has a source and a sink but no imports, set them to its maximum flow's value."""
    network = setup.network
    if any(network.imports.values()) or network.source is None or network.sink is None:
        return setup
    try:
        imports, remarks = _imports_for(network, network.source, network.sink, None)
    except InputError:  # The page will ask for an amount.
        return setup
    return replace(setup, network=replace(network, imports=imports), remarks=remarks)


def set_amount(history: History, source: Vertex, sink: Vertex, amount: str) -> None:
    """Replace the imports with one amount from source to sink, by default the maximum flow."""
    network = history.network
    imports, remarks = _imports_for(network, source, sink, amount.strip() or None)
    ends = {"source": source, "sink": sink}
    setup = history.setup.with_network(imports=imports, notes=network.notes, **ends)
    history.change(replace(setup, remarks=remarks))


def _imports_for(
    network: Network, source: Vertex, sink: Vertex, amount: str | None
) -> tuple[dict[Vertex, Amount], tuple[str, ...]]:
    bare = Network(dict.fromkeys(network.imports, 0), network.arcs)
    sent = with_terminals(bare, source, sink, amount)
    return dict(sent.imports), sent.notes


def flip_signs(history: History) -> None:
    network = history.network
    imports = {v: -b for v, b in network.imports.items()}
    flipped = history.setup.with_network(imports=imports, source=network.sink, sink=network.source)
    _change_and_explain(history, flipped, "Every import’s sign was flipped.")


def repair(history: History, editor: Editor, offer: Repair) -> None:
    """Apply a suggested fix to the network. Arcs keep their indexes, and new ones go at the end."""
    new, count = offer.network, len(history.network.arcs)
    if can_draw(new):
        arcs = [(i if i < count else None, arc) for i, arc in enumerate(new.arcs)]
        setup = rebuild(pin_positions(history, editor), new.imports, arcs, typed=False)
    else:  # It is too large to edit or to have a dial.
        changed = history.setup.with_network(imports=new.imports, arcs=new.arcs)
        setup = replace(changed, original=None, edited_ids=None)
    _change_and_explain(history, setup, offer.explanation)


def _change_and_explain(history: History, setup: Setup, explanation: str) -> None:
    history.reply.message = Message(explanation)
    history.change(replace(setup, remarks=(explanation,)))
    history.pages.reveal()
