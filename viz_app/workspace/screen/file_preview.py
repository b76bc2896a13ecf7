"""Read a file in memory, to show in the Open dialog how it would be understood."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

from solver import InputError, Network
from solver.formats import NO_FIELD, SIGNS, NeedsOption, Reading, ReadOptions, parse
from solver.formats.limits import MAX_UPLOAD_BYTES, MEGABYTE
from solver.model.phrases import counted, listed
from viz_app.documents.network_files import setup_from_file
from viz_app.documents.option_labels import CONTROLS, in_app_words
from viz_app.documents.setups import Methods
from viz_app.workspace.commands.networks import with_default_amount

SETTINGS = ("format", "layout", "sign", "capacity", "unlimited")
MAX_PREVIEWS = 6
MAX_PREVIEWED_BYTES = MEGABYTE  # Each preview reads the file again.
_SEVERAL = "The numbers can be read in more than one way. Pick the one that you mean."
_NO_IMPORTS = "It has no imports. Once it is open, choose a source, a sink and an amount."

Chosen = Mapping[str, str | None]  # Values for some of the SETTINGS.


@dataclass(frozen=True)
class Upload:
    data: bytes
    name: str = ""
    nodes: bytes | None = None  # A second file, with the vertex table.
    nodes_name: str = ""

    def read(self, chosen: Chosen) -> Reading:
        options: dict[str, Any] = {option: value or None for option, value in chosen.items()}
        name = " with ".join(filter(None, [self.name, self.name and self.nodes_name]))
        return parse(
            self.data,
            ReadOptions(**options),
            name=name,
            nodes=self.nodes,
            max_bytes=MAX_UPLOAD_BYTES,
        )


class Preview(NamedTuple):
    """One way to read an ambiguous file. It has no reading if another question remains."""

    option: str
    value: str
    title: str
    reading: Reading | None


@dataclass(frozen=True)
class Inspection:
    """The result of trying to read a file. `words` gives its notes, or its error or question."""

    words: str
    reading: Reading | None = None
    previews: tuple[Preview, ...] = ()
    capacity_fields: tuple[str, ...] = (NO_FIELD,)

    @property
    def other_sign(self) -> str | None:
        sign = self.reading and self.reading.sign
        return next(other for other in SIGNS if other != sign) if sign else None


def inspect(upload: Upload, chosen: Chosen) -> Inspection:
    try:
        reading = upload.read(chosen)
    except NeedsOption as question:
        previews = tuple(_previews(upload, chosen, question))
        fields = question.choices if question.option == "capacity" else ()
        words = _SEVERAL if question.titles and previews[1:] else in_app_words(question)
        return Inspection(words, None, previews, _capacity_fields(fields, chosen))
    except InputError as error:
        return Inspection(in_app_words(error), capacity_fields=_capacity_fields((), chosen))
    setup = with_default_amount(setup_from_file(reading, "", Methods())[0])
    bare = [] if any(setup.network.imports.values()) else [_NO_IMPORTS]
    words = "\n".join([*setup.network.notes, *setup.remarks, *bare])
    return Inspection(words, reading, (), _capacity_fields(reading.other_fields, chosen))


def _capacity_fields(offered: tuple[str, ...], chosen: Chosen) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, [*offered, chosen.get("capacity"), NO_FIELD])))


def _previews(upload: Upload, chosen: Chosen, question: NeedsOption) -> Iterator[Preview]:
    option = question.option
    if option not in SETTINGS or (len(question.choices) > MAX_PREVIEWS and not question.titles):
        return
    for value in question.choices:
        title = question.titles.get(value, f"{CONTROLS[option]}: {value}")
        reading = None
        try:
            if len(upload.data) <= MAX_PREVIEWED_BYTES:
                reading = upload.read({**chosen, option: value})
        except InputError as error:
            if not isinstance(error, NeedsOption):
                continue
        yield Preview(option, value, title[:1].upper() + title[1:], reading)


def outline(network: Network) -> str:
    """Summarise a network, to tell it apart from another reading of the same file."""
    size = f"{counted(len(network.imports), 'vertex', 'vertices')}, "
    size += counted(len(network.arcs), "arc")
    arcs = [f"{arc} ({network.spell(arc.capacity)})" for arc in islice(network.arcs, 2)]
    lines = [size, ", ".join(arcs + ["…"] * (len(network.arcs) > 2))]
    if supplies := [v for v, b in network.imports.items() if b > 0]:
        lines.append(f"Supply at {listed(supplies, 3)}")
    return "\n".join(lines)
