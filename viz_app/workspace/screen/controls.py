"""A control as plain data, with its command. `widgets.js` draws one, in either host."""

from base64 import b64decode
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from solver import InputError
from viz_app.workspace.forms import Attachment
from viz_app.workspace.state import Workspace

Kind = Literal[
    "button",
    "link",  # to a page; its hint is the address
    "select",
    "number",
    "field",
    "text",  # of many lines
    "file",
    "files",
    "switch",
    "slider",
    "pick",  # a list with a button that hands it in
    "answer",  # a field with such a button
    "copy",  # text with a button that copies it; with no value, or one such as "#x=1", a link
    "preview",  # a reading of a file: its value is a picture, and its hint describes it
    "term",  # a name; its hint is what it means
    "words",
    "notice",
    "heading",
]
Action = Literal["", "leave", "code", "edit", "keys", "theme"]


@dataclass(frozen=True)
class Control:
    """Its command takes the workspace, and then any new value."""

    kind: Kind
    label: str
    command: Callable[..., None] = lambda *_: None
    value: Any = None
    options: Mapping[Any, str] = field(default_factory=dict)  # each value's words
    limits: tuple[float, float, float] | None = None  # a number's least, most and step
    hint: str = ""  # in an empty field, beside a button, or on the button of a pick or an answer
    main: bool = False
    enabled: bool = True
    invalid: bool = False  # a field that holds what was refused, or a notice of a fault
    action: Action = ""  # what the browser does by itself, in place of a command
    key: str = ""  # tells it from another in its group that has the same label

    @property
    def name(self) -> str:
        return self.key or self.label

    def described(self) -> dict[str, Any]:
        """`Control` in types.d.ts."""
        plain = ("kind", "name", "label", "limits", "hint", "main", "enabled", "invalid", "action")
        return {name: getattr(self, name) for name in plain} | {
            "value": str(self.value) if self.options else self.value,
            "options": [[str(value), words] for value, words in self.options.items()],
        }


def use(w: Workspace, control: Control, given: Any) -> None:
    """With a value as a browser gives it: an option, typed text, files, or true or false."""
    if not control.enabled:
        return
    if control.kind in ("button", "link", "preview"):
        control.command(w)
    elif control.options:
        for value in [value for value in control.options if str(value) == given]:
            control.command(w, value)
    elif control.limits:
        control.command(w, None if control.hint and not given else _number(control, str(given)))
    elif control.kind in ("file", "files"):
        control.command(w, [Attachment(str(name), b64decode(data)) for name, data in given])
    else:
        control.command(w, given is True if control.kind == "switch" else str(given))


def _number(control: Control, typed: str) -> float:
    assert control.limits
    least, most, step = control.limits
    try:
        if least <= (number := type(step)(typed)) <= most:
            return number
    except ValueError:
        pass
    whole = "whole " * isinstance(step, int)
    raise InputError(f"“{control.label}” takes a {whole}number from {least:,} to {most:,}.")


def words(text: str) -> Control:
    return Control("words", text)


def heading(text: str) -> Control:
    return Control("heading", text)


def setting(command: Callable[..., None], name: str) -> Callable[[Workspace, Any], None]:
    return lambda w, value: command(w, name, value)
