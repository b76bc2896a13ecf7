"""The names of fields, which mean the same in every format."""

import re

SUPPLY = ("import", "imports", "supply", "b")
DEMAND = ("demand",)
UNSIGNED = ("balance", "imbalance", "supplydemand", "netflow")
POSITION = ("x", "y", "posx", "posy", "pos")
IMPORT = SUPPLY + DEMAND + UNSIGNED
OF_VERTICES = frozenset((*IMPORT, *POSITION, "role"))

CAPACITY = ("capacity", "cap", "upper", "upperbound", "capacities")
WEIGHT = ("weight", "value")
LOWER = ("lower", "low", "lowerbound")
OF_ARCS = frozenset((*CAPACITY, *WEIGHT, *LOWER, *DEMAND, "label"))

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
NAME = ("id", "node", "vertex", "name")

_NOISE = re.compile(r"\([^()]*\)\s*$|\[[^\[\]]*\]\s*$|[\s_\-/#*:\ufeff\u200b]")


def plain(name: str) -> str:
    """A field's name without case, spaces, underscores or a unit: 'Upper_Bound (t)'."""
    return _NOISE.sub("", name[:200]).lower()
