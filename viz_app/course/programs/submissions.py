"""Choose the program to check from a folder that a student has handed in."""

import ast
import re
from contextlib import suppress
from pathlib import Path

from solver import InputError
from viz_app.course.homework.archives import is_system_file
from viz_app.course.programs.runner import FUNCTION
from viz_app.course.programs.sources import read_source
from viz_app.course.programs.starter import STARTER

_ENDINGS = (".py", ".ipynb", ".txt")  # the likeliest first
_USUAL_NAME = "my_flow"
_DEFINITION = re.compile(rf"^[ \t]*(def {FUNCTION}\b|{FUNCTION} *=)", re.MULTILINE)
_OLD = re.compile(r"(?<![a-z])(old|older|copy|backups?|bak|previous|drafts?|readme)(?![a-z])")


def programs_in(folder: Path) -> list[Path]:
    """Return the files that may hold the student's finished program, the likeliest first."""
    ranks, refusals = {}, []
    for path in sorted(folder.rglob("*")):
        name = path.relative_to(folder)
        hidden = is_system_file(str(name)) or any(part.startswith(".") for part in name.parts)
        if path.suffix.lower() in _ENDINGS and path.is_file() and not hidden:
            try:
                if rank := _rank(name, read_source(path)):
                    ranks[path] = rank
            except InputError as error:
                refusals.append(f" {error}")
    if not ranks:
        raise InputError(
            f"Cannot read a program from '{folder}': no .py, .ipynb or .txt file there defines "
            f"{FUNCTION}.{''.join(refusals[:1])}"
        )
    return sorted(ranks, key=ranks.__getitem__)


def _rank(name: Path, source: str) -> tuple[int, ...] | None:
    """Return a sort key that puts first the file most likely to be the student's program.

    Return None for a file that is not a program.
    """
    ending, stem = name.suffix.lower(), name.stem.lower()
    has_usual_name = stem == _USUAL_NAME
    body = _function_body(source)
    if ending == ".txt" and not body and not stem.startswith(_USUAL_NAME):
        return None
    if not (_DEFINITION.search(source) or (has_usual_name and source.strip())):
        return None
    return (
        body == _function_body(STARTER),
        bool(_OLD.search(name.as_posix().lower())),
        not has_usual_name,
        _ENDINGS.index(ending),
        not stem.startswith(_USUAL_NAME),
        "final" not in stem,
        len(name.parts),
        -max(map(int, re.findall(r"\d+", stem)), default=0),  # the latest version
        len(name.name),
    )


def _function_body(source: str) -> list[str]:
    """Return the statements of the student's function, without its docstring; [] if unparsable."""
    with suppress(SyntaxError, ValueError, RecursionError, MemoryError):
        for node in reversed(ast.parse(source).body):
            if isinstance(node, ast.FunctionDef) and node.name == FUNCTION:
                return list(map(ast.dump, node.body[ast.get_docstring(node) is not None :]))
    return []
