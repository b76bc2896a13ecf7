"""Build a network from a draft, by the rules that every format shares."""

import unicodedata
from array import array
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from itertools import chain

from solver.formats.assembly.bounds import Bounds
from solver.formats.assembly.directions import direct_arcs
from solver.formats.assembly.names import aliases, name_vertices
from solver.formats.assembly.vertices import read_imports, read_positions, read_roles
from solver.formats.choices import with_choices
from solver.formats.draft import Draft
from solver.formats.model import Reading
from solver.formats.numbers import NumberReader
from solver.formats.terminals import likely_terminals
from solver.model.amounts import Amount
from solver.model.arcs import ArcTable
from solver.model.errors import InputError
from solver.model.network import Network, Vertex
from solver.model.phrases import counted, listed, quoted

Places = dict[str, int]  # each vertex's id -> its index in the network, in index order
Names = tuple[str, ...]  # the names to show, by index


def assemble(draft: Draft, table: Draft | None = None) -> Reading:
    """Build a network from the text that a file's reader has collected in `draft`.

    `table` holds the vertices from a second file, which take priority.
    """
    if table is not None:
        table.notes = draft.notes = draft.notes + table.notes
    holder = table or draft
    holder.read_deferred_table(draft.mentioned)
    _settle_total_arc(draft, holder)
    _settle_total_row(draft, holder)
    direct_arcs(draft)
    places = _places(draft, table)
    names = name_vertices(draft, places)
    if table is not None and draft.declares_vertices:
        _check_table(draft, table, names)
    rows = table.declared if table else names[: len(draft.declared)]
    numbers = NumberReader(draft.local_numbers)
    table_numbers = NumberReader(table.local_numbers) if table else numbers

    found = read_imports(holder, table_numbers)
    imports: dict[Vertex, Amount] = {} if rows == names else dict.fromkeys(names, 0)
    imports.update(zip(rows, found.values, strict=True))
    points, position_fields = read_positions(holder)
    bounds = Bounds(draft, numbers, has_imports=any(found.values))
    arcs = _arcs(draft, places, names, bounds)
    roles = _roles(draft, places, names, read_roles(holder))
    other_names = aliases(draft, holder, names)
    for note in (*numbers.notes(), *table_numbers.notes()):
        draft.note(note)

    network = Network(
        imports,
        arcs,
        positions=dict(zip(rows, points, strict=True)) if len(points) == len(imports) else {},
        root=roles.get("root"),
        source=roles.get("source"),
        sink=roles.get("sink"),
        title=draft.graph.get("title", ""),
        lesson=draft.graph.get("lesson", ""),
        notes=tuple(draft.notes),
    )
    if "choices" in draft.saved:
        network = with_choices(network, draft.saved["choices"])
    has_terminals = {"source", "sink"} <= set(roles)
    all_zero_is_meant = bool(found.sign or draft.states_imports) and not has_terminals
    taken = {
        "imports": found.field_name,
        "capacities": bounds.capacity.name if bounds.capacity else "",
        "lower bounds": bounds.lower.name if bounds.lower else "",
        "positions": position_fields,
    }
    return Reading(
        network=network,
        fields={meaning: name for meaning, name in taken.items() if name},
        sign=found.sign,
        has_imports=any(found.values) or all_zero_is_meant,
        other_fields=bounds.other_fields,
        offer=None if any(found.values) else likely_terminals(network, draft.offer),
        aliases=other_names,
        native=draft.native,
        workspace=draft.saved.get("workspace"),
    )


def _settle_total_arc(draft: Draft, holder: Draft) -> None:
    """Add an arc table's last row 'Total' as an arc if its head is a vertex; else skip the row."""
    if draft.total_arc is None:
        return
    _, head, _, line = draft.total_arc
    if head in holder.declared or head in draft.mentioned:
        draft.arc(*draft.total_arc)
    else:
        draft.note(f"{draft.arcs.place.format(line)} holds a total. Such a row is not an arc.")


def _settle_total_row(draft: Draft, holder: Draft) -> None:
    if holder.total_row is None:
        return
    name, values, line = holder.total_row
    if name in draft.mentioned or name in draft.labels.values():
        holder.vertex(name, values, line)
    else:
        draft.note(f"{holder.vertices.place.format(line)} holds a total, and is not a vertex.")


def _places(draft: Draft, table: Draft | None) -> Places:
    if draft.declares_vertices:
        _check_ends(draft, draft, "the file's vertices")
        return draft.declared
    if table is not None:
        _check_ends(draft, table, "the vertex table")
        return table.declared
    _note_lookalikes(draft)
    return draft.mentioned


def _check_table(draft: Draft, table: Draft, names: Names) -> None:
    known = set(names)
    for v, row in table.declared.items():
        if v not in known:
            raise InputError(f"{table.vertices.at(row)}The network has no vertex {quoted(v)}.")
    if draft.vertices.columns:
        draft.note("The second file's imports and positions replace those of the first.")


def _check_ends(draft: Draft, holder: Draft, where: str) -> None:
    """Raise if an arc uses a vertex that is missing from the vertex list in `holder`.

    A vertex table may omit vertices, unless it spells the name differently or has no arc's end.
    """
    declared = holder.declared
    if draft.mentioned is declared or draft.mentioned.keys() <= declared.keys():
        return
    ids = list(draft.mentioned)
    ends = {ids[v] for v in chain(draft.tails, draft.heads)}
    may_omit = holder.has_vertex_table and not ends.isdisjoint(declared)
    spellings = {_spelling_key(v): v for v in declared}
    unlisted = [v for v in ids if v not in declared]
    for name in unlisted:
        like = spellings.get(_spelling_key(name))
        if may_omit and not like:
            continue
        if name not in ends:
            raise InputError(f"The vertex {quoted(name)} is not in {where}.")
        pairs = enumerate(zip(draft.tails, draft.heads, strict=True))
        row = next(row for row, pair in pairs if draft.mentioned[name] in pair)
        advice = f"Did you mean {quoted(like)}?" if like else "Add it or correct the name."
        raise InputError(
            f"{draft.arcs.at(row)}The {draft.arc_name(row)} uses {quoted(name)}, which is "
            f"not in {where}. {advice}"
        )
    unused = [quoted(v) for v in declared if v not in ends]
    holder.declare_unlisted(unlisted)
    if unused:
        draft.note(
            f"The vertex table lists {listed(unused)}, which no arc uses. Check the spelling."
        )


def _spelling_key(name: str) -> str | Decimal:
    """Return a key on which variants of a vertex name match, such as 'A' and 'a', or 1 and 1.0."""
    with suppress(InvalidOperation):
        if (number := Decimal(name)).is_finite():
            return number
    return _fold_name(name)


def _fold_name(name: str) -> str:
    """Return a name with case, spacing and final punctuation normalised, to compare spellings."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".,;:")


def _note_lookalikes(draft: Draft) -> None:
    """Warn the user if two vertex names look alike, since a typo in an arc creates a vertex."""
    first: dict[str, str] = {}
    for name in draft.mentioned:
        if name.isdigit():
            continue
        whole = name.removesuffix(".0")  # pandas makes floats of a column with an empty cell
        is_float = whole != name and whole in draft.mentioned
        if (other := whole if is_float else first.setdefault(_fold_name(name), name)) != name:
            draft.note(f"{quoted(other)} and {quoted(name)} look alike but are two vertices.")
            return


def _arcs(draft: Draft, places: Places, names: Names, bounds: Bounds) -> ArcTable:
    capacities, lowers = bounds.read()
    if places is not draft.mentioned:
        draft.renumber(places[v] for v in draft.mentioned)
    table = ArcTable(names, draft.tails, draft.heads, capacities, lowers)
    if not draft.two_way:
        return table
    draft.note(
        f"{counted(len(draft.two_way), 'undirected edge')} became two opposite arcs each, "
        "both with the full capacity."
    )
    rows, tails, heads = array("i"), array("i"), array("i")
    for row, (v, w) in enumerate(table.ends()):
        for tail, head in [(v, w), (w, v)] if row in draft.two_way else [(v, w)]:
            rows.append(row)
            tails.append(tail)
            heads.append(head)
    return ArcTable(names, tails, heads, [capacities[r] for r in rows], [lowers[r] for r in rows])


def _roles(draft: Draft, places: Places, names: Names, by_field: dict[str, str]) -> dict[str, str]:
    """Return the display names of the vertices that the file gives as root, source and sink."""
    roles = {}
    for role in ("root", "source", "sink"):
        given = by_field.get(role, draft.graph.get(role))
        if given is None:
            continue
        if given in places:
            roles[role] = names[places[given]]
        elif given in names or draft.native:
            roles[role] = given
        else:  # in another program's file, "source" may be where the data came from
            draft.note(f"The file's {role} {quoted(given)} is not a vertex, so it is ignored.")
    return roles
