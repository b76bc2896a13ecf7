"""Build the storyboard for a screen: first a preview of the step on screen, and then the whole."""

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
from viz_app.storyboard import arguments
from viz_app.storyboard.frames import Storyboard
from viz_app.web.payload import payload, payload_in_slices
from viz_app.workspace.commands.random_networks import next_random
from viz_app.workspace.lectures import Lectures
from viz_app.workspace.state import Workspace
from viz_app.workspace.tabs import Tab

# The whole storyboard is built in short slices, so that a host can drop it for a newer message.
# One slice yields the payload, and the others yield None.
Slices = Iterator[str | None]
_LAST_STEP = PreviewStep(END)


class Delivery:
    """Build payloads, and cache the latest. All the app's visitors share one of these."""

    def __init__(self, size: int, lecture: Callable[[Lectures], Storyboard] | None = None) -> None:
        self._size, self._lecture = size, lecture
        self._cache: OrderedDict[str, str] = OrderedDict()
        self._lock = Lock()
        # Streamlit may rerun the script before a preview has been sent, and then asks for it again.
        self._last_preview: tuple[object, str] = None, ""

    def screen(
        self, tab: Tab, has: str, at_once: bool = False
    ) -> tuple[dict[str, Any], Slices | None]:
        """Return the screen and drawing to send to a browser tab, and any work left to finish them.

        `has` lists the keys of the drawings that the browser has. `at_once` skips the preview.
        """
        screen, w = tab.screen(), tab.workspace
        drawing, rest = screen["drawing"], None
        if drawing in ("", *has.split()):
            packed = ""
        elif not (packed := self._find(drawing)):
            if w.shows_lecture and self._lecture:
                packed = self._store(drawing, payload(self._lecture(w.lectures)))
            elif at_once:
                packed = self._store(drawing, payload(w.shown.run().storyboard()))
            else:
                packed, rest = self._preview(w, drawing)
        screen |= {"payload": packed, "whole": rest is None}
        return screen, None if w.shown.drag.held else rest

    def _preview(self, w: Workspace, drawing: str) -> tuple[str, Slices]:
        run, mode = w.shown.run(), w.shown.pages.mode
        step = PreviewStep(w.shown.pages.step, mode.view != "network")
        last_only = step == _LAST_STEP and mode.tab != arguments.TAB
        browsing = last_only and w.page == "playground" and w.shown.setup.is_as_generated
        upcoming = next_random(w.setup, w.forms.recipe) if browsing else None
        if last_only and (prefetched := self._find(f"{drawing} at rest")):
            return prefetched, self._slices(run, None, upcoming)
        key = drawing, step, last_only
        last_key, packed = self._last_preview
        if key == last_key:
            return packed, self._slices(run, None, upcoming)
        narration = run.narrate(last_only)
        packed = payload(narration.storyboard(wanted=step))
        self._last_preview = key, packed
        return packed, self._slices(run, narration, upcoming)

    def _slices(
        self, run: PageRun, narration: Narration | None, upcoming: Callable[[], Setup] | None
    ) -> Slices:
        whole = narration if narration and not narration.story.skipped_steps else run.narrate()
        yield None
        board = yield from whole.storyboard_in_slices()
        for packed in payload_in_slices(board):
            yield packed and self._store(run.drawing, packed)
        if upcoming:  # The next press is likely to be New network, and its seed is known.
            with suppress(InputError):
                run = run_on("playground", upcoming())
                preview = run.narrate(last_only=True).storyboard(wanted=_LAST_STEP)
                self._store(f"{run.drawing} at rest", payload(preview))

    def _find(self, key: str) -> str:
        with self._lock:
            if key in self._cache:
                self._cache.move_to_end(key)
            return self._cache.get(key, "")

    def _store(self, key: str, packed: str) -> str:
        with self._lock:
            self._cache[key] = packed
            if len(self._cache) > self._size:
                self._cache.popitem(last=False)
        return packed
