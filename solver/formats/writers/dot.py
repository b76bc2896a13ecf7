"""Write Graphviz DOT."""

from collections.abc import Mapping

from solver.formats.model import Written
from solver.formats.writers.common import coordinate, graph_fields, vertex_names
from solver.model.network import Network


def write(network: Network) -> Written:
    names = {v: _string(name) for v, name in vertex_names(network, "DOT", r"[\0\r]").items()}
    lines = ["digraph {"]
    lines += (f"  {name}={_string(value)};" for name, value in graph_fields(network).items())
    for v, b in network.imports.items():
        values = {"import": network.spell(b), "xlabel": network.spell(b)} if b else {}
        if v in network.positions:
            x, y = network.positions[v]
            values["pos"] = f"{coordinate(x)},{coordinate(-y)}"
        lines.append(f"  {names[v]}{_attribute_list(values)};")
    for arc in network.arcs:
        values = {}
        if arc.capacity is not None:
            values["capacity"] = values["label"] = network.spell(arc.capacity)
        if arc.lower:
            values["lower"] = network.spell(arc.lower)
        lines.append(f"  {names[arc.tail]} -> {names[arc.head]}{_attribute_list(values)};")
    return Written("\n".join([*lines, "}", ""]).encode())


def _attribute_list(values: Mapping[str, str]) -> str:
    pairs = ", ".join(f'{name}="{value}"' for name, value in values.items())
    return f" [{pairs}]" if pairs else ""


def _string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\0", "") + '"'
