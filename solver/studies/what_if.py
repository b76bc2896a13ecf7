"""The turns of Step 2′ in a run where the user has chosen some of the amounts."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from solver.algorithms.entries import Algorithm
from solver.algorithms.own_rule import usual_amount
from solver.feasible_flow import solve
from solver.model.amounts import Amount
from solver.model.errors import CannotSend
from solver.model.events import Event, SupplyMoved, TreesChosen
from solver.model.network import Amounts, Network, Vertex
from solver.model.window import Situation, Situations


class Turn(NamedTuple):
    move: SupplyMoved
    here: Situation
    usual: Amount  # the amount that the rule would send
    after_unsafe: Vertex | None  # the first earlier vertex that sent an amount outside its window


def turns(network: Network, algorithm: Algorithm, events: Sequence[Event]) -> Iterator[Turn]:
    """Yield each turn of Step 2′ from the events of a run on a network with no lower bounds.

    The proof covers a turn's window only if no earlier turn has left its own.
    """
    trees, unsafe = events[0], None
    assert isinstance(trees, TreesChosen)
    situations = Situations(network, trees.out_tree)
    for move in events:
        if isinstance(move, SupplyMoved):
            here = situations.at(move)
            yield Turn(move, here, usual_amount(algorithm, here, move.vertex), unsafe)
            if unsafe is None and not here.allows(move.increment):
                unsafe = move.vertex


def possible_amounts(
    network: Network, algorithm: str | None, send: Mapping[Vertex, Amount]
) -> Amounts:
    """Return the chosen amounts, without those that a vertex is no longer able to send."""
    possible = {v: amount for v, amount in send.items() if v in network.imports}
    while possible:
        try:
            solve(network, algorithm, send=possible)
            break
        except CannotSend as refusal:
            del possible[refusal.vertex]
    return possible
