"""Commands that search for a network or for trees on which a method fails."""

from itertools import islice

from solver.algorithms import FEASIBLE_FLOW, PAPER
from solver.algorithms.entries import Algorithm
from solver.model.phrases import counted
from solver.studies.overflowing_trees import attempts
from viz_app.documents.runs import END
from viz_app.documents.setups import Setup
from viz_app.stories import tell
from viz_app.stories.composition import first_break
from viz_app.workspace.history import History
from viz_app.workspace.reply import Message

NETWORK_TRIES, TREE_TRIES = 2000, 500


def find_counterexample(history: History) -> None:
    """Search for and open a network on which the less trusted of two compared methods fails."""
    from solver.studies.counterexamples import search

    methods = history.setup.methods
    sides = [FEASIBLE_FLOW.find(name) for name in (methods.compared, methods.beside) if name]
    suspect = max(sides, key=_doubt)
    outcome = search(suspect.name, 0, NETWORK_TRIES, choices=history.network.choices)
    tried = counted(outcome.tried, "network")
    if outcome.found is None:
        history.reply.message = Message(
            f"“{suspect.title}” worked on all {tried} tried. That is evidence, not proof."
        )
        return
    history.open(Setup(outcome.found, methods))
    size = counted(len(history.network.imports), "vertex", "vertices")
    history.reply.message = Message(
        f"“{suspect.title}” fails here. We tried {tried}, and shrank the one that failed to {size}."
    )
    stories = [tell(history.network, side.name) for side in sides]
    step = first_break(stories[0], stories[-1], sides.index(suspect))
    history.pages.set_step("compare", END if step is None else step)


def find_overflowing_trees(history: History) -> None:
    """Change to a root and trees with which the two-tree method puts more than B on an arc."""
    network = history.network
    B, spell = network.shifted().total_supply, network.spell
    for found in islice(attempts(network), TREE_TRIES):
        if found.load > B:
            break
    else:
        history.results.found_no_overflowing_trees = True
        history.reply.message = Message(
            f"None of {TREE_TRIES} roots and pairs of trees makes the two-tree method put more "
            f"than B = {spell(B)} on an arc. Other trees still might."
        )
        return
    setup = history.setup.with_network(root=found.root, choices=found.choices)
    arc = network.arcs[found.arc]
    words = (
        f"With the root {found.root} and {found.choices.search} trees, the two-tree method puts "
        f"{spell(found.load)} on {arc}, more than B = {spell(B)}."
    )
    if arc.capacity is None or arc.lower + found.load <= arc.capacity:
        if network.has_lower_bounds:
            words += " Its own capacity is larger, so it does not overflow."
        else:
            setup = setup.with_capacity(B)
            words += " Every capacity is now B, so that it overflows. Undo restores yours."
    history.change(setup)
    history.reply.message = Message(words)


def _doubt(algorithm: Algorithm) -> tuple[bool, ...]:
    """Return a sort key for how likely a method is to fail when every capacity is B."""
    factor = algorithm.capacity_factor
    return factor is None, factor != 1, algorithm.variant, algorithm.name != PAPER
