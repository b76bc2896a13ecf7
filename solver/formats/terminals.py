"""Give imports to a network that has none, by sending one amount from a source to a sink."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace

from solver.formats.messages import Message
from solver.formats.model import NeedsOption, Reading
from solver.model.amounts import Amount, exact
from solver.model.errors import InputError
from solver.model.network import Network, Vertex, columns
from solver.model.phrases import listed, quoted

_USUAL_NAMES = (("s", "t"), ("S", "T"), ("source", "sink"), ("Source", "Sink"))


def likely_terminals(
    network: Network, usual: tuple[Vertex, Vertex] | None = None
) -> tuple[Vertex, Vertex] | None:
    """Guess a network's source and sink, or return None. `usual` is its file format's default."""
    for source, sink in ((network.source, network.sink), *_USUAL_NAMES):
        if source in network.imports and sink in network.imports:
            return source, sink
    table, vertices = columns(network), network.vertices
    sink = _only_one_missing(vertices, table.tails)
    if sink is None or len(vertices) < 2:
        return usual
    starts = (_only_one_missing(vertices, table.heads), *(usual or ())[:1], *vertices[:2])
    return next(v for v in starts if v not in (None, sink)), sink


def _only_one_missing(vertices: Sequence[Vertex], ends: Iterable[int]) -> Vertex | None:
    """Return the only vertex missing from a list of arc tails or heads, or None if not just one."""
    present = bytearray(len(vertices))
    for v in ends:
        present[v] = True
    return vertices[present.index(0)] if present.count(0) == 1 else None


def name_terminals(network: Network, source: Vertex | None, sink: Vertex | None) -> Network:
    """Return the network with zero imports, and with this source and this sink where given."""
    notes, chosen = list(network.notes), []
    for role, given, own in (("source", source, network.source), ("sink", sink, network.sink)):
        if given is None and own is None:
            raise NeedsOption(Message(f"The file names no {role}. Use ", {role: ""}, "."), role)
        vertex = own if given is None else _find_vertex(network, given, role)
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
    """Put `amount` as supply at the source and demand at the sink. The default is the max flow."""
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


def with_imports(reading: Reading) -> Reading:
    """If a parsed file has no imports, add those of a maximum flow from its source to its sink."""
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


def missing_terminals_error(reading: Reading) -> NeedsOption:
    """Return the error for a maximum flow request on a network that lacks a source or a sink."""
    roles = [role for role in ("source", "sink") if getattr(reading.network, role) is None]
    start = f"The network names no {' or '.join(roles)}. Use "
    wanted = dict.fromkeys(roles, "")
    return NeedsOption(Message(start, wanted, ". ", _suggestion(reading)), roles[0])


def _suggestion(reading: Reading) -> str:
    if not reading.offer:
        return f"The vertices are {listed([quoted(v) for v in reading.network.vertices])}."
    source, sink = map(str, reading.offer)
    return Message("This file suggests ", {"source": source, "sink": sink}, ".")


def _find_vertex(network: Network, name: Vertex, role: str) -> Vertex:
    """Return the vertex that the user named, matching 1 to "1" and either encoding of an accent."""
    text = str(name)
    forms = (text, unicodedata.normalize("NFC", text), unicodedata.normalize("NFD", text))
    try:
        return network.vertex(next((v for v in (name, *forms) if v in network.imports), name), role)
    except InputError as error:
        raise NeedsOption(str(error), role) from None


def _maximum_flow(network: Network, route: str) -> Amount:
    from solver.large.library_flow import maximum_flow_value

    if network.has_lower_bounds:
        problem = f"With lower bounds there is no default for the amount {route}."
    elif (value := maximum_flow_value(network, network.source, network.sink)) is None:
        problem = f"The maximum flow {route} is unlimited."
    else:
        return value
    raise NeedsOption(Message(f"{problem} Use ", {"amount": ""}, "."), "amount")
