"""Read Excel workbooks, whose sheets hold the same tables as CSV files."""

import re
from collections.abc import Iterator, Set
from dataclasses import replace
from functools import partial
from itertools import islice

from solver.formats.draft import Draft
from solver.formats.numbers import UNCOMPUTED, Uncomputed
from solver.formats.tables import captions, columns, matrix, with_header, without_header
from solver.formats.tables.keywords import Keywords
from solver.formats.tables.rows import SAMPLE, Row
from solver.formats.tables.workbook import Worksheet, read_sheets
from solver.formats.text import File
from solver.model.errors import InputError
from solver.model.phrases import listed, quoted

_CAPACITIES = re.compile(r"\bcap", re.I)
_COSTS = re.compile(r"cost|distance|length", re.I)


def read(file: File, draft: Draft) -> None:
    sheets = read_sheets(file)
    keywords = Keywords(draft)
    if len(sheets) == 1:
        sheets[0] = _without_captions(sheets[0], draft, keywords)
    taken: dict[str, Worksheet] = {}  # by "arcs" or "vertices"
    for hidden in (False, True):  # hidden sheets only supply what visible ones lack
        group = [sheet for sheet in sheets if sheet.hidden == hidden]
        alone = len(_sheets_with_data(group)) == 1
        others = [sheet for sheet in group if not _read_table(sheet, taken, draft, alone)]
        if "arcs" not in taken and (sheet := _arc_sheet(others, alone=len(group) == 1)):
            draft.arcs.place = _place(sheet)
            _read_without_header(sheet, draft, has_vertices="vertices" in taken)
            taken["arcs"] = sheet
    if not taken:
        raise InputError("No sheet has a header such as 'source', 'target', 'capacity'.")
    columns.require_arcs(set(taken), draft)
    draft.declares_vertices = bool(draft.declared) or "vertices" in taken
    if not draft.has_keywords:
        _refuse_unread_imports(taken["arcs"], draft)
    keywords.apply()
    for name in draft.mentioned:
        if isinstance(name, Uncomputed):
            raise InputError(f"The name of a vertex is {quoted(name)}, {UNCOMPUTED}")
    took = [f"{kind} from the {_sheet_name(sheet)}" for kind, sheet in sorted(taken.items())]
    skipped = [f"the {_sheet_name(sheet)}" for sheet in sheets if sheet not in taken.values()]
    draft.note(f"Took the {listed(took)}{'; skipped ' * bool(skipped)}{listed(skipped)}.")


def _without_captions(sheet: Worksheet, draft: Draft, keywords: Keywords) -> Worksheet:
    """Record a short sheet's rows like `source s` or `supply A 3`, and return it without them."""
    if not 2 < len(sheet.sample) < SAMPLE:
        return sheet
    lines = [(line, ",".join(cells)) for line, cells in sheet.sample]
    used = captions.take(lines, draft)
    table = with_header.find(sheet.sample, sheet.rows)
    draft.arcs.place = draft.vertices.place = _place(sheet)
    rest = [row for row in lines if row[0] not in used]
    used |= keywords.take(lambda: rest, table.kind if table else None)
    return replace(
        sheet,
        sample=[row for row in sheet.sample if row[0] not in used],
        rows=lambda: (row for row in sheet.rows() if row[0] not in used),
    )


def _refuse_unread_imports(sheet: Worksheet, draft: Draft) -> None:
    """Raise if a row like `demand C 3` was read as an arc, as it is in a long or second sheet."""
    if not any(name in draft.mentioned for name in ("demand", "Demand", "DEMAND")):
        return
    lines = [(line, ",".join(cells)) for line, cells in sheet.rows()]
    if rows := Keywords(draft).take(lambda: lines, "arcs"):
        raise InputError(
            f"{_place(sheet).format(min(rows))} states an import among the arcs. Move the imports "
            "to a table with the header 'node', 'supply', or save the sheet as CSV."
        )


def _read_table(sheet: Worksheet, taken: dict[str, Worksheet], draft: Draft, alone: bool) -> bool:
    """Read a worksheet's table and list it in `taken`. Return False if it has no header.

    A matrix with imports is read only if `alone`, since another sheet may hold the capacities.
    """
    table = with_header.find(sheet.sample, sheet.rows)
    if not table or (table.kind == "matrix" and (taken or not alone or _COSTS.search(sheet.title))):
        return False
    holds = table.header[1].kinds if table.header else columns.BOTH
    for kind in sorted(holds & taken.keys()):
        if sheet.hidden and not taken[kind].hidden:
            return True
        raise InputError(
            f"The sheets {quoted(taken[kind].title)} and {quoted(sheet.title)} both hold {kind}. "
            "Keep one, hide one, or save the one you mean as CSV."
        )
    for kind, records in (("arcs", draft.arcs), ("vertices", draft.vertices)):
        if kind not in taken:
            records.place = _place(sheet)
    taken |= dict.fromkeys(table.read(draft), sheet)
    return True


def _sheets_with_data(sheets: list[Worksheet]) -> list[Worksheet]:
    return [sheet for sheet in sheets if sum(len(cells) > 1 for _, cells in sheet.sample) > 1]


def _arc_sheet(sheets: list[Worksheet], alone: bool) -> Worksheet | None:
    """Pick the worksheet that holds the arcs from among those with no header, or return None."""
    if alone:
        return sheets[0] if sheets else None
    found = _sheets_with_data(sheets)
    named = [sheet for sheet in found if _CAPACITIES.search(sheet.title)]
    found = named or found
    if len(found) > 1 or (found and not named and _COSTS.search(found[0].title)):
        raise InputError(
            f"It is not clear that {listed([f'the {_sheet_name(sheet)}' for sheet in found])} hold"
            f"{'s' * (len(found) == 1)} capacities. Call the one sheet that does 'capacity'."
        )
    return found[0] if found else None


def _read_without_header(sheet: Worksheet, draft: Draft, has_vertices: bool) -> None:
    rows = partial(_aligned_rows, sheet)
    if not has_vertices:
        draft.vertices.place = draft.arcs.place
    sample = list(islice(rows(), SAMPLE))
    if matrix.counts_empty_rows(sample) and matrix.fits(sample):
        raise InputError(
            f"The matrix on the {_sheet_name(sheet)} has empty cells and no names, so its "
            "edges are unclear. Name its rows and columns, or write 0 for no arc."
        )
    format = without_header.read(rows, draft)
    kind = "a capacity matrix" if format == "matrix" else "a list of arcs"
    draft.note(f"The {_sheet_name(sheet)} was read as {kind}.")


def read_vertices(file: File, draft: Draft) -> Set[str]:
    """Read the first vertex table in a second workbook. Return the kinds of table in its sheet."""
    for sheet in read_sheets(file):
        found = (with_header.find(sheet.sample, sheet.rows, bare) for bare in (False, True))
        table = next(filter(None, found), None)
        if table and table.header and table.header[1].vertices:
            draft.vertices.place = _place(sheet)
            return table.read(draft)
    return set()


def _sheet_name(sheet: Worksheet) -> str:
    return f"{'hidden ' * sheet.hidden}sheet {quoted(sheet.title)}"


def _place(sheet: Worksheet) -> str:
    return f"Sheet {quoted(sheet.title)}".replace("{", "{{").replace("}", "}}") + ", row {}"


def _aligned_rows(sheet: Worksheet) -> Iterator[Row]:
    """Yield a sheet's rows from its first non-empty column, padded to the same length."""
    sample = [cells for _, cells in sheet.sample]
    left = min(next(i for i, cell in enumerate(cells) if cell) for cells in sample)
    width = max(map(len, sample))
    for line, cells in sheet.rows():
        yield line, (cells + [""] * (width - len(cells)))[0 if any(cells[:left]) else left :]
