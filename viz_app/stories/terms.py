"""Definitions of the paper's terms and symbols, which are shown as tooltips."""

import re
from functools import lru_cache

from viz_app.storyboard.text import Role, Span, Text, text

_LIMIT = "The most that Step 2′ lets a vertex v send: B − D(v), all the demand outside its subtree."
TERMS = {
    "import": "The amount that a vertex has (+, a supply) or needs (−, a demand).",
    "supply": "An amount that a vertex has and must send away. It is a positive import.",
    "demand": "An amount that a vertex needs to receive. It is a negative import.",
    "capacity": "The most that an arc may carry.",
    "balance": "What a vertex is left with: its import, plus the flow in, minus the flow out.",
    "feasible": "Every supply is used, every demand is met, and each flow is from 0 to capacity.",
    "strongly connected": "Every vertex can reach every other by following the arrows.",
    "linear time": "The work grows only in proportion to the number of vertices and arcs.",
    "root": "The vertex where both trees meet. Any vertex will do.",
    "subtree": "A vertex and all the vertices below it in the tree, further from the root.",
    "parent": "The vertex just above this one in the tree, one arc nearer the root.",
    "leaves first": "A vertex takes its turn after all the others in its subtree.",
    "limit": _LIMIT,
    "cap": _LIMIT,  # Stored lectures may use this name for it.
    "tight": "The subtree holds back exactly as much supply as it needs, so S equals D.",
    "sent": "The amount that v sends to its parent. The paper calls it x.",
    "B": "The total supply. The paper scales it to 1.",
    "T": "The in-tree. Its arcs lead from every supply in to the root.",
    "U": "The out-tree. Its arcs lead from the root out to every demand.",
    "b(": "A vertex’s import: + for a supply, − for a demand.",
    "f(": "The flow on an arc so far.",
    "s(": "The supply now at a vertex: its own, plus what has arrived, minus what it has sent.",
    "d(": "What a vertex still needs: its demand and its children’s pulls, minus what it holds.",
    "D(": "All the demand in a vertex’s subtree of U. Step 3′ never pulls more than that into it.",
    "S(": "All the supply that has been held back so far in a vertex’s subtree of U.",
}
_TERM = re.compile(
    "|".join(rf"\b{re.escape(t)}" + (r"[\w, ]+\)" if "(" in t else r"\b") for t in TERMS)
)


def meaning(words: str) -> str:
    """Return the definition of a term or a symbol such as D or D(v), or "" if there is none."""
    name = words.partition("(")[0]
    return TERMS.get(f"{name}(") or TERMS.get(name) or TERMS.get(name.lower(), "")


@lru_cache(maxsize=512)
def explained(words: str, role: Role = "") -> Text:
    """Add a tooltip to each of the paper's terms in a text, which must contain no vertex name."""
    spans, start = [], 0
    for found in _TERM.finditer(words):
        spans.append(Span(words[start : found.start()], role))
        spans.append(Span(found[0], role, means=meaning(found[0])))
        start = found.end()
    return text(*spans, Span(words[start:], role))
