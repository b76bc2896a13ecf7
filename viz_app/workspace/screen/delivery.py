"""A page's storyboard on its way to the browser: first the step on screen, and then the whole."""

from collections import OrderedDict
from collections.abc import Callable, Iterator
from contextlib import suppress
from threading import Lock
from typing import Any

from solver import InputError
from viz_app.documents.runs import END, PageRun, run_on
from viz_app.documents.setups import Setup
from viz_app.stories.previews import PreviewStep
from viz_app.stories.runs import Narration
from viz_app.storyboard.frames import Storyboard
from viz_app.web.payload import packing, payload
from viz_app.workspace.commands.networks import next_random
from viz_app.workspace.screen.tabs import Tab
from viz_app.workspace.state import Workspace

# The whole is built in slices, so that a host can drop it for newer work. One is the payload.
Rest = Iterator[str | None]
_AT_REST = PreviewStep(END)


class Delivery:
    """A cache of the latest whole payloads, by drawing. The app's visitors share one."""

    def __init__(self, most: int, lecture: Callable[[Workspace], Storyboard] | None = None) -> None:
        self._most, self._lecture = most, lecture
        self._kept: OrderedDict[str, str] = OrderedDict()
        self._lock = Lock()
        # Streamlit may rerun the script before a preview has gone out, and then asks for it again.
        self._last_preview: tuple[object, str] = None, ""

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
                packed, rest = self._preview(w, drawing)
        return screen | {"payload": packed, "whole": rest is None}, None if w.gesture.held else rest

    def _preview(self, w: Workspace, drawing: str) -> tuple[str, Rest]:
        run, mode = w.run(), w.modes[w.page]
        wanted = PreviewStep(w.steps[w.page], mode.view != "network")
        skim = wanted == _AT_REST and mode.tab != "Proof"
        playing = skim and w.page == "playground" and w.setup.is_as_generated
        following = next_random(w) if playing else None
        if skim and (prefetched := self._find(f"{drawing} at rest")):
            return prefetched, self._rest(run, None, following)
        key = drawing, wanted, skim
        last_key, packed = self._last_preview
        if key == last_key:
            return packed, self._rest(run, None, following)
        told = run.told(skim)
        packed = payload(told.storyboard(wanted=wanted))
        self._last_preview = key, packed
        return packed, self._rest(run, told, following)

    def _rest(
        self, run: PageRun, told: Narration | None, following: Callable[[], Setup] | None
    ) -> Rest:
        whole = told if told and not told.story.skimmed else run.told()
        yield None
        board = yield from whole.placing()
        for packed in packing(board):
            yield packed and self._keep(run.drawing, packed)
        if following:  # New network is the likeliest next press, and its seed is known
            with suppress(InputError):
                run = run_on("playground", following())
                part = run.told(skim=True).storyboard(wanted=_AT_REST)
                self._keep(f"{run.drawing} at rest", payload(part))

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
