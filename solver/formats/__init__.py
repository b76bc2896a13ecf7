"""Networks from files and to files.

`catalogue` lists the `readers` and `writers`. A reader fills a `Draft` with the text it finds, and
`assemble` gives that text its meaning, by the same rules for all formats.
"""

from solver.formats.catalogue import READERS, WRITERS, write
from solver.formats.model import NO_FIELD, SIGNS, NeedsOption, Reading, ReadOptions, Written
from solver.formats.parser import parse
from solver.formats.paths import read
from solver.formats.terminals import completed, with_terminals

__all__ = [
    "NO_FIELD",
    "READERS",
    "SIGNS",
    "WRITERS",
    "NeedsOption",
    "ReadOptions",
    "Reading",
    "Written",
    "completed",
    "parse",
    "read",
    "with_terminals",
    "write",
]
