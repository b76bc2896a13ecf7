"""Hints for a student's run of the method, and the misconception behind a wrong amount."""

from solver import DemandMoved, DemandSummed, Network
from solver.model.amounts import Amount
from solver.model.network import Vertex
from solver.model.phrases import listed, spoken
from solver.model.trees import search_trees
from solver.studies.by_hand import Attempt, Moves, missing_terminals, partial_tree
from viz_app.stories.haeupler_tarjan.questions import Quiz
from viz_app.stories.script import Script
from viz_app.storyboard.frames import Question
from viz_app.storyboard.text import Numbers


def tree_hints(network: Network, moves: Moves) -> list[str]:
    """Return hints for a student who is building T or U, each more specific than the last."""
    if moves.root is None:
        return ["Every supply must be able to reach the root, and the root every demand."]
    inward = not moves.built
    tree = partial_tree(network, moves.root, moves.in_arcs if inward else moves.out_arcs, inward)
    if not (lost := missing_terminals(network, tree, inward)):
        return [f"Every {'supply' if inward else 'demand'} is joined to the root."]
    way = []
    for v in search_trees(network, moves.root)[not inward].ancestors(lost[0]):
        way.append(str(v))
        if v in tree:
            break
    return [
        f"Follow the arrows {'from' if inward else 'to'} {spoken(lost[0])}. It is not joined yet.",
        f"One path is {' → '.join(way if inward else reversed(way))}.",
    ]


def _question(attempt: Attempt, v: Vertex) -> Question:
    quiz, move = Quiz(Script(attempt.network), attempt.observer), attempt.move(v)
    if isinstance(move, DemandSummed):
        return quiz.subtree_demand(move)
    return quiz.pull(move) if isinstance(move, DemandMoved) else quiz.amount_sent(move)


def turn_hints(attempt: Attempt, picked: Vertex) -> list[str]:
    """Return hints on which vertex to process next, or on the amount for the `picked` vertex."""
    if picked is None:
        ready = [v for v in attempt.waiting() if attempt.done.issuperset(attempt.tree.children(v))]
        return [
            "A vertex may take its turn once all its children in the tree have had theirs.",
            f"You can go on with {listed([*map(spoken, ready)])}.",
        ]
    move, number = attempt.move(picked), Numbers(attempt.network)
    if not isinstance(move, DemandMoved):
        question = _question(attempt, picked)
        return [question.hint, question.explanation]
    own, held = max(0, -attempt.network.imports[picked]), attempt.observer.supply[picked]
    terms = f"{number(own)} − {number.term(held)} + {number.term(move.increment - own + held)}"
    return [
        "Start with its own demand, subtract what it holds, and add its children’s pulls.",
        f"d = {terms} = {number(move.increment)}.",
    ]


def misconception(attempt: Attempt, v: Vertex, typed: Amount) -> str:
    """Explain why the amount a student typed for v is wrong, given the run just before v's turn."""
    if attempt.step == 2 and typed > (s := attempt.observer.supply[v]):
        has = Numbers(attempt.network)(s)
        return f"{spoken(v, opening=True)} has only {has}, and cannot send more than it has."
    known = dict(_question(attempt, v).mistakes)
    return known.get(str(typed)) or turn_hints(attempt, v)[0]
