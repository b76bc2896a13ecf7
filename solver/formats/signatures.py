"""Recognise a format by the start of a file, without importing the format's reader."""

import re
from collections.abc import Callable

from solver.formats.text import File

DOT_SPACE = r"(?:\s++|//[^\n]*+|\#[^\n]*+|/\*.*?\*/)*+"  # white space and comments


def is_workbook(file: File) -> bool:
    return file.data.startswith(b"PK\x03\x04")


def _starts_with(pattern: str) -> Callable[[File], bool]:
    return lambda file: re.match(pattern, file.text, re.I | re.S) is not None


is_graphml = _starts_with(r"\s*<(?:\?xml|!--|!doctype|html\b|(?:\w+:)?graphml\b)")
is_gml = _starts_with(
    r'(?:\s++|#[^\n]*+|(?!graph\b)[a-z]\w*+[ \t]++(?:"[^"]*+"|[\d.]++))*+graph\s*\[(?!\w+\])'
)
is_dot = _starts_with(
    rf"{DOT_SPACE}(?:strict\s+)?(?:di)?graph\b{DOT_SPACE}"
    rf'(?:"(?:[^"\\]++|\\.)*+"|[\w.\-]++)?{DOT_SPACE}\{{'
)
is_lgf = _starts_with(r"(?:\s++|#[^\n]*+)*+@(?:nodes|arcs|edges|attributes)\b")
is_tntp = _starts_with(r"(?:\s++|~[^\n]*+)*+<(?:NUMBER OF|FIRST THRU|TOTAL OD)")
is_dimacs = _starts_with(r"(?:\s++|c[^\n]*+)*+p[^\S\n]+(?:(?:min|max)\b|[a-z]+(?:[^\S\n]+\d+){2})")
