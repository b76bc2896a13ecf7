"""What a user has typed or chosen, and has yet to hand in."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from viz_app.documents.lectures import Lecture

Dialog = Literal["", "network", "lecture"]


class Attachment(NamedTuple):
    name: str
    data: bytes


@dataclass(frozen=True)
class NetworkForm:
    text: str = ""
    file: Attachment | None = None  # takes the text's place
    nodes: Attachment | None = None
    settings: Mapping[str, str] = field(default_factory=dict)  # reading options, by name


@dataclass
class Forms:
    """A dialog's form outlasts Cancel, so that the user finds it as she left it."""

    dialog: Dialog = ""  # the one that is open
    network: NetworkForm = NetworkForm()
    lectures: dict[str, Lecture] = field(default_factory=dict)  # by the name being mended, or ""
    mending: str = ""
    options_open: bool = False  # until then, the dial does without its thresholds
    amount: str = ""
    rule: str = ""  # a formula that was refused
    claiming: str = ""  # a challenge that is called impossible, until the reason is given
    tree: str = "T"  # that an arc is picked for, in a challenge
    save_format: str = "json"
    blanks: str = ""  # the blank arcs that the user has been warned of, in words
    mistyped: dict[int, str] = field(default_factory=dict)  # by arc: a flow that is no number
