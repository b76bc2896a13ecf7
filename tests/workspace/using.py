"""Use a workspace as a host does."""

import solver
from solver.formats import parse
from viz_app.workspace import commands
from viz_app.workspace.backup import Backup
from viz_app.workspace.messages import receive
from viz_app.workspace.setup import Setup
from viz_app.workspace.state import Workspace

OPENING = solver.read("opening")
PASTED = b"from,to,capacity\ns,a,7\na,t,6\nt,s,3\n"


def fresh(page="step-through", network=OPENING):
    return Workspace(Setup(network), page)


def do(w, command, *arguments):
    assert w.send(command, *arguments), w.message


def quiet(done, total):
    assert 0 <= done <= total


def paste(w, data=PASTED, name="mine.csv"):
    do(w, commands.open_file, parse(data), name)


def ids_of(w, fields):
    """An edit's vertices by name and its arc by index, as the ids that the page has now."""
    ids, names = w.setup.ids, w.network.vertices
    named = {k: ids.vertices[names.index(v)] for k, v in fields.items() if k in ENDS}
    return fields | named | ({"arc": ids.arcs[fields["arc"]]} if "arc" in fields else {})


ENDS = ("vertex", "tail", "head")


def edit(w, op, **fields):
    receive(w, {"op": op, **ids_of(w, fields)})


def step_to(w, step, predicting=False, tab=""):
    place = {"page": w.page, "run": w.run_key(w.page), "step": step}
    receive(w, {"op": "place", **place, "predicting": predicting, "tab": tab})


def reloaded(w, with_backup=True):
    """The workspace that the same tab gets from its address and its storage."""
    backup, again = Backup(), Workspace(w.first, w.page)
    message = {"token": backup.token(w.setup), "step": w.steps[w.page]}
    receive(again, {"op": "arrive", **message, "backup": backup.text(w) if with_backup else None})
    return again


def places(w):
    return {spot.name: (spot.x, spot.y) for spot in w.run().storyboard().scenes[0].spots}
