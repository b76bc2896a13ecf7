"""Parse a file's bytes, whatever its format. Nothing here touches the disk."""

from collections.abc import Iterable, Set
from dataclasses import replace
from functools import partial

from solver.formats import limits, unrecognised
from solver.formats.assembly.network import assemble
from solver.formats.catalogue import READERS
from solver.formats.draft import Draft, Progress
from solver.formats.messages import Message, message_of
from solver.formats.model import SIGNS, NeedsOption, Reading, ReadOptions
from solver.formats.readers import tntp
from solver.formats.tables import captions, delimited, without_header, xlsx
from solver.formats.tables.keywords import Keywords
from solver.formats.terminals import with_terminals
from solver.formats.text import File
from solver.model.errors import InputError
from solver.model.phrases import quoted

NO_OPTIONS = ReadOptions()
_ROWS = ("csv", *without_header.FORMATS)  # the formats that are only rows of values


def parse(
    data: bytes | str,
    options: ReadOptions = NO_OPTIONS,
    *,
    name: str = "",
    nodes: bytes | None = None,
    max_bytes: int = limits.MAX_BYTES,
    progress: Progress | None = None,
) -> Reading:
    """The network in `data`, with or without imports. `name` is put in front of an error.

    `nodes` is a vertex table or TNTP trips. A source, sink or amount in `options` gives the
    imports; the file's own terminals alone do not (see `completed`).
    """
    try:
        _check(options)
        file = File(data, max_bytes)
        try:
            chosen, draft = _draft(file, options, progress)
        except unrecognised.Unrecognised as refusal:
            raise refusal if xlsx.recognises(file) else refusal.as_typed(file) from None
        table = None
        if nodes is not None:
            table = _vertex_table(File(nodes, max_bytes, "The second file"), options)
        reading = assemble(draft, table)
        places = dict(READERS[chosen].places)
        if table and "imports" in reading.fields:
            places["imports"] = f"{reading.fields['imports']} in the second file"
        taken = {meaning: places.get(meaning, own) for meaning, own in reading.fields.items()}
        reading = replace(reading, format=chosen, format_title=READERS[chosen].title, fields=taken)
        if (options.source, options.sink, options.amount) == (None, None, None):
            return reading
        source, sink = (reading.aliases.get(v, v) for v in (options.source, options.sink))
        network = with_terminals(reading.network, source, sink, options.amount)
        return replace(reading, network=network, has_imports=True)
    except InputError as error:
        if name:
            error.args = (Message(f"{name}: ", message_of(error)),)
        raise
    except MemoryError:
        raise InputError(f"{name or 'The file'} is past the limit of available memory.") from None


def _check(options: ReadOptions) -> None:
    for option, value, choices in (
        ("format", options.format, tuple(READERS)),
        ("sign", options.sign, SIGNS),
    ):
        if value is not None and value not in choices:
            message = f"Unknown {option} {quoted(value)}. Choose one of: {', '.join(choices)}."
            raise NeedsOption(message, option, choices)


def _draft(file: File, options: ReadOptions, progress: Progress | None) -> tuple[str, Draft]:
    draft = Draft(options, progress)
    chosen = options.format or _recognised(file, [f for f in READERS if f not in _ROWS])
    keywords = Keywords(draft)
    if chosen in (None, *_ROWS):
        captions.remove(file, draft)
        keywords.remove(file, partial(delimited.table_kind, file))
    chosen = chosen or _recognised(file, ["csv"])
    if chosen is None:
        unrecognised.refuse_other_formats(file)
    if chosen is None or chosen in without_header.FORMATS:
        chosen = without_header.read_file(file, draft)
    else:
        READERS[chosen].read(file, draft)
        if options.layout is not None and chosen != "xlsx":
            draft.note(without_header.NO_LAYOUT)
    draft.read_waiting_table(draft.mentioned)
    if chosen in _ROWS:
        keywords.apply()
    if options.format is None and chosen in ("csv", "edgelist", "xlsx"):
        unrecognised.refuse_lookalikes(draft, chosen)
    draft.notes[:0] = file.notes
    return chosen, draft


def _recognised(file: File, names: Iterable[str]) -> str | None:
    return next((name for name in names if READERS[name].recognises(file)), None)


def _vertex_table(file: File, options: ReadOptions) -> Draft:
    table = Draft(options)
    table.vertices.place = "Line {} of the vertex table"
    found: Set[str]
    if xlsx.recognises(file):
        found = xlsx.read_vertices(file, table)
    elif tntp.recognises(file):
        tntp.read_trips(file, table)
        found = {"vertices"}
    else:
        found = delimited.read_vertices(file, table)
    if "vertices" not in found:
        raise NeedsOption(
            Message(
                {"nodes": ""},
                " takes TNTP trips, or a vertex table with a header such as 'node,import'. ",
                "The second file holds arcs." if found else "The second file has no such header.",
            ),
            "nodes",
        )
    table.notes[:0] = file.notes
    return table
