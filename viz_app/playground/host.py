"""What runs in the worker. `python.js` passes it requests as JSON, and takes its answers."""

import io
import json
import sys
import traceback
from base64 import b64decode, b64encode
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from solver import InputError
from solver.formats import WRITERS
from viz_app.drawing.thumbnail import thumbnail
from viz_app.player.payload import payload
from viz_app.playground import screen
from viz_app.workspace import commands, controls, desk, views
from viz_app.workspace.messages import link_in, open_link
from viz_app.workspace.opening import Upload, look_at, outline, settings
from viz_app.workspace.records import saved_file
from viz_app.workspace.setup import opening
from viz_app.workspace.state import Message, Workspace
from viz_app.workspace.tabs import Json, Tab


def _new_workspace() -> Workspace:
    """A newcomer starts at the first step, where → does something."""
    w = Workspace(opening())
    w.visit("playground")
    w.set_step("playground", 0)
    return w


@dataclass
class Host(Tab):
    workspace: Workspace = field(default_factory=_new_workspace)
    drawing: str = ""  # whose payload the page has

    def answer(self, request: str) -> str:
        """A request names one of the methods below, and gives its arguments."""
        name, *arguments = json.loads(request)
        try:
            return json.dumps(getattr(self, name)(*arguments))
        except InputError as error:
            return json.dumps({"error": str(error)})
        except Exception as error:  # the page must outlive a fault of ours
            traceback.print_exc()
            return json.dumps({"error": f"That did not work ({type(error).__name__}). Try Undo."})

    def obey(self, message: Json) -> None:
        if message["op"] != "control":
            super().obey(message)
            return
        for control in screen.groups(self.workspace)[message["group"]]:
            if control.label == message["label"]:
                self.workspace.send(controls.use, control, message.get("value"))

    def show(self, messages: list[Json]) -> dict[str, Any]:
        """`PageScreen` in types.d.ts, after these messages."""
        self.hear(messages)
        w, mounting = self.workspace, None
        if not (obstacle := screen.obstacle(w)):
            run = w.run()
            board = payload(run.storyboard()) if run.drawing != self.drawing else ""
            editable = w.page in ("playground", "step-through")
            mounting = desk.mounting(w) if w.page == "by-hand" else views.player(w, editable)
            mounting["payload"] = board
            self.drawing = run.drawing
        said = w.message if w.message and not w.message.in_player else Message("")
        return {
            "receipt": self.receipt(),
            "player": mounting,
            "obstacle": obstacle,
            "linkable": self.backup.token(w.setup) is not None,
            "message": [said.words, said.error],
            "groups": {
                name: [control.described() for control in group]
                for name, group in screen.groups(w).items()
            },
        }

    def open(self, given: Json, chosen: Json, accept: bool) -> dict[str, Any]:
        """`Look` in types.d.ts. With `accept`, what can be read is also opened."""
        w = self.workspace
        data, nodes = (b64decode(given[key]) for key in ("data", "nodes"))
        upload = Upload(data, given["name"], nodes or None, given["nodes_name"])
        if link := link_in(data):
            if accept and not w.send(open_link, link):
                raise InputError(w.take_message())
            return {"words": "This is a link to a network.", "readable": True}
        look = look_at(upload, chosen)
        if look.reading and accept:
            w.send(commands.open_file, look.reading, upload.name)
        previews = [
            {
                "answer": {preview.option: preview.value},
                "title": preview.title,
                "picture": network and thumbnail(network),
                "outline": network and outline(network),
            }
            for preview in look.previews
            for network in [preview.reading and preview.reading.network]
        ]
        return {
            "words": look.words,
            "readable": look.reading is not None,
            "previews": previews,
            "settings": {
                option: control.described() for option, control in settings(look, chosen).items()
            },
        }

    def save(self, format: str) -> dict[str, Any]:
        written, writer = saved_file(self.workspace, format), WRITERS[format]
        return {
            "name": views.file_name(self.workspace, writer.endings[0]),
            "type": writer.media_type,
            "data": b64encode(written.data).decode(),
            "notes": written.notes,
        }

    def check(self, source: str) -> dict[str, Any]:
        """A student's code, in her own browser. The page gives this a worker to itself."""
        from viz_app.course.checking import judging, report, runner

        sys.stdin = io.StringIO()
        judgement = judging.judge(partial(runner.call, source, "your code"))
        board = report.replay(judgement)
        return {"report": report.as_text(judgement), "payload": board and payload(board)}
