"""Read Graphviz DOT in one pass, with a stack of the open subgraphs."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from itertools import pairwise, product

from solver.formats import limits
from solver.formats.draft import Draft, Records
from solver.formats.readers.dot_tokens import END, ID, Tokens
from solver.formats.text import File
from solver.model import fields
from solver.model.errors import InputError
from solver.model.phrases import counted

Attributes = dict[str, tuple[str, str]]  # a plain name -> the name as written, and the value

# Graphviz's own numeric attributes, which only steer the drawing.
_LAYOUT = re.compile(
    r"minlen|width|height|penwidth|peripheries|margin|sides|lp|xlp|\w*size|label\w+"
)


def read(file: File, draft: Draft) -> None:
    draft.labels_are_drawn = draft.y_grows_upward = True
    draft.name_fields = ("name",)  # as igraph writes it
    _Parser(Tokens(file.text), draft).parse()


@dataclass(slots=True)
class _Scope:
    """The graph or a subgraph. `chain` has the ends of the edge statement being read in it."""

    defaults: dict[str, Attributes]  # for "node" and for "edge"
    members: dict[str, None] = field(default_factory=dict)  # a set that keeps its order
    named: dict[str, "_Scope"] = field(default_factory=dict)
    chain: list[Collection[str]] = field(default_factory=list)


class _Parser:
    def __init__(self, tokens: Tokens, draft: Draft) -> None:
        self.tokens, self.draft = tokens, draft
        self.scopes = [_Scope({"node": {}, "edge": {}})]
        self.nodes: dict[str, tuple[int, Attributes]] = {}  # with the line of the latest change
        # By tail, head and key: the first edge that a later statement could change, and all after.
        self.waiting: dict[tuple[str, str, object], tuple[int, Attributes]] = {}
        self.strict = tokens.accept("strict")
        self.directed = tokens.kind == "digraph"
        self.edges_written = self.memberships = self.invisible = 0

    def parse(self) -> None:
        tokens, draft = self.tokens, self.draft
        if not tokens.accept("graph", "digraph"):
            raise tokens.error("'digraph' or 'graph'")
        if tokens.kind == ID:
            tokens.name()
        tokens.expect("{")
        while self.scopes:
            self._step(self.scopes[-1])
        tokens.accept(";")
        if tokens.kind in ("strict", "graph", "digraph"):
            raise InputError(f"Line {tokens.line}: A second graph starts here. Keep one in a file.")
        tokens.expect(END)
        for name, (line, values) in self.nodes.items():
            draft.vertex(name, values.values(), line)
        for (tail, head, _), (line, values) in self.waiting.items():
            self._arc(tail, head, values, line)
        if len(draft.tails) + self.invisible < self.edges_written:
            strict = "The graph is strict, so repeated edges"
            which = strict if self.strict else "Edges with one key"
            draft.note(f"{which} are one edge, as in Graphviz.")
        if self.invisible:
            draft.note(
                f"Left out {counted(self.invisible, 'invisible edge')}, as the picture does."
            )

    def _step(self, scope: _Scope) -> None:
        """Parse the next DOT statement or, in an edge statement, only the next endpoint."""
        tokens, kind = self.tokens, self.tokens.kind
        if kind in ("subgraph", "{"):
            self._open(scope)
        elif kind == ID:
            name = tokens.name()
            if not scope.chain and tokens.accept("="):
                self._set_graph_fields({name: tokens.name()})
            else:
                self._after_end(scope, self._vertices(name), is_subgraph=False)
        elif scope.chain:
            raise tokens.error("the other end of the edge")
        elif tokens.accept("}"):
            self.scopes.pop()
            if self.scopes:
                self._after_end(self.scopes[-1], scope.members, is_subgraph=True)
        elif tokens.accept("graph"):
            self._set_graph_fields(self._attribute_lists())
        elif tokens.accept("node", "edge"):
            records = self.draft.vertices if kind == "node" else self.draft.arcs
            scope.defaults[kind] = scope.defaults[kind] | self._attributes(records)
        elif not tokens.accept(";", ","):
            raise tokens.error("a statement or '}'")

    def _open(self, parent: _Scope) -> None:
        scope = _Scope(dict(parent.defaults))
        if self.tokens.accept("subgraph") and self.tokens.kind == ID:
            scope = parent.named.setdefault(self.tokens.name(), scope)
            limits.check_vertices(len(parent.named))
        self.tokens.expect("{")
        self.scopes.append(scope)
        limits.check_depth(len(self.scopes))

    def _vertices(self, first: str) -> list[str]:
        """Parse a DOT vertex list such as `a` or `a:port, b`, and declare the new vertices."""
        names = [self._declare_vertex(first)]
        while True:
            while self.tokens.accept(":"):
                self.tokens.name()
            if not self.tokens.accept(",") or self.tokens.kind != ID:
                return names
            names.append(self._declare_vertex(self.tokens.name()))
            limits.check_vertices(len(names))

    def _declare_vertex(self, name: str) -> str:
        self.draft.mention(name)
        if name not in self.nodes:
            self.nodes[name] = self.tokens.line, self.scopes[-1].defaults["node"]
        for scope in self.scopes[:0:-1]:
            if name in scope.members:
                break
            scope.members[name] = None
            self.memberships += 1
            limits.check_arcs(self.memberships // 4)
        return name

    def _after_end(self, scope: _Scope, end: Collection[str], is_subgraph: bool) -> None:
        tokens, line = self.tokens, self.tokens.line
        if scope.chain:  # counted before `{a b} -> {c d}` is multiplied out
            self.edges_written += len(scope.chain[-1]) * len(end)
            limits.check_arcs(max(self.edges_written, len(scope.chain)))
        scope.chain.append(end)
        if tokens.accept("->" if self.directed else "--"):
            return
        if tokens.kind in ("->", "--"):
            raise tokens.error("'->' in a digraph" if self.directed else "'--' in a graph")
        chain, scope.chain = scope.chain, []
        if len(chain) > 1:
            values = self._attributes(self.draft.arcs)
            for tails, heads in pairwise(chain):
                for tail, head in product(tails, heads) if tails and heads else ():
                    self._edge(tail, head, scope.defaults["edge"], values, line)
        elif (values := self._attributes(self.draft.vertices)) and not is_subgraph:
            for name in end:
                self.nodes[name] = line, self.nodes[name][1] | values

    def _edge(self, tail: str, head: str, usual: Attributes, own: Attributes, line: int) -> None:
        key: object = None if self.strict else own.get("key", ("", len(self.waiting)))[1]
        if key == 0:  # it has no key, and no edge is waiting
            self._arc(tail, head, usual | own, line)
            return
        if not self.directed and (head, tail, key) in self.waiting:
            tail, head = head, tail
        _, before = self.waiting.get((tail, head, key), (line, usual))
        self.waiting[tail, head, key] = line, before | own

    def _arc(self, tail: str, head: str, values: Attributes, line: int) -> None:
        if "invis" in values.pop("style", ("", ""))[1]:
            self.invisible += 1
        else:
            self.draft.arc(tail, head, values.values(), line, two_way=not self.directed)

    def _attribute_lists(self) -> dict[str, str]:
        """Parse any number of DOT `[name=value, ...]` lists, and return their attributes."""
        tokens, found = self.tokens, {}
        while tokens.accept("["):
            while not tokens.accept("]"):
                name = tokens.name()
                found[name] = tokens.name() if tokens.accept("=") else "true"
                tokens.accept(",", ";")
                limits.check_fields(len(found), tokens.line)
        return found

    def _attributes(self, records: Records) -> Attributes:
        """Parse a DOT node's or edge's attributes. Return the useful ones, and note the rest."""
        kept: Attributes = {}
        for name, value in self._attribute_lists().items():
            key = fields.normalise(name)
            picked = key == fields.normalise(self.draft.options.capacity or "")
            if key in records.wanted and (picked or key != "weight"):
                kept[key] = name, value.strip()
            elif key in ("key", "style") and records is self.draft.arcs:
                kept[key] = name, value
            elif not _LAYOUT.fullmatch(key) and (key != "xlabel" or records is self.draft.arcs):
                records.ignore(name, value)
        return kept

    def _set_graph_fields(self, values: Mapping[str, str]) -> None:
        if len(self.scopes) == 1:
            for name, value in values.items():
                self.draft.set_graph_field(name, value)
