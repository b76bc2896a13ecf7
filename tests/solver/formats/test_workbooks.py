"""Features of workbooks other than plain values: merged cells, hidden sheets and formulas."""

import io
import random
from datetime import date

import pytest
from openpyxl import load_workbook

from solver import InputError
from solver.formats.tables.workbook import read_sheets
from solver.formats.text import File
from tests.solver.formats.samples import arcs, notes, reading, repacked, workbook

HEAD = ("from", "to", "capacity")


def changed(data, change):
    book, stream = load_workbook(io.BytesIO(data)), io.BytesIO()
    change(book)
    book.save(stream)
    return stream.getvalue()


def with_cells(xml):
    """Return a table of one arc, with extra cells on each of its rows."""
    data = workbook(Arcs=[HEAD, ("a", "b", 1)])
    return repacked(data, lambda _, old: old.replace(b"</row>", xml + b"</row>"))


def test_the_cells_are_those_that_openpyxl_reads():
    rng = random.Random(1)
    values = [None, None, 0, -7, 2.5, 1e-9, 10**14, True, "Köln", "a & <b>", "007"]
    rows = [[rng.choice(values) for _ in range(rng.randint(0, 30))] for _ in range(80)]
    data = workbook(Cells=rows)
    (sheet,) = read_sheets(File(data, len(data) * 10))
    found = {(r, c): text for r, cells in sheet.rows() for c, text in enumerate(cells, 1) if text}
    cells = (cell for row in load_workbook(io.BytesIO(data)).active for cell in row)
    assert found == {(c.row, c.column): str(c.value) for c in cells if c.value is not None}


def test_a_merged_cell_gives_its_value_to_each_row_but_a_title_stays_one_cell():
    def merge(book):
        for cells in ("A1:C1", "A2:A3", "B2:B3", "A4:A5", "C5:C6"):
            book.active.merge_cells(cells)

    rows = [["Pipes"], HEAD, [None, None, "l/s"], ("a", "b", 1), (None, "c", 2), ("b", "c")]
    data = changed(workbook(Arcs=rows), merge)
    assert arcs(data) == "a>b:1 a>c:2 b>c:2"
    assert "merged" in notes(data)


def test_a_hidden_sheet_gives_only_what_no_other_does():
    def hide(book):
        book["Old"].sheet_state = book["Nodes"].sheet_state = "hidden"

    nodes = [("node", "supply"), ("a", 1), ("b", -1)]
    data = changed(
        workbook(Old=[HEAD, ("a", "b", 9)], New=[HEAD, ("a", "b", 2)], Nodes=nodes), hide
    )
    assert (arcs(data), reading(data).network.total_supply) == ("a>b:2", 1)
    assert "skipped the hidden sheet 'Old'" in notes(data)


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        ({"A": [HEAD, ("a", "b", date(2024, 3, 4))]}, "'2024-03-04.*not a number"),
        ({"A": [HEAD, ("a", "=A2", 1)]}, "'=A2', a formula"),
        ({"A": [(None, "a", "b"), ("a", 0, "=1+1"), ("b", 0, 0)]}, "row 2.*a formula"),
        ({"Costs": [(0, 4), (4, 0)], "N": [("node", "supply")]}, "not clear that the sheet"),
        (
            {"M": [("", "a", "b"), ("a", 0, 1), ("b", 0, 0)], "N": [("id", "supply"), ("A", 1)]},
            "no vertex 'A'",
        ),
    ],
)
def test_what_could_be_misread_is_refused(sheets, message):
    with pytest.raises(InputError, match=message):
        reading(workbook(**sheets))


def test_a_solver_sheet_for_a_maximum_flow_has_no_imports():
    rows = [(*HEAD, None, "Nodes", "Supply/Demand"), ("s", "a", 2, None, "s")]
    rows += [("a", "t", 3, None, "a", 0), (None, "Maximum Flow", 2, None, "t")]
    found = reading(workbook(Model=rows))
    assert (found.has_imports, found.offer, len(found.network.arcs)) == (False, ("s", "t"), 2)


def test_empty_cells_count_towards_the_limit_of_a_row_but_do_not_pad_it():
    with pytest.raises(InputError, match="20,000 fields"):
        reading(with_cells(b"<c/>" * 20_000))
    data = with_cells(b'<c r="XFD1"/>')
    assert read_sheets(File(data, 10**6))[0].sample[1] == (2, ["a", "b", "1"])


def test_an_entity_in_a_workbook_is_refused():
    entity = b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet'
    data = repacked(with_cells(b""), lambda _, old: old.replace(b"<worksheet", entity))
    with pytest.raises(InputError, match="entity"):
        reading(data)
