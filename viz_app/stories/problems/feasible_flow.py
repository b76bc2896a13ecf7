"""The outline of a feasible flow story: the introduction, the narrator's frames, and the check."""

from solver import SupplyMoved, solve, steps
from solver.algorithms import PAPER
from solver.algorithms.entries import Task
from solver.model.trace import record
from viz_app.stories.problems import Request, check, introduction, verdict
from viz_app.stories.problems.notable import NOTHING_NOTABLE, held_amounts, notable
from viz_app.stories.script import Script
from viz_app.storyboard.text import Numbers


def tell(script: Script, request: Request) -> None:
    network, algorithm = request.network, request.algorithm
    result = solve(network, algorithm.name, send=algorithm.send)
    if (algorithm.formula or algorithm.send) and result.flow:
        events = steps(network, algorithm.name, send=algorithm.send)
        script.number = Numbers(
            network, (e.increment for e in events if isinstance(e, SupplyMoved))
        )
    if algorithm.needs == "trees":
        sides = network.total_supply, network.total_demand, network.shifted().total_supply
        script.whole = max(sides) or 1
    introduction.introduce(script, result)
    if any(violation.check == "start" for violation in result.violations):
        introduction.explain_obstacle(script, result)
    elif network.imports:
        task = Task(network.shifted(), result.root, network.choices)
        trace = record(algorithm.start(task))
        script.last_only &= algorithm.name == PAPER and not result.violations
        request.narrate(script, algorithm, task, trace)
        if trace.answer.cut is None:
            held = held_amounts(trace) if request.extras.notable else {}
            remarking = request.extras.notable and not request.extras.has_goal
            note = notable(network, result, trace) if remarking else NOTHING_NOTABLE
            check.check_result(script, result, request.extras, note, held)
        elif result.violations:
            verdict.show_false_cut(script, result, trace.answer.cut)
        else:
            verdict.show_decision(script, result)
    if request.fallback and result.status == "failed":
        balanced = network.total_supply == network.total_demand
        verdict.show_decision(script, solve(network), request.tell_by_paths if balanced else None)
