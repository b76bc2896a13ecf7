"""The options and results of reading and writing a file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self

from solver.formats.messages import Message
from solver.model.errors import InputError
from solver.model.network import Network, Vertex
from solver.model.phrases import counted

VERSION = 1  # of the native file
SIGNS = ("supply", "demand")
NO_FIELD = "none"  # the value of the `capacity` option that leaves every arc unlimited
NO_LAYOUT_NOTE = "The file is not bare numbers, so the layout changes nothing."


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """The user's instructions for reading a file. Each one overrides what the file says."""

    format: str | None = None
    source: Vertex | None = None
    sink: Vertex | None = None
    amount: object = None  # a number or its text
    sign: str | None = None  # what a positive number means: one of SIGNS
    unlimited: object = None  # the value that means "no bound" in the file, such as -1
    capacity: str | None = None  # the arc field that holds the capacities, or NO_FIELD
    layout: str | None = None  # what the lines of a file of bare numbers hold, such as "n,m:arcs"


class NeedsOption(InputError):
    """An error that the user can fix by setting `option`: a field of ReadOptions, or "nodes".

    `choices` has the values to pick from, and `titles` describes some of them.
    """

    def __init__(
        self,
        message: str,
        option: str = "",
        choices: tuple[str, ...] = (),
        titles: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(message)
        self.option = option
        self.choices = choices
        self.titles = titles or {}

    @classmethod
    def one_of(cls, problem: str, option: str, choices: tuple[str, str]) -> Self:
        """Return an error that states a problem with a file and offers two settings to fix it."""
        first, second = ({option: choice} for choice in choices)
        return cls(Message(f"{problem} Use ", first, " or ", second, "."), option, choices)


@dataclass(frozen=True, kw_only=True)
class Reading:
    """A network that was read from a file, with details of how the file was interpreted."""

    network: Network
    format: str = ""  # a key of READERS
    format_title: str = ""
    fields: Mapping[str, str] = field(default_factory=dict)  # e.g. {"capacities": "cap"}
    sign: str | None = None  # what a positive import meant in the file; None if it has no imports
    has_imports: bool = False  # False if a source and a sink are needed to pose a problem
    other_fields: tuple[str, ...] = ()  # numeric arc fields that could be the capacity instead
    offer: tuple[Vertex, Vertex] | None = None  # a likely source and sink, if all imports are 0
    aliases: Mapping[Vertex, Vertex] = field(default_factory=dict)  # an id or label -> its vertex
    native: bool = False
    workspace: object = None  # the app's saved state, if any, with its numbers as text

    @property
    def notes(self) -> tuple[str, ...]:
        return self.network.notes

    @property
    def summary(self) -> str:
        """A sentence on how the file was read: its format, size, fields and sign of supplies."""
        parts = [
            f"Read as {self.format_title}: "
            f"{counted(len(self.network.imports), 'vertex', 'vertices')}, "
            f"{counted(len(self.network.arcs), 'arc')}",
            *(f"{meaning} from {name}" for meaning, name in self.fields.items()),
        ]
        if self.sign:
            parts.append(f"a positive number is a {self.sign}")
        return "; ".join(parts) + "."


@dataclass(frozen=True)
class Written:
    """The bytes of a written file, with notes on what the format could not hold."""

    data: bytes
    notes: tuple[str, ...] = ()
