"""The task panel: controls inside the player for work by hand, for a rule or for a challenge.

Each of the three has a module of its own, which is loaded when it is first shown.
"""

from collections.abc import Mapping
from typing import Any

from viz_app.workspace.screen.controls import TaskPanel
from viz_app.workspace.state import Workspace


def current_panel(w: Workspace) -> TaskPanel:
    if w.page == "by-hand":
        from viz_app.workspace.screen.hand_panel import hand_panel

        return hand_panel(w.history, w.by_hand)
    if w.history.shows_task and w.setup.rule:
        from viz_app.workspace.screen.rule_panel import rule_panel

        return rule_panel(w.history, w.challenges)
    if w.history.shows_task:
        from viz_app.workspace.screen.challenge_panel import challenge_panel

        return challenge_panel(w.history, w.challenges, w.editor)
    return TaskPanel({})


def receive(w: Workspace, message: Mapping[str, Any]) -> None:
    """Handle the user's click on a vertex, an arc, or a control still in the exercise panel."""
    panel, network = current_panel(w), w.network
    if "group" in message:
        for control in panel.groups.get(message["group"], ()):
            if control.name == message["name"]:
                control.use(message.get("value"))
    elif panel.pick_vertex and 0 <= message.get("vertex", -1) < len(network.vertices):
        panel.pick_vertex(network.vertices[message["vertex"]])
    elif panel.pick_arc and 0 <= message.get("arc", -1) < len(network.arcs):
        panel.pick_arc(message["arc"])


def to_json(w: Workspace) -> dict[str, Any] | None:
    """Return the page's exercise panel, if it has one, as JSON (`TaskPanelData` in types.d.ts)."""
    panel = current_panel(w)
    if not panel.groups:
        return None
    return {
        "groups": {name: [c.to_json() for c in group] for name, group in panel.groups.items()},
        "message": w.reply.for_panel,
        "clicks": panel.pick_vertex is not None,
    }
