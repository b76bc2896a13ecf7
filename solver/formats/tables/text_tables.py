"""Read a text file that is rows of values: CSV, algs4, a matrix or a typed list of arcs."""

from functools import partial

from solver.formats.draft import Draft
from solver.formats.model import NO_LAYOUT_NOTE
from solver.formats.tables import captions, delimited, without_header
from solver.formats.tables.keywords import Keywords
from solver.formats.text import File
from solver.formats.unrecognised import refuse_other_formats


def read(file: File, draft: Draft) -> str:
    """Read the file into the draft, and return the name of its format."""
    format, keywords = draft.options.format, Keywords(draft)
    captions.remove(file, draft)
    keywords.remove(file, partial(delimited.table_kind, file))
    if format == "csv" or (format is None and delimited.recognises(file)):
        format = "csv"
        delimited.read(file, draft)
        if draft.options.layout is not None:
            draft.note(NO_LAYOUT_NOTE)
    else:
        if format is None:
            refuse_other_formats(file)
        format = without_header.read_file(file, draft)
    draft.read_deferred_table(draft.mentioned)
    keywords.apply()
    return format
