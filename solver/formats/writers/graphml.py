"""Write GraphML that NetworkX and igraph read correctly."""

import html
import re

from solver.formats.model import Written
from solver.formats.writers.common import coordinate, graph_fields, vertex_names
from solver.model.amounts import Amount, decimal_places, spell
from solver.model.network import Network

_NOT_XML = r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]"


def write(network: Network) -> Written:
    names = {v: _text(n) for v, n in vertex_names(network, "GraphML", _NOT_XML).items()}
    whole = network.denominator == 1
    decimal = decimal_places(network.denominator) is not None
    number_type = "long" if whole else "double" if decimal else "string"
    about = graph_fields(network)
    unlimited = any(arc.capacity is None for arc in network.arcs)
    keys = [_key("graph", name, "string") for name in about]
    keys.append(_key("node", "import", number_type))
    if unlimited:  # igraph takes a missing number as NaN, and then finds no flow
        keys.append(_key("edge", "capacity", "double" if decimal else "string", default="INF"))
    else:
        keys.append(_key("edge", "capacity", number_type))
    keys += [_key("edge", "lower", number_type, default="0")] * network.has_lower_bounds
    keys += [_key("node", axis, "double") for axis in "xy" if network.positions]

    def amounts(**given: Amount | None) -> str:
        return "".join(_data(key, spell(v, decimal)) for key, v in given.items() if v is not None)

    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *keys,
        '  <graph edgedefault="directed">',
        *(f"    {_data(name, _text(value))}" for name, value in about.items()),
    ]
    stated = any(network.imports.values())
    for v, b in network.imports.items():
        place = zip("xy", map(coordinate, network.positions.get(v, ())), strict=False)
        content = amounts(**{"import": b if stated else None})
        content += "".join(_data(axis, value) for axis, value in place)
        lines.append(f'    <node id="{names[v]}">{content}</node>')
    for arc in network.arcs:
        content = amounts(capacity=arc.capacity, lower=arc.lower or None)
        ends = f'source="{names[arc.tail]}" target="{names[arc.head]}"'
        lines.append(f"    <edge {ends}>{content}</edge>")
    lines += ["  </graph>", "</graphml>", ""]
    notes = () if decimal else ("GraphML has no fractions, so the numbers are typed as strings.",)
    return Written("\n".join(lines).encode(), notes)


def _key(kind: str, name: str, type: str, default: str = "") -> str:
    start = f'  <key id="{name}" for="{kind}" attr.name="{name}" attr.type="{type}"'
    return f"{start}><default>{default}</default></key>" if default else f"{start}/>"


def _data(key: str, value: object) -> str:
    return f'<data key="{key}">{value}</data>'


def _text(value: str) -> str:
    """Escape text for XML, including line breaks, which an attribute would turn into spaces."""
    text = html.escape(re.sub(_NOT_XML, "\ufffd", value))
    return re.sub(r"[\t\n\r]", lambda match: f"&#{ord(match[0])};", text)
