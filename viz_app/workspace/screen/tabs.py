"""One browser tab's side of `channel.js`: messages come up, and the screen goes down."""

import secrets
from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from viz_app.documents.links import to_token
from viz_app.workspace import backup
from viz_app.workspace.commands import challenges
from viz_app.workspace.commands.messages import receive
from viz_app.workspace.screen import controls, groups, views
from viz_app.workspace.screen.hosts import Host
from viz_app.workspace.state import Gesture, Workspace

Json = Mapping[str, Any]


@dataclass
class Tab:
    workspace: Workspace
    host: Host
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    heard: str = ""  # the id of the browser's last message

    def hear(self, messages: Sequence[Json]) -> None:
        """The browser repeats its messages until told that they were heard. Obey the new ones."""
        ids = [message["id"] for message in messages]
        for message in messages[ids.index(self.heard) + 1 if self.heard in ids else 0 :]:
            self.heard = message["id"]
            self.obey(message)

    def obey(self, message: Json) -> None:
        w, drag = self.workspace, message.get("gesture")
        if drag:
            w.rewind(drag)
        before = w.setup
        if message["op"] == "control":
            self._use(message)
        else:
            receive(w, message)
        if drag:
            w.gesture = Gesture(
                drag, None if w.setup is before else w.setup, message["held"] is True
            )
        elif w.gesture.held and message["op"] != "place":  # its end has been lost
            w.gesture = w.gesture._replace(held=False)
        changed = (w.setup is not before or drag) and w.setup.number == before.number
        if w.setup.challenge and changed and not w.gesture.held and message["op"] != "arrive":
            challenges.record_progress(w)

    def _use(self, message: Json) -> None:
        """The use of a control that is no longer there does nothing."""
        group = groups.GROUPS.get(message["group"])
        for control in group(self.workspace, self.host) if group else ():
            if control.name == message.get("name"):
                self.workspace.send(controls.use, control, message.get("value"))
                return

    def screen(self) -> dict[str, Any]:
        """`ScreenData` in types.d.ts. `Delivery` adds the storyboard of its `drawing`."""
        w, host = self.workspace, self.host
        obstacle = groups.obstacle(w, host)
        drawn = not obstacle and w.page != "homework"
        said = w.message if w.message and not w.message.in_player and not w.forms.dialog else None
        file, drawing = w.download, _drawing(w) if drawn else ""
        return {
            "receipt": self.receipt(),
            "groups": {
                name: [control.described() for control in group(w, host)]
                for name, group in groups.GROUPS.items()
            },
            "message": [said.words, said.error] if said else ["", False],
            "obstacle": obstacle,
            "player": groups.mounting(w) if drawn else None,
            "drawing": drawing,
            "download": file and [w.saves, *file[:2], b64encode(file.data).decode()],
        }

    def receipt(self) -> dict[str, Any]:
        """`Receipt` in types.d.ts."""
        w = self.workspace
        bare = w.setup == w.first == w.start() and w.page != "maximum-flow"
        start = challenges.is_at_start(w.setup) and w.page == "playground"
        return {
            "session": self.id,
            "heard": self.heard,
            "token": None if bare or start else to_token(w.setup),
            "challenge": w.setup.challenge if start else None,
            "progress": dict(w.progress.changed),
            "on": w.page,
            "page": views.linked_page(w),
            "lecture": w.lecture if w.page == "lesson" and w.lecture != w.first_lecture else None,
            "sheet": w.setup.work.sheet,
            "network": w.setup.number,
            "backup": backup.text(w),
        }


def _drawing(w: Workspace) -> str:
    return w.run_key(w.page) if w.page == "lesson" else w.run().drawing
