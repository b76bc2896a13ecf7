"""The running Python, read from the function that yielded the event."""

import ast
import inspect
import textwrap
from functools import lru_cache

from solver.model.trace import Place
from viz_app.storyboard.frames import Line, Pane
from viz_app.storyboard.text import alert, strong, text

_MARKS = {  # comments on a line
    "new": text(strong("new")),
    "yours": text(strong("yours")),
    "swapped": text(alert("swapped")),
}


@lru_cache(maxsize=512)
def python_pane(place: Place, yours: str = "") -> Pane:
    """The function's body, with the statements that led up to this `yield` marked.

    A student's rule, `yours`, stands in place of the line that works it out.
    """
    source, first = inspect.getsourcelines(place.code)
    code = textwrap.dedent("".join(source))
    function = ast.parse(code).body[0]
    assert isinstance(function, ast.FunctionDef)
    body = function.body[1:] if ast.get_docstring(function) else function.body
    current = _leading_up_to(function, body, place.line - first + 1)
    listing = [Line(text(f"def {function.name}(…):"), tone="faint")]
    for number, line in enumerate(_without_yielded_arguments(code, function), 1):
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


def _without_yielded_arguments(code: str, function: ast.FunctionDef) -> list[str]:
    """The lines, each keeping its number. What an event is told is no part of the method."""
    lines = code.encode().splitlines()  # a node's columns count bytes
    for node in ast.walk(function):
        if isinstance(node, ast.Yield | ast.YieldFrom) and isinstance(call := node.value, ast.Call):
            first, last = call.lineno - 1, (call.end_lineno or call.lineno) - 1
            name, rest = (
                lines[first][: call.func.end_col_offset],
                lines[last][call.end_col_offset :],
            )
            lines[first : last + 1] = [name + "(…)".encode() + rest] + [b""] * (last - first)
    return [line.decode() for line in lines]


def _leading_up_to(function: ast.FunctionDef, body: list[ast.stmt], line: int) -> range:
    """The lines of the yield's own block, from after the previous yield or compound statement."""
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
