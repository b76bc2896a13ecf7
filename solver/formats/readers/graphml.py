"""Read GraphML, with the labels and geometry of yEd. The XML is streamed, not built as a tree."""

import re
from contextlib import suppress
from dataclasses import dataclass, field

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser, ParseError

from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.text import File
from solver.model import fields
from solver.model.errors import InputError
from solver.model.phrases import quoted

_CHUNK = 2**20
_STRUCTURE = {"id", "source", "target", "sourceport", "targetport"}


def read(file: File, draft: Draft) -> None:
    text = file.text.lstrip()
    handler = _Handler(draft, skipped=file.text.count("\n", 0, len(file.text) - len(text)))
    parser = DefusedXMLParser(target=handler)
    handler.expat = parser.parser
    try:
        for start in range(0, len(text), _CHUNK):
            parser.feed(text[start : start + _CHUNK])
        parser.close()
    except DefusedXmlException:
        raise InputError("The XML declares an entity, which is refused. Remove it.") from None
    except ParseError as error:
        line, fault = error.position[0] + handler.skipped, str(error).rpartition(": line")[0]
        raise InputError(f"Line {line}: The XML is broken ({fault or error}).") from None
    if not handler.has_graph:
        raise InputError("The GraphML file has no <graph>.")
    generated = all(re.fullmatch(r"n\d+", v) for v in draft.declared)  # by igraph
    draft.name_fields = fields.SECOND_NAME if generated else ("maintext",)


@dataclass(slots=True)
class _Element:
    """A key, graph, node or edge whose end has not been read yet."""

    kind: str
    attributes: dict[str, str]
    line: int
    values: list[tuple[str, str]] = field(default_factory=list)
    drawn: list[str] = field(default_factory=list)  # yEd's labels
    placed: bool = False
    declared: bool = False


def _fields(element: _Element) -> list[tuple[str, str]]:
    """Return a GraphML element's fields: its <data> and, for Graph Online, its XML attributes."""
    extra = [(n, v.strip()) for n, v in element.attributes.items() if n not in _STRUCTURE]
    if not extra:
        return element.values
    given = {fields.normalise(name) for name, _ in element.values}
    return [pair for pair in extra if fields.normalise(pair[0]) not in given] + element.values


class _Handler:
    """Receives the XML parser's events. `_path` has all open tags, `_open` the graph's elements."""

    def __init__(self, draft: Draft, skipped: int) -> None:
        self.draft, self.skipped = draft, skipped
        self.expat: object = None
        self._path: list[str] = []
        self._open: list[_Element] = []
        self._directed: list[bool] = []
        self._keys: dict[str, str] = {}  # id -> attr.name
        self._key = ""  # the name of the open <data>
        self._content_depth = 0  # the depth of the open <data> or <default>, or 0
        self._text: list[str] | None = None
        self.has_graph = False
        self._closers = {
            "key": self._declare,
            "graph": self._graph,
            "node": self._node,
            "edge": self._edge,
        }

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition("}")[2]
        line = getattr(self.expat, "CurrentLineNumber", 0) + self.skipped
        self._path.append(name)
        limits.check_depth(len(self._path))
        if len(self._path) == 1 and name != "graphml":
            raise InputError(f"The file is XML, but its root is {quoted(name)}, not 'graphml'.")
        if self._content_depth:
            self._drawing(name, attributes)
        elif name in ("data", "default"):
            key = attributes.get("key", "")
            self._key = self._keys.get(key, key)
            self._content_depth, self._text = len(self._path), []
        elif name == "hyperedge":
            raise InputError(f"Line {line}: A hyperedge is not an arc. Replace it by edges.")
        elif name in self._closers:
            if name == "graph":
                self._enter_graph(attributes, line)
            self._open.append(_Element(name, attributes, line))

    def _drawing(self, name: str, attributes: dict[str, str]) -> None:
        if name in ("NodeLabel", "EdgeLabel"):
            self._text = []
        elif not {"NodeLabel", "EdgeLabel"}.intersection(self._path):
            self._text = None
        if not self._open:
            return
        if name == "Label" and "Text" in attributes:  # yEd Live
            self._open[-1].drawn.append(attributes["Text"])
        elif name == "Arrows" and attributes.get("source", "none") != "none":
            way = "back" if attributes.get("target", "none") == "none" else "both"
            self._open[-1].values.append(("dir", way))
        elif name == "Geometry" and not self._open[-1].placed:
            self._open[-1].placed = True
            with suppress(KeyError, ValueError):
                for axis, size in (("x", "width"), ("y", "height")):
                    middle = float(attributes[axis]) + float(attributes.get(size, 0)) / 2
                    self._open[-1].values.append((axis, str(middle)))

    def _enter_graph(self, attributes: dict[str, str], line: int) -> None:
        default = attributes.get("edgedefault", "").strip().lower()
        if default not in ("", "directed", "undirected"):
            raise InputError(
                f"Line {line}: edgedefault is {quoted(default)}, not directed or undirected."
            )
        if self._directed:
            self.draft.note("A graph nested in another was flattened into it.")
            if self._open[-1].kind == "node":
                self._node(self._open[-1])  # it comes before the nodes inside it
        elif self.has_graph:
            raise InputError(f"Line {line}: A second graph starts here. Keep one in a file.")
        elif not default:
            self.draft.note("The graph has no edgedefault, so its edges were read as directed.")
        self.has_graph = True
        self._directed.append(default == "directed" if default else all(self._directed[-1:]))

    def data(self, text: str) -> None:
        if self._text is not None:
            self._text.append(text)

    def end(self, _: str) -> None:
        depth, name = len(self._path), self._path.pop()
        if self._content_depth:
            self._end_content(name, depth)
        elif name in self._closers:
            self._closers[name](self._open.pop())

    def _end_content(self, name: str, depth: int) -> None:
        if depth == self._content_depth or name in ("NodeLabel", "EdgeLabel"):
            text, self._text = "".join(self._text or ()), None
            if text.strip() and self._open:
                element = self._open[-1]
                if depth > self._content_depth:
                    element.drawn.append(" ".join(text.split()))
                elif self._path[-1] == element.kind:
                    value = text if element.kind == "graph" else text.strip()
                    element.values.append((self._key, value))
                    limits.check_fields(len(element.values), element.line)
        if depth == self._content_depth:
            self._content_depth = 0

    def _declare(self, key: _Element) -> None:
        if self.has_graph:
            raise InputError(f"Line {key.line}: A <key> must come before the <graph>.")
        limits.check_fields(len(self._keys), key.line)
        identity = key.attributes.get("id", "")
        name = self._keys[identity] = key.attributes.get("attr.name", identity)
        for _, default in key.values:
            for kind, records in (("node", self.draft.vertices), ("edge", self.draft.arcs)):
                if key.attributes.get("for", "all") in (kind, "all"):
                    if column := records.column(name):
                        column.default = default
                    else:
                        records.ignore(name, default)

    def _graph(self, graph: _Element) -> None:
        self._directed.pop()
        if not self._directed:
            for name, value in graph.values:
                self.draft.set_graph_field(name, value)

    def _node(self, node: _Element) -> None:
        if "id" not in node.attributes:
            raise InputError(f"Line {node.line}: A <node> has no id.")
        if node.declared:
            if any(fields.normalise(name) in fields.IMPORT for name, _ in node.values):
                raise InputError(f"Line {node.line}: A node's <data> must come before its <graph>.")
            return
        identity = node.attributes["id"]
        if node.placed:  # the drawing is newer than any x and y imported into it
            last = {name: value for name, value in node.values if name in ("x", "y")}
            node.values = [*((n, v) for n, v in node.values if n not in last), *last.items()]
        self.draft.vertex(identity, _fields(node), node.line)
        if node.drawn:
            self.draft.labels[identity] = node.drawn[0]
        node.values, node.declared = [], True

    def _edge(self, edge: _Element) -> None:
        if not {"source", "target"} <= edge.attributes.keys() or not self._directed:
            raise InputError(
                f"Line {edge.line}: An <edge> needs a source and a target, inside a <graph>."
            )
        if edge.drawn:
            self.draft.labels_are_drawn = True
            numbered = [label for label in edge.drawn if re.search(r"\d", label)]
            edge.values = [(name, value) for name, value in edge.values if name != "label"]
            edge.values.append(("label", " | ".join(numbered or edge.drawn)))
        tail, head = edge.attributes["source"], edge.attributes["target"]
        self.draft.arc(tail, head, _fields(edge), edge.line, two_way=not self._directed[-1])
