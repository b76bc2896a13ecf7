"""Build the Python tab from the source of the function that yielded an event."""

import ast
import inspect
import textwrap
from functools import lru_cache

from solver.model.trace import Place
from viz_app.storyboard.frames import Line, Pane
from viz_app.storyboard.text import alert, strong, text

_MARKS = {  # the trailing comments that are shown as labels
    "new": text(strong("new")),
    "yours": text(strong("yours")),
    "swapped": text(alert("swapped")),
}


@lru_cache(maxsize=512)
def python_pane(place: Place, yours: str = "") -> Pane:
    """Return a pane of an algorithm's Python source, highlighting the lines that led to an event.

    A student's rule, `yours`, is shown in place of the line that evaluates it.
    """
    source, first = inspect.getsourcelines(place.code)
    code = textwrap.dedent("".join(source))
    function = ast.parse(code).body[0]
    assert isinstance(function, ast.FunctionDef)
    body = function.body[1:] if ast.get_docstring(function) else function.body
    current = _current_lines(function, body, place.line - first + 1)
    listing = [Line(text(f"def {function.name}(…):"), tone="faint")]
    for number, line in enumerate(_elide_arguments(code, function), 1):
        if number >= body[0].lineno and line.strip():
            statement, _, comment = line.strip().rpartition("  # ")
            statement = yours if comment == "yours" else statement
            listing.append(
                Line(
                    text(statement if comment in _MARKS else line.strip()),
                    _MARKS.get(comment, ()),
                    indent=(len(line) - len(line.lstrip())) // 4,
                    tone="current" if number in current else "",
                )
            )
    return Pane("Python", tuple(listing), style="code")


def _elide_arguments(code: str, function: ast.FunctionDef) -> list[str]:
    """Return source lines with each `yield f(x)` cut to `yield f(…)`, keeping the line numbers."""
    lines = code.encode().splitlines()  # The column offsets of `ast` count bytes.
    for node in ast.walk(function):
        if isinstance(node, ast.Yield | ast.YieldFrom) and isinstance(call := node.value, ast.Call):
            first, last = call.lineno - 1, (call.end_lineno or call.lineno) - 1
            name = lines[first][: call.func.end_col_offset]
            rest = lines[last][call.end_col_offset :]
            lines[first : last + 1] = [name + "(…)".encode() + rest] + [b""] * (last - first)
    return [line.decode() for line in lines]


def _current_lines(function: ast.FunctionDef, body: list[ast.stmt], line: int) -> range:
    """Return the source lines from the block's previous yield or compound statement to `line`."""
    blocks = [body] + [
        block
        for node in ast.walk(function)
        if node is not function
        for name in ("body", "orelse")
        if isinstance(block := getattr(node, name, None), list)
    ]
    for block in blocks:
        start = None
        for statement in block:
            start = start or statement.lineno
            end = statement.end_lineno or statement.lineno
            compound = hasattr(statement, "body") or isinstance(statement, ast.Match)
            if not compound and statement.lineno <= line <= end:
                return range(start, end + 1)
            if compound or any(
                isinstance(n, ast.Yield | ast.YieldFrom) for n in ast.walk(statement)
            ):
                start = None
    return range(line, line + 1)
