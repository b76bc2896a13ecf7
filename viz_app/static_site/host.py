"""What runs in the worker. `python.js` passes it requests as JSON, and takes its answers."""

import json
import traceback
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from solver import InputError
from viz_app.documents.runs import RUN_PAGES
from viz_app.documents.setups import opening
from viz_app.stories import MAX_VERTICES
from viz_app.web.payload import payload
from viz_app.workspace.screen import hosts
from viz_app.workspace.screen.controls import Control
from viz_app.workspace.screen.delivery import Delivery, Rest
from viz_app.workspace.screen.tabs import Json, Tab
from viz_app.workspace.state import Workspace

STATIC_PAGE = hosts.Host(
    {**{page: f"#page={page}" for page in RUN_PAGES}, "lesson": "lesson.html"},
    MAX_VERTICES,
    (
        Control("link", "Your code", hint="#code=1", action="code"),
        Control("link", "All pages", hint="index.html", action="leave"),
    ),
)


def _new_workspace() -> Workspace:
    w = Workspace(opening())
    w.visit("playground")
    return w


def _reported(error: Exception) -> str:
    """The page must outlive a fault of ours."""
    traceback.print_exc()
    return json.dumps({"error": f"That did not work ({type(error).__name__}). Try Undo."})


@dataclass
class Host(Tab):
    workspace: Workspace = field(default_factory=_new_workspace)
    host: hosts.Host = STATIC_PAGE
    delivery: Delivery = field(default_factory=lambda: Delivery(most=4))
    rest: tuple[str, Rest] | None = None  # a drawing, and the slices that are left of it
    checking: Iterator[Any] = field(init=False)  # the stages that are left of a check

    def answer(self, request: str) -> str:
        """A request names one of the methods below, and gives its arguments."""
        name, *arguments = json.loads(request)
        try:
            return json.dumps(getattr(self, name)(*arguments))
        except Exception as error:
            return _reported(error)

    def show(self, messages: list[Json], has: str = "") -> dict[str, Any]:
        """A new screen drops the slices that are left of the last."""
        self.rest = None
        self.hear(messages)
        screen, rest = self.delivery.screen(self, has)
        self.rest = (screen["drawing"], rest) if rest else None
        return screen

    def go_on(self) -> str | None:
        """One slice of what is left: "" for most, `Whole` of types.d.ts for one, and then None."""
        drawing, slices = self.rest or ("", iter(()))
        try:
            for packed in slices:
                return json.dumps({"drawing": drawing, "payload": packed}) if packed else ""
        except Exception as error:
            return _reported(error)
        return None

    def check(self, source: str, ended: dict[str, str]) -> dict[str, Any]:
        """Begin on a student's code, in her own browser. The page gives this a worker to itself."""
        from viz_app.course.programs import judge, runner, sources

        try:
            program = runner.Program(sources.code_of(source), "your code")
        except InputError as error:
            return {"report": str(error)}
        self.checking = judge.Judge(partial(runner.call, program), ended=ended).stages()
        return self.check_on()

    def check_on(self) -> dict[str, Any]:
        """One stage of the check. Answers with the next `stage`, or at the end with a `report`."""
        from viz_app.course.programs import cases, report

        if isinstance(result := next(self.checking), str):
            names = list(cases.TESTS)
            count = f"Test {names.index(result) + 1} of {len(names)}: " if result in names else ""
            return {"stage": result, "progress": f"{count}{result}…"}
        board = report.replay(result)
        return {"report": report.as_text(result), "payload": board and payload(board)}
