"""Imports for a network that has none: one amount from a source to a sink."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace

from solver.formats.messages import Message
from solver.formats.model import NeedsOption, Reading
from solver.large.library_flow import maximum_flow_value
from solver.model.amounts import Amount, exact
from solver.model.errors import InputError
from solver.model.network import Network, Vertex, columns
from solver.model.phrases import listed, quoted

_USUAL = (("s", "t"), ("S", "T"), ("source", "sink"), ("Source", "Sink"))
_ASK_AMOUNT = Message("Use ", {"amount": ""}, ".")


def likely_terminals(
    network: Network, usual: tuple[Vertex, Vertex] | None = None
) -> tuple[Vertex, Vertex] | None:
    """A source and a sink to suggest, if anything points to them. `usual` is the format's pair."""
    for source, sink in ((network.source, network.sink), *_USUAL):
        if source in network.imports and sink in network.imports:
            return source, sink
    table, vertices = columns(network), network.vertices
    sink = _only_one_missing(vertices, table.tails)
    if sink is None or len(vertices) < 2:
        return usual
    starts = (_only_one_missing(vertices, table.heads), *(usual or ())[:1], *vertices[:2])
    return next(v for v in starts if v not in (None, sink)), sink


def _only_one_missing(vertices: Sequence[Vertex], ends: Iterable[int]) -> Vertex | None:
    present = bytearray(len(vertices))
    for v in ends:
        present[v] = True
    return vertices[present.index(0)] if present.count(0) == 1 else None


def name_terminals(network: Network, source: Vertex | None, sink: Vertex | None) -> Network:
    """The network with this source and sink in place of its imports. None keeps its own."""
    notes, chosen = list(network.notes), []
    for role, given, own in (("source", source, network.source), ("sink", sink, network.sink)):
        if given is None and own is None:
            raise NeedsOption(Message(f"The file names no {role}. Use ", {role: ""}, "."), role)
        vertex = own if given is None else _find(network, given, role)
        if own is not None and vertex != own:
            notes.append(f"The {role} is {vertex}, as asked, and not the file's {own}.")
        chosen.append(vertex)
    if chosen[0] == chosen[1]:
        message = f"The source and the sink are both {quoted(chosen[0])}. They must differ."
        raise NeedsOption(message, "sink")
    if any(network.imports.values()):
        notes.append("The source and sink that were asked for replace the file's imports.")
    imports = dict.fromkeys(network.imports, 0)
    return replace(network, imports=imports, source=chosen[0], sink=chosen[1], notes=tuple(notes))


def with_terminals(
    network: Network, source: Vertex | None, sink: Vertex | None, amount: object = None
) -> Network:
    """The problem of sending `amount`, by default the maximum flow, from source to sink."""
    network = name_terminals(network, source, sink)
    notes = list(network.notes)
    route = f"from {network.source} to {network.sink}"
    if amount is None:
        sent = _maximum_flow(network, route)
        notes.append(f"The amount is the maximum flow {route}: {network.spell(sent)}.")
    else:
        try:
            sent = exact(amount, "The amount")
        except InputError as error:
            raise NeedsOption(str(error), "amount") from None
        if sent < 0:
            raise NeedsOption("The amount is negative. Swap the source and the sink.", "amount")
    least = columns(network).least_capacity()
    if least is not None and least < sent:
        notes.append(
            f"The theorem lets the amount be at most the smallest capacity, {network.spell(least)}."
        )
    imports = {**network.imports, network.source: sent, network.sink: -sent}
    return replace(network, imports=imports, notes=tuple(notes))


def completed(reading: Reading) -> Reading:
    """The reading with imports: its own, or the maximum flow between the file's terminals."""
    network = reading.network
    if reading.has_imports:
        return reading
    if not network.imports:
        raise InputError(f"The file ({reading.format_title}) has no vertices and no arcs.")
    if network.source is not None and network.sink is not None:
        return replace(reading, network=with_terminals(network, None, None), has_imports=True)
    message = Message(
        f"The file ({reading.format_title}) has no imports. Use ",
        {"source": "", "sink": ""},
        ", with ",
        {"amount": ""},
        " for less than the maximum flow, or give the vertices a field called supply or demand, "
        "in this file or in a table given with ",
        {"nodes": ""},
        ". ",
        _suggestion(reading),
    )
    raise NeedsOption(message, "source")


def terminals_wanted(reading: Reading) -> NeedsOption:
    """The error for a maximum flow in a file that lacks a source or a sink."""
    roles = [role for role in ("source", "sink") if getattr(reading.network, role) is None]
    start = f"The network names no {' or '.join(roles)}. Use "
    wanted = dict.fromkeys(roles, "")
    return NeedsOption(Message(start, wanted, ". ", _suggestion(reading)), roles[0])


def _suggestion(reading: Reading) -> str:
    if not reading.offer:
        return f"The vertices are {listed([quoted(v) for v in reading.network.vertices])}."
    source, sink = map(str, reading.offer)
    return Message("This file suggests ", {"source": source, "sink": sink}, ".")


def _find(network: Network, name: Vertex, role: str) -> Vertex:
    """The vertex that the user means: 1 may be "1", and an accent may be composed or not."""
    text = str(name)
    forms = (text, unicodedata.normalize("NFC", text), unicodedata.normalize("NFD", text))
    try:
        return network.vertex(next((v for v in (name, *forms) if v in network.imports), name), role)
    except InputError as error:
        raise NeedsOption(str(error), role) from None


def _maximum_flow(network: Network, route: str) -> Amount:
    if network.has_lower_bounds:
        raise NeedsOption(
            Message(f"With lower bounds there is no default for the amount {route}. ", _ASK_AMOUNT),
            "amount",
        )
    value = maximum_flow_value(network, network.source, network.sink)
    if value is None:
        raise NeedsOption(
            Message(f"The maximum flow {route} is unlimited. ", _ASK_AMOUNT), "amount"
        )
    return value
