"""What a student has done by hand. It is part of the setup, so Undo and links hold it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from solver import InputError, Network, TreesChosen, steps
from solver.checks.certify import Violation
from solver.model.amounts import Amount, exact, to_json
from solver.model.network import Vertex
from solver.model.trees import Tree
from solver.studies.by_hand import (
    Attempt,
    Moves,
    Turn,
    amount_of,
    finish_tree,
    play_turns,
    toggle_arc,
)
from viz_app.drawing.arrange import positions_of
from viz_app.stories.script import Story

LONGEST_NAME = 100


class SheetQuestion(NamedTuple):
    """A question on a homework sheet."""

    words: str
    boxes: tuple[str, ...]  # The names of its answer boxes. It has none if it is for paper.


@dataclass(frozen=True)
class Work:
    """A student's entries. On a homework sheet the trees and order are given."""

    running: bool = False  # The student is running the method, not typing a flow.
    flow: Mapping[int, Amount] = field(default_factory=dict)  # The typed flows, by arc.
    moves: Moves = field(default_factory=Moves)
    sheet: str = ""  # The ID of the homework sheet, if this is one.
    name: str = ""  # The student's name.
    questions: tuple[SheetQuestion, ...] = ()
    replies: Mapping[str, str] = field(default_factory=dict)  # The typed answers, by box.
    replying: bool = False  # The questions are shown in place of the flows.

    @property
    def is_begun(self) -> bool:
        typed = self.flow or self.name or self.replies or self.moves.turns
        return bool(typed or self.moves.root is not None)

    def trees(self, network: Network) -> tuple[Tree, Tree] | None:
        """Return T and U, or None until the student has built both."""
        if self.sheet:
            chosen = next(steps(network))
            assert isinstance(chosen, TreesChosen)
            return chosen.in_tree, chosen.out_tree
        moves, network = self.moves, network.shifted()
        if moves.built < 2:
            return None
        T = finish_tree(network, moves.root, moves.in_arcs, inward=True)
        return T, finish_tree(network, moves.root, moves.out_arcs, inward=False)

    def attempt(self, network: Network) -> tuple[Attempt, Violation | None] | None:
        """Replay the student's run by hand, and return its state and any check that stopped it."""
        trees = self.trees(network)
        return trees and play_turns(
            network.shifted(), *trees, self.moves.turns, stop=not self.sheet
        )

    def entries(self, network: Network) -> dict[tuple[int, Vertex], Amount]:
        """Return each D, sent and d that the student has entered, keyed by Step and vertex."""
        state = self.attempt(network)
        return {(m.step, m.vertex): amount_of(m) for m in (state[0].taken if state else ())}

    def summed_flow(self, network: Network) -> dict[int, Amount]:
        """Return the flows that a sheet's entries add up to, or none until all are entered."""
        state = self.attempt(network) if self.sheet else None
        return dict(enumerate(state[0].observer.flow)) if state and state[0].step == 4 else {}

    def typed_over(self, network: Network) -> list[int]:
        """Return the arcs of a finished sheet whose flows differ from the sums of its entries."""
        return [i for i, x in self.summed_flow(network).items() if self.flow.get(i, x) != x]

    def story(self, network: Network) -> Story:
        from viz_app.stories.by_hand.free_flow import tell_answers, tell_routing
        from viz_app.stories.by_hand.method import tell_attempt, tell_building

        trees = self.trees(network) if self.running or self.sheet else None
        if not self.running:
            return (
                tell_answers(network, self.flow, *trees, self.replying)
                if trees
                else tell_routing(network, self.flow)
            )
        places = dict(zip(network.vertices, positions_of(network), strict=True))
        shifted = replace(network.shifted(), positions=places)
        if trees is None:
            return tell_building(shifted, self.moves)
        return tell_attempt(shifted, *trees, self.moves, marked=not self.sheet)


def new_sheet(network: Network, sheet: str, questions: tuple[SheetQuestion, ...] = ()) -> Work:
    return advance_sheet(network, Work(running=True, sheet=sheet, questions=questions), ())


def advance_sheet(network: Network, work: Work, turns: tuple[Turn, ...]) -> Work:
    """Record a sheet's entries, and pick the next vertex or else add up the flows.

    A flow that the student typed is kept. One that was added up from the old entries is replaced.
    """
    new = replace(work, moves=Moves(turns=turns))
    state = new.attempt(network)
    assert state
    if waiting := state[0].waiting():
        return replace(new, moves=Moves(turns=turns, picked=waiting[0]))
    summed = work.summed_flow(network)
    typed = {index: x for index, x in work.flow.items() if x != summed.get(index)}
    return replace(new, flow=new.summed_flow(network) | typed)


def to_document(work: Work) -> dict[str, Any]:
    moves = work.moves
    asked = {"questions": work.questions, "replies": work.replies, "replying": work.replying}
    return (asked if work.questions else {}) | {
        "running": work.running,
        "flow": [[index, to_json(amount)] for index, amount in work.flow.items()],
        "root": moves.root,
        "T": moves.in_arcs,
        "U": moves.out_arcs,
        "built": moves.built,
        "turns": [[v, to_json(amount)] for v, amount in moves.turns],
        "picked": moves.picked,
        "blamed": to_json(moves.blamed),
        "sheet": work.sheet,
        "name": work.name,
    }


def from_document(network: Network, document: Mapping[str, Any]) -> Work:
    """Restore a student's saved work by replaying its moves. An illegal one raises ValueError."""

    def arc(index: Any) -> int:
        return range(len(network.arcs)).index(int(index))

    def vertex(name: Any) -> Vertex:
        return None if name is None else network.vertex(name, "vertex")

    def tree(key: str) -> tuple[int, ...]:
        arcs: tuple[int, ...] = ()
        for index in document[key]:
            arcs = toggle_arc(network, document["root"], arcs, arc(index), inward=key == "T")
        return arcs

    try:
        turns = tuple(Turn(vertex(v), exact(a, "An amount")) for v, a in document["turns"])
        blamed = None if document["blamed"] is None else exact(document["blamed"], "An amount")
        root, built = vertex(document["root"]), int(document["built"])
        moves = Moves(root, tree("T"), tree("U"), built, turns, vertex(document["picked"]), blamed)
        flow = {arc(index): exact(amount, "A flow") for index, amount in document["flow"]}
        sheet, name = (str(document[key])[:LONGEST_NAME] for key in ("sheet", "name"))
        asked = (
            SheetQuestion(str(q), tuple(map(str, b))) for q, b in document.get("questions", ())
        )
        replies = {box: str(typed) for box, typed in dict(document.get("replies", {})).items()}
        running, replying = document["running"] is True, document.get("replying") is True
        work = Work(running, flow, moves, sheet, name, tuple(asked), replies, replying)
        if (state := work.attempt(network)) and moves.picked is not None and not state[1]:
            state[0].require_ready(moves.picked)
    except (InputError, StopIteration) as error:
        raise ValueError(error) from None
    return work
