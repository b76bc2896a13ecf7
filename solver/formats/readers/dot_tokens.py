"""Split Graphviz DOT into tokens."""

import re

from solver.formats.signatures import DOT_SPACE
from solver.formats.text import LineCounter
from solver.model.errors import InputError
from solver.model.phrases import quoted

ID = "a name"  # the kind of a name, number or string; any other token's kind is its text
END = "the end of the file"

_TOKEN = re.compile(
    DOT_SPACE
    + r"""(?: (?P<mark>->|--|[{}\[\];,=:+])
            | (?P<word>[-−]?(?:\d++\.?\d*+|\.\d++)(?:[eE][+-]?\d++)?(?![\w.])
                      |[\w\x80-\U0010ffff]++(?!\.))
            | "(?P<string>(?:[^"\\]++|\\.)*+)"
            | (?P<other>.|\Z) )""",
    re.S | re.X,
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_ESCAPE = re.compile(r"\\(.)", re.S)
_ANGLE = re.compile("[<>]")


class Tokens:
    """A stream of DOT tokens. `kind` and `value` describe the next token to be consumed."""

    def __init__(self, text: str) -> None:
        self._text, self._lines = text, LineCounter(text)
        self._start = self._end = 0
        self.kind = self.value = ""
        self._advance()

    @property
    def line(self) -> int:
        return self._lines.at(self._start)

    def _advance(self) -> None:
        match = _TOKEN.match(self._text, self._end)
        assert match and match.lastgroup  # the last alternative matches anything
        group = match.lastgroup
        self._start, self._end = match.start(group), match.end()
        self.kind = self.value = match[group]
        if group == "word":
            self.kind = self.value.lower() if self.value.lower() in _KEYWORDS else ID
        elif group == "string":
            self.kind, self.value = ID, _ESCAPE.sub(_unescape, self.value)
        elif self.value == "<":
            self._html()
        elif not self.value:
            self.kind = END

    def _html(self) -> None:
        depth = 0
        for angle in _ANGLE.finditer(self._text, self._start):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                self.kind, self._end = ID, angle.end()
                self.value = self._text[self._start + 1 : angle.start()]
                return

    def accept(self, *kinds: str) -> bool:
        """Consume the next token if it is of one of these kinds, and return whether it was."""
        if self.kind not in kinds:
            return False
        self._advance()
        return True

    def expect(self, kind: str) -> None:
        if not self.accept(kind):
            raise self.error(kind if kind in (ID, END) else f"'{kind}'")

    def name(self) -> str:
        """Consume and return a DOT identifier, which may be several strings joined by `+`."""
        parts: list[str] = []
        while not parts or self.accept("+"):
            parts.append(self.value)
            self.expect(ID)
        return "".join(parts)

    def error(self, wanted: str) -> InputError:
        rest = self._text[self._start : self._start + 30].partition("\n")[0]
        found = END if self.kind == END else quoted(rest)
        return InputError(f"Line {self.line}: DOT needs {wanted} here, not {found}.")


def _unescape(escape: re.Match[str]) -> str:
    return {'"': '"', "\\": "\\", "\n": ""}.get(escape[1], escape[0])
