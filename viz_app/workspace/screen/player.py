"""The data that the player needs besides its storyboard. `web/types.d.ts` describes each shape."""

from dataclasses import asdict
from typing import Any

from solver.studies.repairs import EVERY_CONDITION, Repair
from viz_app.documents.runs import EDITABLE_PAGES
from viz_app.storyboard.text import Numbers
from viz_app.workspace.branch import PLACE
from viz_app.workspace.commands.nudges import partners
from viz_app.workspace.features import Editor
from viz_app.workspace.history import History
from viz_app.workspace.screen import task_panel
from viz_app.workspace.state import Workspace


def player_data(w: Workspace) -> dict[str, Any]:
    history, pages, branch = w.shown, w.shown.pages, w.branch
    run = history.run().key if branch else w.run_key(w.page)
    panel = None if branch else task_panel.to_json(w)
    takes_clicks = panel and panel["clicks"]
    editable = w.page in EDITABLE_PAGES and not (branch or history.run().judged or takes_clicks)
    repairable = editable and not history.drag.held and not history.shows_task
    data = {
        "page": PLACE if branch else w.page,
        "home": w.pages.home,
        "run": run,
        "network": w.setup.number,
        "step": pages.step,
        "inner": pages.inner_step(run, pages.step),
        **asdict(pages.mode),
        "lecture": w.lectures.current if w.shows_lecture else "",
        "scored": w.lectures.score_key if w.shows_lecture else run,
        "reveals": w.pages.reveals,
        "editor": _editor_data(history, w.editor) if editable else None,
        "repair": _best_repair(history.results.repairs) if repairable else None,
        "taskPanel": panel,
        "nudging": _nudge_data(history, w.editor) if editable and w.page == "playground" else None,
        "mayBranch": w.history.may_branch,
        "whatIf": None,
    }
    if branch:
        from viz_app.workspace.screen.what_if import what_if_data

        data |= {"whatIf": what_if_data(branch), "nudging": _nudge_data(history, branch.editor)}
    return data


def _best_repair(offers: list[Repair]) -> tuple[str, str] | None:
    """Return the suggested fix that makes the network meet the theorem, to show by the result."""
    best = offers and (offers[-1] if offers[-1].label == EVERY_CONDITION else offers[0])
    return (best.label, best.explanation) if best else None


def _editor_data(history: History, editor: Editor) -> dict[str, Any]:
    network, ids, message = history.network, history.setup.ids, history.reply.message
    index = {v: i for i, v in enumerate(network.vertices)}
    return {
        "vertex_ids": list(ids.vertices),
        "arc_ids": list(ids.arcs),
        "imports": [network.spell(b) for b in network.imports.values()],
        "capacities": [network.spell(arc.capacity) for arc in network.arcs],
        "root": network.vertices.index(network.choose_root()) if network.imports else None,
        "in_arcs": network.choices.in_arcs,
        "out_arcs": network.choices.out_arcs,
        "simple": history.shows_task,
        "can_undo": bool(history.past),
        "can_redo": bool(history.future),
        "balancing": editor.balancing.on,
        "balancers": [index.get(v) for v in editor.balancing.partners(network)],
        "message": message.words if message and message.in_player else "",
        "refused": bool(message and message.error),
    }


def _nudge_data(history: History, editor: Editor) -> dict[str, Any]:
    network = history.network
    index = {v: i for i, v in enumerate(network.vertices)}
    return {
        "balancing": editor.balancing.on,
        "ids": list(history.setup.ids.vertices),
        "imports": list(map(Numbers(network).signed, network.imports.values())),
        "partners": [index.get(v) for v in partners(history.setup, editor)],
    }
