"""The running Python, read from the function that yielded the event."""

import ast
import inspect
import textwrap
from functools import cache

from solver.trace import Place
from viz_app.storyboard import Line, Pane
from viz_app.text import text


@cache
def python_pane(place: Place) -> Pane:
    """The function's body, with the statements that led up to this `yield` marked."""
    source, first = inspect.getsourcelines(place.code)
    lines = textwrap.dedent("".join(source)).splitlines()
    function = ast.parse("\n".join(lines)).body[0]
    assert isinstance(function, ast.FunctionDef)
    body = function.body[1:] if ast.get_docstring(function) else function.body
    current = _leading_up_to(function, body, place.line - first + 1)
    listing = [Line(text(f"def {function.name}(…):"), tone="faint")]
    for number in range(body[0].lineno, len(lines) + 1):
        code = lines[number - 1]
        if code.strip():
            depth = (len(code) - len(code.lstrip())) // 4
            words = text(code.strip())
            listing.append(Line(words, indent=depth, tone="current" if number in current else ""))
    return Pane("Python", tuple(listing), style="code")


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
