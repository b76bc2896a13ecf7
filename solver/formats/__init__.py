"""Read networks from files, and write them to files.

`catalogue` lists the readers and writers. A reader fills a `Draft` with the text that it finds.
`assemble` then turns the draft into a network, by the same rules for every format.
"""

from solver.formats.catalogue import READERS, WRITERS, write
from solver.formats.model import NO_FIELD, SIGNS, NeedsOption, Reading, ReadOptions, Written
from solver.formats.parser import parse
from solver.formats.paths import read
from solver.formats.terminals import with_imports, with_terminals

__all__ = [
    "NO_FIELD",
    "READERS",
    "SIGNS",
    "WRITERS",
    "NeedsOption",
    "ReadOptions",
    "Reading",
    "Written",
    "parse",
    "read",
    "with_imports",
    "with_terminals",
    "write",
]
