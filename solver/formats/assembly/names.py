"""Choose the names of the vertices, where a file gives each an id and also a name or a label."""

from collections import Counter
from collections.abc import Collection

from solver.formats.draft import Draft
from solver.model import fields
from solver.model.network import Vertex
from solver.model.phrases import quoted


def name_vertices(draft: Draft, ids: Collection[str]) -> tuple[str, ...]:
    """Return the name to show for each vertex, in the order of `ids`."""
    if draft.labels and len(set(filter(None, draft.labels.values()))) < len(ids):
        draft.note("The vertices' labels repeat or are missing, so their ids are used.")
        draft.labels = {}
    for key in fields.SECOND_NAME:
        if draft.labels or len(given := _second_names(draft, key)) < len(ids):
            continue
        # If vertex 0 is called 1, a user who asks for 1 means that vertex.
        confusing = any(name != v and name in draft.declared for v, name in given.items())
        if key in draft.name_fields or (confusing and not draft.ids_are_names):
            draft.labels = given
            if any(name != v for v, name in given.items()):
                draft.note(f"The vertices are called by {_field(draft, key)}, not by their ids.")
    return tuple(draft.labels.get(v) or v for v in ids) if draft.labels else tuple(ids)


def aliases(draft: Draft, holder: Draft, names: Collection[str]) -> dict[Vertex, Vertex]:
    """Map each vertex's other ids and labels to its display name, using the fields in `holder`."""
    found = dict(draft.labels)
    for key in fields.SECOND_NAME:
        given = _second_names(holder, key).items()
        others = {other: name for v, other in given if other != (name := holder.labels.get(v, v))}
        for other, name in list(others.items())[:1]:
            draft.note(
                f"The vertices are not called by {_field(holder, key)}: "
                f"{quoted(other)} is shown as {quoted(name)}."
            )
        found |= others
    shown = set(names) if found else ()
    return {other: name for other, name in found.items() if other not in shown}


def _second_names(draft: Draft, key: str) -> dict[str, str]:
    """Map vertex ids to their values in a field such as `name`, omitting values that repeat."""
    for column in draft.vertices.filled_columns([key]):
        holders = Counter(column.values)
        given = ((v, column[row]) for v, row in draft.declared.items())
        return {v: name for v, name in given if name and holders[name] == 1}
    return {}


def _field(draft: Draft, key: str) -> str:
    return f"the field {quoted(draft.vertices.columns[key].name)}"
