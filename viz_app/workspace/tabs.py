"""One browser tab's side of `channel.js`: messages come up, and the link and the backup go down."""

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from viz_app.workspace import views
from viz_app.workspace.backup import Backup
from viz_app.workspace.messages import receive
from viz_app.workspace.state import Workspace

Json = Mapping[str, Any]


@dataclass
class Tab:
    workspace: Workspace
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    backup: Backup = field(default_factory=Backup)
    heard: str = ""  # the id of the browser's last message

    def hear(self, messages: Sequence[Json]) -> None:
        """The browser repeats its messages until told that they were heard. Obey the new ones."""
        ids = [message["id"] for message in messages]
        for message in messages[ids.index(self.heard) + 1 if self.heard in ids else 0 :]:
            self.heard = message["id"]
            self.obey(message)

    def obey(self, message: Json) -> None:
        receive(self.workspace, message)

    def receipt(self) -> dict[str, Any]:
        """`Receipt` in types.d.ts."""
        w = self.workspace
        bare = w.setup == w.first == w.start() and w.page != "maximum-flow"
        return {
            "session": self.id,
            "heard": self.heard,
            "token": None if bare else self.backup.token(w.setup),
            "page": views.linked_page(w),
            "lecture": w.lecture if w.page == "lesson" and w.lecture != w.first_lecture else None,
            "backup": self.backup.text(w),
        }
