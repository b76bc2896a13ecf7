"""Parse a file's bytes, whatever its format. Nothing here touches the disk."""

from dataclasses import replace
from importlib import import_module

from solver.formats import limits, signatures
from solver.formats.assembly.network import assemble
from solver.formats.catalogue import READERS
from solver.formats.draft import Draft, Progress
from solver.formats.messages import Message, message_of
from solver.formats.model import NO_LAYOUT_NOTE, SIGNS, NeedsOption, Reading, ReadOptions
from solver.formats.terminals import with_terminals
from solver.formats.text import File
from solver.formats.unrecognised import Unrecognised, refuse_lookalikes
from solver.model.errors import InputError
from solver.model.phrases import quoted

NO_OPTIONS = ReadOptions()


def parse(
    data: bytes | str,
    options: ReadOptions = NO_OPTIONS,
    *,
    name: str = "",
    nodes: bytes | None = None,
    max_bytes: int = limits.MAX_BYTES,
    progress: Progress | None = None,
) -> Reading:
    """Parse a file's content as a network, even one with no imports. Errors start with `name`.

    `nodes` is a vertex table or TNTP trips. A source, sink or amount in `options` gives the
    imports; the file's own source and sink alone do not (see `with_imports`).
    """
    try:
        _check_options(options)
        file = File(data, max_bytes)
        try:
            chosen, draft = _read_draft(file, options, progress)
        except Unrecognised as refusal:
            raise (
                refusal if signatures.is_workbook(file) else refusal.with_source_line(file)
            ) from None
        table = None
        if nodes is not None:
            table = _read_vertex_table(File(nodes, max_bytes, "The second file"), options)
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


def _check_options(options: ReadOptions) -> None:
    for option, choices in (("format", tuple(READERS)), ("sign", SIGNS)):
        value = getattr(options, option)
        if value is not None and value not in choices:
            message = f"Unknown {option} {quoted(value)}. Choose one of: {', '.join(choices)}."
            raise NeedsOption(message, option, choices)


def _read_draft(file: File, options: ReadOptions, progress: Progress | None) -> tuple[str, Draft]:
    """Detect a file's format and run its reader. Return the format and the raw network data."""
    draft = Draft(options, progress)
    chosen = options.format or next((f for f in READERS if READERS[f].recognises(file)), None)
    if chosen and READERS[chosen].module:
        import_module(f"solver.formats.{READERS[chosen].module}").read(file, draft)
        if options.layout is not None and chosen != "xlsx":
            draft.note(NO_LAYOUT_NOTE)
        draft.read_deferred_table(draft.mentioned)
    else:
        from solver.formats.tables import text_tables

        chosen = text_tables.read(file, draft)
    if options.format is None and chosen in ("csv", "edgelist", "xlsx"):
        refuse_lookalikes(draft, chosen)
    draft.notes[:0] = file.notes
    return chosen, draft


def _read_vertex_table(file: File, options: ReadOptions) -> Draft:
    from solver.formats.readers import tntp
    from solver.formats.tables import delimited, xlsx

    table = Draft(options)
    table.vertices.place = "Line {} of the vertex table"
    if signatures.is_workbook(file):
        found = xlsx.read_vertices(file, table)
    elif signatures.is_tntp(file):
        tntp.read_trips(file, table)
        found = {"vertices"}
    else:
        headed = delimited.find(file) or delimited.find(file, bare_vertices=True)
        found = headed.read(table) if headed else set()
    if "vertices" not in found:
        usage = " takes TNTP trips, or a vertex table with a header such as 'node,import'. "
        fault = "The second file holds arcs." if found else "The second file has no such header."
        raise NeedsOption(Message({"nodes": ""}, usage, fault), "nodes")
    table.notes[:0] = file.notes
    return table
