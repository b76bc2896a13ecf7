"""What the browser tells the workspace, as JSON. `channel.js` sends these, in order."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from viz_app.documents.runs import PAGES
from viz_app.workspace.commands import edits, networks, nudges
from viz_app.workspace.commands.addresses import arrive, open_link, read_sheets
from viz_app.workspace.screen import task_panel
from viz_app.workspace.state import Mode, Workspace


def receive(w: Workspace, message: Mapping[str, Any]) -> None:
    match message["op"]:
        case "place":
            page = PAGES[PAGES.index(message["page"])]
            w.modes[page] = Mode(
                bool(message["predicting"]),
                str(message["tab"]),
                chosen=str(message.get("chosen", "")),
            )
            w.set_view(page, message.get("view"))
            w.block = ""  # it was for the old place
            if message["run"] == w.run_key(page):
                step, inner = int(message["step"]), message.get("inner")
                w.set_step(page, step)
                if inner is not None:
                    w.inner = message["run"], step, int(inner)
                elif w.inner and w.inner[0] == message["run"]:
                    w.inner = None
        case "mark":
            w.mark(message["run"], message["question"], message["right"])
        case "forget-marks":
            w.marks.pop(message["run"], None)
        case "drawing":  # the answer to any message has the storyboard that the browser lacks
            pass
        case "teacher":  # Only the app has a lecture with private notes, and it checks the key.
            pass
        case "options":
            w.forms.options_open = message["open"] is True
        case "nudge":
            w.send(nudges.nudge, message["vertex"], int(message["by"]))
        case "sheets":
            w.sheets = read_sheets(message["tokens"])
        case "logbook":
            w.progress.hear(message["entries"])
        case "arrive":
            w.send(arrive, message, message["backup"])
        case "link":
            w.send(open_link, message)
        case "visit":
            w.send(networks.visit, PAGES[PAGES.index(message["page"])])
        case "lesson":
            w.send(networks.take_lesson)
        case "undo" | "redo":
            w.send(Workspace.travel, message["op"] == "undo")
        case "repair":
            for offer in [r for r in w.results.repairs if r.label == message["label"]]:
                w.send(networks.repair, offer)
        case _:
            reveals = w.reveals  # the drawing is in view already
            if message["op"] == "balancing":
                w.send(edits.set_balancing, message["on"] is True, message.get("at"))
            elif message["op"] == "hand":
                run, step = w.run_key(w.page), w.steps[w.page]
                w.send(task_panel.obey, message)
                if run == w.run_key(w.page) and step != w.steps[w.page]:
                    reveals = w.reveals  # within one run, the player moves only for a reveal
            else:
                w.send(edits.edit, message)
            w.message, w.reveals = w.message and replace(w.message, in_player=True), reveals
