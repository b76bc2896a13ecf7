"""A page's storyboard on its way to the browser: first the step on screen, and then the whole."""

from collections import OrderedDict
from collections.abc import Callable, Iterator
from threading import Lock
from typing import Any

from viz_app.player.payload import packing, payload
from viz_app.stories.glimpses import Wanted
from viz_app.storyboard import Storyboard
from viz_app.workspace.runs import Run
from viz_app.workspace.state import Workspace
from viz_app.workspace.tabs import Tab

# The whole is built in slices, so that a host can drop it for newer work. The last is the payload.
Rest = Iterator[str | None]


class Delivery:
    """It keeps the latest whole payloads, by drawing. The app's visitors share one."""

    def __init__(self, most: int, lecture: Callable[[Workspace], Storyboard] | None = None) -> None:
        self._most, self._lecture = most, lecture
        self._kept: OrderedDict[str, str] = OrderedDict()
        self._lock = Lock()

    def screen(
        self, tab: Tab, has: str, at_once: bool = False
    ) -> tuple[dict[str, Any], Rest | None]:
        """`ScreenData` in types.d.ts, for a browser that `has` a drawing; and what is left."""
        screen, w = tab.screen(), tab.workspace
        drawing, rest = screen["drawing"], None
        if drawing in ("", has):
            packed = ""
        elif not (packed := self._find(drawing)):
            if w.page == "lesson" and self._lecture:
                packed = self._keep(drawing, payload(self._lecture(w)))
            elif at_once:
                packed = self._keep(drawing, payload(w.run().storyboard()))
            else:
                packed, rest = self._glimpse(w, drawing)
        return screen | {"payload": packed, "whole": rest is None}, None if w.gesture.held else rest

    def _glimpse(self, w: Workspace, drawing: str) -> tuple[str, Rest]:
        run, mode = w.run(), w.modes[w.page]
        wanted = Wanted(w.steps[w.page], mode.view != "network")
        told = run.told(skim=wanted == Wanted(-1) and mode.tab != "Proof")

        def rest(run: Run) -> Rest:
            whole = run.told() if told.story.skimmed else told
            yield None
            board = whole.storyboard()
            yield None
            for packed in packing(board):
                yield packed and self._keep(drawing, packed)

        return payload(told.storyboard(wanted=wanted)), rest(run)

    def _find(self, drawing: str) -> str:
        with self._lock:
            if drawing in self._kept:
                self._kept.move_to_end(drawing)
            return self._kept.get(drawing, "")

    def _keep(self, drawing: str, packed: str) -> str:
        with self._lock:
            self._kept[drawing] = packed
            if len(self._kept) > self._most:
                self._kept.popitem(last=False)
        return packed
