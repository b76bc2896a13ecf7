"""What goes into a reader, and what comes out of a reader or a writer."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from solver.model.errors import InputError
from solver.model.network import Network, Vertex
from solver.model.phrases import counted

VERSION = 1  # of the native file
SIGNS = ("supply", "demand")
NO_FIELD = "none"  # as the capacity field: every arc is unlimited
NO_LAYOUT = "The file is not bare numbers, so the layout changes nothing."


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What the user says about a file. Each overrides what the file says."""

    format: str | None = None
    source: Vertex | None = None
    sink: Vertex | None = None
    amount: object = None  # a number or its text
    sign: str | None = None  # what a positive number means: one of SIGNS
    unlimited: object = None  # the file's mark for no bound
    capacity: str | None = None  # the arc field to take, or NO_FIELD
    layout: str | None = None  # what the lines of a file of bare numbers hold, such as "n,m:arcs"


class NeedsOption(InputError):
    """An error that `option` would settle: a field of ReadOptions, or "nodes".

    `choices` has the values to pick from, and `titles` says what some of them mean.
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


@dataclass(frozen=True, kw_only=True)
class Reading:
    """A network, and how its file was understood."""

    network: Network
    format: str = ""  # a key of READERS
    format_title: str = ""
    fields: Mapping[str, str] = field(default_factory=dict)  # meaning -> the file's name for it
    sign: str | None = None  # what a positive number was taken to mean; None with no such field
    has_imports: bool = False  # False if a source and a sink are needed to pose a problem
    other_fields: tuple[str, ...] = ()  # numeric arc fields that could be the capacity instead
    offer: tuple[Vertex, Vertex] | None = None  # a likely source and sink, if all imports are 0
    aliases: Mapping[Vertex, Vertex] = field(default_factory=dict)  # an id or label -> its vertex
    native: bool = False
    workspace: object = None  # what the app saved with the network, with its numbers as text

    @property
    def notes(self) -> tuple[str, ...]:
        return self.network.notes

    @property
    def summary(self) -> str:
        """The format, counts, fields and sign, in one line."""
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
    """A file's bytes, and what the format could not hold."""

    data: bytes
    notes: tuple[str, ...] = ()
