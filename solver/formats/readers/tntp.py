"""Read TNTP road networks, and the trips files that give them imports."""

from collections import defaultdict
from collections.abc import Iterator

from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.messages import Message
from solver.formats.numbers import NumberReader, whole
from solver.formats.text import File
from solver.model.amounts import Amount, common_denominator, exact, spell
from solver.model.errors import InputError
from solver.model.phrases import quoted

Lines = Iterator[tuple[int, str]]


def _split(file: File) -> tuple[dict[str, str], Lines]:
    """Return the metadata of a TNTP file, and the lines after it without their comments."""
    stripped = ((line, text.partition("~")[0].strip()) for line, text in file.lines())
    lines = ((line, text) for line, text in stripped if text)
    metadata: dict[str, str] = {}
    for line, text in lines:
        name, _, value = text.removeprefix("<").partition(">")
        if name.upper() == "END OF METADATA":
            return metadata, lines
        if not text.startswith("<"):
            break
        metadata[name.upper()] = value.strip()
        limits.check_fields(len(metadata), line)
    raise InputError("The TNTP file has no line <END OF METADATA> before its data.")


def read(file: File, draft: Draft) -> None:
    metadata, lines = _split(file)
    if "NUMBER OF LINKS" not in metadata:
        problem = (
            "The TNTP file has no <NUMBER OF LINKS>, so it is not a network. If it holds "
            "trips, give the network as the file, and this one with "
        )
        raise InputError(Message(problem, {"nodes": ""}, "."))
    arc_count = whole(metadata["NUMBER OF LINKS"], "<NUMBER OF LINKS>")
    limits.check_arcs(arc_count)
    size = whole(metadata.get("NUMBER OF NODES", ""), "<NUMBER OF NODES>")
    limits.check_vertices(size)
    for line, text in lines:
        words = text.rstrip(";").split(None, 3)
        if len(words) < 3 or (len(words) == 3 and not text.endswith(";")):
            raise InputError(
                f"Line {line}: {quoted(text)} must start with a tail, a head and a capacity, "
                "and end with ';'."
            )
        what = f"Line {line}: The vertex"
        tail, head = str(whole(words[0], what)), str(whole(words[1], what))
        draft.arc(tail, head, [("capacity", words[2])], line)
    draft.check_count(arc_count, "<NUMBER OF LINKS>")
    _declare(draft, size)
    draft.note(
        "A TNTP capacity only measures congestion; here it is a hard limit. Lengths, times and "
        "other costs are ignored."
    )
    if (first := whole(metadata.get("FIRST THRU NODE", "1"), "<FIRST THRU NODE>")) > 1:
        draft.note(f"The file bars traffic through the zones below {first}; a flow here may pass.")


def _declare(draft: Draft, size: int) -> None:
    """Declare a TNTP file's `size` consecutive nodes, or just those in use if they do not fit."""
    used = sorted(map(int, draft.mentioned))
    if len(used) > size:
        raise InputError(f"<NUMBER OF NODES> is {size:,}, but the links use {len(used):,} nodes.")
    first = 0 if used[:1] == [0] else 1
    in_range = not used or used[-1] < first + size
    if not in_range and len(used) < size:
        draft.note(f"The file counts {size:,} nodes, but its links name only {len(used):,}.")
    for number in range(first, first + size) if in_range else used:
        draft.vertex(str(number))


def _zone(draft: Draft, text: str, what: str) -> str:
    name = str(whole(text, what))
    draft.mention(name)  # counts it against the limit
    return name


def read_trips(file: File, draft: Draft) -> None:
    """Read imports from a TNTP trips file: the trips that leave a zone, less those that arrive."""
    metadata, lines = _split(file)
    if "NUMBER OF LINKS" in metadata:
        raise InputError(
            Message("The second file is a TNTP network. ", {"nodes": ""}, " takes the trips file.")
        )
    numbers, origin = NumberReader(local=False), None
    net: defaultdict[str, Amount] = defaultdict(int)
    total: Amount = 0
    for line, text in lines:
        place = f"Line {line} of the trips:"
        if text.lower().startswith("origin"):
            origin = _zone(draft, text[6:].strip(), f"{place} The origin")
            continue
        for entry in filter(str.strip, text.split(";")):
            zone, colon, written = (part.strip() for part in entry.partition(":"))
            if origin is None or not colon:
                raise InputError(f"{place} {quoted(entry)} must be 'ZONE : TRIPS' after an Origin.")
            try:
                trips = numbers.amount(written)
            except InputError as error:
                raise InputError(f"{place} The number of trips {error}") from None
            net[origin] += trips
            net[_zone(draft, zone, f"{place} The zone")] -= trips
            total += trips
            common_denominator([total])
    for zone, b in net.items():
        draft.vertex(zone, [("supply", str(b))])
    supply = sum(b for b in net.values() if b > 0)
    draft.note(
        f"A zone's import is its trips leaving less its trips arriving. That nets out the "
        f"origin-destination pairs: {spell(total)} trips leave a supply of {spell(supply)}."
    )
    stated = exact(metadata.get("TOTAL OD FLOW") or total, "<TOTAL OD FLOW>")
    if (gap := max(stated - total, total - stated)) >= 1:
        rounded = 1000 * gap <= stated  # small enough to come from rounding
        cause = "Rounding explains that." if rounded else "It may be cut off."
        draft.note(f"The trips file declares {spell(stated)} trips. {cause}")
