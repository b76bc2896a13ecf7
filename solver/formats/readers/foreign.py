"""Formats that are not read, but would pass for a list of arcs or be refused in the wrong words."""

import re

from solver.formats.text import File
from solver.model.errors import InputError

_SKIPPED = r"(?:\s++|%(?!%MatrixMarket)[^\n]*+|---\n(?s:.{0,2000}?)\n---)*+"
_KNOWN = {
    r"%%MatrixMarket": (
        "in Matrix Market format",
        "Delete the lines that start with % and the line of sizes below them; the rest is a list "
        "of arcs. If the matrix is symmetric, write each as '1 <-> 2 12'",
    ),
    r"(?:flowchart|graph)(?:[ \t]++(?:LR|RL|TB|TD|BT))?[ \t]*+(?:;|\n)": (
        "a Mermaid diagram",
        "Delete its first line, and write each 'A -->|12| C' as 'A -> C 12'",
    ),
    r"\*(?:vertices|network|arcs|edges)\b": (
        "in Pajek format",
        "Keep only the lines below *Arcs, which are a list of arcs, and write those below *Edges "
        "as '1 <-> 2 12'. Or save it as GraphML with Gephi, igraph or NetworkX",
    ),
    r"(?:node|edge)def>": (
        "in GDF format",
        "Keep only the lines below edgedef>, under a header such as 'source,target,capacity'. "
        "Or save it as GraphML with Gephi",
    ),
}


def refuse(file: File) -> None:
    """Raise an error that names the file's format, if it is one of these."""
    for start, (name, advice) in _KNOWN.items():
        if re.match(_SKIPPED + start, file.text, re.I):
            raise InputError(f"The file is {name}, which is not read. {advice}.")
