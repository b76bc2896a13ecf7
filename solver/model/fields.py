"""The names of fields, which mean the same in every file format and in a NetworkX graph."""

import re

SUPPLY = ("import", "imports", "supply", "b")
DEMAND = ("demand",)
UNSIGNED = ("balance", "imbalance", "supplydemand", "netflow")
COORDINATES = (("x", "y"), ("posx", "posy"), ("positionx", "positiony"), ("pos",))
POSITION = tuple(name for names in COORDINATES for name in names)
IMPORT = SUPPLY + DEMAND + UNSIGNED
SECOND_NAME = ("name", "label", "maintext")
OF_VERTICES = frozenset((*IMPORT, *POSITION, *SECOND_NAME, "role"))

CAPACITY = ("capacity", "cap", "upper", "upperbound", "capacities")
WEIGHT = ("weight", "value")
LOWER = ("lower", "low", "lowerbound", "lb", "minflow", "minimumflow", "mincapacity")
ARROWHEADS = ("dir", "direction")
IS_DIRECTED = ("directed", "isdirected", "isdirect")
IS_UNDIRECTED = ("undirected", "bidirectional", "twoway", "bothways")
DIRECTION = (*ARROWHEADS, *IS_DIRECTED, *IS_UNDIRECTED, "type", "oneway", "arrowhead")
OF_ARCS = frozenset((*CAPACITY, *WEIGHT, *LOWER, *DEMAND, *DIRECTION, "label"))

ENDS = (
    ("source", "target"),
    ("from", "to"),
    ("tail", "head"),
    ("start", "end"),
    ("startnode", "endnode"),
    ("u", "v"),
    ("fromnode", "tonode"),
    ("origin", "destination"),
    ("source", "destination"),
    ("src", "dst"),
)
NAME = ("id", "node", "vertex", "name", "nodes", "vertices")

_NOISE = re.compile(r"\([^()]*\)\s*$|\[[^\[\]]*\]\s*$|[\s_\-/#*:\ufeff\u200b]")
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_BOUND = re.compile(r"\w*[ck]apa[cz]\w*|max\w*|caps?|limit|upper|ub|bandwidth|throughput", re.I)
_IMPORT = re.compile(r"suppl(?:y|ies)|demands?|imports?|(?:im)?balances?|excess", re.I)
_INDEX = re.compile(r"|unnamed\d+|index|level0|\.\.\.1")
_TOTAL = re.compile(
    r"(?:(?:grand |sub)?totals?|sum|objective|m(?:ax|in)(?:imum|\.)? (?:flow|cost))(?:[ :(].*)?",
    re.I,
)


def normalise(name: str) -> str:
    """Normalise a column or attribute name, so that 'Upper_Bound (t)' becomes 'upperbound'."""
    return _NOISE.sub("", name[:200]).lower()


def suggests_capacity(name: str) -> bool:
    """Return whether a field's name suggests a capacity, as 'capacity_lps' or 'MaxFlow' does."""
    return any(map(_BOUND.fullmatch, _WORD.findall(name[:200])))


def suggests_import(name: str) -> bool:
    """Return whether a field's name suggests an import, as 'net_supply' or 'PeakDemand' does."""
    return any(map(_IMPORT.fullmatch, _WORD.findall(name[:200])))


def is_index(name: str) -> bool:
    """Return whether a column heading is empty, or is what pandas or R calls the row numbers."""
    return _INDEX.fullmatch(normalise(name)) is not None


def is_total(cell: str) -> bool:
    """Return whether a spreadsheet cell labels a total, as 'Total flow' does."""
    return _TOTAL.fullmatch(cell.strip("*")) is not None
