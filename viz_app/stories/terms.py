"""Definitions of the paper's terms and symbols, which are shown as tooltips."""

import re
from functools import lru_cache

from viz_app.storyboard.text import Role, Span, Text, text

TERMS = {
    "import": "What a vertex has (+, a supply) or wants (−, a demand).",
    "supply": "A positive import: an amount that must leave its vertex.",
    "demand": "A negative import: an amount that must arrive at its vertex.",
    "capacity": "The most that an arc may carry.",
    "balance": "A vertex’s import, plus its flow in, less its flow out.",
    "feasible": "Every arc carries from 0 up to its capacity, and every balance is 0.",
    "strongly connected": "Every vertex can reach every other, along the arrows.",
    "linear time": "The work grows only in proportion to the number of vertices and arcs.",
    "root": "The vertex where both trees meet. Any vertex will do.",
    "subtree": "A vertex, and all that lies beyond it as seen from the root.",
    "parent": "The next vertex on the tree’s way to the root.",
    "leaves first": "A vertex takes its turn after all the others in its subtree.",
    "limit": "The most that Step 2′ lets a vertex v send: B − D(v).",
    "tight": "S equals D: the subtree holds all the supply that it can use.",
    "sent": "What v sends to its parent. The paper calls this amount x.",
    "B": "The total supply. The paper scales it to 1.",
    "T": "The in-tree: a way from every supply in to the root.",
    "U": "The out-tree: a way from the root out to every demand.",
    "b(": "A vertex’s import: + for a supply, − for a demand.",
    "f(": "The flow on an arc so far.",
    "s(": "The supply now at a vertex: its own, plus what has come, less what it has sent.",
    "d(": "What a vertex must still get: its demand and its children’s, less supply held.",
    "D(": "All the demand in a vertex’s subtree of U: the most that Step 3′ can pull into it.",
    "S(": "The supply held back in a vertex’s subtree of U, by those that have had their turn.",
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
