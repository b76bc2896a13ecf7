"""Seeded random sequences of commands, with the promises checked after each."""

import random

import pytest

from solver import InputError, read
from solver.algorithms import ALGORITHMS, METHODS
from solver.maxflow import maximum_flow_steps
from solver.solving import steps
from tests.workspace.using import do, edit, fresh, paste, reloaded, step_to
from viz_app.workspace import commands, views
from viz_app.workspace.links import from_token, to_token
from viz_app.workspace.records import saved_file
from viz_app.workspace.runs import PAGES


def wander(w, rng):
    network, pick = w.network, rng.choice
    moves = [
        lambda: w.send(commands.visit, pick(PAGES)),
        lambda: step_to(w, rng.randrange(1, 9)),
        lambda: w.send(views.open_entry, pick(list(views.network_list(w)[0]))),
        lambda: w.send(pick([commands.generate_network, commands.next_seed])),
        lambda: w.send(commands.set_recipe, "seed", rng.randrange(9)),
        lambda: w.send(commands.choose, "search", pick(["depth-first", "random"])),
        lambda: w.send(commands.choose, "seed", rng.randrange(3)),
        lambda: w.send(commands.set_method, pick(["method", "router"]), pick(list(METHODS))),
        lambda: w.send(commands.set_method, pick(["compared", "beside"]), pick(list(ALGORITHMS))),
        lambda: w.send(commands.flip_signs),
        lambda: w.send(pick([commands.undo, commands.undo, commands.redo])),
        lambda: edit(w, "add-vertex", x=rng.randrange(780), y=rng.randrange(520)),
        lambda: [w.send(commands.repair, offer) for offer in w.results.repairs[:1]],
    ]
    if network.arcs:
        v, u = pick(network.vertices), pick(network.vertices)
        arc, value = rng.randrange(len(network.arcs)), pick(["3", "1/3", "", "-2", "x"])
        moves += [
            lambda: w.send(commands.set_root, v),
            lambda: w.send(commands.set_terminal, pick(["source", "sink"]), v),
            lambda: w.send(commands.set_amount, v, u, value),
            lambda: w.send(commands.turn_dial, pick([None, 2, 50])),
            lambda: edit(w, pick(["rename", "set-import"]), vertex=v, value=value),
            lambda: edit(w, pick(["delete-vertex", "process-first"]), vertex=v),
            lambda: edit(w, "move", vertex=v, x=rng.randrange(780), y=rng.randrange(520)),
            lambda: edit(w, "add-arc", tail=v, head=u),
            lambda: edit(w, pick(["pick-in", "pick-out", "delete-arc"]), arc=arc),
            lambda: edit(w, "set-capacity", arc=arc, value=value),
        ]
    pick(moves)()


def inputs(w, page):
    """All that the page's solvers are given, stated apart from the workspace's own keys."""
    n, methods = w.network, w.setup.methods
    feasible = list(n.imports.items()), n.arcs, n.choose_root(), n.choices
    return {
        "lesson": (),
        "step-through": (feasible, methods.stepped),
        "homework": feasible,
        "by-hand": (feasible, w.setup.work),
        "playground": (feasible, methods.method),
        "compare": (feasible, methods.compared, methods.beside),
        "maximum-flow": (list(n.imports.items()), n.arcs, n.source, n.sink, methods.router),
    }[page]


def events(w, page):
    run = w.run(page)
    try:
        if page == "by-hand":
            return run.work
        if page == "maximum-flow":
            return [type(e) for e in maximum_flow_steps(run.network, router=run.router)]
        names = [run.algorithm or "haeupler-tarjan", *filter(None, [run.beside])]
        return [list(steps(run.network, name)) for name in names]
    except InputError:
        return None


@pytest.mark.parametrize("seed", range(12))
def test_wandering_loses_nothing(seed):
    w, rng = fresh(network=read("root_choice")), random.Random(seed)
    pages = [page for page in PAGES if page != "lesson"]
    for _ in range(40):
        setup, depth = w.setup, len(w.past)
        before = {p: (inputs(w, p), w.steps[p], w.run_key(p), events(w, p)) for p in pages}
        wander(w, rng)
        for page, (given, step, key, happened) in before.items():
            if inputs(w, page) == given:
                assert w.run_key(page) == key
            if w.run_key(page) == key:
                assert events(w, page) == happened
                assert w.steps[page] == step or w.setup is setup
        if setup.own and setup.network.imports and setup.number != w.setup.number:
            assert setup.network in [other.network for other in w.shelf]
        if len(w.past) > depth:
            after, places = w.setup, w.steps
            do(w, commands.undo)
            assert w.setup == setup and all(w.steps[p] == before[p][1] for p in pages)
            do(w, commands.redo)
            assert (w.setup, w.steps) == (after, places)
        assert from_token(to_token(w.setup)) == w.setup
        if w.page not in ("lesson", "homework") and any(w.network.imports.values()):
            other = fresh(w.page)
            paste(other, saved_file(w, "json").data, name="")
            assert (other.network, other.setup.given) == (w.network, w.setup.given)
            assert (other.run().key, other.steps[w.page]) == (w.run().key, w.steps[w.page])
        if dial := views.dial(w):
            assert dial.at in dial.stops
    again = reloaded(w)
    assert (again.setup, again.past, again.future, again.shelf) == (
        w.setup,
        w.past,
        w.future,
        w.shelf,
    )
