"""Read a text file that is rows of values: CSV, algs4, a matrix or a typed list of arcs."""

from solver.formats import literals
from solver.formats.draft import Draft
from solver.formats.model import NO_LAYOUT_NOTE
from solver.formats.tables import captions, columns, delimited, without_header
from solver.formats.tables.keywords import Keywords
from solver.formats.text import File
from solver.formats.unrecognised import refuse_other_formats
from solver.model.errors import InputError


def read(file: File, draft: Draft) -> str:
    """Read a network from CSV, a matrix or a typed list of arcs, and return the format's name."""
    format, keywords = draft.options.format, Keywords(draft)
    captions.remove(file, draft)
    keywords.remove(file)
    may_be_csv = format == "csv" or (format is None and not literals.recognises(file))
    if may_be_csv and (table := delimited.find(file)):
        format, kinds = "csv", table.read(draft)
        columns.require_arcs(kinds, draft)
        draft.declares_vertices = "vertices" in kinds
        if draft.options.layout is not None:
            draft.note(NO_LAYOUT_NOTE)
    elif format == "csv":
        advice = "Start with a header such as 'source,target,capacity'."
        raise InputError(f"No row names both ends of an arc. {advice}")
    else:
        if format is None:
            refuse_other_formats(file)
        format = without_header.read_file(file, draft)
    draft.read_deferred_table(draft.mentioned)
    keywords.apply()
    return format
